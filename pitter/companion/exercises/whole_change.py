"""Checks for "One whole change"."""

from collections.abc import Sequence

from pitter.change import Step
from pitter.companion.marking import number, require


def exercise_12(answer: object, steps: Sequence[Step]) -> None:
    """The number of moves in a run."""
    count = number(answer, "Give one number: the total over all workers and steps.")
    require(
        count == sum(step.moves for step in steps),
        "Compare `.tasks` in each pair of steps, and count the workers whose task differs.",
    )
