"""The parameters that every chapter shares, and the experiments that they define."""

import dataclasses
import html
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from pitter import metrics
from pitter.checks import InputError, number, one_of
from pitter.companion import cache, parameters
from pitter.methods import METHODS, Method, resolve
from pitter.paper import claims, series, verdicts
from pitter.scenario import CHANGE_CURVE, Scenario
from pitter.simulation import check_run, tidy

# These go straight into a Scenario. If one of the first group changes, the model is no longer
# the paper's; the second group only says how the paper is read.
MODEL = ["resistance_limits", "training_factor", "performance_range", "cost_range", "population"]
MODEL += ["generations", "crossover_probability", "mutation_probability", "operators"]
READING = ["reading", "switches"]


@dataclass(frozen=True)
class Study:
    """One run of the book. The defaults are the paper's; "Re-running" describes each name."""

    workers: int = 10
    large_workers: int = 100
    repetitions: int = 1000
    large_repetitions: int = 100
    study_repetitions: int = 100
    seed: int = 0
    resistance_limits: list = field(default_factory=lambda: list(CHANGE_CURVE))
    training_factor: float = 0.1
    performance_range: list = field(default_factory=lambda: [90, 100])
    cost_range: list = field(default_factory=lambda: [80, 120])
    population: int = 100
    generations: int = 200
    crossover_probability: float = 0.7
    mutation_probability: float | None = None
    operators: str = "paper"
    solver: str = "nsga2"
    reading: str = "reconstructed"
    switches: dict = field(default_factory=dict)
    jobs: int | None = None

    def __post_init__(self) -> None:
        for name in "workers", "large_workers":
            number(name, getattr(self, name), 2, 1000, whole=True)
        for name in "repetitions", "large_repetitions", "study_repetitions":
            number(name, getattr(self, name), 2, 100_000, whole=True)  # a spread needs two
        check_run(self.repetitions, self.seed, self.solver, self.jobs)
        scenario = self.small
        for name in "performance_range", "cost_range":  # the book divides by both
            number(f"The low end of {name}", getattr(scenario, name)[0], 1, 1e9)

    @classmethod
    def of(cls, namespace: dict[str, Any]) -> "Study":
        """The study that a notebook's parameters describe; pass ``globals()``."""
        cells = [cell for cell in namespace.get("In", []) if cell.startswith("# Parameters\n")]
        for cell in cells:  # papermill only warns of a name that no cell declares
            earlier = namespace["In"][: namespace["In"].index(cell)]
            known = re.findall(r"^(\w+) =", "\n".join(earlier), re.MULTILINE)
            for name in re.findall(r"^(\w+) =", cell, re.MULTILINE):
                one_of("parameter", name, [*SHARED, *known])
        parameters.check_chapters(namespace)
        return cls(**{n: parameters.parse(n, namespace[n]) for n in SHARED if n in namespace})

    def scenario(self, workers: int | None = None, **changes: Any) -> Scenario:
        """The small organisation, or a random one of the given size, with any changes.

        The small one is Tables 2-4 while its size and ranges are the paper's.
        """
        options = {name: getattr(self, name) for name in MODEL + READING} | changes
        drawn = {"workers", "performance_range", "cost_range"} & {*self.differences, *changes}
        if workers is None and not drawn:
            return Scenario.from_paper(**options)
        return Scenario.random(workers or self.workers, **options)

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
        """The parameters that are not at their defaults."""
        given = {name: getattr(self, name) for name in SHARED if name != "jobs"}
        return {
            n: v for n, v in given.items() if (list(v) if isinstance(v, tuple) else v) != SHARED[n]
        }

    def compares(self, *sizes: str) -> bool:
        """Whether the model is the paper's, at the sizes named, so that its numbers apply."""
        return self.solver != "exact" and not {*MODEL, *sizes} & self.differences.keys()

    def published(self, table: int, column: str | None = None, repetitions: int = 100) -> Any:
        """:func:`pitter.paper.series`, or None if this run is not the paper's experiment."""
        applies = self.compares("large_workers" if table >= 13 else "workers")
        return series(table, column, repetitions) if applies else None

    def sweep(
        self,
        scenarios: Sequence[Scenario],
        methods: Iterable[str | Method] = tuple(METHODS),
        repetitions: int | None = None,
        solver: str | None = None,
    ) -> list[pd.DataFrame]:
        """:meth:`run` for many scenarios of one length, in one parallel pass."""
        records, count = resolve(methods), repetitions or self.study_repetitions
        results = cache.sweep(
            scenarios, records, count, self.seed, solver or self.solver, self.jobs
        )
        return [tidy(one, records) for one in results]

    def run(self, scenario: Scenario, *how: Any, **more: Any) -> pd.DataFrame:
        """:func:`pitter.simulate` through the cache, by default `study_repetitions` times."""
        return self.sweep([scenario], *how, **more)[0]

    def training(self, scenario: Scenario) -> pd.DataFrame:
        """The points of training that PITTER gives, by repetition and t: its bill at price 1."""
        free, priced = (self.run(scenario.replace(training_price=p), ["PITTER"]) for p in (0, 1))
        return metrics.paths(priced, "PITTER", "cost") - metrics.paths(free, "PITTER", "cost")

    def scorecard(self, doubled: bool = True) -> pd.DataFrame:
        """Run the paper's experiments, and judge each of its results.

        Convergence compares the long run with one twice as long, or if not `doubled`, half as long.
        """
        if not self.compares("workers", "large_workers"):
            raise InputError("The scorecard needs the paper's settings.")
        count = self.repetitions * (1 + doubled)
        double = verdicts.stack(self.run(self.small, repetitions=count), claims.NAMES)
        large = self.run(self.large, repetitions=self.large_repetitions)
        samples = {
            "short": double[: self.few],
            "long": double[: self.repetitions],
            "double": double,
            "large": verdicts.stack(large, claims.NAMES),
            "training": self.training(self.small).to_numpy(),
        }
        return claims.scorecard(samples, np.random.default_rng(self.seed))

    def _repr_html_(self) -> str:
        changed = [f"<code>{html.escape(f'{n} = {v}')}</code>" for n, v in self.differences.items()]
        text = "This page starts from the paper's settings."
        if changed:
            text = f"This page differs from the paper's settings: {', '.join(changed)}."
        if not self.compares():
            text += " Its results are therefore not compared with the published ones."
        return f'<p class="settings">{text}</p>'


SHARED = {
    f.name: f.default_factory() if callable(f.default_factory) else f.default
    for f in dataclasses.fields(Study)
}
