"""The exact solver. Its branch and bound is in `exact/`, which is slow to import."""

from typing import TYPE_CHECKING

import numpy as np

from pitter.checks import Matrix, Tasks
from pitter.solvers.problem import real, squared
from pitter.solvers.solver import Solver

if TYPE_CHECKING:
    from pitter.solvers.exact import Tree

COMPROMISE_WORK, FRONT_WORK = 1e9, 2e10  # the work limits, unless one is set


class Interrupted(KeyboardInterrupt):
    """Ctrl-C during an exact search, with the best that it had found."""

    def __init__(self, tasks: Tasks | None = None) -> None:
        super().__init__()
        self.tasks = np.empty(0, int) if tasks is None else tasks  # None, if sent by a worker


class Exact(Solver):
    """Finds the whole front. It can also prove the compromise without it, which is far quicker."""

    proves = True

    def search(
        self, performance: Matrix, cost: Matrix, rng: np.random.Generator, previous: Tasks | None
    ) -> Tasks:
        """An allocation for each point of the front."""
        tree = self.tree(performance, cost, FRONT_WORK)
        found, self.gap = tree.front()
        if tree.interrupted:
            raise Interrupted(found)
        return found

    def choose(self, performance: Matrix, cost: Matrix) -> Tasks:
        """The compromise of Equation 11."""
        tree = self.tree(squared(performance), squared(cost), COMPROMISE_WORK)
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

    def tree(self, performance: Matrix, cost: Matrix, work: float) -> "Tree":
        """The search tree of a square problem, with this much `work` unless the settings say."""
        from pitter.solvers.exact import Tree

        limit = self.settings.work_limit
        tree = Tree(-performance, cost, work if limit is None else limit)
        self.require_distinct(tree.blur)
        return tree
