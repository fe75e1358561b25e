"""Checks for "Can you beat PITTER?"."""

from collections.abc import Callable
from typing import Any

import numpy as np

from pitter.companion.show.marking import NotYet, numbers, require
from pitter.own_rules import Now
from pitter.scenario import Scenario

# Three workers. [2, 1, 0] is best on balance. [1, 0, 2] performs best but is worst on balance, and
# [0, 2, 1] costs least.
PERFORMANCE = np.array([[50, 85, 80], [90, 50, 40], [80, 40, 50]], dtype=float)
COST = np.array([[30, 70, 35], [70, 30, 5], [35, 5, 30]], dtype=float)
BEST = [2, 1, 0]
STAY, OTHER, TWO_SWAP = [0, 1, 2], [1, 2, 0], [0, 2, 1]
# The allocations so far, and whether the firm may move in the step after them
PASTS = [
    ([STAY], True),
    ([STAY, STAY], True),
    ([STAY, OTHER], False),
    ([STAY, OTHER, OTHER], False),
    ([STAY, OTHER, OTHER, OTHER], True),
    ([STAY, STAY, OTHER], False),
    ([STAY, STAY, OTHER, OTHER], False),
    ([STAY, STAY, OTHER, OTHER, OTHER], True),
    ([STAY, TWO_SWAP], False),
    ([STAY, TWO_SWAP, TWO_SWAP], False),
]


def settling_in(answer: Callable[..., Any]) -> None:
    """A rule that takes the best net value, but leaves the firm alone for two steps after a move.

    The rule is taken through each past from its first step, so it may use `now.memory`.
    """
    require(callable(answer), "Give a function of performance, cost, held and now.")
    for past, may_move in PASTS:
        memory: dict[Any, Any] = {}
        for t in range(1, len(past) + 1):
            held = np.array(past[t - 1])
            # In the earlier steps, the allocation that the past has next is by far the best.
            performance = PERFORMANCE if t == len(past) else 1000 * np.eye(3)[past[t]]
            now = Now(
                t=t,
                steps=15,
                history=np.array(past[:t]),
                training_given=np.zeros(3),
                memory=memory,
                rng=np.random.default_rng(0),
                scenario=Scenario.random(3),
                performance=performance.copy(),
                cost=COST.copy(),
            )
            given = answer(performance.copy(), COST.copy(), held, now)
        tasks = numbers(given, (3,), "Return one task for each worker.").tolist()
        if tasks != (BEST if may_move else past[-1]):
            raise NotYet(_hint(tasks, past, may_move))


def _hint(tasks: list[float], past: list[list[int]], may_move: bool) -> str:
    """Why these are not the tasks that should follow this past."""
    moved = [t for t in range(1, len(past)) if past[t] != past[t - 1]]
    if not may_move:
        who = "Two of the three" if past[-1] == TWO_SWAP else "People"
        return f"{who} moved in step {moved[-1]}, so step {len(past)} must keep the tasks held."
    if tasks != past[-1]:
        return (
            "When the firm may move, take the highest total of performance less cost. "
            "`hungarian` finds the least total, so mind the sign."
        )
    if not moved:
        return f"Nobody has moved yet, so the firm is free to move in step {len(past)}."
    return f"The last move was in step {moved[-1]}, so the firm is free again in step {len(past)}."
