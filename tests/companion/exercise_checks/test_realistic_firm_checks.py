"""The checks of "A more realistic firm", on right answers and on natural mistakes."""

import numpy as np
from exercise_harness import verify

from pitter import Scenario, frictions
from pitter.companion.exercise_checks.realistic_firm import cut_in_proportion


def test_the_training_budget():
    answer = "def within_budget(w, spent, budget):\n    left = budget - spent\n    return {}".format
    cut = "w if w.sum() <= left else {}".format
    verify(
        "22.2",
        {},
        right=[answer("w * min(1, left / w.sum())"), answer(cut("list(w * left / w.sum())"))],
        wrong={
            answer("w * left / w.sum()"): "no more",
            answer("np.minimum(w, left)"): "proportion",
            answer(cut("np.full(len(w), left / len(w))")): "proportion",
            answer(cut("0 * w")): "proportion",
            answer("w * min(1, budget / w.sum())"): "left after",
            answer(cut("np.round(w * left / w.sum(), 1)")): "round",
        },
    )


def test_the_check_asks_for_the_librarys_own_rule():
    def library(wanted, spent, budget):
        return frictions.affordable(wanted, np.array([spent]), Scenario(training_budget=budget))

    assert cut_in_proportion(library) is None  # it raises if an answer differs
