"""The parameters that every chapter shares, and the experiments that they define."""

import dataclasses
import html
import warnings
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import field
from functools import cached_property, partial
from pathlib import Path
from typing import Any, Literal

import numpy as np
import pandas as pd

from pitter import metrics, parameters
from pitter.checks import InputError, Matrix, number, one_of
from pitter.companion.show import results
from pitter.companion.study import cache, cautions, notebook, own_methods
from pitter.companion.study.contracts import (
    CONTRACTS,
    DIALECT,
    IN_SCENARIO,
    OWN_FIRM,
    SHARED,
    default,
)
from pitter.companion.study.models import described
from pitter.companion.study.parsing import as_typed
from pitter.methods import METHODS, Method, resolve
from pitter.paper import series
from pitter.parameters import TABLE, Role, named
from pitter.scenario import OPTIONS, Scenario
from pitter.simulation import tidy, warn_of_clocks
from pitter.solvers import AnySolver, kind_of

# Options that describe one particular firm. Among `frictions`, they reach the first experiment's.
OF_ONE_FIRM = ["performance", "cost", "tasks", "allowed", "start", "worker_names", "task_names"]
LAST = "_parameters"  # the variable in which a notebook keeps the values that were last read
# A field for each shared parameter of the table
Shared: Any = dataclasses.make_dataclass(
    "Shared",
    [(name, Any, field(default_factory=partial(default, name))) for name in SHARED],
    namespace={"__post_init__": lambda study: study._settle()},
    frozen=True,
)


def is_default(name: str, value: object, chapter: str | None = None) -> bool:
    """Whether a parameter has the value that it has in the book."""
    plain = list(value) if isinstance(value, tuple | np.ndarray) else value
    return bool(plain == default(name, chapter))


class Study(Shared):
    """One run of the book. `pitter parameters` describes each name."""

    def _settle(self) -> None:
        """Check the values, as the study is made."""
        given = self.__dict__  # the class is frozen, so settled values go in this way
        if not isinstance(self.frictions, Mapping):
            raise InputError(f"frictions must look like {{move_cost: 50}}, not {self.frictions!r}.")
        for name in self.frictions:
            one_of("friction", name, OPTIONS)
        # An option that is also a parameter has one value, wherever it was given.
        given.update({name: value for name, value in self.frictions.items() if name in SHARED})
        given["frictions"] = {n: value for n, value in self.frictions.items() if n not in SHARED}
        parameters.check(given, in_book=True)
        given["workers"] = self.small.workers
        given.update(chapter=None, own={}, notes=[])  # which `of` fills in
        self.large  # noqa: B018  (making it checks it)

    @classmethod
    def of(cls, namespace: dict[str, Any], chapter: str | None = None) -> "Study":
        """The study that a notebook's variables describe; pass ``globals()``.

        It reads every shared parameter that is there, and those in the `chapter`'s contract. A
        parameter that plain papermill passed as text is replaced there by its value.
        """
        earlier, notes = namespace.get(LAST), []
        if chapter is None:
            from pitter.companion.released.history import own_names

            names = own_names(namespace)
            if earlier is None and "In" in namespace:  # its study may come after any variable
                earlier = {name: namespace[name] for name in names if name in namespace}
        else:
            one_of("chapter", chapter, CONTRACTS)
            if earlier is None:  # later on, the chapter's own variables are there too
                notebook.require_first_cell(namespace, CONTRACTS[chapter])
            names, notes = (
                CONTRACTS[chapter].names,
                notebook.misplaced(namespace, CONTRACTS[chapter]),
            )
        values = notebook.values_in(namespace, [*SHARED, *names], earlier)
        study = cls(**{name: value for name, value in values.items() if name in SHARED})
        own = {
            name: values.get(name, default(name, chapter)) for name in names if name not in SHARED
        }
        study.__dict__.update(chapter=chapter, own=own, notes=notes)
        namespace.update({name: getattr(study, name, value) for name, value in values.items()})
        namespace[LAST] = values
        results.RUN["departs"] = bool(study.departures)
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
        options = {name: getattr(self, name) for name in IN_SCENARIO}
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

    def experiment(self, which: Literal[1, 2]) -> Scenario:
        """One of the paper's experiments, with its `late_clock` only if its numbers apply."""
        workers = None if which == 1 else self.large_workers
        applies = self.compares("workers" if which == 1 else "large_workers")
        return self.scenario(workers) if applies else self.fair(workers)

    @property
    def few(self) -> int:
        """The repetitions of the first experiment's short run: a tenth of `repetitions`."""
        return max(self.repetitions // 10, 2)

    @property
    def differences(self) -> dict[str, Any]:
        """The parameters that are not at their defaults, and that have an effect."""
        idle = ["jobs", "workers"] if self.firm == "own" else ["jobs", *OWN_FIRM]
        given = {name: getattr(self, name) for name in SHARED if name not in idle}
        return {name: value for name, value in given.items() if not is_default(name, value)}

    @cached_property
    def _taken(self) -> "Study":
        """This study with only what its chapter takes. The rest must not show in its outputs."""
        taken = CONTRACTS[self.chapter].names if self.chapter else SHARED
        others = {name: default(name) for name in SHARED if name not in taken}
        return dataclasses.replace(self, **others) if others.keys() & self.differences else self

    @property
    def values(self) -> dict[str, Any]:
        """Every parameter that the chapter takes."""
        names = CONTRACTS[self.chapter].names if self.chapter else [*SHARED, *self.own]
        return {name: self.own[name] if name in self.own else getattr(self, name) for name in names}

    @property
    def changed(self) -> dict[str, Any]:
        """Those of the chapter's parameters that are not at their defaults, and have an effect."""
        changed = {}
        for name, value in self.values.items():
            # Without a contract, a name counts as that of the chapter that has its own default.
            chapter = self.chapter or next(iter(TABLE[name].in_chapter), None)
            is_own = name in self.own or (name in OWN_FIRM and "firm" not in self.values)
            if not is_default(name, value, chapter) if is_own else name in self.differences:
                changed[name] = value
        return changed

    @property
    def departures(self) -> list[str]:
        """The changed parameters that make this another run than the book explains."""
        return [name for name in self.changed if TABLE[name].role is not Role.SAMPLING]

    @property
    def cautions(self) -> list[str]:
        """What may surprise the user in these settings."""
        found = cautions.about_the_dash(self.small) + cautions.about_the_units(self.small)
        return found + ([cautions.LATE] if self.switches.get("late_clock") else [])

    def compares(self, *sizes: str) -> bool:
        """Whether the model is the paper's, at the sizes named, so that its numbers apply."""
        model = {*named(Role.MODEL, Role.SEARCH), "firm", "frictions", *sizes}
        searches = not kind_of(self._taken.solver).proves
        return searches and not model & self._taken.differences.keys()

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
        solver: "AnySolver | None" = None,
        training: bool = False,
    ) -> list[pd.DataFrame]:
        """:meth:`run` for many scenarios of one length, in one parallel pass."""
        records, count = resolve(methods), repetitions or self.study_repetitions
        solver = solver or self.solver
        if not self.switches.get("late_clock"):  # if the user set it, `cautions` has said so
            for scenario in scenarios:
                warn_of_clocks(scenario, records, known=self.methods)
        with own_methods.faults_as_bad_input():
            found = cache.sweep(scenarios, records, count, self.seed, solver, self.jobs)
        tables = [tidy(one, records, training) for one in found]
        for table, scenario in zip(tables, scenarios):
            table.attrs["model"] = described(scenario, solver, self.seed)
        return tables

    def run(
        self,
        scenario: Scenario,
        methods: Iterable[str | Method] = tuple(METHODS),
        repetitions: int | None = None,
        solver: "AnySolver | None" = None,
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

        changed = {name: as_typed(value) for name, value in self.changed.items()}
        record = results.Record(kind="settings", changed=changed, departs=bool(self.departures))
        if (text := self._repr_html_()) or changed:
            display({"text/html": text}, raw=True, metadata={results.KEY: record})

    def _repr_html_(self) -> str:
        shown = {n: v for n, v in self.changed.items() if self.chapter or n in SHARED}
        taken, paragraphs, doubts = self._taken, [], self.notes
        if changed := [f"<code>{html.escape(f'{n} = {v}')}</code>" for n, v in shown.items()]:
            text = f"This page differs from the paper's settings: {', '.join(changed)}."
            if taken._of_one_firm:
                text += f" Only the first experiment's firm takes {', '.join(taken._of_one_firm)}."
            if not self.compares():
                text += " So no published values stand beside its results."
            paragraphs = [text]
            doubts = doubts + taken.cautions + (taken._own[1] if taken.firm == "own" else [])
        paragraphs += [f"Warning: {html.escape(doubt)}" for doubt in doubts]
        return "".join(
            f'<p class="settings tex2jax_ignore mathjax_ignore">{text}</p>' for text in paragraphs
        )
