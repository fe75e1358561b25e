"""The book's own rules, ready to be raced or built on. They are ours, and not the paper's.

"Does it survive?" builds the filter, and "Can you beat PITTER?" the rest.
"""

import numpy as np

from pitter.checks import InputError, Mask, Matrix, Tasks
from pitter.methods import Method
from pitter.own_rules import Now
from pitter.scenario import Scenario
from pitter.solvers.problem import hungarian

__all__ = ["BEST", "hungarian", "look_ahead", "remember", "remember_and_look_ahead", "train_first"]


def remember(seen: Matrix, held: Tasks, now: Now, error: float | None = None) -> Matrix:
    """A filter: the table of performance to believe, given this step's forecasts and the past.

    Call it once in every step of an allocation rule. It starts from the scenario's first table, or
    in a drawn firm from the range of that table, and keeps its belief in ``now.memory["belief"]``.

    Parameters
    ----------
    seen : ndarray
        The table of performance that the rule was given.
    held, now
        As the rule was given them.
    error : float, optional
        The standard deviation of a forecast's error; by default the scenario's
        `observation_noise`. With ``np.inf``, only the tasks held are ever looked at.
    """
    error = now.scenario.observation_noise if error is None else error
    if not error >= 0:
        raise InputError(f"The error of a forecast must be 0 or more, not {error!r}.")
    belief, variance = now.memory.get("belief") or _first_belief(now.scenario)
    own = _holds(held, now.scenario)
    limit = now.scenario.resistance_limits[now.t - 1] or 0

    belief = belief + (seen - belief)[own].mean()  # the others probably went the same way
    variance = variance + limit**2 / 12  # that of a uniform draw

    weight = np.where(own, 1, variance / (variance + error**2) if error else 1)
    belief = (1 - weight) * belief + weight * seen
    now.memory["belief"] = belief, (1 - weight) * variance
    return belief.copy()


def look_ahead(
    performance: Matrix, cost: Matrix, held: Tasks, now: Now, share: float = 0.5
) -> Tasks:
    """An allocation rule that weighs a move's fee against this step and a `share` of the rest."""
    horizon = 1 + share * (now.steps - now.t)
    fee = now.scenario.move_cost * ~_holds(held, now.scenario)
    earns = performance - (cost - fee)
    return hungarian(fee - horizon * earns)


def remember_and_look_ahead(performance: Matrix, cost: Matrix, held: Tasks, now: Now) -> Tasks:
    """An allocation rule: :func:`look_ahead` on the table that :func:`remember` believes."""
    return look_ahead(remember(performance, held, now), cost, held, now)


def train_first(resistance: Matrix, factor: Matrix, now: Now) -> Matrix:
    """A training rule that shares the scenario's whole `training_budget` in the first step."""
    budget = now.scenario.training_budget
    if budget is None:
        raise InputError("train_first spends a budget, so give the scenario a training_budget.")
    return np.full(resistance.shape, budget / min(resistance.shape) if now.t == 1 else 0.0)


#: The book's entry in the league, which remembers, looks ahead and trains first.
BEST = Method("the book's best", remember_and_look_ahead, train_first)


def _first_belief(scenario: Scenario) -> tuple[Matrix | float, float]:
    """What is known before the change, and its variance."""
    if scenario.performance is not None:
        return scenario.performance, 0
    low, high = scenario.performance_range
    return (low + high) / 2, (high - low) ** 2 / 12


def _holds(held: Tasks, scenario: Scenario) -> Mask:
    """True where a worker holds a task."""
    return np.reshape(held, (-1, 1)) == np.arange(scenario.shape[1])
