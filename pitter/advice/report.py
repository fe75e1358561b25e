"""Report: the advice as tables and as text."""

import textwrap
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from pitter.advice.choice import Choice
from pitter.advice.period import Period
from pitter.advice.seating import headcount
from pitter.checks import Tasks
from pitter.files import state
from pitter.files.names import some
from pitter.solvers.problem import on_task
from pitter.step import Step

ESTIMATES = (
    "A gain computed from estimated scores will be smaller in practice, because the advice "
    "favours pairs that were rated too well."
)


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
        The tasks that nobody takes; a task with several seats is listed once for each empty one.
    front : pandas.DataFrame or None
        If asked for: each `option` with its totals, its moves and every worker's task.
    optimal : bool
        Whether the allocation is the proven optimum of Equation 11.
    expected : pandas.DataFrame
        The performance that Equation 10 expects of every pair; infinite where forbidden.
    summary : str
        What was read and what was skipped. Check it before you act on the advice.
    lower_is_better, has_cost : bool
        Whether performance is a time or a rank, and whether anything has a cost.
    """

    table: pd.DataFrame
    totals: pd.DataFrame
    open_tasks: list[str]
    front: pd.DataFrame | None
    optimal: bool
    expected: pd.DataFrame
    summary: str = ""
    lower_is_better: bool = False
    has_cost: bool = True

    def save(self, path: str | Path) -> None:
        """Write the table to a new CSV, TSV or xlsx file."""
        state.write(self.table.assign(format=state.FORMAT), path)

    @property
    def option(self) -> int | None:
        """The number of the advice on the front, if that was listed."""
        if self.front is None:
            return None
        same = np.isclose(self.front[["performance", "cost"]], self.totals.iloc[0], 1e-12, 0)
        return next(iter(self.front.option[same.all(axis=1)]), None)

    def __str__(self) -> str:
        unused = [] if self.has_cost else ["cost"]
        table, totals = self.table.drop(columns=unused), self.totals.drop(columns=unused)
        shown = table.drop(columns="cumulative_training").rename(columns={"previous_task": "was"})
        lines = [shown.to_string(index=False, float_format="{:.2f}".format), ""]
        lines += [totals.to_string(float_format="{:,.2f}".format), ""]
        if self.lower_is_better:
            lines.append("For performance, lower is better.")
        for name, gains in (totals.iloc[0] - totals.iloc[1:]).iterrows():
            parts = [f"{goal} {gain:+,.2f}" for goal, gain in gains.items()]
            lines.append(f"Against {name}: {', '.join(parts)}.")
        lines += unequal_staffing(self)
        lines.append(f"Moves: {table.action.isin(['move', 'start']).sum()}.")
        lines.append(f"Training: {table.training.sum():.2f} points.")
        if idle := some(table.worker[table.task == ""], len(table)):
            lines.append(f"Workers left over: {idle}.")
        if self.open_tasks:
            lines.append(f"Tasks left over: {some(vacancies(self), len(self.open_tasks))}.")
        if self.option is not None and self.front is not None:
            lines.append(f"This is option {self.option} of the {len(self.front)} on the front.")
        if self.optimal and self.has_cost:
            lines.append("This allocation is proven to be the nearest to the ideal point.")
        elif self.optimal:
            lines.append("This allocation is proven to have the best total.")
        return "\n".join([*lines, textwrap.fill(ESTIMATES, 79)])


def unequal_staffing(advice: Advice) -> list[str]:
    """A caution, if the advice is compared with an allocation that employs another number."""
    before, after = (advice.table.previous_task != "").sum(), (advice.table.task != "").sum()
    if len(advice.totals) == 1 or before == after:
        return []
    return [f"The totals count {after} at work under the advice, and {before} if all stay put."]


def vacancies(advice: Advice) -> list[str]:
    """The tasks left over, with the number of empty seats for a task that has several."""
    staffed = set(advice.table.task)
    return [
        f"{task} ({count} {'seat' if count == 1 else 'seats'})"
        if count > 1 or task in staffed
        else task
        for task, count in Counter(advice.open_tasks).items()
    ]


def report(period: Period, choice: Choice, summary: str) -> Advice:
    """A choice by name, and in the user's own units."""
    firm, scenario, advised = period.firm, period.scenario, choice.plans["the advice"]
    totals = {
        name: (float(period.in_own_units(plan.performance)), plan.cost)
        for name, plan in choice.plans.items()
    }
    empty_seats = firm.seats - headcount(advised.tasks, len(firm.tasks))
    expected = np.where(np.isinf(firm.cost), np.inf, period.in_own_units(period.performance))
    return Advice(
        table=worker_table(period, advised),
        totals=pd.DataFrame.from_dict(totals, "index", columns=["performance", "cost"]),
        open_tasks=[task for task, count in zip(firm.tasks, empty_seats) for _ in range(count)],
        front=None if choice.options is None else options_table(period, choice.options),
        optimal=choice.optimal,
        expected=pd.DataFrame(expected, firm.workers, firm.tasks),
        summary=summary,
        lower_is_better=period.lower_is_better,
        has_cost=bool(firm.tables.cost or scenario.move_cost or scenario.training_price),
    )


def task_names(period: Period, tasks: Tasks) -> list[str]:
    """Each worker's task by name; blank for a worker left over."""
    return [period.firm.tasks[task] if task >= 0 else "" for task in tasks]


def worker_table(period: Period, step: Step) -> pd.DataFrame:
    """Who goes where and gets how much training. The costs add up to the step's total."""
    held, price = period.firm.held, period.scenario.training_price
    cases = [step.tasks < 0, step.tasks == held, held < 0]
    columns = {
        "worker": period.firm.workers,
        "task": task_names(period, step.tasks),
        "performance": period.in_own_units(on_task(step.performance_matrix, step.tasks)),
        "cost": on_task(step.cost_matrix, step.tasks) + price * step.training,
        "previous_task": task_names(period, held),
        "action": np.select(cases, ["left over", "stay", "start"], "move"),
        "training": step.training,
        "cumulative_training": step.cumulative,
    }
    return pd.DataFrame(columns)


def options_table(period: Period, options: list[Tasks]) -> pd.DataFrame:
    """The front as numbered options, with a column for each worker's task."""
    rows = []
    for option, tasks in enumerate(options, 1):
        step = period.after(tasks)
        performance = float(period.in_own_units(step.performance))
        rows.append([option, performance, step.cost, step.moves, *task_names(period, tasks)])
    headings = [f"task of {worker}" for worker in period.firm.workers]
    return pd.DataFrame(rows, columns=["option", "performance", "cost", "moves", *headings])
