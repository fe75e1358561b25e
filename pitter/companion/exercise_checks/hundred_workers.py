"""Checks for "A hundred workers"."""

import math
from collections.abc import Callable

import numpy as np

from pitter.checks import Matrix
from pitter.companion.show.marking import NotYet, number, require
from pitter.solvers.problem import hungarian, total

# Each with its total, worked by hand. The second has a spare task, and the third has acceptance.
CASES = [
    ([[2, 3, 30], [1, 9, 20], [4, 7, 40]], 2 + 9 + 40),
    ([[8, 6, 5, 1], [7, 9, 4, 2], [30, 20, 3, 10]], 1 + 4 + 20),
    ([[-3, -5], [400, -9]], -5 + 400),
]


def taking_turns(answer: Callable[[Matrix], object]) -> None:
    """The total resistance that workers meet when they choose their tasks in turn."""
    require(callable(answer), "Give a function of the matrix of resistance.")
    for rows, expected in CASES:
        resistance = np.array(rows, dtype=float)
        given = number(answer(resistance.copy()), "Return one number: the total resistance.")
        if math.isclose(given, expected):
            continue
        mistakes = [
            (resistance.min(axis=1).sum(), "A task that has been taken is no longer free."),
            (expected / len(rows), "Return the total, not the mean."),
            (
                float(total(resistance, hungarian(resistance))),
                "That is the best allocation. Here nobody thinks of those who choose later.",
            ),
        ]
        for value, hint in mistakes:
            require(not math.isclose(given, value), hint)
        raise NotYet(
            f"For {rows} the total is {expected}, not {given:g}. Go through the rows from the top, "
            "and let each take the least of all the columns that are still free."
        )
