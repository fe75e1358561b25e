"""Checks for "Your own experiment"."""

import math

import pandas as pd

from pitter.companion.show.marking import NotYet, number


def exercise_34(answer: object, first: pd.Series, last: pd.Series) -> None:
    """The standard error of a difference between two means, had their draws been independent."""
    given, count = number(answer, "Give one number: the standard error."), len(first)

    def near(value: float) -> bool:
        return math.isclose(given, value, rel_tol=0.002, abs_tol=0.00051)

    # A variance may be divided by n - 1, as in pandas, or by n, as in NumPy.
    if any(near(math.sqrt((first.var(ddof=d) + last.var(ddof=d)) / count)) for d in (0, 1)):
        return
    if near((last - first).sem()):
        raise NotYet("That uses the pairs. Take the variance of each setting on its own.")
    if near(first.sem() + last.sem()):
        raise NotYet("Variances add up, but standard errors do not.")
    if near((first.var() + last.var()) / count):
        raise NotYet("That is the variance. A standard error is its square root.")
    raise NotYet("Divide each variance by the number of repetitions, add, and take the root.")
