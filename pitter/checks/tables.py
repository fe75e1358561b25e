"""Checks on matrices and allocations."""

from collections.abc import Hashable
from typing import TYPE_CHECKING, TypeGuard

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pitter.checks.values import MAX_SIZE, MAX_VALUE, InputError, number

if TYPE_CHECKING:
    import pandas as pd

Matrix = NDArray[np.float64]
Tasks = NDArray[np.int64]  # each worker's task, counted from 0; -1 for a worker left over
Mask = NDArray[np.bool_]


def array(name: str, values: ArrayLike | None, masked: float = np.nan) -> Matrix:
    """A read-only copy as floats, with `masked` in the masked cells of a masked array."""
    try:
        result = np.array(values, dtype=float, order="C")
        if isinstance(values, np.ndarray | list | tuple) and has_mask(values):
            result[np.ma.getmaskarray(np.ma.array(values))] = masked
    except (TypeError, ValueError) as error:
        raise InputError(f"{name} must hold only numbers, in rows of one length.") from error
    result.flags.writeable = False
    return result


def has_mask(values: np.ndarray | list | tuple) -> bool:
    """Whether this is a masked array, or a list of rows that are."""
    rows = [values] if isinstance(values, np.ndarray) else values
    return any(hasattr(row, "mask") and isinstance(row, np.ndarray) for row in rows)


def is_labelled(table: object) -> "TypeGuard[pd.DataFrame]":
    """Whether this is a pandas table. Asking pandas itself would mean importing it."""
    return hasattr(table, "columns") and hasattr(table, "index")


def labels(*tables: object) -> tuple[list[Hashable], list[Hashable]]:
    """The workers and the tasks of the first labelled table; none if no table has labels."""
    for table in tables:
        if is_labelled(table):
            return list(table.index), list(table.columns)
    return [], []


def by_name(name: str, table: ArrayLike | None, like: ArrayLike | None) -> ArrayLike | None:
    """A pandas table in the order of another. Anything without labels goes by position."""
    if not (is_labelled(table) and is_labelled(like)):
        return table
    for turned in table, table.T:
        pairs = list(zip(turned.axes, like.axes))
        if all(one.equals(other) for one, other in pairs):
            return turned
        if all(len(one) == len(other) == len(set(one) & set(other)) for one, other in pairs):
            return turned.loc[like.index, like.columns]
    known, given = {*like.index, *like.columns}, {*table.index, *table.columns}
    strangers = sorted(map(repr, known ^ given))
    which = f" Only one of them has {', '.join(strangers[:4])}." if strangers else ""
    raise InputError(f"{name} and performance must have the same row and column labels.{which}")


def forbidden_by(allowed: ArrayLike, shape: tuple[int, ...]) -> Mask:
    """The pairs that a matrix of True and False does not allow."""
    values = array("allowed", allowed, masked=0)
    if values.shape != shape or not np.isin(values, (0, 1)).all():
        raise InputError(f"allowed must be a {shape} matrix of True and False.")
    return values == 0


def matrices(
    performance: ArrayLike | None, cost: ArrayLike | None, allowed: ArrayLike | None = None
) -> tuple[Matrix, Matrix]:
    """Check a pair of worker-by-task matrices; a forbidden pair comes back as an infinite cost."""
    workers, tasks = labels(performance, cost)
    allowed = by_name("allowed", allowed, performance)
    costs = array("cost", by_name("cost", cost, performance), masked=np.inf)
    scores = array("performance", performance, masked=-np.inf)
    if scores.ndim != 2 or not scores.size or scores.shape != costs.shape:
        raise InputError(
            "performance and cost must be workers-by-tasks matrices of one shape, "
            f"not {scores.shape} and {costs.shape}."
        )
    number("The number of workers or tasks", max(costs.shape), 1, MAX_SIZE, whole=True)
    forbidden = (scores == -np.inf) | (costs == np.inf)
    if allowed is not None:
        forbidden |= forbidden_by(allowed, costs.shape)
    for name, matrix in ("performance", scores), ("cost", costs):
        bad = ~(forbidden | (np.abs(matrix) <= MAX_VALUE))
        if bad.any():
            row, column = np.argwhere(bad)[0]
            worker = repr(workers[row]) if workers else row + 1
            task = repr(tasks[column]) if tasks else column + 1
            raise InputError(
                f"{name} of worker {worker} on task {task} is {matrix[row, column]}; "
                f"it must be a number within ±{MAX_VALUE:g}."
            )
    return (
        array("performance", np.where(forbidden, 0, scores)),
        array("cost", np.where(forbidden, np.inf, costs)),
    )


def allocation(name: str, tasks: ArrayLike, cost: Matrix) -> Tasks:
    """Check one task for each worker (Equations 5-7), with -1 for a worker left over."""
    values = array(name, tasks)
    workers, count = cost.shape
    if values.shape != (workers,) or not np.isin(values, np.arange(-1, count)).all():
        raise InputError(f"{name} must give each of {workers} workers a task, 0 to {count - 1}.")
    result = values.astype(np.int64)
    busy = np.flatnonzero(result >= 0)
    if not len(set(result[busy])) == len(busy) == min(workers, count):
        raise InputError(f"{name} must fill {min(workers, count)} tasks, each with one worker.")
    misplaced = busy[np.isinf(cost[busy, result[busy]])]
    if len(misplaced):
        worker = misplaced[0]
        raise InputError(
            f"{name} puts worker {worker + 1} on task {result[worker] + 1}, a forbidden pair."
        )
    return result
