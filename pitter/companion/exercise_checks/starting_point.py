"""Checks of the exercises in "The starting point"."""

import inspect
from itertools import product
from typing import Any

import numpy as np

from pitter.companion.show.marking import NotYet, require


def three_goals(dominates: Any) -> None:
    """Dominance with moves as a third goal, on every mix of better, equal and worse."""
    require(callable(dominates), "Give a function of two points.")
    other = (380, 390, 2)
    for gains in product([0, 1, -1], repeat=3):
        point = (380 + 5 * gains[0], 390 - 3 * gains[1], 2 - 2 * gains[2])
        answer = dominates(point, other)
        require(isinstance(answer, bool | np.bool_ | int), "Return a single True or False.")
        if min(gains) < 0:
            require(not answer, f"{point} is worse than {other} on a goal, so cannot dominate it.")
        elif max(gains) == 0:
            require(not answer, "A point does not dominate its equal: it must be better somewhere.")
        else:
            require(
                answer, f"{point} dominates {other}: it is better somewhere, and nowhere worse."
            )


def finds_the_front(quick_front: Any) -> None:
    """The front, of points with equal costs, equal performances, repeats and negative totals."""
    require(callable(quick_front), "Give a function of a list of points.")
    code = getattr(inspect.unwrap(quick_front), "__code__", None)
    uses_ours = code and {"front", "dominates"} & set(code.co_names)
    require(not uses_ours, "Do it without `front` or `dominates`: sort the points by cost.")
    cases = [
        ("", [(94, 53), (98, 62), (91, 54), (93, 55), (90, 50)]),
        (" Mind equal costs.", [(90, 50), (92, 50), (91, 50), (95, 55), (96, 55)]),
        (" Mind equal performances.", [(90, 52), (90, 50), (95, 55), (95, 57)]),
        (" Mind repeated points.", [(90, 50), (95, 55), (90, 50)]),
        (" Performance can be negative.", [(-5, 50), (-9, 51), (3, 60)]),
    ]
    for advice, points in cases:
        answer = quick_front(list(points))
        try:
            rows = answer.to_numpy() if hasattr(answer, "to_numpy") else answer
            found = sorted((float(performance), float(cost)) for performance, cost in rows)
        except (TypeError, ValueError):
            raise NotYet("Return a list of (performance, cost) pairs.") from None
        beaten = {b for a in points for b in points if a != b and a[0] >= b[0] and a[1] <= b[1]}
        front = sorted(set(points) - beaten)
        require(found == front, f"The front of {points} is {front}.{advice}")
