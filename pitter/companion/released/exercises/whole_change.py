"""Checks for "One whole change"."""

from collections.abc import Sequence

from pitter import Scenario, trace
from pitter.change import Step
from pitter.companion.show.marking import number, require


def exercise_12(answer: object, steps: Sequence[Step]) -> None:
    """The number of moves in a run."""
    count = number(answer, "Give one number: the total over all workers and steps.")
    hint = "Compare `.tasks` in each pair of steps, and count the workers whose task differs."
    if steps[0].idle_workers:
        hint += " Becoming left over, which is task -1, is not a move."
    require(count == sum(step.moves for step in steps), hint)


def exercise_13(answer: object, seed: int) -> None:
    """CoMoRe's last performance in the paper's firm."""
    end = number(answer, "Give one number: the total performance after the last draw.")
    last = trace(Scenario.from_paper(), "CoMoRe", seed, "exact")[-1]
    require(
        end < last.performance + 0.5,
        "That is too high. Start again from the matrix at t = 0, and leave training out.",
    )
    require(
        end > last.performance - 0.5,
        "That is too low. Use every draw once, and choose by performance alone.",
    )
