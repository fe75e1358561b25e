"""Charts of what is left of a gain as one assumption is relaxed.

Today's chapters use `line`. Copies of the 0.1.0 book import `gains` and `break_even` from here.
"""

from collections.abc import Mapping

import pandas as pd
from matplotlib.axes import Axes

from pitter.plots.style import OTHERS


def line(
    ax: Axes, intervals: Mapping[float, pd.Series], colour: str, label: str | None = None
) -> None:
    """A gain against an option's value, with a whisker for each `metrics.interval`."""
    table = pd.DataFrame(intervals).T
    _whiskered(ax, table["mean"], table.high - table["mean"], label, colour, "o")
    ax.axhline(0, color="0.5", linewidth=1, zorder=1)


def _whiskered(
    ax: Axes, means: pd.Series, margins: pd.Series, label: str | None, colour: str, marker: str
) -> None:
    ax.plot(means, color=colour, marker=marker, markersize=5, label=label or "_")
    ax.errorbar(means.index, means, margins.abs(), fmt="none", color=colour, capsize=3)


def gains(ax: Axes, table: pd.DataFrame, xlabel: str) -> None:
    """Each lever's gain against an option; the table is by the option's value and the lever."""
    for number, (lever, rows) in enumerate(table.groupby("lever")):
        rows = rows.droplevel("lever")
        _whiskered(ax, rows["mean"], rows.high - rows["mean"], str(lever), *OTHERS[number % 4])
    ax.axhline(0, color="0.5", linewidth=1, zorder=1)
    ax.set(xlabel=xlabel, ylabel="Gain (points a step)")
    ax.label_outer()


def break_even(ax: Axes, accounts: pd.DataFrame) -> None:
    """The break-even price of training; the table is by world and cost of a move."""
    for number, (world, rows) in enumerate(accounts.groupby("world", sort=False)):
        rows = rows.droplevel("world")
        _whiskered(ax, rows.price, rows.price_margin, str(world), *OTHERS[number % 4])
    ax.axhline(0, color="0.5", linewidth=1, zorder=1)
    ax.set(xlabel="Cost of a move (units)", ylabel="Price of training (units a point)")
