"""From workers and tasks to a square problem and back: totals, dominance, Equation 11."""

import numpy as np

from pitter.checks import Mask, Matrix, Tasks
from pitter.solvers.settings import Settings

TIE = 1e-12  # squared distances this close, relatively, are equal


def squared(matrix: Matrix) -> Matrix:
    """Pad with zeros: stand-in workers or tasks take up those left over."""
    size = max(matrix.shape)
    square = np.zeros((size, size))
    square[: matrix.shape[0], : matrix.shape[1]] = matrix
    return square


def real(tasks: Tasks, shape: tuple[int, ...]) -> Tasks:
    """Drop the stand-ins again. A worker left over gets task -1."""
    tasks = tasks[..., : shape[0]]
    return np.where(tasks < shape[1], tasks, -1)


def on_task(matrix: Matrix, tasks: Tasks) -> Matrix:
    """Each worker's entry for their task; 0 for a worker left over."""
    return np.where(tasks >= 0, matrix[np.arange(len(matrix)), tasks], 0)


def total(matrix: Matrix, tasks: Tasks) -> Matrix:
    """The sum over an allocation, or over each of a stack of them (Equations 3 and 4)."""
    return on_task(matrix, tasks).sum(axis=-1)


def non_dominated(performance: Matrix, cost: Matrix) -> Tasks:
    """Positions of the front's points, by rising cost. Of equal points, the first is kept."""
    ranks = []
    for values in -performance, cost:  # totals that differ only by rounding share a rank
        order = np.argsort(values, kind="stable")
        steps = np.diff(values[order], prepend=values[order[0]]) > 2e-15 * np.abs(values).max()
        ranks.append(np.cumsum(steps)[np.argsort(order)])
    order = np.lexsort(ranks)
    best = np.minimum.accumulate(ranks[0][order])
    return order[np.diff(best, prepend=best[0] + 1) < 0]


def nearest_to_ideal(performance: Matrix, cost: Matrix, settings: Settings) -> int:
    """Equation 11 on a front sorted by cost. A tie goes to the higher performance."""
    one, other = settings.stretch(np.ptp(performance), np.ptp(cost))
    distance = (one * (performance.max() - performance)) ** 2 + (other * (cost - cost.min())) ** 2
    return int(np.flatnonzero(distance <= distance.min() * (1 + TIE))[-1])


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
