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
            returning("(np.hypot(a.std(), b.std()) / (a - b).std()) ** 2"),
            returning("(a.var(ddof=1) + b.var(ddof=1)) / (a - b).var(ddof=1)"),
        ],
        wrong={
            returning("np.hypot(a.std(), b.std()) / (a - b).std()"): "square",
            returning("(a - b).var() / (a.var() + b.var())"): "upside down",
            returning("((a.std() + b.std()) / (a - b).std()) ** 2"): "Variances add",
            returning("((a.std() + b.std()) / 2**0.5 / (a - b).std()) ** 2"): "Variances add",
            returning("(a.var() + b.var()) / 2 / (a - b).var()"): "average",
            returning("(a.var() + b.var()) / np.var(a - b, ddof=1)"): "throughout",
            returning("(a.var(ddof=1) + b.var(ddof=1)) / (a - b).var()"): "throughout",
            returning("2 * a.var() / (a - b).var()"): "sum of the two",
        },
    )
