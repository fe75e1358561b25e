"""The experiments behind "What still differs" and "Does it survive?", at small sizes."""

from dataclasses import replace
from itertools import permutations

import numpy as np
import pytest

import pitter
from pitter import metrics, paper
from pitter.companion.released.findings import causes, conclusions, leftovers, levers
from pitter.companion.study import Study
from pitter.paper import claims
from pitter.paper.verdicts import Claim, Comparison, Experiment, Value, compare_firms

STUDY = Study(repetitions=4, large_repetitions=2, study_repetitions=5, jobs=1)
RUN = Experiment("", "", repetitions=100)


@pytest.mark.parametrize("between", [0, 3])
def test_chance_among_firms_is_their_true_spread_and_the_papers_luck(between):
    rng = np.random.default_rng(0)
    sample = rng.normal(0, between, (1000, 1)) + rng.normal(0, 10, (1000, 50))
    found = compare_firms(Claim("", RUN, np.mean, [Value("0", 0, 0)], effect=1), sample, rng)
    assert found.chance[0] == pytest.approx(np.hypot(between, 10 / np.sqrt(100)), rel=0.15)


def test_numbers_that_were_fitted_to_are_not_counted_as_predicted():
    left = {}
    for claim in claims.exhibits():
        zeros = np.zeros(len(claim.values))
        left[claim.item] = causes.predicted(Comparison(claim, zeros, zeros, zeros, 2)).claim.values
    assert all(value.t > 0 for values in left.values() for value in values)
    costs = left["Table 11: mean cost, 1000 repetitions"], left["Table 15: mean cost, n = 100"]
    methods = [{value.method for value in values} for values in costs]
    assert methods == [{"PITTER", "NSGA-II"}, {"PITTER", "NSGA-II", "CoMoRe"}]


def test_the_spread_of_random_allocations_against_all_of_them():
    cost = paper.table(3).to_numpy()[:6, :6]
    totals = [cost[range(6), tasks].sum() for tasks in permutations(range(6))]
    assert leftovers.random_spread(cost) == pytest.approx(np.std(totals))


def test_the_conclusions_follow_the_numbers():
    published = paper.series(9)
    swapped = published.rename(columns={"PITTER": "CCMM", "CCMM": "PITTER"})
    for conclusion in conclusions.shallower, conclusions.sooner:
        assert ": holds.**" in conclusion(published)
        assert ": does not hold.**" in conclusion(swapped)
    assert ": holds.**" in conclusions.cheap(paper.series(11, repetitions=1000))
    assert ": holds in part.**" in conclusions.cheap(paper.series(11))  # 945 is 4.5% above 904


def test_with_personal_resistance_reallocation_only_makes_the_first_choice_again():
    choice = pitter.solve(paper.table(2), paper.table(3))
    gain = levers.gains(STUDY, resistance_correlation=1).loc[levers.MOVING]
    assert gain.to_numpy() == pytest.approx(choice.performance - 971)


def test_at_the_break_even_price_pitter_gains_nothing():
    bends = {"training_decay": 0.2}
    price = levers.priced(STUDY, bends, move_cost=25).price
    firm = levers.scenario(STUDY, bends | {"move_cost": 25, "training_price": price})
    runs = pitter.simulate(firm, ["PITTER", "CCMM"], 5, solver="exact", jobs=1)
    net = (metrics.mean(runs) - metrics.mean(runs, "cost")).sum()
    assert price > 0 and pytest.approx(net.CCMM) == net.PITTER


def test_the_finding_claims_no_loss_where_there_was_no_gain():
    untrained = Study(training_factor=0, study_repetitions=5, jobs=1)
    assert "training has no clear gain to lose" in levers.finding(untrained)
    assert np.isnan(levers.priced(untrained, {}, move_cost=0).price)
    assert "training keeps most of its gain only if" in levers.finding(STUDY)


def test_the_finding_names_the_frictions_that_it_sets_aside():
    bent = replace(STUDY, frictions={"training_decay": 0.5})
    assert "without your `training_decay`" in levers.finding(bent)
    assert "without your" not in levers.finding(STUDY)


def test_the_finding_names_scale_where_wages_swamp_scores():
    swamped = replace(STUDY, workers=4, cost_range=[30_000, 60_000])
    assert "set scale to range" in levers.finding(swamped)
    assert "scale" not in levers.finding(STUDY)
