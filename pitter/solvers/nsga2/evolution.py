"""What the evolutionary solvers share: the first population, forbidden pairs, tiny problems."""

import math
from itertools import permutations
from typing import TYPE_CHECKING

import numpy as np

from pitter.checks import Mask, Matrix, Tasks
from pitter.solvers.problem import random_allocation
from pitter.solvers.solver import Solver

if TYPE_CHECKING:
    from pitter.solvers.grid import Grid


def first_population(allowed: Mask, size: int, rng: np.random.Generator) -> Tasks:
    """Random allocations that use no forbidden pair."""
    if allowed.all():
        return rng.permuted(np.tile(np.arange(len(allowed)), (size, 1)), axis=1)
    return np.array([random_allocation(allowed, rng) for _ in range(size)])


def objective(matrix: Matrix, allowed: Mask) -> "Grid":
    """The matrix as searched: on a grid, with a forbidden pair worse than any allowed total."""
    from pitter.solvers.grid import fine_grid  # Numba is slow to import

    grid = fine_grid(matrix, allowed)
    if not allowed.all():
        grid.counts[~allowed] = max(2 * len(matrix) * grid.counts.max(), 1)
    return grid


class Evolution(Solver):
    """NSGA-II, compiled. Other evolutionary solvers change how they `breed`."""

    def search(
        self, performance: Matrix, cost: Matrix, rng: np.random.Generator, previous: Tasks | None
    ) -> Tasks:
        """The last population of one search. One that is in `memory` is not run again."""
        size, allowed = len(cost), np.isfinite(cost)
        if size <= 5 or (size < 10 and math.factorial(size) <= 2 * self.settings.population):
            # Parents and children could hardly all differ, and listing everything is quicker.
            return np.array(list(permutations(range(size))))
        start = self.start(allowed, rng, previous)
        first, second = objective(-performance, allowed), objective(cost, allowed)
        self.require_distinct(first.blur or second.blur)
        seed = rng.integers(2**63)
        parts = first.counts, second.counts, np.array([first.unit, second.unit]), start, seed
        key = b"".join(part.tobytes() for part in parts)
        if key not in self.memory:
            self.memory[key] = self.breed(first, second, start, np.random.default_rng(seed))
        return self.memory[key]

    def start(self, allowed: Mask, rng: np.random.Generator, previous: Tasks | None) -> Tasks:
        """The first population: the last search's, if there was one."""
        if previous is None:
            return first_population(allowed, self.settings.population, rng)
        return previous

    def breed(self, first: "Grid", second: "Grid", start: Tasks, rng: np.random.Generator) -> Tasks:
        """The last population, when both grids are minimised."""
        from pitter.solvers.nsga2.compiled import search  # slow to import, as pymoo is

        return search(first.counts, second.counts, start, self.settings, rng)[0]


class InPymoo(Evolution):
    """NSGA-II in pymoo."""

    slow = True

    def breed(self, first: "Grid", second: "Grid", start: Tasks, rng: np.random.Generator) -> Tasks:
        """The last population, when both grids are minimised."""
        from pitter.solvers.nsga2.reference import search

        return search(first.counts, second.counts, start, self.settings, rng)[0]
