"""The scorecard's rule, on samples whose truth is known."""

from dataclasses import replace

import numpy as np
import pytest

import pitter
from pitter import paper
from pitter.methods import METHODS
from pitter.paper import claims, measures, scorecard
from pitter.paper.verdicts import (
    DIFFERS,
    NEAR,
    WITHIN,
    Claim,
    Comparison,
    Experiment,
    Value,
    compare,
    stack,
)

RUN = Experiment("", "", repetitions=100)
TABLES = {table.item: table for table in claims.exhibits()}
PERFORMANCE = TABLES["Table 8: mean performance, 100 repetitions"]
IMPROVEMENT = TABLES["Table 10: improvement (%), 100 repetitions"]
COST = TABLES["Table 11: mean cost, 100 repetitions"]


def number(published, effect=1, measure=np.mean):
    return Claim("", RUN, measure, [Value("", published, published)], effect)


def simulated(methods):
    runs = pitter.simulate(pitter.Scenario.from_paper(), methods, 300, solver="exact", jobs=1)
    return stack(runs, list(runs.method.unique()))


@pytest.fixture(scope="module")
def truth():
    return simulated(claims.NAMES)


def share(verdict, claim, model, truth):
    given = list(scorecard.trials(claim, model, truth, np.random.default_rng(0)))
    return given.count(verdict) / len(given)


@pytest.mark.parametrize("total", [100, 10_000])
@pytest.mark.parametrize(
    "gap, effect, verdict", [(2, 1, WITHIN), (6, 50, NEAR), (6, 20, DIFFERS), (-10, 50, DIFFERS)]
)
def test_close_is_a_share_of_the_effect_whatever_the_total(total, gap, effect, verdict):
    sample = total + np.tile([-10.0, 10.0], 50)  # a standard error of 1, so an allowance of 2.8
    assert compare(number(total + gap, effect), sample, np.random.default_rng(0)).verdict == verdict


def test_the_effects_are_differences_between_methods():
    assert claims.effect(11) == pytest.approx(paper.series(11).PITTER[1:].mean() - 904)
    assert claims.effect(15) < 0.02 * paper.series(15).PITTER.mean()


@pytest.mark.parametrize("size", [50, 400])
def test_the_papers_methods_are_not_taken_to_share_their_draws(size):
    rng = np.random.default_rng(0)
    draws = rng.normal(0, 10, (size, 1, 1, 1))
    shared = np.repeat(10 * draws / draws.std(), 2, axis=-1)
    found = compare(number(0, measure=lambda s: np.diff(s).mean()), shared, rng)
    assert found.error[0] == 0 and found.chance[0] == pytest.approx(np.sqrt(2), rel=0.15)


def test_a_true_number_passes_95_times_in_100():
    rng = np.random.default_rng(0)
    passed = []
    for _ in range(60):
        compared = compare(number(0), rng.normal(0, 10, 100), rng)
        for published in rng.normal(0, 1, 20):
            passed.append(replace(compared, claim=number(published)).verdict == WITHIN)
    assert np.mean(passed) == pytest.approx(0.95, abs=0.03)


@pytest.mark.parametrize("table", [PERFORMANCE, IMPROVEMENT, COST], ids=lambda table: table.item)
def test_a_second_run_of_our_own_model_passes(table, truth):
    assert share(WITHIN, table, truth, truth) >= 0.9


def test_a_pitter_that_never_moves_differs_on_cost(truth):
    stays = simulated([replace(METHODS["PITTER"], allocate="stay")])
    assert share(DIFFERS, COST, scorecard.instead_of_pitter(truth, stays), truth) == 1


@pytest.mark.parametrize("table", [PERFORMANCE, IMPROVEMENT], ids=lambda table: table.item)
def test_a_pitter_that_never_trains_differs_on_performance(table, truth):
    untrained = scorecard.instead_of_pitter(truth, truth[..., [measures.NSGA]])
    assert share(DIFFERS, table, untrained, truth) == 1


def test_a_near_miss_is_the_models_shift_as_a_share_of_the_effect(truth):
    table = scorecard.as_published(PERFORMANCE, truth)
    exact = Comparison(table, table.ours(truth), np.zeros(64), np.zeros(64), 300)
    own = truth[:20, ..., :1]
    found = scorecard.near_misses([exact], truth, {"own": own, "higher": own + 50})
    assert list(found["Table 8"]) == pytest.approx([0, 100 * 50 / table.effect], abs=0.4)


def card_with_one_miss(item):
    """A card on which all is as published, but for one cell of one block."""
    compared = []
    for claim in [*claims.exhibits(), *claims.in_text()]:
        ours = np.array([value.low for value in claim.values], dtype=float)
        ours[-1] += 1000 * (claim.item == item)
        compared.append(Comparison(claim, ours, 0 * ours, 0 * ours, 100))
    return scorecard.card(compared)


@pytest.mark.parametrize(
    "item, failing",
    [
        (COST.item, ["Table 11", "Figure 4"]),
        (PERFORMANCE.item, ["Table 8", "Figure 4"]),
        ("Table 9: CV (%), 1000 repetitions", ["Table 9"]),
        ("Reallocations of a worker", []),
    ],
)
def test_a_table_fails_with_any_block_and_a_figure_with_what_it_plots(item, failing):
    card = card_with_one_miss(item)
    verdicts, counts = scorecard.by_exhibit(card), scorecard.counts(card)
    assert list(verdicts.index[verdicts != WITHIN]) == failing
    assert list(counts.loc[DIFFERS]) == [len(failing), 0 if failing else 1]
    assert list(counts.sum()) == [8, 34]


def test_every_table_and_figure_is_judged_or_set_aside():
    aside = [item.split(":")[0] for item, *_ in claims.NOT_COUNTED if "Section" not in item]
    names = [*scorecard.by_exhibit(card_with_one_miss("")).index, *aside]
    everything = [f"Table {n}" for n in range(1, 16)] + [f"Figure {n}" for n in range(1, 6)]
    assert sorted(names) == sorted(everything)


def test_a_gap_without_any_spread_is_infinitely_many_standard_errors():
    found = Comparison(number(0), np.array([-6.0, -6, 0]), np.zeros(3), np.array([2.0, 0, 0]), 100)
    assert list(found.scores) == [-3, -np.inf, 0]


def test_both_ways_of_counting_reallocations():
    there_and_back = np.array([[0, 1, 2], [1, 0, 2], [0, 1, 2]])
    assert measures.every_move(there_and_back) == 4 / 3
    assert measures.new_tasks(there_and_back) == 2 / 3
