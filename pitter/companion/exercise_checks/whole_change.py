"""Checks of the exercises in "The whole change"."""

from typing import Any

import numpy as np
from scipy.optimize import linear_sum_assignment

from pitter.checks import Matrix
from pitter.companion.show.marking import numbers, require


def highest(performance: Matrix) -> float:
    """The highest total performance of any allocation."""
    return float(performance[linear_sum_assignment(performance, maximize=True)].sum())


def ignores_cost(comore: Any) -> None:
    """CoMoRe's totals, month by month."""
    require(callable(comore), "Give a function of P, C and draws.")
    rng = np.random.default_rng(5)
    for size, limits in (4, [20, 44, 30]), (3, [30, -20]), (5, [90, 90, 90, 90, 90, 90, -30]):
        performance = rng.integers(90, 101, (size, size))
        cost = rng.integers(50, 151, (size, size))
        draws = [np.sign(limit) * rng.integers(0, abs(limit), (size, size)) for limit in limits]
        answer = comore(performance.copy(), cost, [draw.copy() for draw in draws])
        hint = f"For {len(draws)} tables of resistance, return a list of {len(draws)} totals."
        totals = numbers(answer, (len(draws),), hint)

        afresh = [highest(performance - draw) for draw in draws]
        require(not np.allclose(totals, afresh), "Losses pile up: carry P from month to month.")
        for month, total in enumerate(totals, start=1):
            best = highest(performance - sum(draws[:month]))
            hint = f"In month {month} your total is {total:g}, where the best allocation has "
            if np.isclose(total, (performance - sum(draws[:month])).max(axis=1).sum()):
                hint += (
                    f"{best:g}. Each nurse cannot have her best task, since two would share one."
                )
            else:
                hint += (
                    f"{best:g}. Subtract all resistance, even negative; go by performance alone."
                )
            require(np.isclose(total, best), hint)
