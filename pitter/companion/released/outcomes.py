"""Measure and draw the runs of several settings, for "Your own experiment"."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from string import ascii_uppercase

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from pitter import metrics, plots
from pitter.companion.experiments.sweep_settings import Setting, text
from pitter.companion.released import words

LONGEST_LABEL = 13  # a name with a longer value gets letters for its values
MOST_PANELS = 10
NARROW_TITLE = 24  # letters above a panel, when there are three in a row
TALLEST = 8.8  # inches, so that a figure fits a printed page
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


def evenly(items: Sequence[str], most: int) -> list[str]:
    """At most so many items, evenly spread, with the first and the last."""
    places = np.linspace(0, len(items) - 1, min(most, len(items)))
    return [items[round(place)] for place in places]


@dataclass(frozen=True)
class Comparison:
    """Settings from :func:`~pitter.companion.released.vary.grid`, and each one's table of runs."""

    settings: Sequence[Setting]
    results: Sequence[pd.DataFrame]

    @cached_property
    def labels(self) -> dict[str, dict[str, str]]:
        """For each varied name, a short label for the text of each value."""
        labels = {}
        for name in self.settings[0].values:
            texts = list(dict.fromkeys(text(setting.values[name]) for setting in self.settings))
            fits = max(map(len, texts)) <= LONGEST_LABEL
            labels[name] = dict(zip(texts, texts if fits else ascii_uppercase))
        return labels

    def title(self, which: int) -> str:
        """One of the settings in words, with short labels."""
        labels = list(self.comparable)[which]
        return " and ".join(f"{name} = {label}" for name, label in zip(self.labels, labels))

    def notes(self) -> list[str]:
        """Paragraphs on what was run, and on what the letters for long values stand for."""
        scenarios = [setting.scenario for setting in self.settings]
        summary = (
            f"This run varies {words.listed(self.labels)}: {len(scenarios)} settings, with "
            f"{self.settings[0].study.study_repetitions} repetitions each. "
        )
        if len({setting.study.seed for setting in self.settings}) > 1:
            summary += "Settings with different seeds meet different draws."
        elif len({scenario.shape for scenario in scenarios}) > 1:
            summary += "All use one seed, but only firms of one size can meet the same draws."
        else:
            summary += "All use the same random draws."
        if scenarios[0].performance is None:
            summary += " Each repetition draws its own firm."
        if self.per_worker:
            summary += " The firms differ in size, so results are shown for one worker."
        if any(scenario.rules.late_clock for scenario in scenarios):
            summary += (
                " With late_clock on, PITTER and NSGA-II run one step late and never meet the last "
                "draw. That alone can put them ahead of the other two methods, or behind. To "
                'compare methods on one clock, add -p switches "{late_clock: false}".'
            )
        key = [
            f"{name} {label} is {value}."
            for name, labels in self.labels.items()
            for value, label in labels.items()
            if value != label
        ]
        return [summary, *key]

    @property
    def per_worker(self) -> bool:
        """Whether the firms differ in size, so that only results for one worker compare."""
        return len({setting.scenario.workers for setting in self.settings}) > 1

    @cached_property
    def comparable(self) -> dict[tuple[str, ...], pd.DataFrame]:
        """The runs under each setting's labels, for one worker if the sizes differ."""
        found = {}
        for setting, runs in zip(self.settings, self.results):
            labels = tuple(self.labels[name][text(v)] for name, v in setting.values.items())
            size = setting.scenario.workers if self.per_worker else 1
            found[labels] = runs.assign(**{c: runs[c] / size for c in plots.UNITS})
        return found

    def runs(self) -> pd.DataFrame:
        """All results in one table: `simulate`'s columns, and one for each varied name."""
        parts = []
        for setting, runs in zip(self.settings, self.results):
            part = runs.copy()
            for name, value in setting.values.items():
                column = f"{name} (varied)" if name in runs else name
                part[column] = value if type(value) in (int, float, bool) else text(value)
            parts.append(part)
        return pd.concat(parts, ignore_index=True)

    def outcomes(self, method: str) -> list[pd.DataFrame]:
        """For each setting, :func:`measured`."""
        return [measured(runs, method) for runs in self.comparable.values()]

    def table(self, method: str) -> pd.DataFrame:
        """For each setting, a row of :func:`summarised`."""
        index = pd.MultiIndex.from_tuples(list(self.comparable), names=list(self.labels))
        return pd.DataFrame([summarised(one) for one in self.outcomes(method)], index)

    @property
    def panels(self) -> list[tuple[str, ...]]:
        """The settings whose curves are drawn: all, or an even choice from a large grid."""
        values = [list(labels.values()) for labels in self.labels.values()]
        if len(self.settings) <= MOST_PANELS:
            return list(self.comparable)
        if len(values) == 1:
            return [(value,) for value in evenly(values[0], MOST_PANELS)]
        across = evenly(values[1], max(2, MOST_PANELS // len(values[0])))
        return [(a, b) for a in evenly(values[0], MOST_PANELS // len(across)) for b in across]

    def curves(self) -> Figure:
        """The four methods' curves, with a panel for each setting and one scale for all."""
        titles = [[f"{n} = {label}" for n, label in zip(self.labels, one)] for one in self.panels]
        # Three values of the last name make a row, if their titles fit.
        fits = max(len(line) for title in titles for line in title) <= NARROW_TITLE
        columns = 3 if fits and len({labels[-1] for labels in self.panels}) == 3 else 2
        rows = math.ceil(len(self.panels) / columns)
        height = min(0.9 + 2.1 * rows, TALLEST)
        figure, axes = plots.canvas(rows, columns, height, sharey=True, squeeze=False)
        steps = max(setting.scenario.steps for setting in self.settings)
        for ax, labels, title in zip(axes.flat, self.panels, titles):
            plots.curves(ax, self.comparable[labels])
            ax.set_title("\n".join(title), fontsize=10 if columns == 2 else 9)
            ax.set(xlabel="", ylabel="", xlim=(-steps / 25, steps + steps / 25))
        for ax in axes.flat[len(self.panels) :]:
            ax.remove()
        what = "Performance per worker" if self.per_worker else "Total performance"
        figure.supylabel(f"{what} (points)", fontsize=12)
        figure.supxlabel("Time step t", fontsize=12)
        plots.legend(axes[0, 0], columns=4)
        return figure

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
