"""What every solver shares. To be one, a kind of search only has to fill in `search`."""

from dataclasses import dataclass, field, replace
from typing import Any, ClassVar, NamedTuple, Self

import numpy as np

from pitter.checks import InputError, Matrix, Tasks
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


class Front(NamedTuple):
    """A stack of allocations, and their totals."""

    tasks: Tasks
    performance: Matrix
    cost: Matrix


@dataclass
class Solver:
    """Solves one problem after another, and shows each search the answer of the one before.

    `given` is what the user passed as the solver. `listed` is the last front that was chosen from.
    `gap` is None unless a solver that `proves` its answers stopped short.
    """

    proves: ClassVar[bool] = False
    slow: ClassVar[bool] = False  # one repetition is worth a process of its own

    given: Any
    settings: Settings
    rng: np.random.Generator
    repetition: int | None = None  # of the change that it serves, if it serves one
    firm: tuple[Matrix, Matrix] | None = None  # that change's first tables, once it has begun
    step: int = 0
    memory: Memory = field(default_factory=dict)
    previous: Tasks | None = None
    listed: Tasks | None = None
    gap: float | None = None

    def search(
        self, performance: Matrix, cost: Matrix, rng: np.random.Generator, previous: Tasks | None
    ) -> Tasks:
        """A stack of allocations for two square matrices; a forbidden pair has an infinite cost."""
        raise NotImplementedError

    def front(self, performance: Matrix, cost: Matrix) -> Front:
        """One allocation for each non-dominated point found, by rising cost."""
        self.previous = self.search(squared(performance), squared(cost), self.rng, self.previous)
        self.step += 1
        return best_of(self.previous, performance, cost)

    def choose(self, performance: Matrix, cost: Matrix) -> Tasks:
        """The compromise of Equation 11."""
        front = self.front(performance, cost)
        self.listed = front.tasks
        return front.tasks[nearest_to_ideal(front.performance, front.cost, self.settings)]

    @property
    def optimal(self) -> bool:
        """Whether the last answer is proven to be the best."""
        return self.proves and self.gap is None

    def require_distinct(self, blur: str) -> None:
        """Refuse tables with a giant value, which is a user's way to forbid a pair.

        One that only arose during a change, such as a giant cost of moving, is meant to swamp the
        rest. So then the solver goes on with rounded values.
        """
        if blur and self.firm is not None:
            from pitter.solvers.grid import fine_grid

            allowed = np.isfinite(squared(self.firm[1]))
            blur = max(fine_grid(squared(table), allowed).blur for table in self.firm)
        if blur:
            raise InputError(blur)

    def successor(
        self, settings: Settings, rng: np.random.Generator, memory: Memory, *firm: Matrix
    ) -> Self:
        """A solver for one method's steps, which goes on from this one's search at the start."""
        begun: dict[str, Any] = {"firm": firm, "step": 1, "listed": None, "gap": None}
        return replace(self, settings=settings, rng=rng, memory=memory, **begun)


def best_of(found: Tasks, performance: Matrix, cost: Matrix) -> Front:
    """The allowed and non-dominated ones among a stack of allocations, by rising cost."""
    tasks = real(found, cost.shape)
    order = dictionary_order(tasks)  # of equal points the first is kept, so the order is fixed
    performances, costs = total(performance, tasks), total(cost, tasks)
    order = order[np.isfinite(costs[order])]
    order = order[non_dominated(performances[order], costs[order])]
    return Front(tasks[order], performances[order], costs[order])
