"""The runs of a sweep's settings, as tables and figures."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from string import ascii_uppercase

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from pitter import metrics, plots
from pitter.companion import show
from pitter.companion.experiments import summaries
from pitter.companion.experiments.sweep_settings import Setting, text
from pitter.companion.study.models import described

LONGEST_LABEL = 13  # a name with a longer value gets letters for its values
MOST_PANELS = 10
NARROW_TITLE = 24  # letters above a panel, when there are three in a row
TALLEST = 8.8  # inches, so that a figure fits a printed page
DRAWN = {"lowest point": "Lowest point (points)", "net gain": "Net gain a step (units)"}


def evenly(items: Sequence[str], most: int) -> list[str]:
    """At most so many items, evenly spread, with the first and the last."""
    places = np.linspace(0, len(items) - 1, min(most, len(items)))
    return [items[round(place)] for place in places]


@dataclass(frozen=True)
class Sweep:
    """Settings from :func:`.sweep_settings.grid`, and each one's table of runs."""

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
            f"This run varies {show.listed(self.labels)}: {len(scenarios)} settings, with "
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
                " Where late_clock is on, PITTER and NSGA-II meet each draw one step after the "
                "other methods. That alone can put them ahead, or behind."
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
        """All results in one table: `simulate`'s columns, each varied name, and the model."""
        parts = []
        for setting, runs in zip(self.settings, self.results):
            part = runs.copy()
            for name, value in setting.values.items():
                column = f"{name} (varied)" if name in runs else name
                part[column] = value if type(value) in (int, float, bool) else text(value)
            model = described(setting.scenario, setting.study.solver, setting.study.seed)
            parts.append(part.assign(model=model))
        return pd.concat(parts, ignore_index=True)

    @cached_property
    def by_method(self) -> dict[str, pd.DataFrame]:
        """For each method, a row of its summary for each setting, with the net gain's margin."""
        tables = []
        for runs in self.comparable.values():
            table = summaries.summary(runs)
            interval = summaries.net_gain(runs).apply(metrics.interval)
            table.insert(len(table.columns) - 1, "±", interval.loc["high"] - interval.loc["mean"])
            tables.append(table)
        index = pd.MultiIndex.from_tuples(list(self.comparable), names=list(self.labels))
        return {
            method: pd.DataFrame([table.loc[method] for table in tables], index)
            for method in tables[0].index
        }

    def show_tables(self) -> None:
        """A table for each method that the settings affect, and one for all the others."""
        unit = ", for one worker" if self.per_worker else ""
        unaffected = {}
        for place, (method, table) in enumerate(self.by_method.items(), start=1):
            decimals = summaries.decimals(table) | {"moves": 2}
            if len(show.rounded(table, decimals).drop_duplicates()) == 1:
                unaffected[plots.worded(method)] = table.iloc[0]
                continue
            caption = f"{method} under each setting{unit}."
            words = "-".join(re.findall("[a-z0-9]+", method.lower()))[:60]
            name = f"outcomes-{words or place}"
            show.table(table, caption, decimals, name=name, tab=method, method=method)
        if unaffected:
            table = pd.DataFrame(unaffected).T.rename_axis("method").infer_objects()
            caption = f"These methods give the same figures under every setting{unit}."
            decimals = summaries.decimals(table) | {"moves": 2}
            show.table(table, caption, decimals, name="outcomes-unaffected")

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
        """The methods' curves, with a panel for each setting and one scale for all."""
        titles = [[f"{n} = {label}" for n, label in zip(self.labels, one)] for one in self.panels]
        # Three values of the last name make a row, if their titles fit.
        fits = max(len(line) for title in titles for line in title) <= NARROW_TITLE
        columns = 3 if fits and len({labels[-1] for labels in self.panels}) == 3 else 2
        rows = math.ceil(len(self.panels) / columns)
        height = min(1 + 1.8 * rows, TALLEST)
        figure, axes = plots.canvas(rows, columns, height, sharey=True, squeeze=False)
        steps = max(setting.scenario.steps for setting in self.settings)
        for ax, labels, title in zip(axes.flat, self.panels, titles):
            plots.curves(ax, self.comparable[labels])
            ax.set_title("\n".join(title), fontsize=10 if columns == 2 else 9)
            ax.set(xlabel="", ylabel="", xlim=(-steps / 25, steps + steps / 25))
        for ax in axes.flat[len(self.panels) :]:
            ax.remove()
        what = "Performance per worker" if self.per_worker else "Total performance"
        figure.supylabel(f"{what} (points)", fontsize=10.5)
        figure.supxlabel("Time step t", fontsize=10.5)
        plots.legend(axes[0, 0])
        return figure

    def key_numbers(self) -> Figure:
        """The lowest point and net gain: each method's for one name, and PITTER's for two."""
        names = list(self.labels)
        rows = len(self.labels[names[0]])
        height = 5 if len(names) == 1 else min(3.2 + 0.6 * rows, TALLEST)
        figure, axes = plots.canvas(2, 1, height, sharex=True)
        for ax, (outcome, title) in zip(axes, DRAWN.items()):
            if len(names) == 1:
                self._draw_lines(ax, outcome)
            else:
                self._draw_cells(ax, outcome)
            ax.set_title(title + ", for one worker" * self.per_worker)
        axes[0].set(xlabel="")
        axes[1].set(xlabel=names[-1])
        if len(names) == 1:
            for ax in axes:
                plots.label_ends(ax)
        return figure

    def _draw_lines(self, ax: Axes, outcome: str) -> None:
        """A line for each method. Numbers keep their distances, and other values their order."""
        ((name, labels),) = self.labels.items()
        table = pd.DataFrame({m: one[outcome].to_numpy() for m, one in self.by_method.items()})
        values = [setting.values[name] for setting in self.settings]
        if all(type(value) in (int, float) and math.isfinite(value) for value in values):
            plots.lines(ax, table.set_axis(values).sort_index(), "")
            if float in map(type, values):
                ax.xaxis.set_major_locator(MaxNLocator(5))
        else:
            plots.lines(ax, table, "")
            ax.set_xticks(table.index, [plots.literal(label) for label in labels.values()])
        for line in ax.lines:
            line.set(marker="o", markersize=4)

    def _draw_cells(self, ax: Axes, outcome: str) -> None:
        """A heat map of PITTER's outcome, with the first name down and the second across."""
        down, across = (list(labels.values()) for labels in self.labels.values())
        means = self.by_method["PITTER"][outcome].to_numpy()
        cells = pd.DataFrame(means.reshape(len(down), -1), down, across)
        digits = ".0f" if cells.abs().max(axis=None) >= 100 else ".3g"
        plots.heatmap(ax, cells, "", annot=max(cells.shape) <= 7, fmt=digits)
        ax.set(ylabel=next(iter(self.labels)))
