"""Checks for "A more realistic firm"."""

from collections.abc import Callable
from typing import Any

import numpy as np

from pitter.companion.show.marking import numbers, require

# What is wanted, what is spent, the budget, what is given, and the mistake that this shows first
STEPS: list[tuple[list[float], float, float, list[float], str]] = [
    ([1, 2], 0, 10, [1, 2], "While the budget lasts, all get what they want, and no more."),
    ([2, 6, 0], 0, 4, [1, 3, 0], "When it runs short, cut everyone by the same proportion."),
    ([4, 2], 7, 10, [2, 1], "Only what is left after `spent` can be given."),
    ([1, 2], 9, 10, [1 / 3, 2 / 3], "Do not round."),
    ([1, 2], 10, 10, [0, 0], "Once the budget is spent, nobody gets any."),
    ([0, 0], 3, 10, [0, 0], "If nobody wants training, nobody gets any."),
]


def cut_in_proportion(within_budget: Callable[..., Any]) -> None:
    """One step's training, within what is left of a budget."""
    require(callable(within_budget), "Give a function, written with `def`.")
    for wanted, spent, budget, given, hint in STEPS:
        case = f"For {wanted}, with {spent} of {budget} spent,"
        with np.errstate(all="ignore"):
            answer = within_budget(np.array(wanted, dtype=float), spent, budget)
        found = numbers(answer, (len(wanted),), f"{case} return a finite number for each worker.")
        require(np.allclose(found, given), f"{case} you give {found.round(3).tolist()}. {hint}")
