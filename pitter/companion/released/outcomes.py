"""The four outcomes by which those copies measure each repetition of a sweep."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from pitter import metrics, plots
from pitter.companion.experiments.sweep_results import TALLEST, Sweep

TITLES = {
    "trough": "Trough (points)",
    "recovery": "Recovery (t)",
    "cost": "Cost a step (units)",
    "moves": "Moves a step",
}


def measured(runs: pd.DataFrame, method: str) -> pd.DataFrame:
    """One method's outcomes in each repetition. Recovery is missing where there is none."""
    performance = metrics.paths(runs, method)
    back = metrics.recovery(performance)
    outcomes = {
        "trough": performance.min(axis="columns"),
        "recovery": np.where(back < performance.shape[1], back, np.nan),
        "cost": metrics.paths(runs, method, "cost").iloc[:, 1:].mean(axis="columns"),
        "moves": metrics.paths(runs, method, "moves").iloc[:, 1:].mean(axis="columns"),
    }
    return pd.DataFrame(outcomes)


def summarised(outcomes: pd.DataFrame) -> dict[str, float]:
    """Each outcome's mean with half the width of its 95% interval, and the share that recover."""
    row = {}
    for name, column in outcomes.items():
        sample = column.dropna()
        row[name] = sample.mean()
        row[f"{name} ±"] = np.nan
        if len(sample) > 1:
            row[f"{name} ±"] = metrics.interval(sample)["high"] - sample.mean()
        if name == "recovery":
            row["recover (%)"] = 100 * len(sample) / len(column)
    return row


class Comparison(Sweep):
    """Settings from :func:`~pitter.companion.released.vary.grid`, and each one's table of runs."""

    def outcomes(self, method: str) -> list[pd.DataFrame]:
        """For each setting, :func:`measured`."""
        return [measured(runs, method) for runs in self.comparable.values()]

    def table(self, method: str) -> pd.DataFrame:
        """For each setting, a row of :func:`summarised`."""
        index = pd.MultiIndex.from_tuples(list(self.comparable), names=list(self.labels))
        return pd.DataFrame([summarised(one) for one in self.outcomes(method)], index)

    def effects(self, method: str) -> Figure:
        """One method's four outcomes: points with intervals for one name, heat maps for two."""
        table, names = self.table(method), list(self.labels)
        values = [list(labels.values()) for labels in self.labels.values()]
        if len(names) == 1:
            figure, axes = plots.canvas(2, 2, 4.8, sharex=True)
        else:
            figure, axes = plots.canvas(4, 1, min(5.2 + len(values[0]), TALLEST))
        colour, marker = plots.STYLES[method]
        for ax, (outcome, title) in zip(axes.flat, TITLES.items()):
            means = table[outcome].to_numpy()
            if len(names) == 1:
                ax.errorbar(values[0], means, table[f"{outcome} ±"], fmt=marker, color=colour)
                ax.ticklabel_format(axis="y", useOffset=False)
            else:
                cells = pd.DataFrame(means.reshape(len(values[0]), -1), *values)
                roomy = max(cells.shape) <= 7
                digits = ".0f" if cells.abs().max(axis=None) >= 100 else ".3g"
                plots.heatmap(ax, cells, "", annot=roomy, fmt=digits, annot_kws={"size": 10})
            if np.isnan(means).all():
                title += ": never"
                ax.set_yticks([])
            ax.set_title(title)
        figure.supxlabel(names[-1], fontsize=12)
        if len(names) == 2:
            figure.supylabel(names[0], fontsize=12)
        return figure
