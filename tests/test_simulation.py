from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats
from truth import nearest, true_front

import pitter
from pitter import Method, Scenario, dynamics, metrics, paper
from pitter.methods import METHODS
from pitter.scenario import CHANGE_CURVE, Switches

PAPER = Scenario.from_paper(generations=20)


def run(scenario, methods=tuple(METHODS), repetitions=4, **options):
    return pitter.simulate(scenario, methods, repetitions, **{"jobs": 1} | options)


def test_the_inputs_are_the_papers():
    start = pitter.trace(PAPER, "CCMM")[0]
    assert (start.performance, start.cost) == (971, 906)
    assert (start.tasks + 1).tolist() == paper.table(4).task.tolist()
    assert pd.Series(CHANGE_CURVE, dtype=float).equals(paper.table(1).limit[:15])
    default, table = Scenario.from_paper(), paper.table(7).iloc[0]
    assert all(getattr(default, name) == table[name] for name in table.index[:3])


@pytest.mark.parametrize("limit", [20, -8, 1])
def test_draws_have_their_distributions(limit):
    rng = np.random.default_rng(0)
    values, counts = np.unique(dynamics.draw_resistance(rng, limit, (20000,)), return_counts=True)
    assert sorted(values * np.sign(limit)) == list(range(abs(limit) + 1))
    assert stats.chisquare(counts).pvalue > 0.001
    shares = dynamics.draw_resistance(rng, limit, (5000,), uniform=False) / limit
    assert stats.kstest(shares, stats.triang(0.5).cdf).pvalue > 0.001


@pytest.mark.parametrize("reading", ["reconstructed", "printed"])
def test_a_trace_obeys_equations_8_to_11(reading):
    scenario, rows = Scenario.random(5, reading=reading), np.arange(5)
    steps = pitter.trace(scenario, solver="exact")
    for last, step in zip(steps, steps[1:]):
        booked, acting = (last, step) if reading == "reconstructed" else (step, last)
        assert step.cumulative == pytest.approx(
            last.cumulative + step.training_matrix[rows, booked.tasks]
        )
        assert step.performance_matrix == pytest.approx(
            last.performance_matrix - step.resistance_matrix + acting.cumulative[:, None]
        )
        assert (step.training_matrix <= 0.1 * np.maximum(step.resistance_matrix, 0)).all()
        truth = true_front(step.performance_matrix, step.cost_matrix)
        assert (step.performance, step.cost) == pytest.approx(nearest(truth))
        assert step.moves == (step.tasks != last.tasks).sum()
    runs = run(scenario, ["PITTER"], 1, solver="exact")
    assert runs.performance.tolist() == [step.performance for step in steps]


def test_ccmm_follows_its_closed_form():
    runs = run(PAPER, ["CCMM"], 2000)
    limits = np.array([1 if limit is None else limit for limit in CHANGE_CURVE])
    spread = np.sqrt(10 * np.cumsum(((np.abs(limits) + 1) ** 2 - 1) / 12))
    paths = metrics.paths(runs, "CCMM").iloc[:, 1:]
    assert (np.abs(paths.mean() - (971 - 5 * limits.cumsum())) < 4 * spread / np.sqrt(2000)).all()
    assert paths.std().to_numpy() == pytest.approx(spread, rel=0.06)
    assert set(runs.cost) == {906} and not runs.moves.any()


def test_comore_takes_the_highest_performance():
    for step in pitter.trace(Scenario.random(5), "CoMoRe")[1:]:
        assert step.performance == true_front(step.performance_matrix, step.cost_matrix)[-1][0]


def test_results_depend_on_neither_cores_length_nor_company():
    scenario = Scenario.random(12, generations=10)
    serial = run(scenario, repetitions=6)
    assert list(serial) == ["method", "repetition", "t", "performance", "cost", "moves"]
    pd.testing.assert_frame_equal(serial, run(scenario, repetitions=6, jobs=2))
    part = serial[(serial.method == "NSGA-II") & (serial.repetition < 3)].reset_index(drop=True)
    pd.testing.assert_frame_equal(part, run(scenario, ["NSGA-II"], 3))
    assert not serial.equals(run(scenario, repetitions=6, seed=1))


@settings(max_examples=25)
@given(st.integers(0, 1000), st.integers(2, 9), st.sampled_from(["exact", "nsga2"]), st.booleans())
def test_cumulative_training_cannot_change_the_choice(seed, workers, solver, printed):
    reading = "printed" if printed else "reconstructed"
    scenario = Scenario.random(workers, training_factor=0.4, generations=10, reading=reading)
    trained, untrained = (pitter.trace(scenario, m, seed, solver) for m in ("PITTER", "NSGA-II"))
    assert [s.tasks.tolist() for s in trained] == [s.tasks.tolist() for s in untrained]
    assert trained[-1].performance > untrained[-1].performance


@pytest.mark.parametrize("name", Switches._fields)
def test_each_switch_acts_alone(name):
    scenario = Scenario.random(12, generations=10)
    assert not run(scenario).equals(run(scenario.replace(switches={name: False})))
    others = {other: False for other in Switches._fields if other != name}
    printed = scenario.replace(reading="printed", switches={name: True})
    assert run(printed).equals(run(scenario.replace(switches=others)))


@pytest.mark.parametrize("solver", ["nsga2", "pymoo", "exact"])
@pytest.mark.parametrize("shape", [(1, 1), (2, 2), (3, 5), (8, 8), (9, 6), (6, 9)])
def test_every_extension_with_every_solver(solver, shape):
    allowed = (np.random.default_rng(0).random(shape) < 0.6) | np.eye(*shape, dtype=bool)
    scenario = Scenario.random(
        shape[0], tasks=shape[1], allowed=allowed, resistance_limits=[20, 30, -40, -40],
        cost_factors=[1, 1.1, 1.2, 2], learning=1, move_cost=3, training_price=2,
        training_budget=0.5, ceiling=100, population=20, generations=5,
    )  # fmt: skip
    for method in METHODS:
        steps = pitter.trace(scenario, method, solver=solver)
        for last, step, factor in zip(steps, steps[1:], scenario.cost_factors):
            busy = np.flatnonzero(step.tasks >= 0)
            assert allowed[busy, step.tasks[busy]].all() and len(busy) == min(shape)
            assert len(step.idle_workers) - len(step.open_tasks) == shape[0] - shape[1]
            wages = factor * steps[0].cost_matrix[busy, step.tasks[busy]].sum()
            moves = (step.tasks != last.tasks)[busy].sum()
            assert step.cost == pytest.approx(wages + 3 * moves + 2 * step.training.sum())
            assert step.cumulative.sum() <= 0.5 + 1e-12 and step.performance_matrix.max() <= 100


def test_learning_adds_its_points_and_dear_moves_stop():
    plain, learning = (run(PAPER.replace(learning=x), ["CCMM"]) for x in (0, 2))
    assert (learning.performance - plain.performance == 20 * plain.t).all()
    free, dear = (run(PAPER.replace(move_cost=x), ["PITTER"], solver="exact") for x in (0, 10**5))
    assert free.moves.any() and not dear.moves.any()


def test_own_rules_run_beside_the_papers():
    stay = Method("mine", lambda performance, cost, held: held)
    same = replace(METHODS["PITTER"], name="same", train=lambda r, k: k * r.clip(0))
    means = metrics.mean(run(PAPER, [stay, "CCMM", same, "PITTER"], jobs=2))
    assert means["mine"].equals(means["CCMM"]) and means["same"].equals(means["PITTER"])
    with pytest.raises(pitter.InputError, match="allocation rule of bad must fill 10 tasks"):
        run(PAPER, [Method("bad", lambda performance, cost, held: performance.argmax(axis=1))])
    with pytest.raises(pitter.InputError, match="training rule of bad"):
        run(PAPER, [Method("bad", "stay", lambda resistance, factor: -factor)])


@pytest.mark.parametrize(
    "options, message",
    [
        ({"training_facter": 1}, "Did you mean 'training_factor'"),
        ({"training_factor": -1}, "from 0 to 1"),
        ({"training_factor": float("nan")}, "from 0 to 1"),
        ({"workers": 0}, "whole number from 1 to 5000"),
        ({"workers": 2.5}, "whole number"),
        ({"reading": "print"}, "Did you mean 'printed'"),
        ({"switches": {"lateclock": True}}, "Did you mean 'late_clock'"),
        ({"resistance_limits": []}, "1 to 1000 numbers"),
        ({"resistance_limits": [1, "a"]}, "at t = 1"),
        ({"cost_range": [5, 1]}, "high end of cost_range"),
        ({"cost_factors": [1]}, "15 entries"),
        ({"workers": 2, "start": [0, 0]}, "each with one worker"),
        ({"workers": 2, "allowed": [[0, 0], [1, 1]]}, "worker 1 has no allowed task"),
    ],
)
def test_bad_scenarios(options, message):
    with pytest.raises(pitter.InputError, match=message):
        Scenario.random(**options)


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: Scenario.from_paper(workers=7), "have 10 workers"),
        (lambda: Scenario.from_files([[1]], [[1]]), "give a path or a DataFrame"),
        (lambda: pitter.simulate("p.csv"), "Give a Scenario"),
        (lambda: pitter.simulate(PAPER, 100), "Unknown method 100"),
        (lambda: pitter.simulate(PAPER, repetitions=0), "repetitions must be"),
    ],
)
def test_bad_calls(call, message):
    with pytest.raises(pitter.InputError, match=message):
        call()


def test_the_progress_bar(capsys):
    run(PAPER, ["CCMM"], progress=True)
    assert "0/4" in capsys.readouterr().err


def test_metrics_by_hand():
    assert metrics.recovery([[10, 11, 6, 9, 10], [10, 8, 7, 8, 9]]).tolist() == [4, 5]
    assert metrics.interval([1, 2, 6]).tolist()[1:] == pytest.approx(
        stats.ttest_1samp([1, 2, 6], 0).confidence_interval()
    )
    for means, table, size in (8, 10, 100), (9, 10, 1000), (13, 14, 100):
        printed, improvement = paper.series(means), paper.series(table, repetitions=size)
        half = np.array([0.5, -0.5, -0.5, -0.5])  # the means are rounded to whole points
        assert (metrics.tpi(printed - half) <= improvement).all(axis=None)
        assert (metrics.tpi(printed + half) >= improvement).all(axis=None)
