"""Of very many workers for a few seats, the ones that the advice could need.

The solvers pad a problem to a square, which for 5,000 workers has 25 million cells. Two facts let
most workers be left out first. Both rest on this: with m seats, one of any m rivals for a seat is
always free to take it.

1. A worker is not needed on a seat that m others would fill at least as well on both goals.
2. A worker who is far behind the m best on a seat, by a weighted sum of the goals, cannot be part
   of an allocation that comes near the best such sum.

With many seats for a few workers, the two change places.
"""

import heapq

import numpy as np

from pitter.checks import Mask, Matrix, Tasks
from pitter.solvers.problem import hungarian, real, squared, total
from pitter.solvers.settings import Settings

WORK = 1e8  # for the first solution, which need not be the best
LONG = 1000  # up to this many, nobody is left out
LOPSIDED = 4  # nor unless there are this many times more of one than of the other


def shortlist(
    performance: Matrix, cost: Matrix, settings: Settings, whole_front: bool
) -> tuple[Tasks, Tasks]:
    """Rows and columns that hold the compromise of Equation 11, or else the `whole_front`."""
    rows, columns = np.arange(len(cost)), np.arange(cost.shape[1])
    if max(cost.shape) <= max(LONG, LOPSIDED * min(cost.shape)):
        return rows, columns
    if len(rows) < len(columns):
        return rows, shortlist(performance.T, cost.T, settings, whole_front)[0]
    shortfall = np.where(np.isfinite(cost), -performance, np.inf)
    useful = np.column_stack([unbeaten(x, y, len(columns)) for x, y in zip(shortfall.T, cost.T)])
    if whole_front:
        return rows[useful.any(axis=1)], columns
    return near_the_compromise(performance, cost, useful, settings), columns


def unbeaten(x: Matrix, y: Matrix, rivals: int) -> Mask:
    """Fact 1, for one seat: the workers with fewer than so many `rivals` as low in both x and y."""
    kept = np.zeros(len(x), bool)
    lowest: list[float] = []  # of y so far, negated, so that the heap's top is the highest of them
    for worker in np.lexsort((y, x)):
        if len(lowest) < rivals:
            heapq.heappush(lowest, -y[worker])
        elif y[worker] < -lowest[0]:
            heapq.heapreplace(lowest, -y[worker])
        else:
            continue
        kept[worker] = np.isfinite(y[worker])
    return kept


def near_the_compromise(
    performance: Matrix, cost: Matrix, useful: Mask, settings: Settings
) -> Tasks:
    """Fact 2: solve for a few workers, and then add any who could be part of something better."""
    from pitter.solvers.exact import Tree  # Numba is slow to import

    seats, allowed = cost.shape[1], np.isfinite(cost)

    def weighted(for_performance: float, for_cost: float) -> Matrix:
        sums = for_cost * np.where(allowed, cost, 0) - for_performance * performance
        return np.where(allowed, sums, np.inf)

    # The front's two ends fix the ideal point, and a few corners between them give a good start.
    x, y, few = weighted(1, 0), weighted(0, 1), np.zeros(len(cost), bool)
    for goals in (x, y), (y, x):
        few[np.lexsort(goals, axis=0)[:seats]] = True
    spans = np.ptp(x[allowed]) or 1, np.ptp(y[allowed]) or 1
    for share in np.linspace(0, 1, 21):
        few |= hungarian(weighted(share / spans[0], (1 - share) / spans[1])) >= 0
    tree = Tree(squared(-performance[few]), squared(cost[few]), WORK)
    tasks = np.full(len(cost), -1)
    tasks[few] = real(tree.compromise(settings)[0], cost[few].shape)

    # Whatever is nearer the ideal point lies below the tangent to the circle through this one.
    gaps = [total(goal, tasks) - total(goal, hungarian(goal)) for goal in (x, y)]
    sums = weighted(*np.square(settings.stretch(*tree.ranges)) * np.maximum(gaps, 0))
    slack = total(sums, tasks) - total(sums, hungarian(sums)) + 1e-9 * np.abs(sums[allowed]).max()
    near = sums <= np.sort(sums, axis=0)[seats - 1] + slack
    return np.flatnonzero(few | (near & useful).any(axis=1))
