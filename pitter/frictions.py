"""What the paper's model does not have. The loop in `change.py` meets it at these few places.

With a scenario's defaults, each function hands back what it was given.
"""

import math

import numpy as np

from pitter.checks import Mask, Matrix, Tasks
from pitter.scenario import Scenario
from pitter.step import Step, Traces

# Step 3: resistance and training


class Copula:
    """Uniform draws that resemble others in the worker's row, and the pair's own last draw.

    This is a Gaussian copula. Each draw is turned into a normal one, mixed with one normal draw
    for the worker and then with the pair's last, and turned back. So it is still uniform.
    """

    def __init__(
        self, scenario: Scenario, pairs: np.random.Generator, workers: np.random.Generator
    ) -> None:
        self.share = scenario.resistance_correlation
        self.persistence = scenario.resistance_persistence
        self.pairs, self.workers = pairs, workers
        self.last: Matrix | None = None

    def random(self, size: tuple[int, ...]) -> Matrix:
        """The next step's draws on 0-1."""
        uniform = self.pairs.random(size)
        if self.share == 0 and self.persistence == 0:
            return uniform
        from scipy.special import ndtr, ndtri

        of_worker = self.workers.standard_normal((len(uniform), 1))
        of_pair = ndtri(np.maximum(uniform, np.finfo(float).tiny))
        normal = math.sqrt(self.share) * of_worker + math.sqrt(1 - self.share) * of_pair
        if self.last is not None:
            normal = self.persistence * self.last + math.sqrt(1 - self.persistence**2) * normal
        self.last = normal
        return np.minimum(ndtr(normal), np.nextafter(1, 0))  # a uniform draw stays below 1


def deepened(resistance: Matrix, limit: float, scenario: Scenario) -> Matrix:
    """Resistance times `resistance_depth`, while the change curve is above zero."""
    return scenario.resistance_depth * resistance if limit > 0 else resistance


def still_acting(cumulative: Matrix, latest: Matrix, scenario: Scenario) -> Matrix:
    """What earlier training pays again now, after `training_decay` or with `training_once`.

    `latest` is the last step's training. It has yet to act if it was booked after the choice.
    """
    if scenario.training_once:
        return np.zeros_like(latest) if scenario.rules.train_before_choice else latest
    return cumulative * (1 - scenario.training_decay) if scenario.training_decay else cumulative


def affordable(training: Matrix, given: Matrix, scenario: Scenario) -> Matrix:
    """Each worker's training, cut in proportion to what is left of `training_budget`."""
    if scenario.training_budget is None:
        return training
    left, wanted = max(scenario.training_budget - given.sum(), 0), training.sum()
    return training if wanted <= left else training * (left / wanted)


# Step 4: the new performance


def with_time(
    performance: Matrix, last: Step, drawn: Matrix, scenario: Scenario
) -> tuple[Matrix, Traces]:
    """Performance after `learning`, `training_forgetting`, `resistance_healing` and the `ceiling`.

    `performance` is Equation 10's, and `drawn` is this step's draw. Only what earlier steps left
    is healed or forgotten, so this step's loss and lift go into the traces that are returned.
    """
    taught, lost = last.traces
    if scenario.training_forgetting:
        lift = performance - (last.performance_matrix - drawn)
        forgotten = scenario.training_forgetting * taught
        performance, taught = performance - forgotten, taught - forgotten + lift
    if scenario.resistance_healing:
        healed = scenario.resistance_healing * lost
        performance, lost = performance + healed, lost - healed + np.maximum(drawn, 0)
    if scenario.learning:
        performance = performance + scenario.learning * _holds(last.tasks, scenario)
    if scenario.ceiling is not None:
        # What the ceiling cuts off was never added, and so cannot be forgotten.
        taught = np.maximum(taught - np.maximum(performance - scenario.ceiling, 0), 0)
        performance = np.minimum(performance, scenario.ceiling)
    return performance, Traces(taught, lost)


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
