"""A user's own solver: a plain function, or one of pymoo's algorithms."""

from typing import TYPE_CHECKING, Any

import numpy as np

from pitter import checks
from pitter.checks import InputError, Mask, Matrix, Tasks
from pitter.checks.own_code import located, name_of
from pitter.solvers.nsga2.evolution import Evolution, first_population
from pitter.solvers.solver import Solver

if TYPE_CHECKING:
    from pitter.solvers.grid import Grid


class OwnFunction(Solver):
    """Calls ``f(performance, cost, rng, previous)`` with copies, and checks its answer."""

    def search(
        self, performance: Matrix, cost: Matrix, rng: np.random.Generator, previous: Tasks | None
    ) -> Tasks:
        """The function's allocations, each of which obeys Equations 5-7."""
        name = f"The solver {name_of(self.given)}"
        last = None if previous is None else previous.copy()
        with located(name, self.step, self.repetition):
            answer = self.given(performance.copy(), cost.copy(), rng, last)
            return stack(name, answer, cost)


def stack(name: str, answer: Any, cost: Matrix) -> Tasks:
    """Require one or more allocations, a row each."""
    rows = checks.array(name, answer)
    if rows.ndim != 2 or not len(rows) or rows.shape[1] != len(cost):
        raise InputError(
            f"{name} must return a stack of allocations: one or more rows, each of {len(cost)} "
            f"tasks. It returned {'nothing' if answer is None else f'the shape {rows.shape}'}."
        )
    if np.isnan(rows).any():
        raise InputError(f"{name} returned NaN in place of a task.")
    return np.array([checks.allocation(name, row, cost) for row in rows])


class OwnAlgorithm(Evolution):
    """Runs a pymoo algorithm as NSGA-II is run, with as many evaluations."""

    slow = True

    def search(
        self, performance: Matrix, cost: Matrix, rng: np.random.Generator, previous: Tasks | None
    ) -> Tasks:
        """The algorithm's last population."""
        name = f"The solver {name_of(self.given)}"
        with located(name, self.step, self.repetition):
            found = super().search(performance, cost, rng, previous)
            if np.isinf(cost[np.arange(len(cost)), found]).any(axis=1).all():
                raise InputError(f"{name} kept no allocation that is free of forbidden pairs.")
        return found

    def start(self, allowed: Mask, rng: np.random.Generator, previous: Tasks | None) -> Tasks:
        """The last search's population, filled up to the algorithm's own size."""
        size = getattr(self.given, "pop_size", None) or self.settings.population
        if previous is None:
            return first_population(allowed, size, rng)
        if len(previous) >= size:
            return previous
        return np.concatenate([previous, first_population(allowed, size - len(previous), rng)])

    def breed(self, first: "Grid", second: "Grid", start: Tasks, rng: np.random.Generator) -> Tasks:
        """The goals keep their units, since an algorithm may weigh one against the other."""
        from pitter.solvers.for_pymoo import Assignment, run

        goals = Assignment(first.counts * first.unit, second.counts * second.unit)
        budget = self.settings.population * self.settings.generations
        return run(self.given, goals, start, budget, int(rng.integers(2**32)))
