"""Checks for "What matters most"."""

import numpy as np

from pitter.companion.show.marking import numbers, require


def exercise_25(answer: object) -> None:
    """The first-order indices of y = a + 2b."""
    indices = numbers(answer, (2,), "Give two numbers: the index of a, then that of b.")
    require(abs(indices.sum() - 1) <= 0.02, "Without joint effects, the two shares add up to 1.")
    require(indices[0] <= indices[1], "Give the index of a first.")
    variances = np.array([1, 2]) ** 2
    require(
        np.allclose(indices, variances / variances.sum(), atol=0.01),
        "Share out the variance. What does doubling an input do to its variance?",
    )
