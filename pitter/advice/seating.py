"""Seats, kept workers and partial allocations, put as the one-to-one problem of Equations 5-7.

A task for several people becomes one column a seat. A kept worker leaves the problem, and takes
a seat along; that shifts every total alike, so Equation 11 chooses as before. If only some seats
can be filled, each worker who must be left over gets a seat "on the bench", with no score or cost.
"""

import numpy as np

from pitter.advice.period import Period
from pitter.checks import MAX_SIZE, InputError, Mask, Matrix, Tasks
from pitter.checks.feasibility import require_feasible
from pitter.files.names import some, typed
from pitter.solvers.problem import hungarian, total

BENCH = -1  # the task of a worker left over


class Seating:
    """The workers who are free to move, by the seats that are open to them."""

    def __init__(self, period: Period, partial: bool) -> None:
        self.firm = firm = period.firm
        self.free = np.flatnonzero(~firm.kept)
        seats = useful_seats(
            self.open_seats(), period.performance[self.free], period.cost[self.free]
        )
        self.task_of = np.repeat(np.arange(len(firm.tasks)), seats)  # of each seat
        if len(self.task_of) > MAX_SIZE:
            raise InputError(f"There are more than the limit of {MAX_SIZE} seats. Give fewer.")
        cost = self.by_seat(firm.cost)
        fillable = most_pairs(np.isfinite(cost))
        if fillable < min(cost.shape) and not partial:
            raise self.refusal(cost, fillable)
        if fillable < min(cost.shape) or fillable == 0:
            self.task_of = np.append(self.task_of, np.full(len(self.free) - fillable, BENCH))

    def open_seats(self) -> Tasks:
        """How many seats each task has for the free workers, who can fill no more than they are."""
        firm = self.firm
        taken = headcount(firm.held[firm.kept], len(firm.tasks))
        for task, seats, count in zip(firm.tasks, firm.seats, taken):
            if count > seats:
                raise InputError(
                    f"--keep holds {count} workers on {task!r}, which takes {seats}. Keep fewer, "
                    f"or raise its seats (--seats {typed(task)} {count})."
                )
        return np.minimum(firm.seats - taken, len(self.free))

    def refusal(self, cost: Matrix, fillable: int) -> InputError:
        """Why no full allocation exists, and what can be had instead."""
        firm = self.firm
        seats = [firm.tasks[task] for task in self.task_of]
        seats = [
            f"{name} (seat {i - seats.index(name) + 1})" if firm.seats[task] > 1 else name
            for i, (name, task) in enumerate(zip(seats, self.task_of))
        ]
        cause = "No allocation exists."
        try:
            require_feasible(cost, [firm.workers[i] for i in self.free], seats)
        except InputError as error:
            cause = some(str(error).split(", "), 30)
        if firm.kept.any():
            cause += " The kept workers and their seats are not counted (--keep)."
        filled = fillable + firm.kept.sum()
        unit = "seats" if firm.seats.max() > 1 else "tasks"
        fix = f"Or fill as many {unit} as possible, {filled} of {firm.seats.sum()} (--partial)."
        return InputError(f"{cause} {fix}")

    def by_seat(self, matrix: Matrix) -> Matrix:
        """A matrix of workers by tasks, as one of free workers by seats."""
        return np.where(self.task_of == BENCH, 0.0, matrix[np.ix_(self.free, self.task_of)])

    def by_task(self, seats: Tasks) -> Tasks:
        """Every worker's task, from each free worker's seat."""
        tasks = self.firm.held.copy()
        tasks[self.free] = np.where(seats >= 0, self.task_of[seats], BENCH)
        return tasks

    def fits(self, tasks: Tasks) -> bool:
        """Whether no task has more people than seats."""
        return bool((headcount(tasks, len(self.firm.tasks)) <= self.firm.seats).all())


def useful_seats(seats: Tasks, performance: Matrix, cost: Matrix) -> Tasks:
    """Each task's seats, less those that no allocation on the front could fill.

    If the tasks that suit a worker better on both goals have seats for everyone, one of those is
    always empty, so the worker never takes this task. That keeps generous numbers of seats quick.
    """
    performance = np.where(np.isfinite(cost), performance, -np.inf)
    useful = seats.copy()
    for task in np.flatnonzero(seats > 1):
        here, price = performance[:, [task]], cost[:, [task]]
        better = (performance >= here) & (cost <= price) & ((performance > here) | (cost < price))
        takers = (better @ seats < len(cost)).sum()
        useful[task] = min(seats[task], takers)
    return useful


def headcount(tasks: Tasks, count: int) -> Tasks:
    """How many people each of `count` tasks has."""
    return np.bincount(tasks[tasks >= 0], minlength=count)


def most_pairs(allowed: Mask) -> int:
    """How many allowed pairs an allocation can have at most."""
    if allowed.all():
        return min(allowed.shape)
    points = allowed.astype(float)
    return int(total(points, hungarian(-points)))
