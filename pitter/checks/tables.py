"""Checks on matrices and allocations."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from pitter.checks.values import MAX_SIZE, MAX_VALUE, InputError, number

Matrix = NDArray[np.float64]
Tasks = NDArray[np.int64]


def array(name: str, values: Any) -> Matrix:
    """A read-only copy as floats."""
    try:
        result = np.array(values, dtype=float, order="C")
    except (TypeError, ValueError) as error:
        raise InputError(f"{name} must hold only numbers, in rows of one length.") from error
    result.flags.writeable = False
    return result


def by_name(name: str, table: Any, like: Any) -> Any:
    """A pandas table in the order of another. Anything without labels goes by position."""
    if not (hasattr(table, "columns") and hasattr(like, "columns")):
        return table
    for turned in table, table.T:
        pairs = list(zip(turned.axes, like.axes))
        if all(one.equals(other) for one, other in pairs):
            return turned
        if all(len(one) == len(other) == len(set(one) & set(other)) for one, other in pairs):
            return turned.loc[like.index, like.columns]
    raise InputError(f"{name} and performance must have the same row and column labels.")


def matrices(performance: Any, cost: Any, allowed: Any = None) -> tuple[Matrix, Matrix]:
    """Check a pair of worker-by-task matrices; a forbidden pair comes back as an infinite cost."""
    cost, allowed = by_name("cost", cost, performance), by_name("allowed", allowed, performance)
    performance, cost = array("performance", performance), array("cost", cost)
    if performance.ndim != 2 or not performance.size or performance.shape != cost.shape:
        raise InputError(
            "performance and cost must be workers-by-tasks matrices of one shape, "
            f"not {performance.shape} and {cost.shape}."
        )
    number("The number of workers or tasks", max(cost.shape), 1, MAX_SIZE, whole=True)
    forbidden = (performance == -np.inf) | (cost == np.inf)
    if allowed is not None:
        allowed = array("allowed", allowed)
        if allowed.shape != cost.shape or not np.isin(allowed, (0, 1)).all():
            raise InputError(f"allowed must be a {cost.shape} matrix of True and False.")
        forbidden |= allowed == 0
    for name, matrix in ("performance", performance), ("cost", cost):
        bad = ~(forbidden | (np.abs(matrix) <= MAX_VALUE))
        if bad.any():
            worker, task = np.argwhere(bad)[0]
            raise InputError(
                f"{name} of worker {worker + 1} on task {task + 1} is {matrix[worker, task]}; "
                f"it must be a number within ±{MAX_VALUE:g}."
            )
    return (
        array("performance", np.where(forbidden, 0, performance)),
        array("cost", np.where(forbidden, np.inf, cost)),
    )


def allocation(name: str, tasks: Any, cost: Matrix) -> Tasks:
    """Check one task for each worker (Equations 5-7), with -1 for a worker left over."""
    values = array(name, tasks)
    workers, count = cost.shape
    if values.shape != (workers,) or not np.isin(values, np.arange(-1, count)).all():
        raise InputError(f"{name} must give each of {workers} workers a task, 0 to {count - 1}.")
    result = values.astype(np.int64)
    busy = np.flatnonzero(result >= 0)
    if not len(set(result[busy])) == len(busy) == min(workers, count):
        raise InputError(f"{name} must fill {min(workers, count)} tasks, each with one worker.")
    for worker in busy[np.isinf(cost[busy, result[busy]])]:
        raise InputError(
            f"{name} puts worker {worker + 1} on task {result[worker] + 1}, a forbidden pair."
        )
    return result
