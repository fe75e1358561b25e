"""The exercise of "Finding out with a pilot", and the chapter's hospital and decision."""

from types import SimpleNamespace

import numpy as np
import pytest
from exercise_harness import find, printed, verify

import pitter
from pitter.companion import ward


@pytest.fixture
def chapter():
    """The functions as the chapter shows them."""
    names = {"np": np, "study": SimpleNamespace(seed=1)}
    for cell in find("13.2")[0]:
        if cell.cell_type == "code" and not cell.metadata.get("tags"):
            printed(cell.source, names)
    return SimpleNamespace(**names)


def test_the_made_up_hospital_follows_the_simulator_with_lessons_that_are_kept(chapter):
    method = pitter.Method("course", "stay", lambda r, k, now: np.full(r.shape, 10 * (now.t == 1)))
    scenario = ward.scenario(resistance_limits=chapter.limits.ravel().tolist(), training_decay=1)
    runs = pitter.simulate(scenario, ["CCMM", method], repetitions=200, solver="exact", jobs=1)
    simulated = (pitter.metrics.per_step(runs).mean() - runs.performance[0]) / 4
    trained, others = chapter.pilot(200_000)
    assert others.mean() == pytest.approx(simulated.CCMM, abs=1.5)  # three standard errors
    lift = simulated.course - simulated.CCMM
    assert trained.mean() - others.mean() == pytest.approx(lift, abs=0.2)


@pytest.mark.parametrize("lasting", [False, True])
def test_the_interval_holds_the_truth_in_95_percent_of_pilots(chapter, lasting):
    found = np.array([chapter.measure(*chapter.pilot(60, lasting=lasting)) for _ in range(2000)])
    assert np.mean(abs(found[:, 0] - 10) < found[:, 1]) == pytest.approx(0.95, abs=0.015)


@pytest.mark.parametrize("price", [1e-9, 0.01, 1.5, 100])
def test_a_useless_or_harmful_course_is_refused_at_any_positive_price(chapter, price):
    for lift in 0, -0.1, -10:
        assert not any(chapter.accept(lift, margin, price) for margin in (0, 1, 20))
    # A pilot's interval lies wholly above the truth one time in forty.
    for effect, most in (0, 0.04), (-0.5, 0):
        found = [chapter.measure(*chapter.pilot(240, effect=effect)) for _ in range(1000)]
        assert np.mean([chapter.accept(*one, price) for one in found]) <= most


def test_a_good_course_is_accepted_only_below_its_worth(chapter):
    assert chapter.accept(10, 0, 2.99) and not chapter.accept(10, 0, 3.01)


def test_the_highest_price():
    answer = "highest_price = lambda lift, margin, hours: {}".format
    verify(
        "13.2",
        {},
        right=[answer("round(6 * (lift - margin) / hours, 2) if lift > margin else 0")],
        wrong={
            answer("6 * (lift - margin) / hours"): "return 0",
            answer("abs(6 * (lift - margin) / hours)"): "return 0",
            answer("max(6 * lift / hours, 0)"): "low end",
            answer("max(6 * (lift + margin) / hours, 0)"): "low end",
            answer("max((lift - margin) / hours, 0)"): "six months",
            answer("max(6 * (lift - margin), 0)"): "one hour",
            answer("max(6 * (lift - margin) / 20, 0)"): "not every course",
            answer("1.5"): "two sides",
        },
    )
