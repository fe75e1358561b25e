"""Everything that a simulation takes as given, checked once and never changed."""

import dataclasses
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from pitter import checks
from pitter.checks import InputError, Matrix, number, one_of
from pitter.dynamics import triangular
from pitter.solvers.feasibility import require_feasible
from pitter.solvers.settings import Settings

TABLES = Path(__file__).parent / "paper" / "tables"
CHANGE_CURVE = (20, 44, 30, 18, 14, 12, 8, None, -8, -12, -20, -22, -30, -34, -34)  # Table 1


class Switches(NamedTuple):
    """Where the readings differ. All are on in `reconstructed` and off in `printed`."""

    uniform_draws: bool
    dash_is_one: bool
    late_clock: bool
    training_lowers_resistance: bool
    train_before_choice: bool
    mutate_every_child: bool
    optimised_start: bool


@dataclass(frozen=True, kw_only=True, eq=False)
class Scenario(Settings):
    """An organisation and the change that it faces (Step 1).

    Make one with :meth:`from_paper`, :meth:`random` or :meth:`from_files`. Each takes the
    options below and those of :class:`~pitter.solvers.settings.Settings`.

    Parameters
    ----------
    performance, cost : array_like, optional
        Workers by tasks. Left out, each repetition draws its own.
    workers, tasks : int
        The size of drawn matrices; `tasks` defaults to `workers`.
    performance_range, cost_range : (int, int)
        Drawn performance is uniform; drawn cost is symmetric triangular. Both are whole numbers.
    start : array_like, optional
        Each worker's first task, counted from 0, in place of the solver's compromise.
    resistance_limits : sequence
        One limit a step (Table 1). None is the table's dash.
    resistance_depth : float
        Multiplies every positive draw of resistance.
    training_factor : float
        The upper end of k in Equation 8.
    reading : {"reconstructed", "printed"}
        What gives the paper's tables, or its text to the letter.
    switches : mapping
        Single departures from the reading, such as ``{"late_clock": False}``.
    allowed : array_like of bool, optional
        False for each worker-task pair that is forbidden.
    cost_factors : sequence, optional
        Multiplies the initial costs: for each step a number, a row over tasks, or a matrix.
    learning : float
        Points of performance gained on the task held, each step.
    move_cost : float
        Charged whenever a worker takes up a new task, and weighed in the choice.
    training_price : float
        Charged for each point of training.
    training_budget : float, optional
        Points of training for the whole organisation over the whole change.
    ceiling : float, optional
        No worker performs above this.
    worker_names, task_names : sequence of str
        For messages and reports.
    """

    performance: Any = None
    cost: Any = None
    workers: int = 10
    tasks: int | None = None
    performance_range: Sequence[int] = (90, 100)
    cost_range: Sequence[int] = (80, 120)
    start: Any = None
    resistance_limits: Sequence[float | None] = CHANGE_CURVE
    resistance_depth: float = 1.0
    training_factor: float = 0.10
    reading: str = "reconstructed"
    switches: Any = ()
    allowed: Any = None
    cost_factors: Any = None
    learning: float = 0.0
    move_cost: float = 0.0
    training_price: float = 0.0
    training_budget: float | None = None
    ceiling: float | None = None
    worker_names: Sequence[str] = ()
    task_names: Sequence[str] = ()

    @classmethod
    def from_paper(cls, **options: Any) -> "Scenario":
        """The ten workers of Tables 2 and 3, starting from Table 4."""
        performance, cost, start = (
            np.loadtxt(next(TABLES.glob(f"table0{table}*.csv")), delimiter=",", skiprows=1)[:, 1:]
            for table in (2, 3, 4)
        )
        scenario = cls(performance=performance, cost=cost).replace(**options)
        tasks = start[:, 0].astype(int) - 1
        usable = scenario.shape == cost.shape and scenario.permitted[range(10), tasks].all()
        if usable and "start" not in options and scenario.rules.optimised_start:
            return scenario.replace(start=tasks)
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
            one_of("option", name, [field.name for field in dataclasses.fields(self)])
        changed = dataclasses.replace(self, **options)
        for name, size in zip(("workers", "tasks"), changed.shape):
            if options.get(name) not in (None, size):
                raise InputError(
                    f"The matrices have {size} {name}. Use Scenario.random for others."
                )
        return changed

    def __post_init__(self) -> None:
        super().__post_init__()
        for name in "resistance_depth", "learning", "move_cost", "training_price":
            number(name, getattr(self, name))
        number("training_factor", self.training_factor, 0, 1)
        if self.training_budget is not None:
            number("training_budget", self.training_budget, 0, math.inf)
        if self.ceiling is not None:
            number("ceiling", self.ceiling, -checks.MAX_VALUE)
        self._check_change()
        self._check_organisation()

    def _set(self, name: str, value: Any) -> None:
        object.__setattr__(self, name, value)

    def _sequence(self, name: str, what: str, shortest: int, longest: int) -> tuple:
        values = getattr(self, name)
        listed = np.iterable(values) and not isinstance(values, str | Mapping)
        if not (listed and shortest <= len(values := tuple(values)) <= longest):
            raise InputError(f"{name} must be a list of {what}, not {getattr(self, name)!r:.60}.")
        self._set(name, values)
        return values

    def _check_change(self) -> None:
        for t, limit in enumerate(
            self._sequence("resistance_limits", "1 to 1000 numbers", 1, 1000)
        ):
            if limit is not None:
                number(f"resistance_limits at t = {t}", limit, -1e9, 1e9)
        one_of("reading", self.reading, ["reconstructed", "printed"])
        if not isinstance(self.switches, Mapping | tuple):
            raise InputError(f"switches must map names to true or false, not {self.switches!r}.")
        self._set("switches", tuple(sorted(dict(self.switches).items(), key=str)))
        for name, value in self.switches:
            one_of("switch", name, Switches._fields)
            if not isinstance(value, bool):
                raise InputError(f"The switch {name} must be true or false, not {value!r}.")

    def _check_organisation(self) -> None:
        for name in "performance_range", "cost_range":
            low, high = self._sequence(name, "two whole numbers, such as [90, 100]", 2, 2)
            number(f"The low end of {name}", low, -1e9, 1e9, whole=True)
            number(f"The high end of {name}", high, low, 1e9, whole=True)
        self._set("allowed", checks.by_name("allowed", self.allowed, self.performance))
        if self.performance is not None or self.cost is not None:
            performance, cost = checks.matrices(self.performance, self.cost)
            self._set("performance", performance)
            self._set("cost", cost)
            self._set("workers", cost.shape[0])
            self._set("tasks", cost.shape[1])
        for name, size in zip(("workers", "tasks"), self.shape):
            number(name, size, 1, checks.MAX_SIZE, whole=True)
        for name, size in zip(("worker_names", "task_names"), self.shape):
            if len(getattr(self, name)):
                self._sequence(name, f"{size} names", size, size)
        if self.allowed is not None:
            self._set("allowed", checks.array("allowed", self.allowed))
        open_pairs = np.where(self.permitted, 0, np.inf)
        require_feasible(open_pairs, self.worker_names, self.task_names)
        if self.start is not None:
            self._set("start", tuple(checks.allocation("start", self.start, open_pairs).tolist()))
        if self.cost_factors is not None:
            given = self._sequence("cost_factors", f"{self.steps} entries", self.steps, self.steps)
            self._set("cost_factors", tuple(checks.array("cost_factors", one) for one in given))
            for t, factor in enumerate(self.cost_factors, 1):
                fits = factor.shape in ((), self.shape[1:], (self.workers, 1), self.shape)
                if not (fits and ((factor > 0) & (factor < 1e9)).all()):
                    raise InputError(
                        f"cost_factors for step {t} must be positive: "
                        "one number, one for each task, or one for each pair."
                    )

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of workers and of tasks."""
        return self.workers, self.workers if self.tasks is None else self.tasks

    @property
    def steps(self) -> int:
        """How many steps the change takes."""
        return len(self.resistance_limits)

    @property
    def permitted(self) -> np.ndarray:
        """True for each pair that neither `allowed` nor an infinite cost forbids."""
        zeros = np.zeros(self.shape)
        cost = zeros if self.cost is None else self.cost
        return np.isfinite(checks.matrices(zeros, cost, self.allowed)[1])

    @cached_property
    def rules(self) -> Switches:
        """The reading with its switches applied."""
        reading = dict.fromkeys(Switches._fields, self.reading == "reconstructed")
        return Switches(**reading | dict(self.switches))

    def mutation_rate(self, size: int) -> float:
        """The chance that a child is mutated; Table 7's 1/n in the printed reading."""
        if self.mutation_probability is None and not self.rules.mutate_every_child:
            return 1 / size
        return super().mutation_rate(size)

    def matrices(self, rng: np.random.Generator) -> tuple[Matrix, Matrix]:
        """The initial performance and cost (Step 1); a forbidden pair has an infinite cost."""
        performance, cost = self.performance, self.cost
        if performance is None:
            (low, high), (cheap, dear) = self.performance_range, self.cost_range
            performance = np.floor(low + (high - low + 1) * rng.random(self.shape))
            cost = np.rint(cheap + (dear - cheap) * triangular(rng.random(self.shape)))
        if self.allowed is not None:
            cost = np.where(self.allowed, cost, np.inf)
        return self.capped(performance), cost

    def capped(self, performance: Matrix) -> Matrix:
        """Performance held to the ceiling, if there is one."""
        return performance if self.ceiling is None else np.minimum(performance, self.ceiling)
