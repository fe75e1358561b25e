import pytest
from exercise_harness import verify

import pitter
from pitter.companion.sources import example

PATHS = [example(f"{role}.csv") for role in ("performance", "cost", "resistance", "current")]


@pytest.mark.parametrize("lower_is_better", [False, True])
def test_exercise_27(lower_is_better):
    options = {"scale": "range", "weight": 0.1, "move_cost": 20, "lower_is_better": lower_is_better}
    given = {"paths": PATHS, "options": options, "advice": pitter.assign(*PATHS, **options)}
    call = "all_out = pitter.assign({}, **options | {})".format
    verify(
        27,
        given,
        right=[call("*paths", {"weight": 1, "scale": "raw"})],
        wrong={
            "all_out = advice": "how much performance counts",
            "all_out = advice.totals": "whole result",
            call("*paths", {"weight": 0}): "how much performance counts",
            call("*paths[:2]", {"weight": 1, "move_cost": 0}): "same files",
            call("*paths", {"weight": 1, "move_cost": 0}): "not its cost",
        },
    )
