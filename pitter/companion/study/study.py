"""The parameters that every chapter shares, and the experiments that they define."""

import dataclasses
import html
import warnings
from collections.abc import Iterable, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from pitter import metrics, parameters
from pitter.checks import InputError, Matrix, number, one_of
from pitter.companion.study import cache, cautions, notebook, own_methods
from pitter.companion.study.parameters import DIALECT, OWN_FIRM
from pitter.methods import METHODS, Method, resolve
from pitter.paper import series
from pitter.scenario import OPTIONS, Scenario
from pitter.simulation import tidy, warn_of_clocks

# These go straight into a Scenario. If one of the first group changes, the model is no longer
# the paper's; the second group only says how the paper is read.
MODEL = ["resistance_limits", "training_factor", "performance_range", "cost_range", "population"]
MODEL += ["generations", "crossover_probability", "mutation_probability", "operators"]
READING = ["reading", "switches"]
# These change which draws are made, or how many, but not what is being simulated.
SAMPLING = ["repetitions", "large_repetitions", "study_repetitions", "sobol_samples", "seed"]
# Options that describe one particular firm. Among `frictions`, they reach the first experiment's.
OF_ONE_FIRM = ["performance", "cost", "tasks", "allowed", "start", "worker_names", "task_names"]


def _fresh(name: str) -> Any:
    """A copy of the table's default, as a list where a notebook would write one."""
    value = parameters.DEFAULT[name]
    return list(value) if isinstance(value, tuple) else deepcopy(value)


def _default(name: str) -> Any:
    return field(default_factory=lambda: _fresh(name))


@dataclass(frozen=True)
class Study:
    """One run of the book. `pitter parameters` describes each name."""

    workers: int = _default("workers")
    large_workers: int = _default("large_workers")
    repetitions: int = _default("repetitions")
    large_repetitions: int = _default("large_repetitions")
    study_repetitions: int = _default("study_repetitions")
    seed: int = _default("seed")
    resistance_limits: list[float | None] = _default("resistance_limits")
    training_factor: float = _default("training_factor")
    performance_range: list[int] = _default("performance_range")
    cost_range: list[int] = _default("cost_range")
    population: int = _default("population")
    generations: int = _default("generations")
    crossover_probability: float = _default("crossover_probability")
    mutation_probability: float | None = _default("mutation_probability")
    operators: str = _default("operators")
    solver: str = _default("solver")
    reading: str = _default("reading")
    switches: dict[str, bool] = _default("switches")
    jobs: int | None = _default("jobs")
    frictions: dict[str, Any] = _default("frictions")
    methods_file: str | None = _default("methods_file")
    firm: str = _default("firm")
    performance_file: str | None = _default("performance_file")
    cost_file: str | None = _default("cost_file")
    tasks_are_rows: bool = _default("tasks_are_rows")
    decimal: str | None = _default("decimal")
    encoding: str | None = _default("encoding")
    repeats: str = _default("repeats")
    means: dict[str, float | str] = _default("means")
    ignore: list[str] = _default("ignore")
    worker_column: str | list[str] | None = _default("worker_column")
    task_column: str | list[str] | None = _default("task_column")
    value_column: str | list[str] | None = _default("value_column")

    def __post_init__(self) -> None:
        given = vars(self)  # the class is frozen, so settled values go in this way
        if not isinstance(self.frictions, Mapping):
            raise InputError(f"frictions must look like {{move_cost: 50}}, not {self.frictions!r}.")
        for name in self.frictions:
            one_of("friction", name, OPTIONS)
        # An option that is also a parameter has one value, wherever it was given.
        given.update({name: value for name, value in self.frictions.items() if name in SHARED})
        given["frictions"] = {n: value for n, value in self.frictions.items() if n not in SHARED}
        parameters.check(given, in_book=True)
        given["workers"] = self.small.workers
        given["of_chapter"] = {}
        self.large  # noqa: B018  (making it checks it)

    @classmethod
    def of(cls, namespace: dict[str, Any]) -> "Study":
        """The study that a notebook's parameters describe; pass ``globals()``.

        A parameter that plain papermill passed as text is replaced there by its value.
        """
        values = notebook.parameters_in(namespace, SHARED)
        study = cls(**{name: value for name, value in values.items() if name in SHARED})
        namespace.update({name: getattr(study, name, value) for name, value in values.items()})
        vars(study)["of_chapter"] = notebook.changed(values, SHARED)
        return study

    @cached_property
    def _own(self) -> tuple[Scenario, list[str]]:
        """The user's firm, and what reading its files gave cause to doubt."""
        if not (self.performance_file and self.cost_file):
            raise InputError("For firm own, give both performance_file and cost_file.")
        dialect = {name: getattr(self, name) for name in DIALECT if name in self.differences}
        with warnings.catch_warnings(record=True) as doubts:
            warnings.simplefilter("always", UserWarning)
            firm = Scenario.from_files(self.performance_file, self.cost_file, **dialect)
        for what, size in zip(("workers", "tasks"), firm.shape):
            number(f"The number of {what} in your own firm", size, 2, 1000, whole=True)
        return firm, [str(doubt.message) for doubt in doubts]

    def scenario(self, workers: int | None = None, **changes: Any) -> Scenario:
        """The first experiment's firm, or a drawn one of the given size, with any changes.

        The first is the user's own, or Tables 2-4 while its size and ranges are the paper's.
        """
        options = {name: getattr(self, name) for name in MODEL + READING}
        recipe = {"workers", "tasks", "performance_range", "cost_range"}
        if workers is not None or recipe & changes.keys():
            general = {n: v for n, v in self.frictions.items() if n not in self._of_one_firm}
            return Scenario.random(workers or self.workers, **options | general | changes)
        options |= self.frictions | changes
        if self.firm == "own":
            return self._own[0].replace(**options)
        if "performance" in options:
            return Scenario().replace(**options)
        if recipe & {*self.differences, *self.frictions}:
            return Scenario.random(self.workers, **options)
        return Scenario.from_paper(**options)

    def fair(self, workers: int | None = None, **changes: Any) -> Scenario:
        """:meth:`scenario` with every method meeting the same step at the same time.

        Only a comparison with the paper's tables needs `late_clock`, unless the user asks for it.
        """
        switches = {"late_clock": False} | dict(self.switches) | changes.pop("switches", {})
        return self.scenario(workers, switches=switches, **changes)

    @cached_property
    def own_methods(self) -> list[Method]:
        """The methods in `methods_file`. They share PITTER's clock, whatever their `late` says."""
        return own_methods.read(Path(self.methods_file)) if self.methods_file else []

    @property
    def methods(self) -> list[Method]:
        """The methods that the experiments compare: the paper's four, then the user's own."""
        return [*METHODS.values(), *self.own_methods]

    @property
    def _of_one_firm(self) -> list[str]:
        """The frictions that cannot apply to a firm of another size."""
        names = [name for name in self.frictions if name in OF_ONE_FIRM]
        factors = self.frictions.get("cost_factors")
        if np.iterable(factors) and any(np.iterable(factor) for factor in factors):
            names.append("cost_factors")
        return names

    @property
    def small(self) -> Scenario:
        """The paper's first experiment."""
        return self.scenario()

    @property
    def large(self) -> Scenario:
        """The paper's second experiment."""
        return self.scenario(self.large_workers)

    @property
    def few(self) -> int:
        """The repetitions of the first experiment's short run: a tenth of `repetitions`."""
        return max(self.repetitions // 10, 2)

    @property
    def differences(self) -> dict[str, Any]:
        """The parameters that are not at their defaults, and that have an effect."""
        idle = ["jobs", "workers"] if self.firm == "own" else ["jobs", *OWN_FIRM]
        given = {name: getattr(self, name) for name in SHARED if name not in idle}
        return {
            name: value
            for name, value in given.items()
            if (list(value) if isinstance(value, tuple) else value) != SHARED[name]
        }

    @property
    def departures(self) -> list[str]:
        """The changed parameters that make this another model or firm than the book explains."""
        changed = [*self.differences, *vars(self)["of_chapter"]]
        return [name for name in changed if name not in (*SAMPLING, "methods_file")]

    @property
    def cautions(self) -> list[str]:
        """What may surprise the user in these settings."""
        found = cautions.about_the_dash(self.small) + cautions.about_the_units(self.small)
        return found + ([cautions.LATE] if self.switches.get("late_clock") else [])

    def compares(self, *sizes: str) -> bool:
        """Whether the model is the paper's, at the sizes named, so that its numbers apply."""
        departures = {*MODEL, "firm", "frictions", *sizes} & self.differences.keys()
        return self.solver != "exact" and not departures

    def published(
        self, table: int, column: str | None = None, repetitions: int = 100
    ) -> pd.DataFrame | None:
        """:func:`pitter.paper.series`, or None if this run is not the paper's experiment."""
        applies = self.compares("large_workers" if table >= 13 else "workers")
        return series(table, column, repetitions) if applies else None

    def sweep(
        self,
        scenarios: Sequence[Scenario],
        methods: Iterable[str | Method] = tuple(METHODS),
        repetitions: int | None = None,
        solver: str | None = None,
        training: bool = False,
    ) -> list[pd.DataFrame]:
        """:meth:`run` for many scenarios of one length, in one parallel pass."""
        records, count = resolve(methods), repetitions or self.study_repetitions
        if not self.switches.get("late_clock"):  # if the user set it, `cautions` has said so
            for scenario in scenarios:
                warn_of_clocks(scenario, records, known=self.methods)
        with own_methods.faults_as_bad_input():
            results = cache.sweep(
                scenarios, records, count, self.seed, solver or self.solver, self.jobs
            )
        return [tidy(one, records, training) for one in results]

    def run(
        self,
        scenario: Scenario,
        methods: Iterable[str | Method] = tuple(METHODS),
        repetitions: int | None = None,
        solver: str | None = None,
        training: bool = False,
    ) -> pd.DataFrame:
        """:func:`pitter.simulate` through the cache, by default `study_repetitions` times.

        With `training`, a further column has the points of training given in each step.
        """
        return self.sweep([scenario], methods, repetitions, solver, training)[0]

    def training(self, scenario: Scenario) -> pd.DataFrame:
        """The points of training that PITTER gives, by repetition and t."""
        return metrics.paths(self.run(scenario, ["PITTER"], training=True), "PITTER", "training")

    def samples(self) -> dict[str, Matrix]:
        """Our runs of the paper's experiments. Its short run is judged by all our repetitions."""
        from pitter.paper import claims, verdicts  # SciPy is slow to import

        names = claims.NAMES
        small = verdicts.stack(self.run(self.small, names, self.repetitions), names)
        large = verdicts.stack(self.run(self.large, names, self.large_repetitions), names)
        training = self.training(self.small).to_numpy()
        return {"short": small, "long": small, "large": large, "training": training}

    def scorecard(self, doubled: bool = False) -> pd.DataFrame:
        """A verdict on each published result. Old copies pass `doubled`, which has no effect."""
        from pitter.paper import scorecard

        if not self.compares("workers", "large_workers"):
            raise InputError("The scorecard needs the paper's settings.")
        return scorecard.card(scorecard.compare_all(self.samples(), self.seed))

    def _ipython_display_(self) -> None:
        """Show the settings, but only where they are not the paper's."""
        from IPython.display import display

        if self.differences:
            display({"text/html": self._repr_html_()}, raw=True)

    def _repr_html_(self) -> str:
        changed = [f"<code>{html.escape(f'{n} = {v}')}</code>" for n, v in self.differences.items()]
        if not changed:
            return ""
        text = f"This page differs from the paper's settings: {', '.join(changed)}."
        if self._of_one_firm:
            text += f" Only the first experiment's firm takes {', '.join(self._of_one_firm)}."
        if not self.compares():
            text += " Its results are therefore not compared with the published ones."
        doubts = self.cautions + (self._own[1] if self.firm == "own" else [])
        paragraphs = [text, *(f"Warning: {html.escape(doubt)}" for doubt in doubts)]
        return "".join(
            f'<p class="settings tex2jax_ignore mathjax_ignore">{text}</p>' for text in paragraphs
        )


SHARED = {field.name: _fresh(field.name) for field in dataclasses.fields(Study)}
