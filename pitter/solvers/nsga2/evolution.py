"""What the two NSGA-II solvers share: the first population, forbidden pairs, tiny problems."""

import math
from hashlib import sha256
from itertools import permutations

import numpy as np

from pitter.checks import Matrix, Tasks
from pitter.solvers.grid import fine_grid
from pitter.solvers.problem import random_allocation
from pitter.solvers.settings import Settings


def first_population(allowed: np.ndarray, size: int, rng: np.random.Generator) -> Tasks:
    """Random allocations that use no forbidden pair."""
    if allowed.all():
        return rng.permuted(np.tile(np.arange(len(allowed)), (size, 1)), axis=1)
    return np.array([random_allocation(allowed, rng) for _ in range(size)])


def objective(matrix: Matrix, allowed: np.ndarray) -> Matrix:
    """The matrix as searched: on a grid, with a forbidden pair worse than any allowed total."""
    counts = fine_grid(matrix, allowed)[0]
    return np.where(allowed, counts, 2 * len(matrix) * counts.max() or 1)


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

    Training adds a constant to each row, so PITTER and NSGA-II pose the same search. With a
    shared `memory` it runs once; the answer is the same without.
    """
    size, allowed = len(first), np.isfinite(second)
    if size <= 5 or (size < 10 and math.factorial(size) <= 2 * settings.population):
        # Parents and children could hardly all differ, and listing everything is quicker.
        return np.array(list(permutations(range(size))))
    if start is None:
        start = first_population(allowed, settings.population, rng)
    first, second = objective(first, allowed), objective(second, allowed)
    seed = rng.integers(2**63)
    key = sha256(b"".join(part.tobytes() for part in (first, second, start, seed))).digest()
    if key not in memory:
        if solver == "pymoo":  # each is slow to import, so only the one in use is
            from pitter.solvers.nsga2.reference import search
        else:
            from pitter.solvers.nsga2.compiled import search
        memory[key] = search(first, second, start, settings, np.random.default_rng(seed))[0]
    return memory[key]
