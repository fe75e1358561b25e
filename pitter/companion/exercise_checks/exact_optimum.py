"""Checks for "The exact optimum"."""

import math
from collections.abc import Callable
from functools import partial

from pitter.companion.show.marking import NotYet, number, require

Front = list[tuple[float, float]]

TRUE: Front = [(70, 50), (88, 55), (96, 70), (100, 90)]
CASES: list[tuple[Front, Front]] = [  # a found front and the true one, as (performance, cost)
    ([(60, 62), (76, 68), (85, 95)], TRUE),
    ([(9.5, 30), (7, 21), (2, 20)], [(12, 25), (11, 14), (3, 12.5)]),
    (TRUE[1:3], TRUE),
]


def _nearest(front: Front, ideal_of: Front) -> float:
    """Equation 11's least distance from a front to the ideal point of another, or its own."""
    performances, costs = zip(*ideal_of)
    return min(math.dist(point, (max(performances), min(costs))) for point in front)


def further_from_ideal(answer: Callable[[Front, Front], object]) -> None:
    """How much further from the true ideal point a found front stays than the true front."""
    require(callable(answer), "Give a function of the two fronts.")
    for found, true in CASES:
        given = number(answer(found.copy(), true.copy()), "Return one number: a distance.")
        far, near = _nearest(found, true), _nearest(true, true)
        if math.isclose(given, far - near, abs_tol=0.006):
            continue
        mistakes = [
            (_nearest(found, found) - near, "Measure both from the true front's ideal point."),
            (far, "The true front does not reach the ideal point either. Subtract its distance."),
            (near - far, "Subtract the true front's distance from the found front's."),
            (far**2 - near**2, "Take the square root of each distance before you subtract."),
        ]
        for value, hint in mistakes:
            require(not math.isclose(given, value, abs_tol=0.006), hint)
        raise NotYet(
            "The ideal point has the true front's highest performance and lowest cost. "
            "Find each front's smallest straight-line distance from it."
        )


def lost_distance(answer: Callable[..., object]) -> None:
    """The same check for copies of the book in which the fronts are pandas tables."""
    import pandas as pd

    table = partial(pd.DataFrame, columns=["performance", "cost"])
    further_from_ideal(lambda found, true: answer(table(found), table(true)))
