"""Checks for "Does it survive?"."""

from collections.abc import Callable

import numpy as np

from pitter.checks import Matrix
from pitter.companion.show.marking import number, require

CLOSE = 0.006  # enough for an answer that is rounded to two decimals

# A start, its forecasts, the growth of the variance, and the error
PAIRS = [(70, [100], 100, 20), (60, [90, 40, 75], 50, 10), (80, [20, 95, 30, 110, 64], 30, 12)]


def _filtered(
    start: float, forecasts: list[int], growth: float, noise: float, slip: str = ""
) -> float:
    """The last belief, or what one natural `slip` makes of it. `noise` is a variance."""
    belief, variance = start, 0.0
    for forecast in forecasts:
        variance = growth if slip == "fresh variance" else variance + growth
        weight = (noise if slip == "reversed" else variance) / (variance + noise)
        belief = (1 - weight) * (start if slip == "fresh belief" else belief) + weight * forecast
        variance *= 1 if slip == "never surer" else 1 - weight
    return belief


def following_one_pair(answer: Callable[..., object]) -> None:
    """The filter for one worker on one task."""
    require(callable(answer), "Write a function of start, forecasts, growth and error.")
    for start, forecasts, growth, error in PAIRS:
        given = answer(start, list(forecasts), growth, error)
        found = number(given, "Return one number: the last belief.")
        right = _filtered(start, forecasts, growth, error**2)
        if abs(found - right) < CLOSE:
            continue
        hints = {
            "reversed": "The forecast's weight has her own variance on top, not the forecast's.",
            "never surer": "After each forecast she is surer, so shrink her variance too.",
            "fresh variance": "Carry the variance on from one forecast to the next.",
            "fresh belief": "Correct her latest belief, and not the one that she started with.",
        }
        for slip, hint in hints.items():
            require(abs(found - _filtered(start, forecasts, growth, error**2, slip)) >= CLOSE, hint)
        unsquared = _filtered(start, forecasts, growth, error)
        require(abs(found - unsquared) >= CLOSE, "Square the error to get its variance.")
        require(found != start, "Let the variance grow before each forecast, the first included.")
        call = f"follow({start}, {forecasts}, {growth}, {error})"
        require(False, f"{call} should give {right:.2f}, and yours gives {found:.2f}.")


def _survey(people: int, likeness: list[float]) -> Matrix:
    """Made-up answers, in which each task follows the person to its own degree."""
    rng = np.random.default_rng(people)
    person, task = rng.normal(size=(people, 1)), rng.normal(size=(people, len(likeness)))
    return 20 + 5 * (person * likeness + task)


def correlation_between_tasks(answer: Callable[[Matrix], object]) -> None:
    """The mean correlation over all pairs of different tasks."""
    require(callable(answer), "Write a function that takes the answers and returns one number.")
    for answers in _survey(40, [3, 2, 0.5, 1]), _survey(25, [1, -2, 3]), _survey(9, [1, 1]):
        found = number(answer(answers.copy()), "Return one number: the mean over the pairs.")
        tasks, people = np.asarray(np.corrcoef(answers.T)), np.asarray(np.corrcoef(answers))
        pairs = np.triu_indices_from(tasks, 1)
        if abs(found - tasks[pairs].mean()) < CLOSE:
            continue
        columns = "Correlate the tasks, which are the columns, and not the people."
        mistakes = [
            (tasks.mean(), "Leave out the correlation of each task with itself, which is 1."),
            (people.mean(), columns),
            (people[np.triu_indices_from(people, 1)].mean(), columns),
            (tasks[0, 1], "Use every pair of tasks, and not only the first."),
            (np.abs(tasks[pairs]).mean(), "A negative correlation keeps its sign."),
        ]
        for mistaken, hint in mistakes:
            require(abs(found - mistaken) >= CLOSE, hint)
        require(abs(found) <= 1, "A mean of correlations lies between -1 and 1.")
        require(False, "Average over all pairs of different columns, however many there are.")
