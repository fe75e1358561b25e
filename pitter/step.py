"""The record of one moment of a change, which `change.py` makes and `trace` returns."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from pitter.checks import Matrix, Tasks
from pitter.solvers.problem import total


class Traces(NamedTuple):
    """For each pair, what training has added and what resistance has taken, while either lasts."""

    taught: Matrix | float = 0.0
    lost: Matrix | float = 0.0


NO_TRACES = Traces()


@dataclass(frozen=True, eq=False)
class Step:
    """Everything about one moment of one change.

    Attributes
    ----------
    t : int
        The time; 0 is the start.
    performance_matrix, cost_matrix : ndarray
        The true performance of every pair, and its cost, which includes that of moving.
    resistance_matrix, training_matrix : ndarray
        R and T of Equation 8, for every pair.
    resistance, training, cumulative : ndarray
        For each worker: the resistance on the task that training is booked to, the training
        received, and the training so far (Equation 9), as far as it is still paid.
    tasks : ndarray
        Each worker's task after the choice, counted from 0; -1 for a worker left over.
    front : ndarray or None
        The allocations on NSGA-II's front, one a row. The other solvers list none.
    performance, cost : float
        The totals (Equations 3 and 4). The cost includes the bill for training.
    moves : int
        How many workers took up a new task.
    gap : float or None
        Set only if the exact solver stopped short; see :class:`~pitter.solvers.Allocation`.
    training_given : ndarray
        Each worker's training so far, still paid or not. A budget counts this.
    seen_matrix : ndarray
        The performance of every pair as the manager saw it, with any `observation_noise`.
    """

    t: int
    performance_matrix: Matrix
    cost_matrix: Matrix
    resistance_matrix: Matrix
    training_matrix: Matrix
    resistance: Matrix
    training: Matrix
    cumulative: Matrix
    tasks: Tasks
    front: Tasks | None
    performance: float
    cost: float
    moves: int
    gap: float | None = None
    training_given: Matrix = field(default_factory=lambda: np.zeros(1))
    seen_matrix: Matrix = field(default_factory=lambda: np.zeros((1, 1)))
    traces: Traces = NO_TRACES  # kept up only where something is forgotten or healed

    @classmethod
    def first(
        cls, performance: Matrix, cost: Matrix, tasks: Tasks, trained: Matrix | None = None
    ) -> "Step":
        """The organisation before any resistance, with the training that it has had, if any."""
        nobody = np.zeros(len(cost))
        cumulative = nobody if trained is None else trained
        return cls(
            t=0,
            performance_matrix=performance,
            seen_matrix=performance,
            cost_matrix=cost,
            resistance_matrix=np.zeros(cost.shape),
            training_matrix=np.zeros(cost.shape),
            resistance=nobody,
            training=nobody,
            cumulative=cumulative,
            training_given=cumulative,
            tasks=tasks,
            front=None,
            performance=float(total(performance, tasks)),
            cost=float(total(cost, tasks)),
            moves=0,
        )

    @property
    def idle_workers(self) -> list[int]:
        """The workers left over."""
        return np.flatnonzero(self.tasks < 0).tolist()

    @property
    def open_tasks(self) -> list[int]:
        """The tasks left over."""
        return sorted(set(range(self.cost_matrix.shape[1])) - set(self.tasks.tolist()))
