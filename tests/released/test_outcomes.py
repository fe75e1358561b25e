"""The sweep of the released books keeps its timing and its measures."""

import pandas as pd
import pytest
from scipy import stats

import pitter
from pitter.companion.released import outcomes, vary
from pitter.companion.study import Study


@pytest.mark.filterwarnings("error::UserWarning")
def test_a_released_sweep_runs_on_the_librarys_defaults():
    curve = [20, 30, -40]
    study = Study(resistance_limits=curve, solver="exact", study_repetitions=3, jobs=1)
    settings = vary.grid(study, {"training_factor": [0, 0.1]})
    comparison = outcomes.Comparison(settings, vary.run(settings))
    scenario = pitter.Scenario.from_paper(resistance_limits=curve)
    expected = pitter.simulate(scenario, repetitions=3, solver="exact", jobs=1)
    pd.testing.assert_frame_equal(comparison.results[1], expected)
    assert len(comparison.effects("PITTER").axes) == len(outcomes.TITLES)


def test_outcomes_worked_by_hand():
    paths = [[10, 4, 10, 12], [10, 8, 6, 11], [10, 2, 5, 9]]
    rows = [
        ("A", repetition, t, value, 100 if t == 0 else repetition, t)
        for repetition, path in enumerate(paths)
        for t, value in enumerate(path)
    ]
    runs = pd.DataFrame(rows, columns=["method", "repetition", "t", "performance", "cost", "moves"])
    row = outcomes.summarised(outcomes.measured(runs, "A"))
    assert [row[name] for name in outcomes.TITLES] == [4, 2.5, 1, 2]
    assert row["recover (%)"] == pytest.approx(200 / 3)
    assert row["trough ±"] == pytest.approx(
        stats.ttest_1samp([4, 6, 2], 0).confidence_interval().high - 4
    )
