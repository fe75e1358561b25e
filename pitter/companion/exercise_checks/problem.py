"""Checks of the exercises in "The problem"."""

from typing import Any

import numpy as np

from pitter.companion.show.marking import require


def obeys_the_three_rules(is_allocation: Any) -> None:
    """Equations 5-7, on tables that each break one rule in one place."""
    require(callable(is_allocation), "Give a function of the table x.")

    def verdict(x: Any) -> bool:
        answer = is_allocation(np.array(x))
        require(isinstance(answer, bool | np.bool_ | int), "Return a single True or False.")
        return bool(answer)

    for tasks in [0], [1, 0], [0, 1, 2], [2, 0, 1], [1, 3, 0, 2], [4, 2, 0, 1, 3]:
        x = np.eye(len(tasks), dtype=int)[tasks]
        require(verdict(x) and verdict(x.astype(float)), f"It rejects the allocation {tasks}.")

    for place in range(4):
        after = (place + 1) % 4
        shared = np.eye(4, dtype=int)
        shared[place] = shared[after]
        require(not verdict(shared), "It lets two workers share a task (Equation 5).")
        require(not verdict(shared.T), "It lets a worker have two tasks (Equation 6).")
        idle = np.eye(4, dtype=int)
        idle[place] = 0
        require(not verdict(idle), "It accepts a worker with no task. Each sum must be exactly 1.")
        split = np.eye(4)
        split[np.ix_([place, after], [place, after])] = 0.5
        require(not verdict(split), "It lets a worker be split. Every cell must be 0 or 1.")
    require(not verdict(np.ones((3, 3))), "It accepts a table of 1s. Each sum must be exactly 1.")
    negative = [[1, 1, -1], [0, 0, 1], [0, 0, 1]]
    require(not verdict(negative), "It accepts a cell of -1. Every cell must be 0 or 1.")
