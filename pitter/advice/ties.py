"""Among allocations with the same totals, prefer one that moves fewer people."""

from functools import cached_property

import numpy as np

from pitter.advice.period import Period
from pitter.advice.seating import Seating
from pitter.change import count_moves
from pitter.checks import Tasks
from pitter.solvers.problem import hungarian, total

ROUNDING = 1e-13  # totals this close, relatively, are the same
NUDGE = 1e-9  # of a goal's range: enough to settle a tie, too little to outweigh a difference


class Ties:
    """Takes from an allocation the moves that gain nothing."""

    def __init__(self, period: Period, seating: Seating) -> None:
        self.period, self.seating, self.held = period, seating, period.firm.held

    def calmed(self, tasks: Tasks) -> Tasks:
        """An allocation with the same totals, and no more moves."""
        firm = self.period.firm
        if not firm.has_current:
            return tasks
        if firm.seats.max() > 1 or firm.tables.cost is None:  # here ties abound, and chains merge
            for other in self.held, self.calmest_optimum:
                fewer = count_moves(self.held, other) < count_moves(self.held, tasks)
                if fewer and self.is_as_good(other, tasks):
                    tasks = other
        chains = self.chains(tasks)
        for chain in np.unique(chains[tasks != self.held]):
            undone = np.where(chains == chain, self.held, tasks)
            if self.is_as_good(undone, tasks):
                tasks = undone
        return tasks

    def is_as_good(self, other: Tasks, tasks: Tasks) -> bool:
        """Whether another allocation fills as many seats, with the same totals."""
        if (other >= 0).sum() != (tasks >= 0).sum() or not self.seating.fits(other):
            return False
        matrices = self.period.performance, self.period.cost
        return all(np.isclose(total(m, other), total(m, tasks), ROUNDING, 0) for m in matrices)

    def chains(self, tasks: Tasks) -> Tasks:
        """A label for each worker. Movers share one if either leaves or takes the other's task."""
        from scipy.sparse import coo_array
        from scipy.sparse.csgraph import connected_components

        workers, size = len(tasks), sum(self.period.cost.shape)
        movers = np.flatnonzero(tasks != self.held)
        who, what = np.tile(movers, 2), np.concatenate([tasks[movers], self.held[movers]])
        links = who[what >= 0], workers + what[what >= 0]  # a graph of workers, then tasks
        graph = coo_array((np.ones(len(links[0])), links), (size, size))
        return connected_components(graph, directed=False)[1][:workers]

    @cached_property
    def calmest_optimum(self) -> Tasks:
        """The best allocation for both goals added up, and of several the one with fewest moves."""
        performance, cost = self.period.performance, self.period.cost
        allowed = np.isfinite(cost)
        if not allowed.any() or not len(self.seating.free):
            return self.held
        gain = performance / (np.ptp(performance[allowed]) or 1)
        loss = cost / (np.ptp(cost[allowed]) or 1)
        moves = self.held[:, None] != np.arange(cost.shape[1])
        return self.seating.by_task(hungarian(self.seating.by_seat(loss - gain + NUDGE * moves)))
