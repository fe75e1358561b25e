"""What the exact search looks for: the point nearest the ideal, or the best under a limit.

Both objectives, x and y, are whole numbers to minimise. A goal keeps the best allocation
offered so far, and tells the search where a better one could still lie.
"""

import math
from bisect import bisect_left, bisect_right
from typing import NamedTuple

from pitter.checks import Tasks
from pitter.solvers.problem import TIE

MOST_COLUMNS = 2000  # values of x, each side of the aim, that are worth trying one by one


class Weights(NamedTuple):
    """What each objective is multiplied by in a weighted sum."""

    x: int
    y: int


class Steps(NamedTuple):
    """Any two totals of x differ by a multiple of `x`, and likewise for y."""

    x: int
    y: int


class Point(NamedTuple):
    """An allocation and its two totals."""

    tasks: Tasks
    x: int
    y: int


class Nearest:
    """Equation 11: the least distance to the ideal point, and the lower x among equals."""

    def __init__(self, left: Point, right: Point, stretch_x: float, stretch_y: float) -> None:
        self.x0, self.y0 = left.x, right.y  # the ideal point
        self.unit = max(stretch_x, stretch_y)
        self.sx, self.sy = stretch_x / self.unit, stretch_y / self.unit
        self.best, self.squared = left, math.inf
        self.offer(left)
        self.offer(right)

    def offer(self, point: Point) -> None:
        """Keep the point if it is the best so far."""
        squared = (self.sx * (point.x - self.x0)) ** 2 + (self.sy * (point.y - self.y0)) ** 2
        nearer = squared < self.squared * (1 - TIE)
        tied = squared <= self.squared * (1 + TIE)
        if nearer or (tied and (point.x, point.y) < (self.best.x, self.best.y)):
            self.best, self.squared = point, squared

    def lies_left(self, point: Point, w: Weights) -> bool:
        """Whether the goal is at a lower x than this optimum of the weights `w`."""
        return self.sx**2 * (point.x - self.x0) * w.y > self.sy**2 * (point.y - self.y0) * w.x

    def bound(self, point: Point, w: Weights) -> float:
        """No allocation is nearer than the line through this optimum of `w`."""
        level = w.x * (point.x - self.x0) + w.y * (point.y - self.y0)
        return level / math.hypot(w.x / self.sx, w.y / self.sy)

    def aim(self, point: Point, w: Weights) -> float:
        """The x that would be best on that line."""
        norm = math.hypot(w.x / self.sx, w.y / self.sy)
        return self.x0 + self.bound(point, w) * w.x / self.sx**2 / norm

    def slack(self, point: Point, w: Weights, steps: Steps | None = None) -> float:
        """How far above that line a better point can lie, if totals differ by whole `steps`.

        A better point lies inside the circle round the ideal point that passes through the best.
        The line cuts a chord off that circle, and the slack is the height of the piece cut off.
        """
        norm = math.hypot(w.x / self.sx, w.y / self.sy)
        radius, bound = math.sqrt(self.squared) * (1 + TIE), self.bound(point, w)
        if steps is None or radius < bound:
            return (radius - bound) * norm
        half_chord = math.sqrt(radius**2 - bound**2) * w.y / (self.sy * norm * self.sx)
        if half_chord >= MOST_COLUMNS * steps.x:
            return (radius - bound) * norm

        # The piece is narrow, so look at each x that a total can have, and at its highest y.
        middle, highest = self.aim(point, w) - point.x, -math.inf
        first = math.floor((middle - half_chord) / steps.x)
        last = math.ceil((middle + half_chord) / steps.x)
        for x in range(first * steps.x, last * steps.x + 1, steps.x):
            tie = TIE if point.x + x < self.best.x else -TIE  # only a lower x wins a tie
            along = self.sx * (point.x - self.x0 + x)
            rest = self.squared * (1 + tie) - along * along
            if rest >= 0:
                top = math.sqrt(rest) / self.sy - (point.y - self.y0)
                y = math.floor(top / steps.y) * steps.y
                highest = max(highest, w.x * float(x) + w.y * float(y))
        return highest


class Under:
    """The least y with x at most `limit`. It keeps every non-dominated point that it is offered."""

    def __init__(self, left: Point, right: Point) -> None:
        self.front, self.limit = [left], right.x - 1
        self.offer(right)

    @property
    def best(self) -> Point:
        """The best known point within the limit."""
        return self.front[bisect_right(self.front, self.limit, key=lambda point: point.x) - 1]

    def offer(self, point: Point) -> None:
        """Add the point unless a known one is as good, and drop those that it dominates."""
        start = end = bisect_left(self.front, point.x, key=lambda known: known.x)
        for known in self.front[max(start - 1, 0) : start + 1]:
            if known.x <= point.x and known.y <= point.y:
                return
        while end < len(self.front) and self.front[end].y >= point.y:
            end += 1
        self.front[start:end] = [point]

    def lies_left(self, point: Point, w: Weights) -> bool:
        """Whether the goal is at a lower x than this point."""
        return point.x > self.limit

    def bound(self, point: Point, w: Weights) -> float:
        """No allocation within the limit is below the line through this optimum of `w`."""
        return point.y - w.x * (self.limit - point.x) / w.y

    def aim(self, point: Point, w: Weights) -> float:
        """The x that would be best on that line."""
        return self.limit

    def slack(self, point: Point, w: Weights, steps: Steps | None = None) -> float:
        """How far above that line a better point can lie, if totals differ by whole `steps`."""
        steps = steps or Steps(1, 1)
        x = (self.limit - point.x) // steps.x * steps.x
        y = (self.best.y - 1 - point.y) // steps.y * steps.y
        return w.x * x + w.y * y


Goal = Nearest | Under
