"""Checks for "Ten workers"."""

import math
from collections.abc import Callable

import pandas as pd

from pitter.companion.show.marking import NotYet, number, require

# Each has a fraction below a half before rounding up, so that plain rounding shows.
TRIALS = [
    ([470, 520, 495, 540, 455], 4),
    ([3.5, 1.0, 8.0, 2.5], 0.5),
    ([-60, 10, 35], 25),
    ([1, 2, 3, 4, 5] * 2, 2),  # needs fewer than the trial had
]


def enough_repetitions(answer: Callable[[pd.Series, float], object]) -> None:
    """The fewest repetitions whose 95% interval reaches no further than a margin."""
    require(callable(answer), "Give a function of the trial and the margin.")
    for values, margin in TRIALS:
        trial = pd.Series(values, dtype=float)
        given = number(answer(trial.copy(), margin), "Return one number of repetitions.")
        ratio = trial.std() / margin
        exact = (1.96 * ratio) ** 2
        if given == math.ceil(exact):
            continue
        require(not exact < given == len(trial), "A wide margin may need fewer than the trial had.")
        mistakes = [
            (exact, "Round up to a whole number: rounding down would miss the margin."),
            (1.96 * ratio, "The margin shrinks with the square root of N, so you need a square."),
            (ratio**2, "That makes one standard error equal the margin. The interval has 1.96."),
            ((2 * ratio) ** 2, "Use 1.96, not 2."),
            (4 * exact, "The margin is the reach to each side, not the whole width."),
            (exact / len(trial), "Start from the standard deviation, not the standard error."),
            (exact * (1 - 1 / len(trial)), "Use trial.std(). NumPy's np.std is a little smaller."),
        ]
        for value, hint in mistakes:
            require(abs(given - value) >= 1, hint)
        raise NotYet("Set 1.96 standard errors equal to the margin, and solve for N.")
