"""Call the function with which a user draws resistance, and check its answer."""

import numpy as np

from pitter import checks
from pitter.checks import MAX_VALUE, InputError, Matrix
from pitter.checks.own_code import located, name_of
from pitter.own_rules.referee import in_brief
from pitter.scenario import Scenario


def own_resistance(
    scenario: Scenario,
    rng: np.random.Generator,
    limit: float,
    previous: Matrix | None,
    step: int,
    repetition: int,
) -> Matrix:
    """One step's resistance for every pair (Step 3), from `scenario.resistance`."""
    assert scenario.resistance is not None
    name = f"The resistance function {name_of(scenario.resistance)}"
    with located(name, step, repetition):
        answer = scenario.resistance(rng, limit, None if previous is None else previous.copy())
        matrix = checks.array(name, answer)
        if matrix.shape != scenario.shape or not (np.abs(matrix) <= MAX_VALUE).all():
            raise InputError(
                f"{name} must return a {scenario.shape} matrix of finite numbers, with no NaN. "
                f"It returned {in_brief(answer)}."
            )
    return matrix.copy()
