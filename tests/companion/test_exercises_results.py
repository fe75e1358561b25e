"""The checks of Exercises 15 to 25, against right answers and natural mistakes."""

import numpy as np
from exercise_harness import verify

import pitter
from pitter.companion.study import Study

STUDY = Study(solver="exact", study_repetitions=2, jobs=1)


def drawn(workers):
    return pitter.Scenario.random(workers).matrices(np.random.default_rng(workers))


def test_exercise_24():
    make = "dearer = study.scenario(cost_factors={}, move_cost={})"
    verify(
        24,
        {"study": STUDY, "steps": 15},
        right=[make.format("[np.ones(10)] * 7 + [np.full((10, 10), 2)] * 8", 25)],
        wrong={
            make.format("[1] * 7 + [2] + [9] * 6 + [2]", 25): "step 9",
            make.format("[3] * 6 + [1] + [2] * 8", 25): "step 1",
            make.format("[1] * 7 + [2] + [1] * 7", 25): "step 9",
            make.format("[1] * 8 + [2] * 7", 25): "step 8",
            make.format("[1] * 7 + [2] * 8", 0): "Moves",
            make.format(None, 25): "cost_factors",
        },
    )


def test_exercise_25():
    verify(
        25,
        {"rng": np.random.default_rng(0)},
        right=["by_hand = [0.2, 0.8]"],
        wrong={
            "by_hand = 1 / 3, 2 / 3": "variance",
            "by_hand = 0.8, 0.2": "first",
            "by_hand = 1 / 12, 4 / 12": "add up to 1",
        },
    )
