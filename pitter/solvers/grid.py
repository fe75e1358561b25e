"""Put a square matrix on a grid, so that totals add up without rounding and ties are real.

Each row's minimum is taken off first. That lowers every total alike, so it changes no choice, and
it removes whatever training has added to a worker's row.
"""

import math
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from pitter.checks import Mask, Matrix
from pitter.solvers.caching import cached

# Grid steps across the widest possible range of a total. A float has 53 bits; this leaves 13 of
# them for the weighted sums of the exact solver.
FINEST = 2**40
# A float's own error is 2^-53 of its size. This allows for the sums of a long change on top.
NOISE = 2.0**-48
HARMLESS = 1e-6  # a rounding error that matters in nobody's units


class Grid(NamedTuple):
    """A matrix as whole numbers of one unit. `blur` says what that has cost, if it matters."""

    counts: Matrix
    unit: float
    blur: str = ""


@cached
def less_row_minima(matrix: Matrix, allowed: Mask) -> tuple[Matrix, Matrix, float, float]:
    """The reduced matrix, the size of the numbers behind each entry, and the largest of both."""
    reduced, size = np.empty(matrix.shape), np.empty(matrix.shape)
    widest = largest = 0.0
    for worker in range(len(matrix)):
        lowest = np.inf
        for task in range(len(matrix)):
            if allowed[worker, task]:
                lowest = min(lowest, matrix[worker, task])
        for task in range(len(matrix)):
            value = matrix[worker, task] - lowest if allowed[worker, task] else 0.0
            reduced[worker, task], size[worker, task] = value, value + 2 * abs(lowest)
            widest, largest = max(widest, value), max(largest, size[worker, task])
    return reduced, size, widest, largest


@cached
def first_off_grid(reduced: Matrix, size: Matrix, unit: float) -> float:
    """The first entry that is not a multiple of `unit`, noise apart; 0 if all are."""
    for worker in range(len(reduced)):
        for task in range(len(reduced)):
            value = reduced[worker, task]
            if abs(value - np.rint(value / unit) * unit) > NOISE * size[worker, task]:
                return value
    return 0.0


def finest_unit(widest: float, workers: int) -> float:
    """The smallest power of two that keeps every total within `FINEST` steps."""
    return 2.0 ** math.frexp(max(widest, 1e-280) * workers / FINEST)[1]  # never a zero unit


def fine_grid(matrix: Matrix, allowed: Mask) -> Grid:
    """The matrix less its row minima, rounded to the finest unit."""
    reduced, size, widest, _ = less_row_minima(matrix, allowed)
    unit = finest_unit(widest, len(matrix))
    counts = np.rint(reduced / unit)
    if unit > HARMLESS:  # rounding moves an entry by half a unit at most
        return Grid(counts, unit, blur(reduced, size, np.abs(reduced - counts * unit).max()))
    return Grid(counts, unit)


def blur(reduced: Matrix, size: Matrix, error: float) -> str:
    """A complaint, if one giant value has swallowed the other differences."""
    gaps = np.diff(np.sort(reduced, axis=1))
    gaps = gaps[gaps > 1e-14 * np.sort(size, axis=1)[:, 1:] + 1e-9]  # smaller ones are only noise
    if error > HARMLESS and gaps.size and error > np.median(gaps) / 1000:
        return (
            f"Differences as large as {reduced.max():.3g} and as small as {gaps.min():.3g} "
            "cannot be compared exactly. To forbid a pair, give it an infinite cost."
        )
    return ""


def whole_numbers(matrix: Matrix, allowed: Mask) -> Grid:
    """Like :func:`fine_grid`, but decimals and other simple fractions are kept exactly.

    It tries the unit 1, and then the smallest entry. An entry that is off the grid is taken for a
    fraction of the unit, and the unit is divided by its denominator.
    """
    reduced, size, widest, largest = less_row_minima(matrix, allowed)
    noise = NOISE * largest
    # A finer unit would make totals too long, or could not be told from noise.
    too_fine = max(finest_unit(widest, len(matrix)) / 16, 8 * noise)

    def refined(unit: float) -> Grid | None:
        while unit >= too_fine:
            stray = first_off_grid(reduced, size, unit)
            if not stray:
                return Grid(np.rint(reduced / unit), unit)
            # Fractions with larger denominators lie closer together than the noise.
            share = Fraction(stray / unit).limit_denominator(math.isqrt(int(unit / noise)))
            if share.denominator == 1:
                break
            unit /= share.denominator
        return None

    def smallest_entry() -> float:
        entries = reduced[reduced > NOISE * size]
        return float(entries.min()) if entries.size else 1.0

    return refined(1.0) or refined(smallest_entry()) or fine_grid(matrix, allowed)
