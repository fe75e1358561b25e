"""Our results in the layout of the paper's tables, with the published values in brackets."""

import math
from typing import NamedTuple

import pandas as pd

from pitter import metrics
from pitter.companion import show
from pitter.companion.experiments.summaries import places
from pitter.companion.study import Study

UNDEFINED = " A percentage of a total that is zero or negative has no meaning, and is a dash."


class Part(NamedTuple):
    """One block of a published table: what it holds, our values, and the paper's if they apply."""

    what: str
    ours: pd.DataFrame
    published: pd.DataFrame | None
    decimals: int


def _parts(study: Study, which: int, runs: pd.DataFrame, size: int) -> list[Part]:
    """What a table holds for one run, for which the paper had `size` repetitions."""
    over = f"over {runs.repetition.nunique()} repetitions"
    published = study.published(which, repetitions=size)
    if which in (10, 14):
        what = f"PITTER's improvement (%) on each other method, {over}"
        return [Part(what, metrics.tpi(metrics.mean(runs)), published, 2)]
    column = "cost" if which in (11, 15) else "performance"
    means = metrics.mean(runs, column)
    parts = [Part(f"Mean total {column}, {over}", means, published, places(runs[column]))]
    if column == "performance":
        what = f"The coefficient of variation (%), {over}"
        parts.append(Part(what, metrics.cv(runs), study.published(which, "cv_percent"), 2))
    return parts


def table(study: Study, which: int, *samples: pd.DataFrame) -> None:
    """Show Table 8, 9, 10, 11, 13, 14 or 15. Tables 10 and 11 take the short and the long run.

    Print gets about six evenly spaced steps of each.
    """
    parts = []
    for runs, size in zip(samples, (100, 1000)):
        parts += _parts(study, which, runs, size)
    if len(samples) == 1:
        tabs, suffix = ("Mean", "Spread (CV)"), "-cv"
    else:
        tabs, suffix = ("Short run", "Long run"), "-long"
    last = int(samples[0].t.max())
    in_print = [*range(0, last, math.ceil(last / 5)), last]

    for part, tab, title, ending in zip(parts, tabs, ("", ", continued"), ("", suffix)):
        caption = f"Table {which}{title}. {part.what}."
        if part.published is not None:
            caption += " Published values are in brackets."
        if part.ours.isna().any(axis=None):
            caption += UNDEFINED
        show.table(
            part.ours,
            caption,
            part.decimals,
            name=f"table-{which}{ending}",
            published=part.published,
            tab=tab if len(parts) > 1 else None,
            in_print=in_print,
        )
    show.runs(samples[-1], f"table-{which}-runs")  # a short run is the beginning of the long one


def offer_runs(study: Study, fair: pd.DataFrame, behind_tables: pd.DataFrame) -> None:
    """Offer the runs behind the paper's tables as ``runs.csv.gz``, unless a user adds methods.

    The paper's timing would be unfair to those. So that file then holds the `fair` runs, and the
    others go to ``paper-runs.csv.gz``.
    """
    if study.own_methods:
        show.runs(fair)
        show.runs(behind_tables, "paper-runs")
    else:
        show.runs(behind_tables)
