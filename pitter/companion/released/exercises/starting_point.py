"""Checks for "The starting point"."""

import numpy as np

from pitter import paper, solve
from pitter.companion.show.marking import numbers, require


def exercise_5(answer: object) -> None:
    """The tasks with the highest performance on Table 2, counted from 0 or from 1."""
    performance, cost = paper.table(2).to_numpy(), paper.table(3).to_numpy()
    everyone = np.arange(len(performance))
    hint = "Give ten tasks. The function returns two arrays: the workers, then their tasks."
    tasks = numbers(answer, everyone.shape, hint)
    if tasks.min() == 1:
        tasks = tasks - 1
    require(np.sort(tasks) == everyone, "Each task must go to exactly one worker.")
    require((tasks != everyone).any(), "That is the list of workers. You need their tasks.")
    require(
        performance[everyone, tasks.astype(int)].sum()
        == solve(performance, cost, weight=1).performance,
        "Another allocation performs better. The function minimises unless you tell it otherwise.",
    )
