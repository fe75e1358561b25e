"""The check of the exercise in "Your own experiment"."""

import pandas as pd
from exercise_harness import verify


def returning(expression):
    return f"saving = lambda a, b: {expression}"


def test_saving():
    verify(
        "18.2",
        {"net": {0.1: pd.Series([1.0, 5, 3]), 0.11: pd.Series([2.0, 7, 3])}},
        right=[
            returning("(np.hypot(a.sem(), b.sem()) / (a - b).sem()) ** 2"),
            returning("(np.var(a.values) + np.var(b.values)) / np.var(a.values - b.values)"),
        ],
        wrong={
            returning("np.hypot(a.sem(), b.sem()) / (a - b).sem()"): "square",
            returning("(a - b).var() / (a.var() + b.var())"): "upside down",
            returning("((a.sem() + b.sem()) / (a - b).sem()) ** 2"): "Variances add",
            returning("((a.sem() + b.sem()) / 2**0.5 / (a - b).sem()) ** 2"): "Variances add",
            returning("(a.var() + b.var()) / 2 / (a - b).var()"): "average",
            returning("(a.var() + b.var()) / np.var(a - b)"): "throughout",
            returning("(np.var(a) + np.var(b)) / (a - b).var()"): "throughout",
            returning("2 * a.var() / (a - b).var()"): "sum of the two",
        },
    )
