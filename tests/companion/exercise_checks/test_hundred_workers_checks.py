"""The check of the exercise in "A hundred workers"."""

import numpy as np
from exercise_harness import verify

BLOCKING = """
def choose_in_turn(resistance):
    met = []
    for row in {rows}:
        task = row.argmin()
        met.append(row[task])
        resistance[:, task] = {taken}
    return np.{total}(met)
"""


def blocking(rows="resistance", taken="np.inf", total="sum"):
    return BLOCKING.format(rows=rows, taken=taken, total=total)


def test_choose_in_turn():
    verify(
        "8.2",
        {"rng": np.random.default_rng(0), "met": {100: 0.4}},
        right=[blocking()],
        wrong={
            "choose_in_turn = lambda r: r.min(axis=1).sum()": "no longer free",
            "choose_in_turn = lambda r: r[linear_sum_assignment(r)].sum()": "best allocation",
            blocking(total="mean"): "not the mean",
            blocking(rows="resistance[::-1]"): "",
            blocking(rows="resistance[:, : len(resistance)]"): "all the columns",
            blocking(taken="45"): "still free",
        },
    )
