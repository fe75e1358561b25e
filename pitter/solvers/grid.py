"""Put a square matrix on a grid, so that totals add up without rounding and ties are real."""

import math
from fractions import Fraction

import numpy as np

from pitter.checks import InputError, Matrix

FINEST = 2**40  # grid steps across the widest possible range of a total


def _reduce(matrix: Matrix, allowed: np.ndarray) -> tuple[Matrix, Matrix, float]:
    """The matrix less its row minima, the size of the numbers behind each entry, the fine unit."""
    lowest = np.where(allowed, matrix, np.inf).min(axis=1, keepdims=True)
    reduced = np.where(allowed, matrix - lowest, 0)
    unit = 2.0 ** math.frexp(max(reduced.max(), 1e-280) * len(reduced) / FINEST)[1]
    return reduced, reduced + 2 * np.abs(lowest), unit


def fine_grid(matrix: Matrix, allowed: np.ndarray) -> tuple[Matrix, float]:
    """The matrix less its row minima, which lower all totals alike, in whole fine units."""
    reduced, size, unit = _reduce(matrix, allowed)
    counts = np.rint(reduced / unit)
    error = np.abs(reduced - counts * unit).max()
    if error > 1e-6:  # harmless, unless one giant value has swallowed the other differences
        gaps = np.diff(np.sort(reduced, axis=1))
        gaps = gaps[gaps > 1e-14 * np.sort(size, axis=1)[:, 1:] + 1e-9]
        if gaps.size and error > 1e-3 * np.median(gaps):
            raise InputError(
                f"Differences as large as {reduced.max():.3g} and as small as {gaps.min():.3g} "
                "cannot be compared exactly. To forbid a pair, give it an infinite cost."
            )
    return counts, unit


def whole_numbers(matrix: Matrix, allowed: np.ndarray) -> tuple[np.ndarray, float]:
    """Like :func:`fine_grid`, but decimals and other simple fractions are kept exactly."""
    reduced, size, finest = _reduce(matrix, allowed)
    noise = 2.0**-48 * size
    smallest = float(reduced[reduced > noise].min(initial=np.inf))
    for unit in 1.0, smallest if smallest < np.inf else 1.0:
        while unit >= max(finest / 16, 8 * noise.max()):
            counts = np.rint(reduced / unit)
            off = np.abs(reduced - counts * unit) > noise
            if not off.any():
                return counts.astype(np.int64), unit
            share = Fraction(reduced.flat[off.argmax()] / unit)
            parts = share.limit_denominator(math.isqrt(int(unit / noise.max()))).denominator
            if parts == 1:
                break
            unit /= parts
    counts, unit = fine_grid(matrix, allowed)
    return counts.astype(np.int64), unit
