"""The allocation problem in pymoo's terms, and one run of any of its algorithms."""

from copy import deepcopy
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from pymoo.core import problem
from pymoo.core.algorithm import Algorithm
from pymoo.optimize import minimize

from pitter import checks
from pitter.checks import InputError, Matrix, Tasks
from pitter.checks.feasibility import require_feasible
from pitter.solvers.problem import real, squared


class Assignment(problem.Problem):
    """Two square matrices to minimise over permutations, which meet Equations 5-7."""

    def __init__(self, first: Matrix, second: Matrix) -> None:
        super().__init__(n_var=len(first), n_obj=2, xl=0, xu=len(first) - 1, vtype=int)
        self.matrices = first, second

    def _evaluate(self, x: Tasks, out: dict, *args: Any, **kwargs: Any) -> None:
        workers = np.arange(self.n_var)
        if (np.sort(x, axis=1) != workers).any():
            raise InputError(
                "The algorithm's operators must keep permutations, as pymoo's "
                "PermutationRandomSampling, OrderCrossover and InversionMutation do."
            )
        totals = [matrix[workers, x.astype(int)].sum(axis=1) for matrix in self.matrices]
        out["F"] = np.column_stack(totals)


class Problem(Assignment):
    """Equations 3-7 as a pymoo problem over permutations, whose goals are (-performance, cost).

    Stand-ins make unequal numbers of workers and tasks equal. An allocation with a forbidden pair
    is worse on both goals than any without, so the algorithm need not know of constraints.

    Parameters
    ----------
    performance, cost, allowed : array_like
        As in :func:`~pitter.solve`.
    """

    def __init__(
        self, performance: ArrayLike, cost: ArrayLike, *, allowed: ArrayLike | None = None
    ) -> None:
        scores, costs = checks.matrices(performance, cost, allowed)
        require_feasible(costs, *checks.labels(performance, cost))
        self.shape, permitted = costs.shape, np.isfinite(costs)
        goals = []
        for goal in -scores, costs:
            penalty = 2 * max(self.shape) * np.abs(goal[permitted]).max() + 1
            goals.append(squared(np.where(permitted, goal, penalty)))
        super().__init__(*goals)

    def tasks(self, x: ArrayLike) -> Tasks:
        """Each worker's task in one of pymoo's solutions, or in a stack; -1 for one left over."""
        return real(np.asarray(x).astype(np.int64), self.shape)


def run(algorithm: Algorithm, goals: Assignment, start: Tasks, budget: int, seed: int) -> Tasks:
    """The last population of a copy of the algorithm, after `budget` evaluations."""
    algorithm = deepcopy(algorithm)
    if hasattr(algorithm, "initialization"):
        algorithm.initialization.sampling = start
    result = minimize(goals, algorithm, ("n_eval", budget), copy_algorithm=False, seed=seed)
    return result.pop.get("X").astype(np.int64)
