"""Checks for "Does it survive?"."""

from collections.abc import Callable

import numpy as np

from pitter.checks import Matrix
from pitter.companion.show.marking import number, require

CLOSE = 0.006  # enough for an answer that is rounded to two decimals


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
