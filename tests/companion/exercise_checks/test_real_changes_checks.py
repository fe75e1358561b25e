"""The exercise of "What real changes look like", and the chapter's code against the library's."""

import numpy as np
import pandas as pd
from exercise_harness import find, printed, set_up, verify

from pitter.companion import real_changes


def test_the_chapter_shows_the_fit_that_the_library_makes():
    cells = find("11.2")[0]
    names = set_up(cells)
    for words in "garments()", "pct_change", "def dips(", "def modelled(":
        (cell,) = [cell for cell in cells if cell.cell_type == "code" and words in cell.source]
        printed(cell.source, names)
    records = real_changes.garments().assign(change=real_changes.new_products)
    pd.testing.assert_frame_equal(names["teams"], real_changes.dips(records))
    first, second, healing = names["fit"](names["teams"].mean())
    assert real_changes.fitted_change(steps=3) == {
        "resistance_limits": [round(2 * first), round(2 * second), 0],
        "resistance_healing": np.round(healing, 2),
    }


def test_the_days_that_a_change_costs():
    answer = "days_lost = lambda x, s: {}".format
    missing = "(1 - x[s:] / x[s - 4 : s].mean())"
    verify(
        "11.2",
        {},
        right=[answer(f"round(sum({missing}), 2)")],
        wrong={
            answer("(x[s - 4 : s].mean() - x[s:]).sum()"): "Divide",
            answer(f"100 * {missing}.sum()"): "percent",
            answer(f"-{missing}.sum()"): "positive",
            answer(f"{missing}.mean()"): "average",
            answer(f"{missing}[1:].sum()"): "counts too",
            answer(f"{missing}.clip(0).sum()"): "makes up",
            answer("(1 - x[s:] / x[:s].mean()).sum()"): "four days",
            answer("(1 - x[s:] / x[s - 1]).sum()"): "four days",
            answer(missing): "one number",
            answer("0.8"): "by hand",
        },
    )
