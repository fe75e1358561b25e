"""The look of the book's figures. Each method keeps one colour-blind-safe colour and one marker."""

from typing import Any, overload

import matplotlib as mpl
import matplotlib.style
import numpy as np
from matplotlib.axes import Axes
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
    "axes.titlesize": 12,
    "font.family": "DejaVu Sans",  # it comes with Matplotlib, so figures look the same everywhere
    "font.size": 12,
    "grid.color": "0.87",
    "legend.fontsize": 11,
    "legend.frameon": False,
    "lines.solid_capstyle": "round",
    "patch.edgecolor": "white",
    "patch.force_edgecolor": True,
    "text.color": "0.15",
    "xtick.bottom": False,
    "xtick.color": "0.15",
    "xtick.labelsize": 11,
    "ytick.color": "0.15",
    "ytick.labelsize": 11,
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
    """A user's name as a label, with dollar signs that do not start mathematics."""
    return str(name).replace("$", r"\$")


def legend(ax: Axes, columns: int | None = None) -> None:
    """Put the key of these axes above the whole figure: in one row, or three wide if it is long."""
    handles, labels = ax.get_legend_handles_labels()
    columns = columns or (4 if len(labels) == 4 else 3)
    ax.figure.legend(handles, labels, loc="outside upper center", ncols=columns)
