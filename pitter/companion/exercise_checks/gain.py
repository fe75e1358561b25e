"""Checks for "Where the gain comes from"."""

from collections.abc import Callable

import numpy as np

from pitter.companion.show.marking import number, require


def performance_added(answer: Callable[[list[float]], object]) -> None:
    """What a plan of training adds to performance, summed over its steps (Equations 9 and 10)."""
    require(callable(answer), "Write a function that takes the list and returns one number.")
    plans: list[list[float]] = [[2, 0, 5, 1], [1, 0, 0, 0, 0, 0], [0, 0, 3], [0.5, 4], [7]]
    for plan in plans:
        found = number(answer(list(plan)), "Return one number: the sum over all the steps.")
        cumulative = np.cumsum(plan)
        lead = np.cumsum(cumulative)
        if abs(found - lead.sum()) < 0.01:
            continue
        mistakes = {
            "Training is paid out again in every later step, and not only once.": sum(plan),
            "Keep two running totals, the training so far and the lead in performance. Then add "
            "up the lead of every step, and not only of the last.": lead[-1],
            "Training acts at once, in the step in which it is given.": lead[:-1].sum(),
            "Return the sum over the steps, and not the mean.": lead.mean(),
            "The list begins with the first step.": np.cumsum(np.cumsum(plan[::-1])).sum(),
        }
        for hint, mistaken in mistakes.items():
            require(abs(found - mistaken) >= 0.01, hint)
        require(False, f"For {plan} you return {found:g}. Work through it step by step by hand.")
