"""Checks for "The first experiment"."""

import pandas as pd

from pitter.companion.show.marking import number, require


def exercise_15(answer: object, last: pd.Series) -> None:
    """The repetitions that bring a standard error down to 1."""
    needed = number(answer, "Give one number of repetitions.")
    fewest, most = last.var(ddof=0), last.var(ddof=1)  # NumPy's variance and pandas' both count
    if 0.98 * fewest - 1 <= needed <= 1.02 * most + 1:
        return
    require(abs(needed - last.std()) > 1, "That is the square root of N.")
    require(False, "Set the standard error to 1 and solve for N, with the deviation of `last`.")
