"""A picture of who changes task, and when."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap

from pitter.plots.charts import short

STAYS, MOVES = "#F0F0F0", "#F5B84F"
MOST_LABELS = 16  # along either side; more would collide


def moved(history: pd.DataFrame) -> pd.DataFrame:
    """True where a worker takes up a new task.

    `history` has a row for each worker and a column for each t. It holds tasks counted from 1,
    and 0 for a worker who is left over.
    """
    return (history.diff(axis=1).fillna(0) != 0) & (history > 0)


def who_moves(ax: Axes, history: pd.DataFrame) -> None:
    """A grid of workers by t with each move shaded, and the tasks written in if they fit."""
    moves = moved(history).to_numpy()
    rows, columns = moves.shape
    edges = np.arange(columns + 1) - 0.5, np.arange(rows + 1) - 0.5
    roomy = max(rows, columns) <= MOST_LABELS
    ax.pcolormesh(
        *edges,
        moves.astype(int),
        cmap=ListedColormap([STAYS, MOVES]),
        vmin=0,
        vmax=1,
        edgecolors="white" if roomy else "face",
    )
    if roomy:
        for (row, column), task in np.ndenumerate(history.to_numpy()):
            weight = "bold" if moves[row, column] else "normal"
            ax.text(column, row, str(task or "–"), ha="center", va="center", size=10, weight=weight)

    for axis, labels in (ax.xaxis, history.columns), (ax.yaxis, history.index):
        places = range(0, len(labels), int(np.ceil(len(labels) / MOST_LABELS)))
        axis.set_ticks(places, [short(labels[place]) for place in places])
    ax.set(xlabel="Time step t", ylabel="Worker", ylim=(rows - 0.5, -0.5), frame_on=False)
    ax.grid(False)
