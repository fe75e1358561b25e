"""Diagrams of ideas, with no data behind them."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from pitter.plots.style import BLUE, GREEN, GREY, ORANGE, canvas


def _arrow(
    ax: Axes, start: tuple[float, float], end: tuple[float, float], colour: str = GREY
) -> None:
    ax.annotate("", end, start, arrowprops={"arrowstyle": "-|>", "color": colour, "lw": 1.8})


def three_stages() -> Figure:
    """Our drawing of Figure 1's idea: three stages, between driving and restraining forces."""
    figure, ax = canvas()
    time = np.linspace(0, 3, 200)
    level = 0.5 / (1 + np.exp(-9 * (time - 1.85))) - 0.4 * np.exp(-(((time - 1.35) / 0.25) ** 2))
    ax.plot(time, level, color=BLUE, linewidth=3)
    ax.axvspan(1, 2, color="0.94")
    for x, y, push, hold in [(0.3, 0, 0.25, 0.25), (0.7, 0, 0.4, 0.17), (2.55, 0.5, 0.25, 0.25)]:
        _arrow(ax, (x, y - push - 0.03), (x, y - 0.03), GREEN)
        _arrow(ax, (x, y + hold + 0.03), (x, y + 0.03), ORANGE)
    ax.text(0.5, 0.33, "restraining\nforces", color=ORANGE, ha="center")
    ax.text(0.5, -0.6, "driving\nforces", color=GREEN, ha="center")
    ax.text(1.4, -0.55, "the dip", ha="center")
    ax.text(2.55, 0.08, "a new balance", ha="center")
    ax.set_xticks([0.5, 1.5, 2.5], ["Unfreeze", "Change", "Freeze"])
    ax.set(yticks=[], xlim=(0, 3), ylim=(-0.7, 0.9), xlabel="Time", ylabel="Performance")
    ax.grid(False)
    return figure


def flowchart() -> Figure:
    """Our drawing of Figure 2's idea: the seven steps and their loop."""
    figure, ax = canvas(height=5.4)
    steps = [
        "1  Set up performance P and cost C",
        "2  Give everyone a first task",
        "3  Draw resistance R, work out training T",
        "4  Update performance P",
        "5  Find the front, choose an allocation",
        "6  Add to cumulative training CT",
        "7  Is the change over?",
        "Report performance and cost",
    ]
    boxes = []
    for row, text in enumerate(steps):
        box = {
            "boxstyle": "round,pad=0.5",
            "fc": "#DCECF7" if 2 <= row <= 6 else "0.94",
            "ec": GREY,
        }
        boxes.append(ax.text(0, -row, text, ha="center", va="center", bbox=box, fontsize=12))
        if row:
            _arrow(ax, (0, 0.72 - row), (0, 0.26 - row))
    ax.plot([0.38, 1.15, 1.15], [-6, -6, -2], color=GREY, linewidth=1.8)
    # The arrow ends at the box of step 3, however wide the figure is.
    arrow = {"arrowstyle": "-|>", "color": GREY, "lw": 1.8, "shrinkB": 9}
    ax.annotate("", (1, 0.5), (1.16, -2), boxes[2], "data", arrowprops=arrow)
    ax.text(0.84, -5.9, "no: next t", ha="center")
    ax.text(0.05, -6.56, "yes")
    ax.set(xlim=(-0.95, 1.2), ylim=(-7.4, 0.4))
    ax.axis("off")
    return figure


def strips(rows: Mapping[str, tuple[Sequence[int], Sequence[bool]]]) -> Figure:
    """Named allocations as rows of boxes, counted from 1, with the marked places shaded."""
    figure, ax = canvas(height=0.7 + 0.5 * len(rows))
    for row, (tasks, marked) in enumerate(rows.values()):
        colours = ["#FBD9A0" if mark else "#DCECF7" for mark in marked]
        places = np.arange(1, len(tasks) + 1)
        ax.bar(places, 0.8, 0.92, bottom=row - 0.4, color=colours, edgecolor=GREY)
        for place, task, mark in zip(places, tasks, marked):
            weight = "bold" if mark else "normal"
            ax.text(int(place), row, str(task + 1), ha="center", va="center", weight=weight)
    ax.set_yticks(range(len(rows)), list(rows))
    ax.set(xticks=places, xlabel="Worker (each box holds a task)", ylim=(len(rows) - 0.5, -0.5))
    ax.set(frame_on=False)
    ax.grid(False)
    return figure
