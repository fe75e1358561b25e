"""The checks of "What matters most", on right answers and on natural mistakes."""

import re

from exercise_harness import find, verify

SWING = """
def swing(model, ranges, name):
    held = {{n: {held} for n, (low, high) in ranges.items()}}
    low, high = (model(held | {{{moved}: end}}) for end in ranges[{moved}])
    return {result}
"""


def answer(held="(low + high) / 2", moved="name", result="abs(high - low)"):
    return SWING.format(held=held, moved=moved, result=result)


def test_the_swing():
    verify(
        "23.2",
        {},
        right=[answer(result="np.ptp([low, high])")],
        wrong={
            answer(result="abs(high - model(held))"): "low end to its high",
            answer(moved="'a'"): "`name`",
            answer(result="high - low"): "sign",
            answer(held="low"): "middle",
            answer(held="(high - low) / 2"): "middle",
            answer(held="(low + high) // 2"): "middle",
            answer(result="round(abs(high - low))"): "round",
        },
    )


def test_the_written_decision_says_what_its_run_prints():
    printed = find("23.3")[1][-1].outputs[0].text
    depth, forecasts, moves = map(float, re.findall(r"\d\.\d+", printed))
    assert 8 < depth / forecasts < 12 and moves < forecasts
