"""Checks for "Does it survive?"."""

import numpy as np

from pitter import Scenario, trace
from pitter.checks import Matrix
from pitter.companion.show.marking import number, require
from pitter.scenario import CHANGE_CURVE


def exercise_31(answer: object) -> None:
    """What one-off training adds to the last performance of the paper's ten workers."""
    gain = number(answer, "Give one number: the points gained by the whole firm.")
    limits = [1 if limit is None else limit for limit in CHANGE_CURVE]
    expected = 10 * 0.05 * sum(limit / 2 for limit in limits if limit > 0)
    require(gain > 0, "Equation 8 gives no training where resistance is negative.")
    require(abs(10 * gain / expected - 1) > 0.1, "That is for one worker. The firm has ten.")
    require(gain < 1.9 * expected, "Use the means of k and of each draw, not their upper ends.")
    require(abs(gain - expected) <= 0.8, "Add up mean k times mean resistance over the steps.")


def survey(seed: int) -> Matrix:
    """Made-up resistance of 400 workers to five tasks, with a correlation that the seed decides."""
    hidden = np.random.default_rng(seed).uniform(0.3, 0.7)
    firm = Scenario.random(
        400,
        tasks=5,
        start=[0, 1, 2, 3, 4] + [-1] * 395,
        resistance_limits=[44],
        resistance_correlation=hidden,
    )
    return trace(firm, "CCMM", seed, "exact")[1].resistance_matrix


def exercise_32(answer: object, answers: Matrix) -> None:
    """How alike a worker's resistance is on two different tasks."""
    estimate = number(answer, "Give one number: the mean over all pairs of different tasks.")
    between_tasks = np.asarray(np.corrcoef(answers, rowvar=False))
    expected = between_tasks[np.triu_indices_from(between_tasks, 1)].mean()
    require(abs(estimate) > 0.1, "Correlate the tasks, which are the columns, and not the workers.")
    require(
        abs(estimate - between_tasks.mean()) > 0.02,
        "Leave out the diagonal: each task is perfectly correlated with itself.",
    )
    require(abs(estimate - expected) < 0.035, "Average the correlations of all pairs of columns.")
