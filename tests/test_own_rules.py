"""Rules of a user's own: what `now` tells them, their fresh start, and their errors."""

import threading
import traceback
import warnings
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
import pytest

import pitter
from pitter import InputError, Method, Scenario, change, metrics
from pitter.dynamics import training_needed
from pitter.methods import METHODS

pytestmark = pytest.mark.filterwarnings("error::UserWarning")
LATE = Scenario.from_paper(resistance_limits=[20, 30, 10, -10], generations=5)
FIRM = LATE.replace(switches={"late_clock": False})


def run(*methods, jobs=1, scenario=FIRM):
    return pitter.simulate(scenario, methods, 8, jobs=jobs)


def test_now_tells_the_past():
    def allocate(performance, cost, held, now):
        now.memory["calls"] += 1
        assert now.memory["calls"] == 2 * now.t and now.steps == now.scenario.steps == 4
        assert now.history.tolist() == [np.roll(FIRM.start, t).tolist() for t in range(now.t)]
        assert now.training_given.tolist() == [2 * (now.t - 1)] * 10
        return np.roll(held, 1)

    def train(resistance, factor, *, now):
        assert (now.memory == {}) == (now.t == 1)
        now.memory["calls"] = now.memory.get("calls", 0) + 1
        return np.full(resistance.shape, 2)

    runs = run(Method("mine", allocate, train), scenario=FIRM.replace(training_decay=0.5))
    assert (runs.query("t > 0").moves == 10).all()


@pytest.mark.parametrize(
    "rule",
    [
        lambda performance, cost, now: now,  # only its name for the tasks held
        lambda *given: given[2],
        lambda performance, cost, held, now, /: now.history[-1],
        lambda *given, now: now.history[0],
        partial(lambda row, performance, cost, held, now=None: now.history[row], 0),
    ],
)
def test_every_way_to_name_now(rule):
    assert not run(Method("mine", rule)).moves.any()


def test_a_rule_changes_nothing_but_its_own_answer():
    def careless(performance, cost, held, now):
        tasks = now.history[0].copy()
        now.rng.random(1000)
        for array in performance, cost, held, now.history, now.training_given, now.scenario.cost:
            array[...] = 0
        return tasks

    firm = FIRM.replace(training_budget=5, observation_noise=3)
    beside = run(Method("mine", careless, training_needed), "PITTER", scenario=firm)
    assert beside.equals(run(Method("mine", "stay", training_needed), "PITTER", scenario=firm))


def test_the_stream_is_the_rules_own_on_any_number_of_cores():
    def shuffle(performance, cost, held, now):
        assert now.rng.bit_generator.seed_seq.entropy != 0  # the run's seed
        return now.rng.permutation(10)

    one, twin = Method("one", shuffle), Method("twin", shuffle)
    runs = run(one, twin)
    assert runs.equals(run(one, twin, jobs=2))
    costs = metrics.paths(runs, "one", "cost")
    assert costs.equals(metrics.paths(runs, "twin", "cost")) and not costs.duplicated().any()
    assert len(set(change.Luck)) == len(change.Luck.__members__)


def once(state, held):
    state.append(1)
    return np.roll(held, 1) if len(state) == 1 else held


IN_MODULE = []


def by_module(performance, cost, held):
    return once(IN_MODULE, held)


def by_default(performance, cost, held, state=[]):  # noqa: B006
    return once(state, held)


def by_closure():
    state = []
    return lambda performance, cost, held: once(state, held)


@dataclass
class ByObject:
    state: list

    def __call__(self, performance, cost, held):
        return once(self.state, held)


@pytest.mark.parametrize("jobs", [1, 2])
@pytest.mark.parametrize(
    "rule", [by_module, by_default, by_closure(), ByObject([]), ByObject([]).__call__]
)
def test_state_starts_afresh(rule, jobs):
    moves = metrics.paths(run(Method("once", rule), jobs=jobs), "once", "moves")
    assert moves.to_numpy().tolist() == [[0, 10, 0, 0, 0]] * 8


def test_state_that_cannot_start_afresh_is_warned_of():
    class Shared:
        state = []  # noqa: RUF012

    lock = threading.Lock()
    for rule in (
        lambda performance, cost, held: once(Shared.state, held),
        lambda performance, cost, held: np.random.default_rng().permutation(10),
        lambda performance, cost, held: lock and held,
    ):
        with pytest.warns(UserWarning, match=r"rule of mine .* now\.memory"):
            run(Method("mine", rule), jobs=2)


@pytest.mark.filterwarnings("error")
def test_trace_lets_a_rule_fill_a_list_without_a_warning():
    seen = []
    pitter.trace(FIRM, Method("mine", lambda p, c, held, now: seen.append(now.t) or held))
    assert seen == list(range(1, FIRM.steps + 1))


@pytest.mark.parametrize("jobs", [1, 2])
def test_an_error_names_its_place_and_keeps_the_traceback(jobs):
    fatal = pitter.trace(FIRM, "CCMM", repetition=5)[3].resistance_matrix

    def train(resistance, factor):
        return factor * (1 / int((resistance != fatal).any()) - 1)

    line = train.__code__.co_firstlineno + 1
    place = rf"rule of mine failed at step 3 of repetition 5 \(test_own_rules.py, line {line}\)"
    with pytest.raises(ZeroDivisionError, match=place) as caught:
        run(Method("mine", "stay", train), jobs=jobs)
    assert f"line {line}, in train" in "".join(traceback.format_exception(caught.value))


def test_an_impossible_answer_names_its_place():
    with pytest.raises(InputError, match=r"mine must fill .* step 2 of repetition 0 \(test_own"):
        run(Method("mine", lambda performance, cost, held, now: held // now.t))


def test_mixed_clocks_are_warned_of_for_a_users_method_only():
    copy = Method("copy", "compromise", training_needed)
    with pytest.warns(UserWarning, match="runs PITTER one step behind copy"):
        run("PITTER", copy, scenario=LATE)
    with warnings.catch_warnings(action="error", category=UserWarning):
        run(*METHODS, scenario=LATE)
        run("CCMM", copy, scenario=LATE)
        for runs in run("PITTER", copy), run("PITTER", replace(copy, late=True), scenario=LATE):
            assert metrics.paths(runs, "copy").equals(metrics.paths(runs, "PITTER"))
