"""Leaving workers out of a long table changes no answer, and keeps the problem small."""

from itertools import permutations

import numpy as np
import pytest

import pitter
from pitter.advice import shortlist
from pitter.solvers.problem import nearest_to_ideal
from pitter.solvers.settings import Settings
from pitter.solvers.solver import best_of

OPTIONS = [{}, {"scale": "range"}, {"weight": 0.9}, {"weight": 1}, {"weight": 0}]


def firm(seed, shape):
    """Ratings full of ties, or fine scores that cost what they are worth; some pairs forbidden."""
    rng = np.random.default_rng(seed)
    performance = rng.integers(1, 6 if seed % 2 else 1000, shape).astype(float)
    cost = rng.integers(1, 200, shape) + (seed % 3) * performance
    return performance, np.where(rng.random(shape) < 0.2, np.inf, cost)


def by_brute_force(performance, cost, settings):
    """The front's points, and which of them Equation 11 takes."""
    if len(cost) > cost.shape[1]:
        performance, cost = performance.T, cost.T
    every = np.array(list(permutations(range(cost.shape[1]), len(cost))))
    front = best_of(every, performance, cost)
    chosen = nearest_to_ideal(front.performance, front.cost, settings)
    points = list(zip(front.performance, front.cost))
    return points, points[chosen]


@pytest.mark.parametrize("seed", range(30))
def test_the_shortlist_holds_the_compromise_and_the_front(seed, monkeypatch):
    monkeypatch.setattr(shortlist, "LONG", 10)
    performance, cost = firm(seed, (100, 2) if seed % 4 else (3, 24))
    settings = Settings(**OPTIONS[seed % 5])
    truth = by_brute_force(performance, cost, settings)
    for part, whole_front in enumerate([True, False]):
        few = np.ix_(*shortlist.shortlist(performance, cost, settings, whole_front))
        assert by_brute_force(performance[few], cost[few], settings)[part] == truth[part]


def test_advice_on_a_long_table_has_the_totals_of_the_whole_problem():
    performance, cost = firm(3, (1100, 4))
    assert len(shortlist.shortlist(performance, cost, Settings(), False)[0]) < 100
    advice = pitter.assign(np.ma.masked_where(np.isinf(cost), performance), cost.clip(max=1e4))
    best = pitter.solve(performance, cost)
    assert tuple(advice.totals.iloc[0]) == (best.performance, best.cost)
