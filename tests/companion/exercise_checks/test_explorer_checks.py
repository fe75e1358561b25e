"""The checks of "Explorer", on right answers and on natural mistakes."""

from exercise_harness import verify


def test_the_size_of_the_dip():
    answer = "import numpy as np\ndef points_lost(c): return {}".format
    verify(
        "6.2",
        {"before": {"PITTER": [3, 1, 4]}},
        right=[
            answer("sum(max(c[0] - p, 0) for p in c)"),
            answer("np.clip(c[0] - np.array(c), 0, None).sum()"),
        ],
        wrong={
            answer("sum(min(p - c[0], 0) for p in c)"): "positive",
            answer("sum(max(c[0] - p, 0) for p in c[:-1])"): "the last one included",
            answer("c[0] - min(c)"): "every step",
            answer("sum(max(a - b, 0) for a, b in zip(c, c[1:]))"): "every step",
            answer("sum(c[0] - p for p in c)"): "above the start",
            answer("sum(abs(c[0] - p) for p in c)"): "above the start",
            answer("round(sum(max(c[0] - p, 0) for p in c))"): "round",
        },
    )
