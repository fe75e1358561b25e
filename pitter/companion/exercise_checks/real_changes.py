"""Checks for "What real changes look like"."""

from collections.abc import Callable

import numpy as np

from pitter.checks import Matrix
from pitter.companion.show.marking import number, require

CLOSE = 0.006  # enough for an answer that is rounded to two decimals


def cost_in_days(answer: Callable[[Matrix, int], object]) -> None:
    """The shortfall from a change on, in days of the output that was usual just before it."""
    require(callable(answer), "Write a function that takes the output and the start.")
    cases = [([20, 30, 44, 52, 46, 58, 25, 30, 45, 60], 6), ([7, 9, 8, 8, 6, 11, 12], 4)]
    for values, start in cases:
        output = np.array(values, dtype=float)
        found = number(answer(output.copy(), start), "Return one number: the total of the days.")
        usual, after = output[start - 4 : start].mean(), output[start:]
        missing = 1 - after / usual
        if abs(found - missing.sum()) < CLOSE:
            continue
        four = "A usual day is the mean of just the four days before `start`."
        mistakes = [
            (usual * missing.sum(), "Divide by a usual day, to turn output into days."),
            (100 * missing.sum(), "Give days, and not percent."),
            (-missing.sum(), "A shortfall counts as positive."),
            (missing.mean(), "Add the days up, and do not average them."),
            (missing[1:].sum(), "The day at `start` counts too."),
            (missing.clip(0).sum(), "A day above the usual level makes up for part of the loss."),
            ((1 - after / output[:start].mean()).sum(), four),
            ((1 - after / output[start - 1]).sum(), four),
        ]
        for mistaken, hint in mistakes:
            require(abs(found - mistaken) >= CLOSE, hint)
        require(False, f"For {values} and a start of {start} you return {found:g}. Try it by hand.")
