"""The proven optimum of Equation 11, and the whole front, by branch and bound.

Plot every allocation by its two totals, x and y, both to be minimised. The Hungarian method finds
the least *weighted sum* of the two, and so a corner of the cloud's convex hull. But the goal need
not be a corner, so the argument has four parts:

1. A few weighted sums find the edge of the hull that faces the goal (`facing_edge`).
2. No allocation lies below that edge. One that beats the best so far must therefore lie in a thin
   band above it, whose width is the *slack*.
3. An allocation lies above the edge by the sum of its pairs' *reduced costs*. So a pair whose
   reduced cost exceeds the slack is of no use, and is closed (`narrowed`).
4. The pairs still open are split in two: with one chosen pair, and without it. Each half is
   searched in the same way, until none can hold anything better (`search`).
"""

import hashlib
import heapq
import math
from functools import cached_property
from itertools import count
from typing import NamedTuple

import numpy as np

from pitter.checks import Matrix, Tasks
from pitter.solvers.exact import matching
from pitter.solvers.exact.goals import Goal, Nearest, Point, Steps, Under, Weights
from pitter.solvers.exact.matching import Pairs
from pitter.solvers.grid import whole_numbers
from pitter.solvers.settings import Settings

ONLY_X, ONLY_Y = Weights(1, 0), Weights(0, 1)
SMALL_PROBLEM = 1000  # a small assignment problem takes about as long as examining this many pairs
ROUNDING = 2.0**-47  # relative error of a weighted sum: a float's 2^-53, with a margin of 64
TIE_BREAK = 0.01  # aiming this far short favours the lower x of two that are equally near
CYCLE_TEST_LIMIT = 3e7  # pairs times workers, beyond which that test costs more than it saves
CYCLE_TEST_SPEED = 20  # how many of its steps take as long as examining one pair


class Settled(Exception):
    """These pairs hold no better allocation."""


class Edge(NamedTuple):
    """An edge of the hull: its ends and weights, and their optimum among the pairs still open."""

    left: Point
    right: Point
    weights: Weights
    optimum: Point
    pairs: Pairs
    reduced: Matrix


class Branch(NamedTuple):
    """Open pairs that wait to be searched: lowest bound first, and among equals the newest."""

    bound: float
    age: int
    pairs: Pairs
    weights: Weights


class Tree:
    """One square problem, both matrices minimised, with `second` infinite where forbidden."""

    def __init__(self, first: Matrix, second: Matrix, work_limit: float = math.inf) -> None:
        self.n, self.work_left, self.interrupted = len(first), work_limit, False
        self.allowed = np.isfinite(second)
        x, y = whole_numbers(first, self.allowed), whole_numbers(second, self.allowed)
        self.units, self.blur = (x.unit, y.unit), x.blur or y.blur
        self.values = np.empty((self.n * self.n, 2), np.int64)
        self.values[:, 0], self.values[:, 1] = x.counts.ravel(), y.counts.ravel()
        self.pairs = self.allowed.ravel().nonzero()[0].astype(np.int32)
        self.weights = Weights(1, 1)  # of the last edge of the whole problem: a good first try

    @property
    def key(self) -> bytes:
        """Equal for two problems only if the search would be the same."""
        digest = hashlib.sha256(repr(self.units).encode())  # a copy would double the memory
        digest.update(self.values.data)
        digest.update(self.pairs.data)
        return digest.digest()

    @cached_property
    def ends(self) -> tuple[Point, Point]:
        """The front's two ends: the best in x, and the best in y."""
        return self.extreme(ONLY_X, ONLY_Y), self.extreme(ONLY_Y, ONLY_X)

    @property
    def ranges(self) -> tuple[float, float]:
        """How far the front stretches in each objective."""
        left, right = self.ends
        return (right.x - left.x) * self.units[0], (left.y - right.y) * self.units[1]

    @cached_property
    def rounding(self) -> list[float]:
        """More than floating point can be out by in a total of x, and in one of y."""
        return (ROUNDING * self.n * self.values.max(axis=0)).tolist()

    @cached_property
    def twins(self) -> tuple[Tasks, Tasks]:
        """Labels that interchangeable workers share, and those of interchangeable tasks."""
        cube = np.where(self.allowed[..., None], self.values.reshape(self.n, self.n, 2), np.inf)
        return twin_labels(cube), twin_labels(cube.transpose(1, 0, 2))

    def cheapest(self, pairs: Pairs, w: Weights) -> tuple[Point, Matrix]:
        """The optimum of a weighted sum, and each pair's reduced cost."""
        self.work_left -= max(len(pairs), SMALL_PROBLEM)
        tasks, reduced, x, y = matching.cheapest(self.values, pairs, self.n, float(w.x), float(w.y))
        if not len(tasks):
            raise Settled
        return Point(tasks, x, y), reduced

    def extreme(self, main: Weights, then: Weights) -> Point:
        """The best in one objective, and among those the best in the other."""
        _, reduced = self.cheapest(self.pairs, main)
        return self.cheapest(self.pairs[reduced == 0], then)[0]

    def slack(self, goal: Goal, optimum: Point, w: Weights, steps: Steps | None = None) -> float:
        """Offer an optimum of `w`, and give the width of the band above it."""
        goal.offer(optimum)
        doubt = w.x * self.rounding[0] + w.y * self.rounding[1]
        slack = goal.slack(optimum, w, steps) + doubt
        if slack < 0:
            raise Settled
        return slack

    def facing_edge(self, goal: Goal, pairs: Pairs, w: Weights) -> Edge:
        """Part 1: close in on the goal from both sides, until no corner lies between."""
        point, reduced = self.cheapest(pairs, w)
        pairs = pairs[reduced <= self.slack(goal, point, w)]
        if goal.lies_left(point, w):
            left, right = self.cheapest(pairs, ONLY_X)[0], point
            self.slack(goal, left, ONLY_X)
        else:
            left, right = point, self.cheapest(pairs, ONLY_Y)[0]
            self.slack(goal, right, ONLY_Y)
        while True:
            down, across = left.y - right.y, right.x - left.x
            if down <= 0 or across <= 0:
                raise Settled  # one end is as good as the other in both objectives
            common = math.gcd(down, across)
            w = Weights(down // common, across // common)  # both ends weigh the same by these
            point, reduced = self.cheapest(pairs, w)
            slack = self.slack(goal, point, w)
            if w.x * (left.x - point.x) + w.y * (left.y - point.y) <= 0:
                return Edge(left, right, w, point, pairs, reduced)
            pairs = pairs[reduced <= slack]
            if goal.lies_left(point, w):
                right = point
            else:
                left = point

    def try_along(self, goal: Goal, edge: Edge) -> None:
        """Where ties abound, the edge is full of allocations: try for the best of them directly."""
        aim = goal.aim(edge.optimum, edge.weights) - TIE_BREAK
        nearest_whole = aim + 0.5  # totals are whole, so half a unit beyond is still the nearest
        tasks = matching.blend(self.values, edge.left.tasks, edge.right.tasks, nearest_whole)
        matching.swap_towards(self.values, edge.pairs[edge.reduced == 0], tasks, aim)
        goal.offer(Point(tasks, *matching.totals(self.values, tasks)))

    def narrowed(self, goal: Goal, edge: Edge) -> Pairs:
        """Parts 2 and 3: the pairs that an allocation within the band could use."""
        optimum = edge.optimum
        slack = self.slack(goal, optimum, edge.weights, Steps(1, 1))
        near = edge.reduced <= slack
        pairs = edge.pairs[near]
        if len(pairs) * self.n < CYCLE_TEST_LIMIT:
            self.work_left -= len(pairs) * self.n // CYCLE_TEST_SPEED
            pairs = matching.on_short_cycles(pairs, edge.reduced[near], optimum.tasks, slack)
        # If totals can only differ by larger steps, the band may hold no possible point at all.
        steps = Steps(
            x=matching.spacing(self.values, pairs, optimum.tasks, 0),
            y=matching.spacing(self.values, pairs, optimum.tasks, 1),
        )
        if steps != (1, 1):
            self.slack(goal, optimum, edge.weights, steps)
        return pairs

    def explore(self, goal: Goal, branch: Branch) -> tuple[Edge, tuple[Pairs, Pairs]]:
        """Search one branch. Unless that settles it, returns its edge and its two halves."""
        edge = self.facing_edge(goal, branch.pairs, branch.weights)
        if branch.pairs is self.pairs:
            self.weights = edge.weights
        if goal.lies_left(edge.left, edge.weights) or not goal.lies_left(edge.right, edge.weights):
            raise Settled  # the hull's best point is a corner, and corners are allocations
        self.try_along(goal, edge)
        pairs = self.narrowed(goal, edge)
        chosen = matching.most_telling(self.values, edge.left.tasks, edge.right.tasks)
        return edge, matching.split(pairs, chosen, *self.twins)

    def search(self, goal: Goal) -> float | None:
        """Part 4: improve the goal's best. Returns None once proven, else the bound reached."""
        ages = count(0, -1)
        branch = Branch(0.0, next(ages), self.pairs, self.weights)
        waiting = [branch]
        try:
            while waiting:
                branch = heapq.heappop(waiting)
                if self.work_left <= 0:
                    return branch.bound
                try:
                    edge, (using, avoiding) = self.explore(goal, branch)
                except Settled:
                    continue
                bound = max(branch.bound, goal.bound(edge.optimum, edge.weights))
                for half in avoiding, using:
                    heapq.heappush(waiting, Branch(bound, next(ages), half, edge.weights))
        except KeyboardInterrupt:
            self.interrupted = True
            return branch.bound
        return None

    def compromise(self, settings: Settings) -> tuple[Tasks, float | None]:
        """Equation 11, and if the search stopped short, how much nearer the optimum may be."""
        left, right = self.ends
        stretch_x, stretch_y = settings.stretch(*self.ranges)
        if stretch_x == 0:
            return right.tasks, None
        if stretch_y == 0 or 0 in self.ranges:
            return left.tasks, None
        goal = Nearest(left, right, stretch_x * self.units[0], stretch_y * self.units[1])
        bound = self.search(goal)
        if bound is None:
            return goal.best.tasks, None
        return goal.best.tasks, max(math.sqrt(goal.squared) - bound, 0) * goal.unit

    def front(self) -> tuple[Tasks, float | None]:
        """An allocation for each point, and if stopped short, the range of `first` not proven.

        It walks from right to left: each next point is the least y with x below the last one's.
        """
        left, right = self.ends
        goal = Under(left, right)
        try:
            while goal.limit > left.x and self.search(goal) is None:
                goal.limit = goal.best.x - 1
        except KeyboardInterrupt:
            self.interrupted = True
        gap = (goal.limit - left.x) * self.units[0] if goal.limit > left.x else None
        return np.array([point.tasks for point in goal.front]), gap


def twin_labels(lines: Matrix) -> Tasks:
    """A label for each line of values, equal for lines that differ only by a constant."""
    labels: dict[bytes, int] = {}
    levelled = lines - lines.min(axis=1, keepdims=True)
    return np.array([labels.setdefault(line.tobytes(), len(labels)) for line in levelled])
