"""Everything that a simulation takes as given (Step 1), checked once and never changed."""

import dataclasses
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from pitter import parameters
from pitter.checks import InputError, Mask, Matrix, one_of
from pitter.checks.scenario import fitted, frozen_lists
from pitter.dynamics import draw_cost, draw_performance
from pitter.parameters import DEFAULT
from pitter.parameters.table import CHANGE_CURVE as CHANGE_CURVE
from pitter.parameters.table import Switches as Switches
from pitter.solvers.settings import Settings

TABLES = Path(__file__).parent / "paper" / "tables"


@dataclass(frozen=True, kw_only=True, eq=False)
class Scenario:
    """An organisation and the change that it faces (Step 1).

    Make one with :meth:`from_paper`, :meth:`random` or :meth:`from_files`. Each takes all the
    options below.

    Parameters
    ----------
    performance, cost : array_like, optional
        Workers by tasks. Left out, each repetition draws its own.
    allowed : array_like of bool, optional
        False for each worker-task pair that is forbidden.
    start : array_like, optional
        Each worker's first task, counted from 0, in place of the solver's compromise.
    cost_factors : sequence, optional
        Multiplies the initial costs: for each step a number, a row over tasks, or a matrix.
    resistance : callable, optional
        ``resistance(rng, limit, previous)`` draws each step's matrix in place of
        :func:`~pitter.dynamics.draw_resistance`. `previous` is its last answer, and None at first.
    worker_names, task_names : sequence of str
        For messages and reports.
    """

    # The firm
    performance: Matrix | None = None
    cost: Matrix | None = None
    allowed: Mask | None = None
    start: Sequence[int] | None = None
    workers: int = DEFAULT["workers"]
    tasks: int | None = DEFAULT["tasks"]
    performance_range: Sequence[int] = DEFAULT["performance_range"]
    cost_range: Sequence[int] = DEFAULT["cost_range"]
    worker_names: Sequence[str] = ()
    task_names: Sequence[str] = ()

    # The change, and how the paper is read
    resistance_limits: Sequence[float | None] = DEFAULT["resistance_limits"]
    training_factor: float = DEFAULT["training_factor"]
    reading: str = DEFAULT["reading"]
    switches: Mapping[str, bool] | tuple[tuple[str, bool], ...] = ()

    # The search: see `settings`
    population: int = DEFAULT["population"]
    generations: int = DEFAULT["generations"]
    start_generations: int | None = DEFAULT["start_generations"]
    crossover_probability: float = DEFAULT["crossover_probability"]
    mutation_probability: float | None = DEFAULT["mutation_probability"]
    operators: str = DEFAULT["operators"]
    scale: str = DEFAULT["scale"]
    weight: float = DEFAULT["weight"]
    work_limit: float | None = DEFAULT["work_limit"]

    # What the paper's model does not have: see frictions.py
    resistance: Callable[..., Matrix] | None = None
    resistance_depth: float = DEFAULT["resistance_depth"]
    resistance_correlation: float = DEFAULT["resistance_correlation"]
    resistance_persistence: float = DEFAULT["resistance_persistence"]
    resistance_healing: float = DEFAULT["resistance_healing"]
    training_decay: float = DEFAULT["training_decay"]
    training_forgetting: float = DEFAULT["training_forgetting"]
    training_once: bool = DEFAULT["training_once"]
    training_budget: float | None = DEFAULT["training_budget"]
    training_price: float = DEFAULT["training_price"]
    learning: float = DEFAULT["learning"]
    ceiling: float | None = DEFAULT["ceiling"]
    cost_factors: Sequence[Matrix | float] | None = None
    move_cost: float = DEFAULT["move_cost"]
    observation_noise: float = DEFAULT["observation_noise"]

    def __post_init__(self) -> None:
        given = vars(self)  # the class is frozen, so the checked values go in this way
        given.update(frozen_lists(given))
        parameters.check(given)
        given.update(fitted(given))

    @classmethod
    def from_paper(cls, **options: Any) -> "Scenario":
        """The ten workers of Tables 2 and 3, starting from Table 4."""
        scenario = cls(performance=_published(2), cost=_published(3)).replace(**options)
        if "start" in options or not scenario.rules.optimised_start:
            return scenario
        tasks = _published(4)[:, 0].astype(int) - 1
        if scenario.shape == (10, 10) and scenario.permitted[range(10), tasks].all():
            return scenario.replace(start=tasks.tolist())
        return scenario

    @classmethod
    def random(cls, workers: int = 100, **options: Any) -> "Scenario":
        """An organisation whose matrices are drawn anew in each repetition."""
        return cls().replace(workers=workers, **options)

    @classmethod
    def from_files(cls, performance: str | Path, cost: str | Path, **options: Any) -> "Scenario":
        """Your own tables; it also takes the options of :class:`~pitter.files.Dialect`."""
        from pitter import files

        table, costs = files.read_pair(performance, cost, files.Dialect.take(options))
        names = {"worker_names": tuple(table.index), "task_names": tuple(table.columns)}
        return cls().replace(performance=table, cost=costs, **(names | options))

    def replace(self, **options: Any) -> "Scenario":
        """A copy with some options changed."""
        for name in options:
            one_of("option", name, OPTIONS)
        changed = dataclasses.replace(self, **options)
        for name, size in zip(("workers", "tasks"), changed.shape):
            if options.get(name) not in (None, size):
                raise InputError(
                    f"The matrices have {size} {name}. Use Scenario.random for others."
                )
        return changed

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of workers and of tasks."""
        return self.workers, self.tasks or self.workers

    @property
    def steps(self) -> int:
        """How many steps the change takes."""
        return len(self.resistance_limits)

    @property
    def permitted(self) -> Mask:
        """True for each pair that neither `allowed` nor an infinite cost forbids."""
        permitted = np.ones(self.shape, dtype=bool)
        if self.cost is not None:
            permitted &= np.isfinite(self.cost)
        if self.allowed is not None:
            permitted &= np.asarray(self.allowed, dtype=bool)
        return permitted

    @cached_property
    def rules(self) -> Switches:
        """The reading with its switches applied."""
        switches = dict.fromkeys(Switches._fields, self.reading == "reconstructed")
        switches.update(self.switches)
        if self.training_once:
            switches["training_lowers_resistance"] = False
        return Switches(**switches)

    @cached_property
    def settings(self) -> Settings:
        """What the solver needs to know. The printed reading mutates one child in n (Table 7)."""
        options = {field.name: getattr(self, field.name) for field in dataclasses.fields(Settings)}
        if self.mutation_probability is None and not self.rules.mutate_every_child:
            options["mutation_probability"] = 1 / max(self.shape)
        return Settings(**options)

    def matrices(self, rng: np.random.Generator) -> tuple[Matrix, Matrix]:
        """The initial performance and cost (Step 1); a forbidden pair has an infinite cost."""
        if self.performance is None or self.cost is None:
            performance = draw_performance(rng, self.performance_range, self.shape)
            cost = draw_cost(rng, self.cost_range, self.shape)
        else:
            performance, cost = self.performance, self.cost
        if self.allowed is not None:
            cost = np.where(self.allowed, cost, np.inf)
        if self.ceiling is not None:
            performance = np.minimum(performance, self.ceiling)
        return performance, cost


def _published(table: int) -> Matrix:
    """One of the paper's tables of numbers, without its header and its column of workers."""
    path = next(TABLES.glob(f"table{table:02}*.csv"))
    return np.loadtxt(path, delimiter=",", skiprows=1)[:, 1:]


OPTIONS = [field.name for field in dataclasses.fields(Scenario)]
Scenario.__doc__ = parameters.documented(Scenario.__doc__, OPTIONS)
