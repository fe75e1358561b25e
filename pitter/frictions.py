"""What the paper's model does not have. The loop in `change.py` meets it at these few places.

With a scenario's defaults, each function hands back what it was given.
"""

import math

import numpy as np

from pitter.checks import Mask, Matrix, Tasks
from pitter.scenario import Scenario

# Step 3: resistance and training


def personal(luck: Matrix, scenario: Scenario, rng: np.random.Generator) -> Matrix:
    """Uniform draws, made alike along each worker's row by `resistance_correlation`.

    This is a Gaussian copula. Each draw is turned into a normal one, mixed with one normal draw
    for the worker, and turned back. So it is still uniform.
    """
    share = scenario.resistance_correlation
    if share == 0:
        return luck
    from scipy.special import ndtr, ndtri

    of_worker = rng.standard_normal((len(luck), 1))
    of_pair = ndtri(np.maximum(luck, np.finfo(float).tiny))
    mixed = ndtr(math.sqrt(share) * of_worker + math.sqrt(1 - share) * of_pair)
    return np.minimum(mixed, np.nextafter(1, 0))  # a uniform draw stays below 1


def deepened(resistance: Matrix, limit: float, scenario: Scenario) -> Matrix:
    """Resistance times `resistance_depth`, while the change curve is above zero."""
    return scenario.resistance_depth * resistance if limit > 0 else resistance


def still_acting(cumulative: Matrix, latest: Matrix, scenario: Scenario) -> Matrix:
    """What is left of earlier training, after `training_decay` or with `training_once`.

    `latest` is the last step's training. It has yet to act if it was booked after the choice.
    """
    if scenario.training_once:
        return np.zeros_like(latest) if scenario.rules.train_before_choice else latest
    return cumulative * (1 - scenario.training_decay)


def affordable(training: Matrix, given: Matrix, scenario: Scenario) -> Matrix:
    """Each worker's training, cut in proportion to what is left of `training_budget`."""
    if scenario.training_budget is None:
        return training
    left, wanted = max(scenario.training_budget - given.sum(), 0), training.sum()
    return training if wanted <= left else training * (left / wanted)


# Step 4: the new performance


def with_practice(performance: Matrix, held: Tasks, scenario: Scenario) -> Matrix:
    """Performance after `learning` on the task held, and within the `ceiling`."""
    if scenario.learning:
        performance = performance + scenario.learning * _holds(held, scenario)
    if scenario.ceiling is not None:
        performance = np.minimum(performance, scenario.ceiling)
    return performance


# Step 5: the choice


def cost_now(cost: Matrix, t: int, held: Tasks, scenario: Scenario) -> Matrix:
    """The initial cost times this step's `cost_factors`, with `move_cost` on tasks not held."""
    if scenario.cost_factors is not None:
        cost = cost * scenario.cost_factors[t - 1]
    if scenario.move_cost:
        cost = cost + scenario.move_cost * ~_holds(held, scenario)
    return cost


def as_seen(
    performance: Matrix, held: Tasks, scenario: Scenario, rng: np.random.Generator
) -> Matrix:
    """Performance as the method sees it: with fresh `observation_noise` on tasks not held."""
    if scenario.observation_noise == 0:
        return performance
    error = rng.normal(0, scenario.observation_noise, performance.shape)
    return np.where(_holds(held, scenario), performance, performance + error)


# Step 6: the account


def bill(training: Matrix, scenario: Scenario) -> float:
    """What this step's training costs at `training_price`."""
    return float(scenario.training_price * training.sum()) if scenario.training_price else 0.0


def _holds(held: Tasks, scenario: Scenario) -> Mask:
    """True where a worker holds a task."""
    return held[:, None] == np.arange(scenario.shape[1])
