"""One face for the three solvers, kept from step to step of a change."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from pitter.checks import Matrix, Tasks
from pitter.solvers.nsga2.evolution import evolve
from pitter.solvers.problem import (
    dictionary_order,
    nearest_to_ideal,
    non_dominated,
    real,
    squared,
    total,
)
from pitter.solvers.settings import Settings

# Answers by the problem that they solve. Training adds a constant to each row of the performance
# matrix, which changes no choice. So PITTER and NSGA-II pose the same problem, and share a search.
Memory = dict[bytes, Tasks]

COMPROMISE_WORK, FRONT_WORK = 1e9, 2e10  # the exact solver's work limits, unless one is set


class Front(NamedTuple):
    """A stack of allocations, and their totals."""

    tasks: Tasks
    performance: Matrix
    cost: Matrix


class Interrupted(KeyboardInterrupt):
    """Ctrl-C during an exact search, with the best that it had found."""

    def __init__(self, tasks: Tasks | None = None) -> None:
        super().__init__()
        self.tasks = np.empty(0, int) if tasks is None else tasks  # None, if sent by a worker


@dataclass
class Solver:
    """Solves one problem after another, each search starting from the last one's population.

    `listed` is NSGA-II's last front. `gap` is None unless the last exact search stopped short.
    """

    name: str
    settings: Settings
    rng: np.random.Generator
    memory: Memory = field(default_factory=dict)
    population: Tasks | None = None
    listed: Tasks | None = None
    gap: float | None = None

    def choose(self, performance: Matrix, cost: Matrix) -> Tasks:
        """The compromise of Equation 11."""
        if self.name == "exact":
            return self._exact_compromise(performance, cost)
        front = self._searched_front(performance, cost)
        self.listed = front.tasks
        return front.tasks[nearest_to_ideal(front.performance, front.cost, self.settings)]

    def front(self, performance: Matrix, cost: Matrix) -> Tasks:
        """One allocation for each non-dominated point found, by rising cost."""
        if self.name == "exact":
            return self._exact_front(performance, cost)
        return self._searched_front(performance, cost).tasks

    def _searched_front(self, performance: Matrix, cost: Matrix) -> Front:
        self.population = evolve(
            first=squared(-performance),
            second=squared(cost),
            solver=self.name,
            settings=self.settings,
            rng=self.rng,
            start=self.population,
            memory=self.memory,
        )
        return best_of(self.population, performance, cost)

    def _work_limit(self, default: float) -> float:
        return default if self.settings.work_limit is None else self.settings.work_limit

    def _exact_compromise(self, performance: Matrix, cost: Matrix) -> Tasks:
        from pitter.solvers.exact import Tree  # Numba is slow to import

        tree = Tree(squared(-performance), squared(cost), self._work_limit(COMPROMISE_WORK))
        key = tree.key
        if key in self.memory:
            self.gap = None
            return real(self.memory[key], cost.shape).copy()
        tasks, self.gap = tree.compromise(self.settings)
        if self.gap is None:
            self.memory[key] = tasks
        if tree.interrupted:
            raise Interrupted(real(tasks, cost.shape))
        return real(tasks, cost.shape)

    def _exact_front(self, performance: Matrix, cost: Matrix) -> Tasks:
        from pitter.solvers.exact import Tree

        tree = Tree(squared(-performance), squared(cost), self._work_limit(FRONT_WORK))
        found, self.gap = tree.front()
        if tree.interrupted:
            raise Interrupted(best_of(found, performance, cost).tasks)
        return best_of(found, performance, cost).tasks


def best_of(found: Tasks, performance: Matrix, cost: Matrix) -> Front:
    """The allowed and non-dominated ones among a stack of allocations, by rising cost."""
    tasks = real(found, cost.shape)
    order = dictionary_order(tasks)  # of equal points the first is kept, so the order is fixed
    performances, costs = total(performance, tasks), total(cost, tasks)
    order = order[np.isfinite(costs[order])]
    order = order[non_dominated(performances[order], costs[order])]
    return Front(tasks[order], performances[order], costs[order])
