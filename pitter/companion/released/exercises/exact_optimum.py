"""Checks for "The exact optimum"."""

import numpy as np
import pandas as pd

from pitter.checks import Matrix
from pitter.companion.show.marking import numbers, require
from pitter.solvers import pareto_front

TOTALS = ["performance", "cost"]


def exercise_21(answer: object, front: pd.DataFrame) -> None:
    """The supported points of a true front. Where a weight ties several, any of them will do."""
    hint = "Give a set of (performance, cost) pairs."
    pairs = list(answer) if isinstance(answer, set | list | tuple | np.ndarray) else []
    mine, true = numbers(pairs, (len(pairs), 2), hint), front[TOTALS].to_numpy()
    require(
        {tuple(point) for point in mine} <= {tuple(point) for point in true},
        "Each pair must be a point of the true front: total performance first, then total cost.",
    )
    w = np.arange(1, 1000)[:, None] / 1000
    lowest = ((1 - w) * true[:, 1] - w * true[:, 0]).min(axis=1, keepdims=True)
    wins = (1 - w) * mine[:, 1] - w * mine[:, 0] <= lowest + 1e-6  # by weight and point
    require(wins.any(axis=1), "Some weights give a point that is missing. Try all 999.")
    require(wins.any(axis=0), "Some of these points lie in hollows, where no weight finds them.")


def exercise_22(answer: object, firm: tuple[Matrix, Matrix], seed: int) -> None:
    """The front after 2000 generations. The same seed gives the same search, so we repeat it."""
    front = answer if isinstance(answer, pd.DataFrame) else pd.DataFrame()
    is_front = len(front) > 0 and {*TOTALS, "tasks"} <= set(front.columns)
    require(is_front, "Give the table that pareto_front returns.")
    require(len(front.tasks.iloc[0]) == len(firm[0]), "Search the firm of 50 workers.")
    expected = pareto_front(*firm, solver="nsga2", seed=seed, generations=2000)
    if np.array_equal(front[TOTALS], expected[TOTALS]):
        return
    require(
        not front.attrs.get("complete"),
        "Pass solver='nsga2' to pareto_front; its default is the exact solver.",
    )
    require(False, "Pass generations=2000 and seed=study.seed, and leave the other settings out.")
