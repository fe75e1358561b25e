"""The released books' note on the clock."""

import pandas as pd
import pytest

from pitter import metrics, plots
from pitter.companion.released import clock, exhibits
from pitter.companion.study import Study


def results(limits, workers=4, **options):
    sizes = {"workers": workers, "study_repetitions": 6, "jobs": 1}
    study = Study(resistance_limits=limits, solver="exact", **sizes, **options)
    return study, study.small, study.run(study.small)


def test_the_clock_is_blamed_for_the_last_draw_that_it_drops():
    study, scenario, runs = results([-10, -25, -40])
    assert "behind CCMM, level with NSGA-II" in exhibits.standing(runs)
    ends = metrics.mean(study.run(clock.one_clock(scenario))).iloc[-1]
    note = clock.clock_notes(study, scenario, runs)
    assert f"{ends.PITTER - ends.CCMM:.0f} points ahead of CCMM at the end" in note
    assert clock.trailing(study, scenario, runs, "CCMM").endswith("it trails at no step)")
    assert set(exhibits.brief(runs)["recovered at t"]) == {"no dip"}


def test_a_recovery_that_the_clock_cuts_off_is_named():
    study, scenario, runs = results([10, -60])
    assert "does not recover" in exhibits.standing(runs)
    assert "back at its start at t = 2" in clock.clock_notes(study, scenario, runs)


def test_a_trough_that_the_clock_cuts_off_is_named():
    assert "behind CoMoRe at the trough" in clock.clock_notes(*results([44], training_factor=0))


def test_a_lead_that_is_mostly_the_clocks_is_named():
    assert "most of a gap" in clock.clock_notes(*results([44], training_factor=0.5))


@pytest.mark.parametrize("limits", [[-10, -25, -40], [44]])
def test_one_clock_needs_no_note(limits):
    assert clock.clock_notes(*results(limits, reading="printed")) == ""


def test_a_negative_baseline_is_not_a_lead():
    means = pd.DataFrame({"PITTER": [100, -1483, 70, -90], "CoMoRe": [100, -2016, -13, -80]})
    assert clock.behind(means, "CoMoRe") == [3]


def test_a_firm_in_small_units_keeps_its_differences():
    firm = {"performance": [[0.9, 0.8], [0.7, 0.9]], "cost": [[1, 1.2], [1.1, 1]]}
    *_, runs = results([0.1], 2, frictions=firm, switches={"late_clock": False})
    assert exhibits.decimals(runs) == 2
    assert "performance falls from 1.8" in exhibits.standing(runs)
    assert clock.behind(pd.DataFrame({"PITTER": [1.8, 1.6], "CCMM": [1.8, 1.7]}), "CCMM") == [1]


def test_lines_that_coincide_are_all_seen():
    _, ax = plots.canvas()
    same = [1, 2, 3]
    table = pd.DataFrame({"PITTER": same, "CCMM": [1, 2, 4], "NSGA-II": same, "CoMoRe": same})
    plots.lines(ax, table, "")
    assert [line.is_dashed() for line in ax.lines] == [False, False, True, True]
