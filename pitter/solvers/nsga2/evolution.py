"""What the two NSGA-II solvers share: the first population, forbidden pairs, tiny problems."""

import math
from itertools import permutations

import numpy as np

from pitter.checks import Mask, Matrix, Tasks
from pitter.solvers.problem import random_allocation
from pitter.solvers.settings import Settings


def first_population(allowed: Mask, size: int, rng: np.random.Generator) -> Tasks:
    """Random allocations that use no forbidden pair."""
    if allowed.all():
        return rng.permuted(np.tile(np.arange(len(allowed)), (size, 1)), axis=1)
    return np.array([random_allocation(allowed, rng) for _ in range(size)])


def objective(matrix: Matrix, allowed: Mask) -> Matrix:
    """The matrix as searched: on a grid, with a forbidden pair worse than any allowed total."""
    from pitter.solvers.grid import fine_grid  # Numba is slow to import

    counts = fine_grid(matrix, allowed).counts
    if not allowed.all():
        counts[~allowed] = max(2 * len(matrix) * counts.max(), 1)
    return counts


def evolve(
    first: Matrix,
    second: Matrix,
    solver: str,
    settings: Settings,
    rng: np.random.Generator,
    start: Tasks | None,
    memory: dict[bytes, Tasks],
) -> Tasks:
    """The last population of one search, warm-started from `start` if there is one.

    A search that is in `memory` is not run again; its answer would be the same.
    """
    size, allowed = len(first), np.isfinite(second)
    if size <= 5 or (size < 10 and math.factorial(size) <= 2 * settings.population):
        # Parents and children could hardly all differ, and listing everything is quicker.
        return np.array(list(permutations(range(size))))
    if start is None:
        start = first_population(allowed, settings.population, rng)
    first, second = objective(first, allowed), objective(second, allowed)
    seed = rng.integers(2**63)
    key = b"".join(part.tobytes() for part in (first, second, start, seed))
    if key not in memory:
        if solver == "pymoo":  # each is slow to import, so only the one in use is
            from pitter.solvers.nsga2.reference import search
        else:
            from pitter.solvers.nsga2.compiled import search
        memory[key] = search(first, second, start, settings, np.random.default_rng(seed))[0]
    return memory[key]
