"""Resistance drawn by a user's function."""

import numpy as np
import pytest

import pitter
from pitter import InputError, Scenario
from pitter.companion.study import Study
from pitter.dynamics import draw_resistance

FIRM = Scenario.random(4, resistance_limits=[20, None, -8], switches={"late_clock": False})


def as_ours(rng, limit, previous):
    return draw_resistance(rng, limit, (4, 4))


def spreading(rng, limit, previous):
    caught = 0 if previous is None else np.roll(previous, 1, axis=0) / 2
    return as_ours(rng, limit, previous) + caught


def run(draw, repetitions=3, jobs=1):
    return pitter.simulate(FIRM.replace(resistance=draw), repetitions=repetitions, jobs=jobs)


def test_building_on_our_draws_gives_our_numbers():
    assert run(as_ours).equals(run(None))


def test_the_function_is_told_the_limit_and_its_last_answer():
    def adding(rng, limit, previous):
        return np.full((4, 4), limit) + (0 if previous is None else previous)

    steps = pitter.trace(FIRM.replace(resistance=adding), "CCMM")
    assert [step.resistance_matrix[0, 0] for step in steps] == [0, 20, 21, 13]


def test_every_method_meets_the_same_draws_on_any_number_of_cores():
    world = FIRM.replace(resistance=spreading)
    one, other = (pitter.trace(world, name, repetition=2) for name in ("CCMM", "CoMoRe"))
    assert all((a.performance_matrix == b.performance_matrix).all() for a, b in zip(one, other))
    assert run(spreading, jobs=2).equals(run(spreading))


def test_each_repetition_has_a_fresh_copy_and_the_rest_is_warned_of():
    calls = []

    def counting(rng, limit, previous):
        calls.append(limit)
        return np.full((4, 4), len(calls))

    losses = pitter.metrics.paths(run(counting, 120), "CCMM").diff(axis="columns")
    assert (losses[3] == -4 * 3).all()
    with pytest.warns(UserWarning, match="function <lambda> gave two different results"):
        run(lambda rng, limit, previous: np.random.default_rng().random((4, 4)))


def test_no_cache_serves_the_results_of_an_earlier_function(tmp_path, monkeypatch):
    monkeypatch.setenv("PITTER_CACHE", str(tmp_path))
    size = [1]
    world = FIRM.replace(resistance=lambda rng, limit, previous: np.full((4, 4), size[0]))
    before = Study(jobs=1).run(world, ["CCMM"], 2)
    size[0] = 2
    after = Study(jobs=1).run(world, ["CCMM"], 2)
    assert (before.performance - after.performance).tolist() == [0, 4, 8, 12] * 2


@pytest.mark.parametrize("answer", [None, np.ones(4), np.full((4, 4), np.nan), "text"])
def test_a_wrong_answer_is_named_with_its_step(answer):
    def faulty(rng, limit, previous):
        return np.ones((4, 4)) if previous is None else answer

    with pytest.raises(InputError, match="resistance function faulty must .* step 2 of repet"):
        run(faulty)


def test_what_cannot_act_is_refused():
    with pytest.raises(InputError, match="must be a function"):
        FIRM.replace(resistance=np.ones((4, 4)))
    with pytest.raises(InputError, match="resistance_persistence cannot act"):
        FIRM.replace(resistance=as_ours, resistance_persistence=0.5)
