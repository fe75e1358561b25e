"""What a rule may know when it decides."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from pitter.checks import Matrix, Tasks
from pitter.scenario import Scenario


@dataclass(frozen=True, eq=False)
class Now:
    """Given to a rule that names a parameter `now`. It holds the past, and no later draw.

    Attributes
    ----------
    t, steps : int
        The step being decided, from 1, and the last one.
    history : ndarray
        The allocations so far, one row for each step from t = 0. The last row is the tasks held.
    training_given : ndarray
        Each worker's training in the earlier steps, still paid or not.
    memory : dict
        Empty at the start of each repetition. A method's two rules share it.
    rng : numpy.random.Generator
        A random stream of the method's own, fixed by the seed and the repetition.
    scenario : Scenario
        A copy of the scenario, with the change curve and the prices.
    performance, cost : ndarray
        The latest matrices that the manager has seen, with any `observation_noise`. Training is
        decided before this step's are seen, so a training rule gets those of the step before.
    """

    t: int
    steps: int
    history: Tasks
    training_given: Matrix
    memory: dict[Any, Any]
    rng: np.random.Generator
    scenario: Scenario
    performance: Matrix = field(default_factory=lambda: np.zeros((0, 0)))
    cost: Matrix = field(default_factory=lambda: np.zeros((0, 0)))
