"""Checks for "Your own experiment"."""

import math
from collections.abc import Callable

import numpy as np

from pitter.checks import Matrix
from pitter.companion.show.marking import NotYet, number, require

CASES = [  # The spreads differ within each pair, and the last pair moves in opposite directions.
    ([10, 14, 19, 23, 30], [12, 25, 31, 48, 59]),
    ([500, 420, 610, 380], [505, 431, 598, 402]),
    ([1, 2, 3, 4, 5, 6], [20, 14, 15, 9, 4, 2]),
]


def saved_by_pairing(answer: Callable[[Matrix, Matrix], object]) -> None:
    """How many times as many repetitions independent draws need as paired ones."""
    require(callable(answer), "Give a function of the two samples.")
    for case in CASES:
        first, second = (np.array(values, dtype=float) for values in case)
        given = number(answer(first.copy(), second.copy()), "Return one number: a ratio.")
        paired = (second - first).var()
        ratio = (first.var() + second.var()) / paired
        if math.isclose(given, ratio, rel_tol=0.005):
            continue
        added = (first.std() + second.std()) ** 2 / paired
        mixed = "Find a variance in one way throughout: always divide by N, or always by N - 1."
        mistakes = [
            (ratio * len(first) / (len(first) - 1), mixed),
            (ratio * (len(first) - 1) / len(first), mixed),
            (math.sqrt(ratio), "That compares standard errors. Repetitions go with their square."),
            (1 / ratio, "That is upside down. Put the independent draws on top."),
            (added, "Variances add up, but standard deviations do not."),
            (added / 2, "Variances add up, but standard deviations do not."),
            (ratio / 2, "Add the two variances; do not average them."),
        ]
        for value, hint in mistakes:
            require(not math.isclose(given, value, rel_tol=0.005), hint)
        raise NotYet("Compare the sum of the two variances with the variance of the differences.")


def pairing_saves(answer: Callable[..., object]) -> None:
    """The same check for copies of the book in which the samples are pandas columns."""
    import pandas as pd

    saved_by_pairing(lambda first, second: answer(pd.Series(first), pd.Series(second)))
