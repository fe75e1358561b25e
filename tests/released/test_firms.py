"""Firms that match a published run, which copies of the 0.1.0 book draw."""

import numpy as np
import pandas as pd
import pytest

import pitter
from pitter.companion.released.findings import firms
from pitter.paper import claims


def test_matching_firms_give_the_three_clues_when_simulated():
    clues = firms.clues(claims.LONG)
    assert clues == pytest.approx((971, 929, 1014.9), abs=0.1)
    matching = firms.draw(3, np.random.default_rng(0), clues)
    start = [pitter.trace(firm, "CCMM", solver="exact")[0] for firm in matching]
    assert all(abs(step.performance - 971) <= 1 and abs(step.cost - 929) <= 1 for step in start)
    runs = pd.concat(pitter.simulate(one, ["CoMoRe"], 60, 0, "exact", 1) for one in matching)
    assert runs[runs.t > 1].cost.mean() == pytest.approx(1015, abs=6)  # Table 3 gives 996
