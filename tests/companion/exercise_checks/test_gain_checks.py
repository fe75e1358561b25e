"""The exercise of "Where the gain comes from", against the simulator and natural mistakes."""

import re

import numpy as np
import pytest
from exercise_harness import find, verify

import pitter
from pitter.companion import ward
from pitter.companion.exercise_checks.gain import performance_added


def test_what_a_plan_of_training_adds():
    answer = "added_by = lambda plan: {}".format
    verify(
        "10.2",
        {},
        right=[
            answer("np.cumsum(np.cumsum(plan)).sum()"),
            answer(
                "sum(x * (len(plan) - i) * (len(plan) - i + 1) / 2 for i, x in enumerate(plan))"
            ),
        ],
        wrong={
            answer("sum(plan)"): "not only once",
            answer("np.cumsum(plan).sum()"): "two running totals",
            answer("np.cumsum(np.cumsum(plan))[:-1].sum()"): "at once",
            answer("np.cumsum(np.cumsum(plan)).mean()"): "not the mean",
            answer("np.cumsum(np.cumsum(plan[::-1])).sum()"): "first step",
            answer("np.cumsum(np.cumsum(plan))"): "one number",
            answer("sum(plan) * len(plan) * (len(plan) + 1) / 2"): "by hand",
        },
    )


def test_the_check_accepts_what_the_simulator_does():
    def simulated(plan):
        method = pitter.Method("plan", "stay", lambda r, k, now: np.full(r.shape, plan[now.t - 1]))
        scenario = ward.scenario(
            resistance_limits=[10] * len(plan), switches={"training_lowers_resistance": False}
        )
        trained, untrained = pitter.trace(scenario, method), pitter.trace(scenario, "CCMM")
        return sum(a.performance - b.performance for a, b in zip(trained, untrained)) / 4

    performance_added(simulated)  # which raises at the first difference


def test_the_written_solutions_say_what_their_runs_print():
    solutions = [cell for cell in find("10.2")[0] if "solution" in cell.metadata.get("tags", [])]
    doubled, _, offer = (
        [float(number) for number in re.findall(r": (-?\d+\.\d)", cell.outputs[0].text)]
        for cell in solutions
        if cell.cell_type == "code"
    )
    with_training, moving_alone = offer
    assert 0 < with_training < moving_alone == pytest.approx(150, rel=0.1)
    assert doubled[1] == pytest.approx(2 * doubled[0], abs=0.2)
    assert doubled[1] == pytest.approx(60, rel=0.1)
