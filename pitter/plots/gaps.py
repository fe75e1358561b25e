"""Charts of how far our results lie from the published ones.

Only copies of the 0.1.0 book call `first_experiment`, and they look for it here.
"""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from pitter.checks import Matrix
from pitter.paper import measures, series
from pitter.paper.verdicts import VERDICTS, Comparison, verdict_on
from pitter.plots.charts import lines
from pitter.plots.style import BLUE, GREY, YELLOW

EDGE = 100  # standard errors; a larger gap is drawn here
MARKS = dict(zip(VERDICTS, [(BLUE, "o", 4.5), (YELLOW, "s", 4.5), ("black", "X", 8)]))


def row_name(comparison: Comparison) -> str:
    """A short name for a table, or for all the claims about one size of firm."""
    claim = comparison.claim
    if claim.kind != "exhibit":
        return "Text, n = 100" if claim.experiment.name == "large" else "Text, n = 10"
    table = claim.item.partition(":")[0]
    return f"{table}, {claim.experiment.name}" if table in ("Table 10", "Table 11") else table


def standard_errors(ax: Axes, comparisons: Sequence[Comparison]) -> None:
    """A mark for each published number at its gap in standard errors, and a row for each table."""
    names = list(dict.fromkeys(map(row_name, comparisons)))
    rows = np.concatenate([[names.index(row_name(one))] * len(one.ours) for one in comparisons])
    scores = np.concatenate([one.scores for one in comparisons]).clip(-EDGE, EDGE)
    verdicts = np.array([verdict_on(miss) for one in comparisons for miss in one.misses])
    heights = rows + np.resize(np.linspace(-0.27, 0.27, 7), len(rows))  # fewer marks are hidden
    ax.axvspan(-1.96, 1.96, color=GREY, alpha=0.15, lw=0)
    for verdict, (colour, marker, size) in MARKS.items():
        these = verdicts == verdict
        ax.plot(scores[these], heights[these], marker, color=colour, ms=size, mew=0, label=verdict)
    ax.set_xscale("symlog", linthresh=2)
    ticks = [-EDGE, -10, -2, 0, 2, 10, EDGE]
    ax.set_xticks(ticks, [f"{tick}".replace("-", "−") for tick in ticks])
    ax.set_yticks(range(len(names)), names)
    ax.set(xlim=(-1.5 * EDGE, 1.5 * EDGE), ylim=(len(names) - 0.5, -0.5))
    ax.set_xlabel("Ours less published (standard errors)")


def among_firms(ax: Axes, firms: Comparison, printed_firm: Matrix, method: str) -> None:
    """One column of a table, measured from the mean of many firms and inside their 95% range.

    `printed_firm` holds our result on Tables 2 and 3 for each of the table's numbers.
    """
    values = firms.claim.values
    column = np.array([value.method == method for value in values])
    published = np.array([(value.low + value.high) / 2 for value in values])
    centre, reach = firms.ours[column], 1.96 * firms.chance[column]
    ax.fill_between(range(len(reach)), -reach, reach, color=GREY, alpha=0.2, lw=0, label="firms")
    ax.plot(printed_firm[column] - centre, color=BLUE, label="Tables 2 and 3")
    ax.plot(published[column] - centre, "o", color="black", fillstyle="none", label="published")
    ax.set_xticks(range(0, len(reach), 5))


def first_experiment(
    axes: np.ndarray, firms: Sequence[Comparison], printed_firm: Sequence[Comparison]
) -> None:
    """Tables 8-11 among many firms, on three rows of axes for the short and the long run."""
    rows = {"Table 8": 0, "Table 9": 0, "Table 10": 1, "Table 11": 2}
    for among, ours in zip(firms, printed_firm):
        row = rows[among.claim.item.partition(":")[0]]
        ax = axes[row, 0 if among.claim.experiment.name == "short" else 1]
        among_firms(ax, among, ours.ours, "CoMoRe" if row == 1 else "PITTER")
        ax.set_title(row_name(among))
    for ax, label in zip(axes[:, 0], ["Performance (points)", "Improvement (%)", "Cost (units)"]):
        ax.set_ylabel(label)
    for ax in axes[-1]:
        ax.set_xlabel("Time step t")


def second_experiment(
    column: np.ndarray, performance: pd.DataFrame, cost: pd.DataFrame, title: str
) -> None:
    """Gaps by t and method on a column of two axes: performance above cost."""
    lines(column[0], performance, "Performance gap (points)")
    lines(column[1], cost, "Cost gap (units)")
    column[0].set_title(title)
    for ax in column:
        ax.axhline(0, color="black", linewidth=1, zorder=1)
        ax.label_outer()


def by_run(samples: Mapping[str, Matrix]) -> dict[str, tuple[pd.DataFrame, pd.DataFrame]]:
    """For each published run, our mean performance and cost less its own, for one worker."""
    runs = {
        "10 workers,\n100 repetitions": ("short", 10, series(8), series(11)),
        "10 workers,\n1000 repetitions": ("long", 10, series(9), series(11, repetitions=1000)),
        "100 workers,\n100 repetitions": ("large", 100, series(13), series(15)),
    }
    return {
        title: (
            performance.rsub(measures.mean(samples[name])) / workers,
            cost.rsub(measures.cost(samples[name])) / workers,
        )
        for title, (name, workers, performance, cost) in runs.items()
    }


def per_worker(axes: np.ndarray, samples: Mapping[str, Matrix]) -> None:
    """The gaps of :func:`by_run`, on two rows of three axes."""
    for column, (title, gaps) in zip(axes.T, by_run(samples).items()):
        second_experiment(column, *gaps, title)
