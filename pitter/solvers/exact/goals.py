"""What the exact search looks for: the point nearest the ideal, or the best under a limit.

Both objectives, x and y, are whole numbers to minimise. A goal keeps the best allocation
offered so far, and tells the search where a better one could still lie.
"""

import math
from bisect import bisect_left, bisect_right
from typing import NamedTuple

import numpy as np

from pitter.checks import Tasks
from pitter.solvers.problem import TIE

Pair = tuple[int, int]


class Point(NamedTuple):
    """An allocation and its two totals."""

    tasks: Tasks
    x: int
    y: int


class Nearest:
    """Equation 11: the least distance to the ideal point, and the lower x among equals."""

    def __init__(self, left: Point, right: Point, stretch: tuple[float, float]) -> None:
        self.x0, self.y0 = left.x, right.y
        self.sx, self.sy = (value / max(stretch) for value in stretch)
        self.unit = max(stretch)
        self.best, self.squared = left, math.inf
        self.offer(left)
        self.offer(right)

    def offer(self, point: Point) -> None:
        """Keep the point if it is the best so far."""
        squared = (self.sx * (point.x - self.x0)) ** 2 + (self.sy * (point.y - self.y0)) ** 2
        if squared < self.squared * (1 - TIE) or (
            squared <= self.squared * (1 + TIE) and point[1:] < self.best[1:]
        ):
            self.best, self.squared = point, squared

    def lies_left(self, point: Point, w: Pair) -> bool:
        """Whether the goal is at a lower x than this optimum of the weights `w`."""
        return self.sx**2 * (point.x - self.x0) * w[1] > self.sy**2 * (point.y - self.y0) * w[0]

    def bound(self, point: Point, w: Pair) -> float:
        """No allocation is nearer than the line through this optimum of `w`."""
        level = w[0] * (point.x - self.x0) + w[1] * (point.y - self.y0)
        return level / math.hypot(w[0] / self.sx, w[1] / self.sy)

    def aim(self, point: Point, w: Pair) -> float:
        """The x that would be best on that line."""
        norm = math.hypot(w[0] / self.sx, w[1] / self.sy)
        return self.x0 + self.bound(point, w) * w[0] / self.sx**2 / norm

    def slack(self, point: Point, w: Pair, steps: Pair | None = None) -> float:
        """How far above that line a better point can lie, if totals differ by whole `steps`."""
        norm = math.hypot(w[0] / self.sx, w[1] / self.sy)
        radius, bound = math.sqrt(self.squared) * (1 + TIE), self.bound(point, w)
        if steps and radius >= bound:
            half_chord = math.sqrt(radius**2 - bound**2) * w[1] / (self.sy * norm * self.sx)
            if half_chord < 2000 * steps[0]:
                middle = self.aim(point, w) - point.x
                low = math.floor((middle - half_chord) / steps[0])
                x = steps[0] * np.arange(low, (middle + half_chord) / steps[0] + 1)
                tie = np.where(point.x + x < self.best.x, TIE, -TIE)
                rest = self.squared * (1 + tie) - (self.sx * (point.x - self.x0 + x)) ** 2
                top = np.sqrt(np.maximum(rest, 0)) / self.sy - (point.y - self.y0)
                y = np.floor(top / steps[1]) * steps[1]
                return float((w[0] * x + w[1] * y)[rest >= 0].max(initial=-np.inf))
        return (radius - bound) * norm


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

    def lies_left(self, point: Point, w: Pair) -> bool:
        """Whether the goal is at a lower x than this point."""
        return point.x > self.limit

    def bound(self, point: Point, w: Pair) -> float:
        """No allocation within the limit is below the line through this optimum of `w`."""
        return point.y - w[0] * (self.limit - point.x) / w[1]

    def aim(self, point: Point, w: Pair) -> float:
        """The x that would be best on that line."""
        return self.limit

    def slack(self, point: Point, w: Pair, steps: Pair | None = None) -> float:
        """How far above that line a better point can lie, if totals differ by whole `steps`."""
        across, down = steps or (1, 1)
        x = (self.limit - point.x) // across * across
        y = (self.best.y - 1 - point.y) // down * down
        return w[0] * x + w[1] * y
