"""Decision support: one step of PITTER on observed data."""

import dataclasses
import warnings
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from pitter import change, checks, files
from pitter.checks import InputError, Matrix, Tasks, number, one_of
from pitter.files import state
from pitter.files.current import read_current
from pitter.methods import METHODS
from pitter.scenario import Scenario
from pitter.simulation import check_run, warn_of_gaps
from pitter.solvers import Solver, pareto_front
from pitter.solvers.problem import on_task, squared, total
from pitter.solvers.settings import Settings

SWAMPED = 10  # one objective's range over the other's, beyond which it all but decides alone
SOLVING = [field.name for field in dataclasses.fields(Settings)]
OPTIONS = [*SOLVING, "training_factor", "training_price", "training_budget", "move_cost"]
OPTIONS += ["learning", "ceiling", "reading", "switches"]


@dataclass(frozen=True, eq=False)
class Advice:
    """What to do this period.

    Attributes
    ----------
    table : pandas.DataFrame
        A row for each worker. Saved, it is the next period's `current`.
    totals : pandas.DataFrame
        Expected performance and cost of the advice and, if the current allocation can be kept,
        of staying put with the same training and with none.
    open_tasks : list of str
        The tasks that nobody takes.
    front : pandas.DataFrame or None
        If asked for: each `option` with its totals, its moves and every worker's task.
    optimal : bool
        Whether the allocation is the proven optimum of Equation 11.
    expected : pandas.DataFrame
        The performance that Equation 10 expects of every pair; infinite where forbidden.
    """

    table: pd.DataFrame
    totals: pd.DataFrame
    open_tasks: list[str]
    front: pd.DataFrame | None
    optimal: bool
    expected: pd.DataFrame

    def save(self, path: str | Path) -> None:
        """Write the table to a new CSV, TSV or xlsx file."""
        state.write(self.table.assign(format=state.FORMAT), path)

    def __str__(self) -> str:
        table, totals = self.table, self.totals
        shown = table.drop(columns="cumulative_training").rename(columns={"previous_task": "was"})
        lines = [shown.to_string(index=False, float_format="{:.2f}".format), ""]
        lines += [totals.to_string(float_format="{:,.2f}".format), ""]
        for name, (performance, cost) in (totals.iloc[0] - totals.iloc[1:]).iterrows():
            lines.append(f"Against {name}: performance {performance:+,.2f}, cost {cost:+,.2f}.")
        lines.append(f"Moves: {table.action.isin(['move', 'start']).sum()}.")
        lines.append(f"Training: {table.training.sum():.2f} points.")
        if idle := ", ".join(table.worker[table.task == ""]):
            lines.append(f"Workers left over: {idle}.")
        if self.open_tasks:
            lines.append(f"Tasks left over: {', '.join(self.open_tasks)}.")
        if self.option is not None and self.front is not None:
            lines.append(f"This is option {self.option} of the {len(self.front)} on the front.")
        if self.optimal:
            lines.append("This allocation is proven to be the nearest to the ideal point.")
        return "\n".join(lines)

    @property
    def option(self) -> int | None:
        """The number of the advice on the front, if that was listed."""
        if self.front is None:
            return None
        same = np.isclose(self.front[["performance", "cost"]], self.totals.iloc[0], 1e-12, 0)
        return next(iter(self.front.option[same.all(axis=1)]), None)


def without_idle_moves(tasks: Tasks, held: Tasks, performance: Matrix, cost: Matrix) -> Tasks:
    """Undo each chain of moves that changes neither total."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    workers, size = len(tasks), sum(cost.shape)
    who, what = np.tile(np.arange(workers), 2), np.concatenate([tasks, held])
    ends = who[what >= 0], workers + what[what >= 0]
    chains = connected_components(coo_array((np.ones(len(ends[0])), ends), (size, size)))[1]
    for chain in np.unique(chains[:workers][tasks != held]):
        undone = np.where(chains[:workers] == chain, held, tasks)
        same = (
            np.isclose(total(m, undone), total(m, tasks), 1e-13, 0) for m in (performance, cost)
        )
        if (undone >= 0).sum() == (tasks >= 0).sum() and all(same):
            tasks = undone
    return tasks


def warn_if_swamped(performance: Matrix, cost: Matrix, settings: Settings) -> None:
    """Warn when the units, and not the user, decide which objective counts."""
    from pitter.solvers.exact import Tree

    if settings.scale != "raw" or settings.weight in (0, 1):
        return
    ranges = dict(zip(["performance", "cost"], Tree(squared(-performance), squared(cost)).ranges))
    small, large = sorted(ranges, key=ranges.__getitem__)
    stretch = dict(zip(ranges, settings.stretch(*ranges.values())))
    relief = max(stretch[small] / stretch[large], 1)  # a weight may make up for the units
    if 0 < SWAMPED * relief * ranges[small] < ranges[large]:
        warnings.warn(
            f"In these units {large} swamps {small}: along the front they vary by "
            f"{ranges[large]:,.6g} and {ranges[small]:,.6g}, so {large} all but decides alone. "
            "Scale both to their range (--scale range), and set their balance (--weight).",
            stacklevel=3,
        )


def assign(
    performance: str | Path,
    cost: str | Path,
    resistance: str | Path | None = None,
    current: str | Path | None = None,
    *,
    solver: str = "exact",
    seed: int = 0,
    front: bool = False,
    pick: int | None = None,
    **options: Any,
) -> Advice:
    """This period's allocation and training, from observed data (Equations 8-11).

    With `resistance`, performance is carried one step forward as in the simulation, with k at
    its mean, half of `training_factor`. Without it, performance is taken as observed and nobody
    is trained.

    Parameters
    ----------
    performance, cost : path
        Worker-by-task tables.
    resistance : path, optional
        The points of performance that resistance would take this period without any training,
        for each pair or for each worker.
    current : path, optional
        The allocation and training so far, such as last period's saved advice.
    solver, seed
        As in :func:`~pitter.solve`.
    front : bool
        List the whole front as numbered options.
    pick : int, optional
        Advise that option, in place of Equation 11's.
    **options
        Those of :class:`~pitter.files.Dialect` and :class:`~pitter.solvers.settings.Settings`,
        and from :class:`~pitter.Scenario`: `training_factor`, `training_price`,
        `training_budget` (which counts the training so far), `move_cost`, `learning`,
        `ceiling`, `reading` and `switches`.

    Returns
    -------
    Advice
    """
    check_run(1, seed, solver)
    dialect = files.Dialect.take(options)
    for name in options:
        one_of("option", name, OPTIONS)
    observed, costs = files.read_pair(performance, cost, dialect)
    workers, tasks, draw = list(observed.index), list(observed.columns), None
    if resistance is not None:
        resisted = files.read_table(resistance, "resistance", dialect, like=observed)
        for i, j in np.argwhere(np.isinf(resisted) & np.isfinite(costs)):
            raise InputError(
                f"{resistance} has no number for {workers[i]!r} on {tasks[j]!r}. Enter 0 for no "
                "resistance. To forbid the pair, mark it in the cost table."
            )
        draw = resisted.replace(np.inf, 0).to_numpy()
    held, cumulative = np.full(len(workers), -1), np.zeros(len(workers))
    if current is not None:
        held, cumulative, _ = read_current(current, observed, dialect)
    scenario = Scenario(
        performance=observed, cost=costs, worker_names=workers, task_names=tasks, **options
    )
    if current is None:  # nobody moves or holds a task, so training is booked to the new one
        if scenario.move_cost:
            warnings.warn(
                "Moves cost nothing without a current allocation (--current).", stacklevel=2
            )
        switches = dict(scenario.switches) | {"train_before_choice": False}
        scenario = scenario.replace(switches=switches, move_cost=0)
    last = change.Step.first(*checks.matrices(observed, costs), held, cumulative)
    draws = (
        None
        if draw is None
        else change.Draw(draw, np.full(draw.shape, scenario.training_factor / 2))
    )
    search = Solver(solver, scenario.settings, np.random.default_rng(seed))

    def step(rule: Any, trained: bool = True) -> change.Step:
        method = dataclasses.replace(METHODS["PITTER" if trained else "CCMM"], allocate=rule)
        return change.advance(
            last, draws, change.Manager(scenario, method, search, last.cost_matrix, search.rng)
        )

    best = step("compromise")
    matrices, listed = (best.performance_matrix, best.cost_matrix), None
    chosen = without_idle_moves(best.tasks, held, *matrices)
    if pick is None:
        warn_of_gaps(np.array([best.gap], dtype=float))
        warn_if_swamped(*matrices, scenario.settings)
    if front or pick is not None:
        solving = {name: getattr(scenario, name) for name in SOLVING}
        found = pareto_front(*matrices, solver, seed, **solving).tasks
        choices = [without_idle_moves(option, held, *matrices) for option in found]
        listed = options_table([step(lambda *_, c=c: c) for c in choices], scenario)
        if pick is not None:
            number("pick", pick, 1, len(choices), whole=True)
            chosen = choices[pick - 1]

    plans = {"the advice": step(lambda *_: chosen)}
    if plans["the advice"].performance < 0 <= observed.min(axis=None):
        warnings.warn("Resistance takes performance below 0. Are both in one unit?", stacklevel=2)
    if current is not None and np.isfinite(last.cost):
        plans["staying put"] = step("stay")
        if plans["staying put"].training.any():
            plans["staying put without training"] = step("stay", trained=False)
    elif current is not None:
        stuck = ", ".join(np.array(workers)[np.isinf(on_task(last.cost_matrix, held))])
        warnings.warn(f"Staying put is no option: the task of {stuck} is forbidden.", stacklevel=2)
    totals = {name: (plan.performance, plan.cost) for name, plan in plans.items()}
    return Advice(
        table=worker_table(plans["the advice"], held, scenario),
        totals=pd.DataFrame.from_dict(totals, "index", columns=["performance", "cost"]),
        open_tasks=[tasks[j] for j in plans["the advice"].open_tasks],
        front=listed,
        optimal=solver == "exact" and best.gap is None and pick is None,
        expected=pd.DataFrame(best.performance_matrix, workers, tasks).mask(
            np.isinf(costs), np.inf
        ),
    )


def worker_table(step: change.Step, held: Tasks, scenario: Scenario) -> pd.DataFrame:
    """Who goes where and gets how much training. The costs add up to the step's total."""
    names = np.array([*scenario.task_names, ""], dtype=object)  # task -1 is the last
    cases = [step.tasks < 0, step.tasks == held, held < 0]
    columns = {
        "worker": scenario.worker_names,
        "task": names[step.tasks],
        "performance": on_task(step.performance_matrix, step.tasks),
        "cost": on_task(step.cost_matrix, step.tasks) + scenario.training_price * step.training,
        "previous_task": names[held],
        "action": np.select(cases, ["left over", "stay", "start"], "move"),
        "training": step.training,
        "cumulative_training": step.cumulative,
    }
    return pd.DataFrame(columns)


def options_table(steps: list[change.Step], scenario: Scenario) -> pd.DataFrame:
    """The front as numbered options, with a column for each worker's task."""
    names = np.array([*scenario.task_names, ""], dtype=object)
    rows = [(i, s.performance, s.cost, s.moves, *names[s.tasks]) for i, s in enumerate(steps, 1)]
    headings = [f"task of {worker}" for worker in scenario.worker_names]
    return pd.DataFrame(rows, columns=["option", "performance", "cost", "moves", *headings])
