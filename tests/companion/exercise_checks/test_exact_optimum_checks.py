"""The check of the exercise in "The exact optimum"."""

import pandas as pd
from exercise_harness import verify

ANSWER = """
def nearest(front, ideal_of):
    best, cheapest = max(ideal_of)[0], min(cost for _, cost in ideal_of)
    return min(((best - p) ** 2 + (c - cheapest) ** 2) ** 0.5 for p, c in front)

distance_lost = lambda found, true: """


def test_distance_lost():
    front = pd.DataFrame({"performance": [1, 2], "cost": [1, 3]})
    verify(
        "9.2",
        {"fronts": [None, dict.fromkeys(["paper", "assignment", "true front"], front)]},
        right=[ANSWER + "round(nearest(found, true) - nearest(true, true), 2)"],
        wrong={
            ANSWER + "nearest(found, found) - nearest(true, true)": "true front's ideal",
            ANSWER + "nearest(found, true)": "Subtract its distance",
            ANSWER + "nearest(true, true) - nearest(found, true)": "from the found",
            ANSWER + "nearest(found, true) ** 2 - nearest(true, true) ** 2": "square root",
            ANSWER + "max(true)[0] - max(found)[0]": "straight-line",
        },
    )
