"""Checks for "Choosing an allocation"."""

from math import isclose

from pitter import paper, solve
from pitter.checks import Matrix
from pitter.companion.show.marking import NotYet, require
from pitter.solvers import Allocation


def exercise_11(answer: object, performance: Matrix, cost: Matrix) -> None:
    """Equation 11's choice when costs are in cents."""
    if not isinstance(answer, Allocation):
        raise NotYet("Keep the whole result of `pitter.solve`.")
    require(
        cost == paper.table(3).to_numpy(),
        "Leave `C` itself in units, since other cells use it. Run the chapter again to restore it.",
    )
    best = solve(performance, 100 * cost)
    require(
        isclose(answer.cost, best.cost) and isclose(answer.performance, best.performance),
        "Scale the cost matrix only, and leave the other options of `pitter.solve` alone.",
    )
