"""What `late_clock` does to a comparison between PITTER and the methods that run on time."""

import dataclasses

import pandas as pd

from pitter import metrics
from pitter.companion.released import words
from pitter.companion.study import Study
from pitter.methods import METHODS
from pitter.scenario import Scenario

ON_TIME = ["CCMM", "CoMoRe"]


def one_clock(scenario: Scenario) -> Scenario:
    """The scenario with `late_clock` off, and its other switches as they are."""
    return scenario.replace(switches=dict(scenario.switches) | {"late_clock": False})


def _both_clocks(
    study: Study, scenario: Scenario, runs: pd.DataFrame, count: int, solver: str | None
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The mean curves of the first repetitions of `runs`, and the same with PITTER on time."""
    late = metrics.mean(runs[runs.repetition < count])
    on_time = dataclasses.replace(METHODS["PITTER"], late=False)
    again = study.run(one_clock(scenario), [on_time], count, solver)
    return late, late.assign(PITTER=metrics.mean(again).PITTER)


def _leads(means: pd.DataFrame, rival: str) -> dict[str, float]:
    lead = means.PITTER - means[rival]
    return {
        "at the trough": means.PITTER.min() - means[rival].min(),
        "on average": lead.iloc[1:].mean(),
        "at the end": lead.iloc[-1],
    }


def clock_notes(
    study: Study,
    scenario: Scenario,
    runs: pd.DataFrame,
    repetitions: int | None = None,
    solver: str | None = None,
) -> str:
    """A paragraph on the comparisons in `runs` that `late_clock` decides; empty if there are none.

    It runs PITTER again on one clock, by default `study_repetitions` times, and compares its
    trough, its average and its end with those of the methods that run on time. A comparison
    counts if it reverses, or if less than half of its gap is left. So does a recovery that only
    the clock prevents.
    """
    if not scenario.rules.late_clock:
        return ""
    count = min(repetitions or study.study_repetitions, runs.repetition.nunique())
    late, same = _both_clocks(study, scenario, runs, count, solver)
    # A delay only moves a trough in time, unless the trough comes with the last draw.
    trough_is_cut_off = same.PITTER.idxmin() == same.index[-1]
    decided, reversed_any = [], False
    for rival in late.columns.intersection(ON_TIME):
        before, after = _leads(late, rival), _leads(same, rival)
        if not trough_is_cut_off:
            del after["at the trough"]
        for measure, lead in after.items():
            reverses = words.side(lead) != words.side(before[measure])
            reversed_any |= reverses
            if reverses or abs(lead) < abs(before[measure]) / 2 - words.TIE:
                decided.append(f"{words.lead(lead)} {rival} {measure}")
    never, back = len(same), metrics.recovery(same.PITTER)
    if back < never == metrics.recovery(late.PITTER):
        decided.append(f"back at its start at t = {back}")
        reversed_any = True
    if not decided:
        return ""
    verdict = "decides here" if reversed_any else "makes most of a gap here"
    return (
        f"**The clock {verdict}.** Under `late_clock`, PITTER and the baseline named NSGA-II "
        "meet each draw one step late, and never meet the last. On one clock, over "
        f"{count} repetitions, PITTER is {words.listed(decided)}."
    )


def behind(means: pd.DataFrame, rival: str) -> list[int]:
    """The steps at which PITTER's mean is below a rival's."""
    lead = means.PITTER - means[rival]
    return [t for t, points in lead.items() if words.side(points) < 0]


def trailing(
    study: Study,
    scenario: Scenario,
    runs: pd.DataFrame,
    rival: str,
    repetitions: int | None = None,
    solver: str | None = None,
) -> str:
    """When PITTER trails a method that runs on time, and when it does on one clock, if not then."""
    steps = behind(metrics.mean(runs), rival)
    text = f"trails {rival} {words.when(steps)}" if steps else f"never trails {rival}"
    if not scenario.rules.late_clock:
        return text
    count = min(repetitions or study.study_repetitions, runs.repetition.nunique())
    _, same = _both_clocks(study, scenario, runs, count, solver)
    if behind(same, rival) == steps:
        return text
    again = words.when(behind(same, rival))
    return f"{text} (with `late_clock` off, over {count} repetitions, it trails {again})"
