"""The look of the book's figures. Each method keeps one colour-blind-safe colour and one marker."""

import textwrap
from typing import Any, overload

import matplotlib as mpl
import matplotlib.style
import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler

BLUE, ORANGE, GREEN, PINK = "#0072B2", "#D55E00", "#009E73", "#CC79A7"
GREY, YELLOW = "#555555", "#E69F00"
STYLES = {
    "PITTER": (BLUE, "o"),
    "CCMM": (ORANGE, "s"),
    "NSGA-II": (GREEN, "^"),
    "CoMoRe": (PINK, "D"),
}
WORDS = {
    "PITTER": "train and move (PITTER)",
    "CCMM": "do nothing (CCMM)",
    "NSGA-II": "move, weighing cost (NSGA-II)",
    "CoMoRe": "move, ignoring cost (CoMoRe)",
}
OTHERS = [("black", "v"), (YELLOW, "P"), ("#56B4E9", "X"), ("#888888", "*")]
UNITS = {
    "performance": "Total performance (points)",
    "cost": "Total cost (units)",
    "moves": "Workers who move",
}
THEME = {
    "axes.axisbelow": True,
    "axes.edgecolor": "0.75",
    "axes.grid": True,
    "axes.labelcolor": "0.15",
    "axes.prop_cycle": cycler(color=[GREY, YELLOW, "#56B4E9"]),
    "axes.titlelocation": "left",
    "axes.titlesize": 10.5,
    "font.family": "DejaVu Sans",  # it comes with Matplotlib, so figures look the same everywhere
    "font.size": 10.5,
    "grid.color": "0.87",
    "legend.fontsize": 10,
    "legend.frameon": False,
    "lines.solid_capstyle": "round",
    "patch.edgecolor": "white",
    "patch.force_edgecolor": True,
    "text.color": "0.15",
    "text.usetex": False,
    "xtick.bottom": False,
    "xtick.color": "0.15",
    "xtick.labelsize": 10,
    "ytick.color": "0.15",
    "ytick.labelsize": 10,
    "ytick.left": False,
}


@overload
def canvas(*, height: float = ..., **options: Any) -> tuple[Figure, Axes]: ...
@overload
def canvas(
    rows: int, columns: int = ..., height: float = ..., **options: Any
) -> tuple[Figure, np.ndarray]: ...
def canvas(
    rows: int = 1, columns: int = 1, height: float = 3.8, **options: Any
) -> tuple[Figure, Axes | np.ndarray]:
    """A figure in the book's style, narrow enough for a phone, and its axes."""
    mpl.style.use(THEME)
    figure = Figure(figsize=(6.4, height), layout="constrained")
    return figure, figure.subplots(rows, columns, **options)


def literal(name: object) -> str:
    """A user's name as a label, with dollar signs that do not start mathematics.

    A legend leaves out a label that starts with an underscore, so a space of no width goes first.
    """
    text = str(name).replace("$", r"\$")
    return "\N{ZERO WIDTH SPACE}" + text if text.startswith("_") else text


def worded(name: object) -> str:
    """What one of the paper's methods does, with its name in brackets. Other names stay."""
    return WORDS.get(str(name), str(name))


def legend(ax: Axes, columns: int | None = None) -> None:
    """Put the key of these axes above the whole figure, in as many columns as will fit."""
    handles, labels = ax.get_legend_handles_labels()
    labels = [worded(label) for label in labels]
    columns = columns or max(1, min(4, 70 // (max(map(len, labels), default=0) + 5)))
    ax.figure.legend(handles, labels, loc="outside upper center", ncols=columns)


def label_ends(ax: Axes) -> None:
    """Name each labelled line in words, to the right of its end. Call it when all is drawn."""
    from scipy.optimize import isotonic_regression  # slow to import

    lines = [line for line in ax.lines if not str(line.get_label()).startswith("_")]
    lines = [line for line in lines if np.size(line.get_ydata())]
    to_axes = ax.transData + ax.transAxes.inverted()
    ax.autoscale_view()
    ends = np.nan_to_num([to_axes.transform(np.array(line.get_xydata())[-1])[1] for line in lines])
    texts = [textwrap.fill(worded(line.get_label()), 21, max_lines=3) for line in lines]

    # Labels that would collide are pushed apart, by equal amounts up and down.
    order = np.argsort(ends, kind="stable")
    row = 13 / (ax.get_position().height * ax.figure.bbox.height * 72 / ax.figure.dpi)
    heights = np.array([row * (texts[i].count("\n") + 1.1) for i in order])
    stacked = np.cumsum(heights) - heights / 2
    slack = isotonic_regression(ends[order] - stacked).x
    places = stacked + np.minimum(np.maximum(slack, -0.03), 1.03 - heights.sum())
    for i, place in zip(order, places):
        # A little darker than its line, so that the text can be read
        colour = 0.8 * np.array(to_rgb(lines[i].get_color()))
        ax.text(1.02, place, texts[i], color=colour, size=10, va="center", transform=ax.transAxes)
