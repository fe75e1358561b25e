"""One face for the three solvers, kept from step to step of a change."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from pitter.checks import Matrix, Tasks
from pitter.solvers import problem
from pitter.solvers.nsga2.evolution import evolve
from pitter.solvers.problem import real, squared, total
from pitter.solvers.settings import Settings

if TYPE_CHECKING:
    pass


@dataclass
class Solver:
    """Solves one problem after another, each search starting from the last one's population.

    `listed` is NSGA-II's last front. `gap` is None unless the last exact search stopped short.
    """

    name: str
    settings: Settings
    rng: np.random.Generator
    memory: dict[bytes, Tasks] = field(default_factory=dict)
    population: Tasks | None = None
    listed: Tasks | None = None
    gap: float | None = None
    interrupted: bool = False

    def _exact(self, performance: Matrix, cost: Matrix, whole_front: bool) -> Tasks:
        from pitter.solvers.exact import Tree  # Numba is slow to import

        limit = self.settings.work_limit
        if limit is None:
            limit = 2e10 if whole_front else 1e9
        tree = Tree(squared(-performance), squared(cost), limit)
        tasks, self.gap = tree.front() if whole_front else tree.compromise(self.settings)
        self.interrupted = tree.interrupted
        return tasks

    def front(self, performance: Matrix, cost: Matrix) -> Tasks:
        """One allocation for each non-dominated point found, by rising cost."""
        if self.name == "exact":
            found = self._exact(performance, cost, whole_front=True)
        else:
            first, second = squared(-performance), squared(cost)
            how = self.name, self.settings, self.rng, self.population, self.memory
            found = self.population = evolve(first, second, *how)
        tasks = real(found, cost.shape)
        tasks = tasks[np.lexsort(tasks.T[::-1])]  # of equal points, the first in dictionary order
        tasks = tasks[np.isfinite(total(cost, tasks))]
        return tasks[problem.non_dominated(total(performance, tasks), total(cost, tasks))]

    def choose(self, performance: Matrix, cost: Matrix) -> Tasks:
        """The compromise of Equation 11."""
        if self.name == "exact":
            return real(self._exact(performance, cost, whole_front=False), cost.shape)
        front = self.listed = self.front(performance, cost)
        points = total(performance, front), total(cost, front)
        return front[problem.nearest_to_ideal(*points, self.settings)]
