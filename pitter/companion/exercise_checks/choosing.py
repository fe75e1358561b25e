"""Checks of the exercises in "Choosing an allocation"."""

from typing import Any

import numpy as np

from pitter.companion.show.marking import numbers, require

FRONTS: list[list[tuple[float, float]]] = [
    [(100, 60), (98, 53), (90, 50)],
    [(100, 9000), (97, 5900), (91, 5200), (90, 5000)],
    [(900, 50), (500, 44), (860, 46), (100, 40)],
    [(91, 210), (100, 300), (80, 200), (92.4, 238), (99, 290)],
    [(400, 110), (362, 104.2), (345, 100.6), (300, 100), (390, 106.5)],
    [(-10, 20), (-50, 10), (-18, 13), (-40, 11)],
    [(200, 50), (163, 43.7), (145, 41.3), (100, 40)],
]


def scaled_compromise(nearest: Any) -> None:
    """Equation 11 with each goal divided by its range."""
    require(callable(nearest), "Give a function of a list of points.")
    for front in FRONTS:
        points = np.array(front, dtype=float)
        answer = numbers(nearest(list(front)), (2,), "Return one (performance, cost) pair.")
        which = np.flatnonzero(np.isclose(points, answer).all(axis=1))
        require(len(which), "Return one of the front's own points, in its original units.")

        gaps = np.abs(points - [points[:, 0].max(), points[:, 1].min()])
        scaled = gaps / np.ptp(points, axis=0)
        right = np.hypot(*scaled.T).argmin()
        hint = f"For {front} the choice is {front[right]}. "
        if which[0] == scaled.sum(axis=1).argmin():
            hint += "Square the two scaled gaps before you add them."
        else:
            hint += "Measure from the highest performance and the lowest cost, and divide each "
            hint += "gap by that goal's range."
        require(which[0] == right, hint)


def crosses_in_order(crossover: Any) -> None:
    """Order crossover, with the stretch in the middle, at either end and everywhere."""
    require(callable(crossover), "Give a function of one, other, start and stop.")
    rng = np.random.default_rng(4)
    for size, start, stop in (6, 2, 4), (8, 3, 6), (7, 0, 3), (7, 4, 7), (5, 0, 5), (9, 5, 6):
        one, other = rng.permutation(size).tolist(), rng.permutation(size).tolist()
        parents = list(one), list(other)
        hint = "Return a list as long as a parent."
        child = numbers(crossover(*parents, start, stop), (size,), hint).tolist()
        require(parents == (one, other), "Leave the parents unchanged.")
        require(sorted(child) == sorted(one), "The child must have each task exactly once.")
        stretch = one[start:stop]
        require(child[start:stop] == stretch, "Keep one[start:stop] in the same places.")
        missing = [task for task in other if task not in stretch]
        hint = "Fill all the other places, from `stop` too, left to right in the order of `other`."
        require(child[:start] + child[stop:] == missing, hint)
