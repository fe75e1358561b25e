"""The league table of "Can you beat PITTER?"."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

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


def standings(runs: pd.DataFrame) -> pd.DataFrame:
    """One world's table, best first, from runs that include PITTER and CCMM.

    `net gain` is over CCMM. `lead` is over PITTER, with its paired 95% interval from `low` to
    `high`. `dip` is the fall of the mean curve from its start to its lowest point. `moves` and
    `training` are totals for the whole change; the last is there if the runs recorded it.
    """
    gains, leads = metrics.net_gain(runs), metrics.net_gain(runs, over="PITTER")
    curves, rows = metrics.mean(runs), {}
    for name in curves:
        lead = metrics.interval(leads[name])
        rows[name] = {
            "net gain": gains[name].mean(),
            "lead": lead["mean"],
            "low": lead["low"],
            "high": lead["high"],
            "dip": curves[name].iloc[0] - curves[name].min(),
        }
        for column in "moves", "training":
            if column in runs:
                rows[name][column] = metrics.paths(runs, name, column).sum(axis="columns").mean()
    table = pd.DataFrame(rows).T.rename_axis("method")
    # Rounding keeps methods that tie in their order, on any processor.
    return table.sort_values("net gain", ascending=False, kind="stable", key=lambda x: x.round(6))


def __getattr__(name: str) -> Any:
    if name == "net_gain":  # as copies of earlier books call it
        from pitter.companion.released.gains import gain_of

        return gain_of
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
