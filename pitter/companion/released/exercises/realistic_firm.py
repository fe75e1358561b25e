"""Checks for "A more realistic firm"."""

from pitter.companion.show.marking import NotYet, require
from pitter.scenario import Scenario


def exercise_24(answer: object, steps: int) -> None:
    """A scenario whose costs double for the second half of the change, with a cost of moving."""
    if not isinstance(answer, Scenario):
        raise NotYet("Give the scenario itself, as study.scenario(...) returns it.")
    require(answer.steps == steps, "Keep the change curve as it is.")
    if answer.cost_factors is None:
        raise NotYet("Give `cost_factors`, with one factor for each step.")
    for t, factor in enumerate(answer.cost_factors, 1):
        require(
            factor == (1 if t <= steps // 2 else 2),
            f"Look at the factor for step {t}. Each multiplies the first costs, not the last.",
        )
    require(answer.move_cost == 25, "Moves need their cost too.")
