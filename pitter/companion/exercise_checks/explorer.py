"""Checks for "Explorer"."""

from collections.abc import Callable
from math import isclose
from typing import Any

from pitter.companion.show.marking import number, require

# Each curve, the points that it loses, and the mistake that it is the first to show.
DIPS: list[tuple[list[float], float, str]] = [
    ([50, 40, 50], 10, "Count how far a step is below the first value, as a positive number."),
    ([50, 40, 30, 45], 35, "Add up every step's distance below the start, the last one included."),
    ([50, 40, 70], 10, "A step above the start counts for nothing, either way."),
    ([50, 60, 40, 55, 45], 15, "Measure from the value at t = 0, and go on to the curve's end."),
    ([50, 60, 70], 0, "A curve that is never below its start loses 0 points."),
    ([2.5, 1.25, -1.0], 4.75, "Do not round, and allow for performance below zero."),
]


def size_of_the_dip(points_lost: Callable[..., Any]) -> None:
    """The shortfalls below the start, summed over a curve."""
    require(callable(points_lost), "Give a function, written with `def`.")
    for curve, lost, hint in DIPS:
        found = number(points_lost(list(curve)), "Return one number.")
        require(isclose(found, lost, abs_tol=1e-9), f"For {curve} you give {found:g}. {hint}")
