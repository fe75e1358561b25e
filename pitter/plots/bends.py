"""Charts of what is left of PITTER's gain as its assumptions bend."""

import pandas as pd
from matplotlib.axes import Axes

from pitter.plots.style import OTHERS


def whiskered(ax: Axes, means: pd.Series, margins: pd.Series, label: str, number: int) -> None:
    """A line with an interval at each point, in the style with this number."""
    colour, marker = OTHERS[number % len(OTHERS)]
    ax.plot(means, color=colour, marker=marker, markersize=5, label=label)
    ax.errorbar(means.index, means, margins.abs(), fmt="none", color=colour, capsize=3)


def gains(ax: Axes, table: pd.DataFrame, xlabel: str) -> None:
    """Each lever's gain against an option; the table is by the option's value and the lever."""
    for number, (lever, rows) in enumerate(table.groupby("lever")):
        rows = rows.droplevel("lever")
        whiskered(ax, rows["mean"], rows.high - rows["mean"], str(lever), number)
    ax.axhline(0, color="0.5", linewidth=1, zorder=1)
    ax.set(xlabel=xlabel, ylabel="Gain (points a step)")
    ax.label_outer()


def break_even(ax: Axes, accounts: pd.DataFrame) -> None:
    """The break-even price of training; the table is by world and cost of a move."""
    for number, (world, rows) in enumerate(accounts.groupby("world", sort=False)):
        rows = rows.droplevel("world")
        whiskered(ax, rows.price, rows.price_margin, str(world), number)
    ax.axhline(0, color="0.5", linewidth=1, zorder=1)
    ax.set(xlabel="Cost of a move (units)", ylabel="Price of training (units a point)")
