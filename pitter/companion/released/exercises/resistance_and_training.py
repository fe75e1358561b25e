"""Checks for "Resistance and training"."""

from math import isclose

from pitter import paper
from pitter.companion.show.marking import number, require


def exercise_7(answer: object) -> None:
    """A worker's mean loss at the bottom of the dip."""
    loss, limits = number(answer), paper.table(1).limit.fillna(0)
    deepest = limits.cumsum().max() / 2
    require(loss > 0, "Give the loss as a positive number of points.")
    require(loss > limits.max(), "The losses add up over time, until acceptance begins.")
    require(not isclose(loss, 2 * deepest), "On average a draw is only half of its limit.")
    require(isclose(loss, deepest), "Follow one worker, and stop where the loss is largest.")
