"""The look of the book's figures. Each method keeps one colour-blind-safe colour and one marker."""

from typing import Any

import seaborn as sns
from matplotlib.axes import Axes
from matplotlib.figure import Figure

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


def canvas(
    rows: int = 1, columns: int = 1, height: float = 3.8, **options: Any
) -> tuple[Figure, Any]:
    """A figure in the book's style, narrow enough for a phone, and its axes."""
    style = {"legend.frameon": False, "axes.titlelocation": "left", "grid.color": "0.9"}
    sns.set_theme("notebook", "whitegrid", [GREY, YELLOW, "#56B4E9"], "DejaVu Sans", rc=style)
    figure = Figure(figsize=(6.4, height), layout="constrained")
    return figure, figure.subplots(rows, columns, **options)


def literal(name: object) -> str:
    """A user's name as a label, with dollar signs that do not start mathematics."""
    return str(name).replace("$", r"\$")


def legend(ax: Axes, columns: int = 3) -> None:
    """Put the key of these axes above the whole figure."""
    figure: Any = ax.figure
    figure.legend(*ax.get_legend_handles_labels(), loc="outside upper center", ncols=columns)
