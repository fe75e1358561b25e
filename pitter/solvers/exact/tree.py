"""The proven optimum of Equation 11, and the whole front, by branch and bound.

For each set of open pairs, weighted sums find the edge of the convex hull that faces the goal.
Nothing lies below that edge, so a better point must lie in a thin band above it. Pairs whose
reduced cost does not fit the band are closed, and what remains is split in two.
"""

import heapq
import math
from functools import cached_property
from itertools import count

import numpy as np

from pitter.checks import Matrix, Tasks
from pitter.solvers.exact import matching
from pitter.solvers.exact.goals import Nearest, Pair, Point, Under
from pitter.solvers.grid import whole_numbers
from pitter.solvers.settings import Settings

OVERHEAD = 1000  # what a small assignment problem counts as, in pairs examined


class Settled(Exception):
    """These pairs hold no better allocation."""


class Tree:
    """One square problem, both matrices minimised, with `second` infinite where forbidden."""

    def __init__(self, first: Matrix, second: Matrix, work_limit: float = math.inf) -> None:
        self.n, self.work_left, self.interrupted = len(first), work_limit, False
        self.allowed = np.isfinite(second)
        grids, self.units = zip(*(whole_numbers(m, self.allowed) for m in (first, second)))
        self.values = np.stack([grid.ravel() for grid in grids], axis=1)
        self.rounding = [2.0**-47 * self.n * float(grid.max()) for grid in grids]
        self.pairs = np.flatnonzero(self.allowed).astype(np.int32)
        self.left, self.right = self.extreme((1, 0), (0, 1)), self.extreme((0, 1), (1, 0))
        self.weights = (1, 1)  # of the last edge of the whole problem: a good first try

    @property
    def ranges(self) -> tuple[float, float]:
        """How far the front stretches in each objective."""
        across, down = self.right.x - self.left.x, self.left.y - self.right.y
        return across * self.units[0], down * self.units[1]

    @cached_property
    def twins(self) -> tuple[Tasks, Tasks]:
        """Labels that interchangeable workers share, and those of interchangeable tasks."""
        cube = np.where(self.allowed[..., None], self.values.reshape(self.n, self.n, 2), np.inf)
        labels = []
        for lines in cube, cube.transpose(1, 0, 2):
            seen: dict[bytes, int] = {}
            keys = ((line - line.min(axis=0)).tobytes() for line in lines)
            labels.append(np.array([seen.setdefault(key, len(seen)) for key in keys]))
        return labels[0], labels[1]

    def cheapest(self, pairs: np.ndarray, w: Pair) -> tuple[Point, np.ndarray]:
        """The optimum of a weighted sum, and the reduced costs."""
        self.work_left -= max(len(pairs), OVERHEAD)
        tasks, reduced, x, y = matching.cheapest(self.values, pairs, self.n, *map(float, w))
        if not len(tasks):
            raise Settled
        return Point(tasks, x, y), reduced

    def extreme(self, main: Pair, then: Pair) -> Point:
        """The best in one objective, and among those the best in the other."""
        reduced = self.cheapest(self.pairs, main)[1]
        return self.cheapest(self.pairs[reduced == 0], then)[0]

    def doubt(self, w: Pair) -> float:
        """More than floating point can be out by in a weighted sum."""
        return w[0] * self.rounding[0] + w[1] * self.rounding[1]

    def slack(
        self, goal: Nearest | Under, point: Point, w: Pair, steps: Pair | None = None
    ) -> float:
        """Offer an optimum of `w`, and give the width of the band above it."""
        goal.offer(point)
        slack = goal.slack(point, w, steps) + self.doubt(w)
        if slack < 0:
            raise Settled
        return slack

    def explore(self, goal: Nearest | Under, pairs: np.ndarray, w: Pair) -> tuple:
        """Bound one set of pairs; returns the bound, its weights and the two halves."""
        whole = pairs is self.pairs
        point, reduced = self.cheapest(pairs, w)
        pairs = pairs[reduced <= self.slack(goal, point, w)]
        ends = [point, point]  # the goal stays between these two optima
        side = 0 if goal.lies_left(point, w) else 1
        w = (1 - side, side)
        ends[side] = self.cheapest(pairs, w)[0]
        self.slack(goal, ends[side], w)
        while True:
            left, right = ends
            w = (left.y - right.y, right.x - left.x)
            if min(w) <= 0:
                raise Settled
            w = (w[0] // math.gcd(*w), w[1] // math.gcd(*w))
            point, reduced = self.cheapest(pairs, w)
            slack = self.slack(goal, point, w)
            if w[0] * (left.x - point.x) + w[1] * (left.y - point.y) <= 0:
                break
            pairs = pairs[reduced <= slack]
            ends[int(goal.lies_left(point, w))] = point
        if whole:
            self.weights = w
        if goal.lies_left(left, w) or not goal.lies_left(right, w):
            raise Settled  # the hull's best point is a corner, and corners are allocations

        # Where ties abound, the edge is full of allocations: try for the best of them directly.
        aim = goal.aim(point, w) - 0.01
        tasks = matching.blend(self.values, left.tasks, right.tasks, aim + 0.5)
        matching.swap_towards(self.values, pairs[reduced == 0], tasks, aim)
        goal.offer(Point(tasks, *matching.totals(self.values, tasks)))
        slack = self.slack(goal, point, w, (1, 1))
        near = reduced <= slack
        pairs = pairs[near]
        if len(pairs) * self.n < 3e7:  # beyond this the sharper test costs more than it saves
            self.work_left -= len(pairs) * self.n // 20
            pairs = matching.on_short_cycles(pairs, reduced[near], point.tasks, slack)
        across, down = (matching.spacing(self.values, pairs, point.tasks, k) for k in (0, 1))
        if across * down > 1:
            self.slack(goal, point, w, (across, down))

        rows = np.flatnonzero(left.tasks != right.tasks)
        one, other = rows * self.n + left.tasks[rows], rows * self.n + right.tasks[rows]
        chosen = one[np.abs(self.values[one, 0] - self.values[other, 0]).argmax()]
        return goal.bound(point, w), w, matching.split(pairs, chosen, *self.twins)

    def search(self, goal: Nearest | Under) -> float | None:
        """Improve the goal's best point. Returns None once it is proven, else the bound reached."""
        newest_first, bound = count(-1, -1), 0.0  # among equal bounds, dive
        waiting = [(bound, 0, self.pairs, self.weights)]
        try:
            while waiting:
                bound, _, pairs, w = heapq.heappop(waiting)
                if self.work_left <= 0:
                    return bound
                try:
                    found, w, halves = self.explore(goal, pairs, w)
                except Settled:
                    continue
                for half in reversed(halves):
                    heapq.heappush(waiting, (max(bound, found), next(newest_first), half, w))
        except KeyboardInterrupt:
            self.interrupted = True
            return bound
        return None

    def compromise(self, settings: Settings) -> tuple[Tasks, float | None]:
        """Equation 11, and if the search stopped short, how much nearer the optimum may be."""
        stretch = settings.stretch(*self.ranges)
        if 0 in stretch or 0 in self.ranges:
            return (self.left if stretch[0] else self.right).tasks, None
        sx, sy = stretch[0] * self.units[0], stretch[1] * self.units[1]
        goal = Nearest(self.left, self.right, (sx, sy))
        bound = self.search(goal)
        gap = None if bound is None else max(math.sqrt(goal.squared) - bound, 0) * goal.unit
        return goal.best.tasks, gap

    def front(self) -> tuple[Tasks, float | None]:
        """An allocation for each point, and if stopped short, the range of `first` not proven."""
        goal, gap = Under(self.left, self.right), None
        try:
            while goal.limit > self.left.x and self.search(goal) is None:
                goal.limit = goal.best.x - 1
        except KeyboardInterrupt:
            self.interrupted = True
        if goal.limit > self.left.x:
            gap = (goal.limit - self.left.x) * self.units[0]
        return np.array([point.tasks for point in goal.front]), gap
