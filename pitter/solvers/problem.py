"""From workers and tasks to a square problem and back: totals, dominance, Equation 11."""

import numpy as np

from pitter.checks import Mask, Matrix, Tasks
from pitter.solvers.settings import Settings

SAME_TOTAL = 2e-15  # totals this close, relatively, differ only by the order of their additions
TIE = 1e-12  # squared distances this close, relatively, are equal


def squared(matrix: Matrix) -> Matrix:
    """Pad with zeros: stand-in workers or tasks take up those left over."""
    if matrix.shape[0] == matrix.shape[1]:
        return matrix
    size = max(matrix.shape)
    square = np.zeros((size, size))
    square[: matrix.shape[0], : matrix.shape[1]] = matrix
    return square


def real(tasks: Tasks, shape: tuple[int, ...]) -> Tasks:
    """Drop the stand-ins again. A worker left over gets task -1."""
    if shape[0] == shape[1]:
        return tasks
    tasks = tasks[..., : shape[0]]
    return np.where(tasks < shape[1], tasks, -1)


def on_task(matrix: Matrix, tasks: Tasks) -> Matrix:
    """Each worker's entry for their task; 0 for a worker left over."""
    entries = matrix[np.arange(len(matrix)), tasks]
    entries[tasks < 0] = 0
    return entries


def total(matrix: Matrix, tasks: Tasks) -> Matrix:
    """The sum over an allocation, or over each of a stack of them (Equations 3 and 4)."""
    return on_task(matrix, tasks).sum(axis=-1)


def ranks(values: Matrix) -> Tasks:
    """Each value's place among the distinct ones. Those that differ only by rounding share one."""
    order = values.argsort(kind="stable")
    rising = values[order]
    rounding = SAME_TOTAL * max(-rising[0], rising[-1])
    places = np.zeros(len(values), np.int64)
    places[order[1:]] = (rising[1:] - rising[:-1] > rounding).cumsum()
    return places


def non_dominated(performance: Matrix, cost: Matrix) -> Tasks:
    """Positions of the front's points, by rising cost. Of equal points, the first is kept."""
    shortfall = ranks(-performance)
    order = np.lexsort((shortfall, ranks(cost)))
    # Going up in cost, a point is on the front if it performs better than all before it.
    best = np.minimum.accumulate(shortfall[order])
    improves = np.ones(len(order), bool)
    improves[1:] = best[1:] < best[:-1]
    return order[improves]


def dictionary_order(tasks: Tasks) -> Tasks:
    """Positions that sort a stack of allocations as a dictionary sorts words."""
    letters = (tasks + 1).astype(">u2", order="C")  # two bytes each, the high one first
    return letters.view(f"S{2 * tasks.shape[1]}").ravel().argsort(kind="stable")


def nearest_to_ideal(performance: Matrix, cost: Matrix, settings: Settings) -> int:
    """Equation 11 on a front sorted by cost. A tie goes to the higher performance."""
    shortfall, excess = performance.max() - performance, cost - cost.min()
    for_performance, for_cost = settings.stretch(shortfall.max(), excess.max())
    distance = (for_performance * shortfall) ** 2 + (for_cost * excess) ** 2
    nearest = (distance <= distance.min() * (1 + TIE)).nonzero()[0]
    return int(nearest[-1])


def hungarian(cost: Matrix) -> Tasks:
    """The allocation of least total, by the Hungarian algorithm."""
    from scipy.optimize import linear_sum_assignment

    tasks = np.full(len(cost), -1)
    workers, chosen = linear_sum_assignment(cost)
    tasks[workers] = chosen
    return tasks


def random_allocation(allowed: Mask, rng: np.random.Generator) -> Tasks:
    """An allocation drawn by lot, which uses no forbidden pair."""
    return hungarian(np.where(allowed, rng.random(allowed.shape), np.inf))
