"""Checks for "The second experiment"."""

from pitter.companion.show.marking import numbers, require

VALUES = 45  # the whole numbers from 0 to 44
# For each number of tasks, what a simulation of some thousands of draws may miss by
TOLERANCES = {10: 0.25, 100: 0.06}


def exercise_17(answer: object) -> None:
    """The mean of the least of n resistances."""
    means = numbers(answer, (2,), "Give a list of two numbers: the means for 10 and for 100 tasks.")
    require(means.max() < 15, "Take each worker's lowest draw first, then average over workers.")
    require(means[0] >= means[1], "Give the mean for 10 tasks first.")
    for mean, (tasks, tolerance) in zip(means, TOLERANCES.items()):
        # The mean of a whole number is the sum of its chances of reaching 1, 2, 3, ...
        expected = sum((above / VALUES) ** tasks for above in range(VALUES))
        require(
            abs(mean - expected) <= tolerance,
            "Draw whole numbers from 0 to 44, both included, for some thousands of workers.",
        )
