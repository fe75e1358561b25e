"""Checks for "Teaching"."""

from collections.abc import Callable
from numbers import Integral
from typing import Any

import numpy as np

from pitter import pareto_front, solve
from pitter.checks import Matrix
from pitter.companion.show.marking import NotYet, numbers, require


def exercise_29(
    answer: object, instance: Callable[[int], tuple[Matrix, Matrix]], student_number: Any
) -> None:
    """The totals of Equation 11's choice in a student's own firm."""
    require(
        isinstance(student_number, Integral) and int(student_number) >= 0,
        "`student_number` must be a whole number, with no letters or quotes.",
    )
    totals = numbers(answer, (2,), "Give two numbers: (performance, cost).")
    firm = instance(student_number)
    best, front = solve(*firm), pareto_front(*firm)
    if tuple(totals) == (best.performance, best.cost):
        return
    require(tuple(totals) != (best.cost, best.performance), "Give the performance first.")
    require(
        ((front.performance == totals[0]) & (front.cost == totals[1])).any(),
        "That point is not on the front of your firm. Did you use your own number?",
    )
    raise NotYet("That point is on the front, but not the choice. Check your ideal point.")


def exercise_30(targeted: Any) -> None:
    """A rule that trains twice as much, but only above a resistance of 10."""
    require(callable(targeted), "Keep `targeted` a function of the two matrices.")
    resistance = np.array([[-20, 0, 4, 10], [10.5, 11, 20, 40]])
    factor = np.array([[0.02, 0.09, 0.04, 0.07], [0.06, 0.01, 0.08, 0.03]])
    hint = "Return a matrix of numbers, with the shape of `resistance`."
    training = numbers(targeted(resistance.copy(), factor.copy()), resistance.shape, hint)
    require(training[0] == 0, "A resistance of 10 or less gets no training.")
    require(
        np.isclose(training[1], 2 * factor[1] * resistance[1]),
        "Above 10, give twice Equation 8, with each pair's own k.",
    )
