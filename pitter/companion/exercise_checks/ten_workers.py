"""Checks for "Ten workers"."""

import math
from collections.abc import Callable

import numpy as np

from pitter.checks import Matrix
from pitter.companion.show.marking import NotYet, number, require

# Some have a fraction below a half before rounding up, so that plain rounding shows.
TRIALS = [
    ([2, 4, 9], 1),
    ([470, 520, 495, 540, 455], 4),
    ([3.5, 1.0, 8.0, 2.5], 0.5),
    ([-60, 10, 35], 25),
    ([1, 2, 3, 4, 5] * 2, 2),  # needs fewer than the trial had
]


def within_the_margin(answer: Callable[[Matrix, float], object]) -> None:
    """The fewest repetitions whose 95% interval reaches no further than a margin."""
    require(callable(answer), "Give a function of the trial and the margin.")
    for values, margin in TRIALS:
        trial = np.array(values, dtype=float)
        given = number(answer(trial.copy(), margin), "Return one number of repetitions.")
        # A standard deviation may be found by dividing by N, as NumPy does, or by N - 1.
        needed = [(1.96 * trial.std(ddof=less) / margin) ** 2 for less in (0, 1)]
        if given not in map(math.ceil, needed):
            raise NotYet(_hint(given, needed, len(trial)))


def _hint(given: float, needed: list[float], tried: int) -> str:
    """The mistake that gives this answer, for either of the unrounded numbers `needed`."""
    if max(needed) < given == tried:
        return "A wide margin may need fewer than the trial had."
    for exact in needed:
        mistakes = [
            (exact, "Round up to a whole number: rounding down would miss the margin."),
            (exact**0.5, "The margin shrinks with the square root of N, so you need a square."),
            (exact / 1.96**2, "That makes one standard error the margin. The interval has 1.96."),
            (exact * (2 / 1.96) ** 2, "Use 1.96, not 2."),
            (4 * exact, "The margin is the reach to each side, not the whole width."),
            (exact / tried, "Start from the standard deviation, not the standard error."),
        ]
        for value, hint in mistakes:
            if abs(given - value) < 1:
                return hint
    return "Set 1.96 standard errors equal to the margin, and solve for N."


def enough_repetitions(answer: Callable[..., object]) -> None:
    """The same check for copies of the book in which the trial is a pandas column."""
    import pandas as pd

    within_the_margin(lambda trial, margin: answer(pd.Series(trial), margin))
