"""The league table of "Can you beat PITTER?"."""

from collections.abc import Sequence
from dataclasses import replace

import pandas as pd

from pitter import metrics
from pitter.companion.study import Study
from pitter.methods import Method


def entrants(study: Study, ours: Sequence[Method]) -> list[Method]:
    """The paper's methods, the user's and the chapter's. Ours give way if a name is taken."""
    methods = study.methods
    for method in ours:
        while method.name in [other.name for other in methods]:
            method = replace(method, name=f"{method.name} (the book's)")
        methods.append(method)
    return methods


def net_gain(runs: pd.DataFrame, method: str, over: str = "CCMM") -> pd.Series:
    """In each repetition, one method's performance less cost over another's, in an average step."""
    steps = runs[runs.t > 0].assign(net=runs.performance - runs.cost)
    lead = metrics.paths(steps, method, "net") - metrics.paths(steps, over, "net")
    return lead.mean(axis="columns")


def standings(runs: pd.DataFrame) -> pd.DataFrame:
    """One world's table, best first, from ``study.run(world, methods, training=True)``.

    `net gain` is over CCMM. `lead` is over PITTER, with its paired 95% interval from `low` to
    `high`. `dip` is the fall of the mean curve from its start to its lowest point. `moves` and
    `training` are totals for the whole change.
    """
    curves, rows = metrics.mean(runs), {}
    for name in curves:
        lead = metrics.interval(net_gain(runs, name, over="PITTER"))
        rows[name] = {
            "net gain": net_gain(runs, name).mean(),
            "lead": lead["mean"],
            "low": lead["low"],
            "high": lead["high"],
            "dip": curves[name].iloc[0] - curves[name].min(),
            "moves": metrics.paths(runs, name, "moves").sum(axis="columns").mean(),
            "training": metrics.paths(runs, name, "training").sum(axis="columns").mean(),
        }
    table = pd.DataFrame(rows).T.rename_axis("method")
    # Rounding keeps methods that tie in their order, on any processor.
    return table.sort_values("net gain", ascending=False, kind="stable", key=lambda x: x.round(6))
