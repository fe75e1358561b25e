"""Checks for "The problem"."""

from typing import Any

import numpy as np

from pitter.companion.show.marking import require

ALLOCATIONS = [np.eye(3), np.eye(3, dtype=int)[[2, 0, 1]], np.eye(4)[[1, 0, 3, 2]]]
OTHERS = {
    "a task with two workers": [[1, 0, 0], [1, 0, 0], [0, 0, 1]],
    "a worker with two tasks": [[1, 1, 0], [0, 0, 0], [0, 0, 1]],
    "a worker with no task": [[1, 0, 0], [0, 1, 0], [0, 0, 0]],
    "more pairs than workers": [[1, 1, 0], [0, 1, 1], [1, 0, 1]],
    "a worker split between tasks": [[0.5, 0.5, 0], [0.5, 0.5, 0], [0, 0, 1]],
    "a negative entry": [[1, 1, -1], [0, 0, 1], [0, 0, 1]],
}


def exercise_2(is_allocation: Any) -> None:
    """A function that tests Equations 5, 6 and 7."""
    require(callable(is_allocation), "Keep `is_allocation` a function of the matrix.")

    def accepts(x: Any) -> bool:
        verdict = is_allocation(np.array(x))
        require(np.isscalar(verdict) and verdict in (0, 1), "Return a single True or False.")
        return bool(verdict)

    for x in ALLOCATIONS:
        require(accepts(x), f"Your function refuses a true allocation of {len(x)} workers.")
    for fault, rows in OTHERS.items():
        require(not accepts(rows), f"Your function accepts a matrix with {fault}.")
