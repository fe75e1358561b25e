"""Firms that match a published run, and the test of a cause against its control."""

import numpy as np
import pandas as pd
import pytest

import pitter
from pitter.paper import claims, firms


def test_matching_firms_give_the_three_clues_when_simulated():
    clues = firms.clues(claims.LONG)
    assert clues == pytest.approx((971, 929, 1014.9), abs=0.1)
    matching = firms.draw(3, np.random.default_rng(0), clues)
    start = [pitter.trace(firm, "CCMM", solver="exact")[0] for firm in matching]
    assert all(abs(step.performance - 971) <= 1 and abs(step.cost - 929) <= 1 for step in start)
    runs = pd.concat(pitter.simulate(one, ["CoMoRe"], 60, 0, "exact", 1) for one in matching)
    assert runs[runs.t > 1].cost.mean() == pytest.approx(1015, abs=6)  # Table 3 gives 996


@pytest.mark.parametrize("spread, low, high", [(10, 0, 0.07), (2, 0.95, 1)])
def test_only_a_better_prediction_beats_the_control(spread, low, high):
    rng = np.random.default_rng(0)
    beaten = [
        firms.beats(
            pd.Series(rng.normal(0, spread, 20)).abs(), pd.Series(rng.normal(0, 10, 50)).abs()
        )
        for _ in range(200)
    ]
    assert low <= np.mean(beaten) <= high
