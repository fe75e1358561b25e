"""Checks for "Where the gain comes from"."""

import numpy as np
import pandas as pd

from pitter.checks import Matrix
from pitter.companion.show.marking import numbers, require


def exercise_19(answer: object, a: pd.Series, b: pd.Series) -> None:
    """The paired and the unpaired standard error of a difference."""
    given = numbers(answer, (2,), "Give two numbers: the paired error, then the unpaired one.")
    errors = np.array([(a - b).sem(), np.hypot(a.sem(), b.sem())])

    def matches(values: Matrix) -> np.ndarray:
        """Allow for two decimals, and for NumPy's deviation in place of pandas'."""
        smallest = values * np.sqrt(1 - 1 / len(a))
        return (smallest - 0.0051 <= given) & (given <= values + 0.0051)

    if matches(errors).all():
        return
    require(not matches(errors[::-1]).all(), "Give the paired error first.")
    require(not matches(errors * np.sqrt(len(a))).any(), "Divide by the square root of N.")
    require(matches(errors)[0], "For the paired error, subtract first. Keep two decimals or more.")
    require(False, "For unrelated runs, the squared errors add up. Keep two decimals or more.")
