"""Comparisons stay true for ties, negative totals and curves that never fall."""

import numpy as np
import pandas as pd
import pytest

from pitter import metrics
from pitter.companion.released import exhibits, words


@pytest.mark.parametrize(
    ("phrase", "expected"),
    [
        (words.number(-1e-9), "0"),
        (words.number(-0.04), "-0.04"),
        (words.number(np.nan), "undefined"),
        (words.count(1.2, "step"), "1 step"),
        (words.count(1, "point", 1), "1.0 points"),
        (words.count(0, "move"), "0 moves"),
        (words.percent(-1, 1000), "-0.1%"),
        (words.percent(481, 240), "200%"),
        (words.percent(83_000, -13_000), "undefined"),
        (words.percent(1, 0), "undefined"),
        (words.lead(70_000 - -13_000), "83000 points ahead of"),
        (words.lead(np.float64(-1)), "1 point behind"),
        (words.lead(-0.4), "0.4 points behind"),
        (words.lead(1e-9), "level with"),
        (words.more(-2.26, decimals=1), "2.3 units less than"),
        (
            words.leads(pd.Series({"B": 1e-9, "C": -5, "D": 0})),
            "level with B and D, and 5 points behind C",
        ),
        (words.more(3), "3 units more than"),
        (words.more(0.2), "0.2 units more than"),
        (words.more(0), "the same as"),
        (words.change(-2016, -1483), "rises from -2016 to -1483 points"),
        (words.change(3, 1, "move"), "falls from 3 to 1 move"),
        (words.change(0.1, -0.1), "falls from 0.1 to -0.1 points"),
        (words.change(3.12, 3.14), "rises from 3.12 to 3.14 points"),
        (words.change(0.1 + 0.2, 0.3), "stays at 0.3 points"),
        (words.when([]), "at no step"),
        (words.when([1, 2, 3, 4, 7, 8, 10]), "at t = 1 to 4, 7, 8 and 10"),
    ],
)
def test_phrases(phrase, expected):
    assert phrase == expected


def test_ties_are_named_together():
    values = pd.Series({"A": 9.0, "B": 2 + 1e-9, "C": 2.0, "D": np.nan})
    assert words.best(values, lowest=True) == ["B", "C"]
    close = pd.Series({"A": 5.2, "B": 4.8})
    assert words.extremes(close) == "highest for A (5.2 points) and lowest for B (4.8 points)"
    assert words.extremes(values) == "highest for A (9 points) and lowest for B and C (2 points)"
    assert words.extremes(values * 0) == "the same for all (0 points)"
    assert words.extremes(values * np.nan) == "undefined"


@pytest.mark.parametrize(
    ("curve", "expected"),
    [
        ([10, 10, 12], "never falls below its start"),
        ([3.4, 2.6], "falls from 3.4 to 2.6 points at t = 1, and does not recover"),
        ([10, -70, 5], "falls from 10 to -70 points at t = 1, and does not recover"),
        ([10, 11, 6, 10], "falls from 10 to 6 points at t = 2, and is back at its start at t = 3"),
    ],
)
def test_a_dip(curve, expected):
    assert words.dip(pd.Series(curve)) == expected


def test_a_ratio_needs_a_positive_base():
    totals = {"PITTER": [[10, 20, 30], [10, 40, 30]], "CCMM": [[0, 10, -5], [0, 30, -15]]}
    runs = pd.DataFrame(
        {"method": method, "repetition": repetition, "t": t, "performance": value, "cost": 1}
        for method, paths in totals.items()
        for repetition, path in enumerate(paths)
        for t, value in enumerate(path)
    )
    np.testing.assert_allclose(metrics.tpi(metrics.mean(runs)).CCMM, [np.nan, 50, np.nan])
    np.testing.assert_allclose(metrics.cv(runs).CCMM, [np.nan, 100 / np.sqrt(2), np.nan])
    np.testing.assert_allclose(exhibits.milestones(runs)["drop (%)"], [0, np.nan])
