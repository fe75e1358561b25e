"""The checks in the chapters that teach the method, against right answers and natural mistakes."""

from exercise_harness import verify

import pitter


def test_exercise_12():
    steps = pitter.trace(pitter.Scenario.from_paper(), "PITTER", 0, "exact")
    changed = "[a.tasks != b.tasks for a, b in pairwise(steps)]"
    verify(
        12,
        {"steps": steps},
        right=[f"total_moves = np.sum({changed})"],
        wrong={
            f"total_moves = np.sum({changed}, axis=1)": "one number",
            f"total_moves = np.any({changed}, axis=1).sum()": "count the workers",
            "total_moves = (steps[0].tasks != steps[-1].tasks).sum()": "each pair",
        },
    )
