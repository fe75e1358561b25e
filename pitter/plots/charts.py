"""The book's charts, each drawn on the axes that it is given."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike

from pitter import metrics
from pitter.plots.style import GREY, OTHERS, STYLES, UNITS, legend, literal

LONGEST_NAME = 18  # letters beside a heat map; more would leave no room for it


def coincide(one: pd.Series, other: pd.Series) -> bool:
    """Whether two lines are the same but for a computer's rounding."""
    return np.allclose(one, other, rtol=1e-9)


def lines(
    ax: Axes, table: pd.DataFrame, ylabel: str, published: pd.DataFrame | None = None
) -> None:
    """A line for each column of a table by t, and any published values as hollow markers.

    A line that lies on an earlier one is dashed, so that the earlier one shows through.
    """
    others = [name for name in table if name not in STYLES]
    for place, name in enumerate(table):
        colour, marker = STYLES.get(name) or OTHERS[others.index(name) % len(OTHERS)]
        (line,) = ax.plot(table[name], label=literal(name), color=colour, linewidth=2)
        if name in others[len(OTHERS) :]:  # the colours have run out
            line.set_linestyle(":")
        if beneath := sum(coincide(table[name], table[other]) for other in table.columns[:place]):
            line.set_dashes([6 / 2**beneath, 6 - 6 / 2**beneath])
        if published is not None and name in published:
            ax.plot(published[name], marker, color=colour, fillstyle="none", markersize=5, zorder=3)
    if published is not None:
        ax.plot([], [], "o", color="black", fillstyle="none", markersize=5, label="published")
    ax.set(xlabel="Time step t", ylabel=ylabel)
    ax.xaxis.set_major_locator(MaxNLocator("auto", integer=True, steps=[1, 2, 5, 10]))


def curves(
    ax: Axes, runs: pd.DataFrame, column: str = "performance", published: pd.DataFrame | None = None
) -> None:
    """Each method's mean over time, in a band that holds the middle 90% of repetitions."""
    means = metrics.mean(runs, column)
    lines(ax, means, UNITS[column], published)
    colours = {line.get_label(): line.get_color() for line in ax.lines}
    for name in means:
        low, high = metrics.paths(runs, name, column).quantile([0.05, 0.95]).to_numpy()
        ax.fill_between(means.index, low, high, color=colours[literal(name)], alpha=0.13, lw=0)


def points(
    ax: Axes,
    table: pd.DataFrame | pd.Series | Mapping[str, ArrayLike],
    marker: str = "o",
    **style: Any,
) -> None:
    """Allocations by their performance and cost, on the axes of the paper's Figure 3."""
    ax.plot(table["performance"], table["cost"], marker, **style)
    ax.set(xlabel=UNITS["performance"], ylabel=UNITS["cost"])


def fronts_over_time(ax: Axes, fronts: pd.DataFrame, chosen: pd.DataFrame) -> None:
    """Figure 3: fronts with a column `t`, their four extremes, and the path of the choices."""
    dots = ax.scatter(fronts.performance, fronts.cost, c=fronts.t, s=14, cmap="viridis", zorder=3)
    ax.figure.colorbar(dots, label="Time step t", ticks=MaxNLocator(integer=True))
    fronts = fronts.reset_index(drop=True)
    steps = fronts.groupby("t")
    for label, rows, marker, colour in [
        ("max performance", steps.performance.idxmax(), "^", "green"),
        ("min performance", steps.performance.idxmin(), "x", "darkorange"),
        ("min cost", steps.cost.idxmin(), "v", "blue"),
        ("max cost", steps.cost.idxmax(), "s", "darkviolet"),
    ]:
        points(ax, fronts.loc[rows], marker, color=colour, label=label, fillstyle="none", ms=9)
    points(ax, chosen, "*--", color="red", markersize=11, linewidth=1, label="chosen", zorder=4)
    legend(ax)


def short(name: object) -> str:
    """A name as a label of limited length. Both ends stay, as names often differ only in one."""
    text, half = str(name), LONGEST_NAME // 2
    return literal(text if len(text) <= LONGEST_NAME else f"{text[: half - 1]}…{text[-half:]}")


def colour_range(table: pd.DataFrame, low: float | None, high: float | None) -> dict[str, float]:
    """The ends of a colour scale. With one value only it starts at zero, so zeros look empty."""
    values = [value for value in table.to_numpy(dtype=float).flat if not np.isnan(value)] or [0]
    low = min(values) if low is None else low
    high = max(values) if high is None else high
    if high <= low:
        low, high = min(low, 0), max(low, 0)
    return {"vmin": low, "vmax": high if high > low else 1}


def heatmap(ax: Axes, table: pd.DataFrame, label: str, **options: Any) -> None:
    """A seaborn heat map whose row and column names stay text. Infinite cells are left blank."""
    import seaborn as sns  # it takes a second to load, and most chapters have no heat map

    table = table.replace([np.inf, -np.inf], np.nan)
    ends = colour_range(table, options.get("vmin"), options.get("vmax"))
    options = {"cmap": "Blues", "cbar_kws": {"label": label}} | options | ends
    sns.heatmap(table.rename(index=short, columns=short), ax=ax, **options)
    ax.grid(False)
    ax.tick_params(axis="y", rotation=0)


def bars(ax: Axes, table: pd.DataFrame, xlabel: str, colours: Sequence[str] | str = GREY) -> None:
    """A bar for each row's `mean`, with whiskers from `low` to `high`."""
    whiskers = np.abs([table["mean"] - table["low"], table["high"] - table["mean"]])
    names = [literal(name) for name in table.index]
    ax.barh(
        names, table["mean"], xerr=whiskers, color=colours, alpha=0.7, ecolor="black", capsize=3
    )
    ax.set(xlabel=xlabel, ylim=(len(table) - 0.4, -0.6))
    ax.grid(axis="y", visible=False)


def diverging(table: pd.DataFrame) -> dict[str, str | float]:
    """Heat-map options that make positive values warm and negative ones cool."""
    sizes = np.abs(table.to_numpy(dtype=float))
    reach = sizes[np.isfinite(sizes)].max(initial=0) or 1
    return {"cmap": "RdBu_r", "vmin": -reach, "vmax": reach}
