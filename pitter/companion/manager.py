"""One period's advice in sentences for a manager. They hold users' names, so show them as text."""

import html

import pandas as pd

from pitter.advice.report import ESTIMATES, Advice, unequal_staffing, vacancies
from pitter.advice.summary import brief
from pitter.checks.hints import in_python
from pitter.companion.show.text import listed


def moves(advice: Advice) -> int:
    """How many people take up a new task."""
    return int(advice.table.action.isin(["move", "start"]).sum())


def compared(difference: float) -> str:
    """What follows "cost is": "3 higher", "3 lower" or "the same"."""
    if round(difference, 6) == 0:
        return "the same"
    return f"{brief(abs(difference))} {'higher' if difference > 0 else 'lower'}"


def checklist(advice: Advice) -> str:
    """What was read and what was skipped, as an HTML list with an item for each table."""
    items = in_python(advice.summary).replace("\n  ", " ").splitlines()
    return f"<ul>{''.join(f'<li>{html.escape(item)}</li>' for item in items)}</ul>"


def paragraphs(advice: Advice, move_cost: float) -> list[str]:
    """What to do, what to expect, how that compares with staying put, and who is left over."""
    table, totals = advice.table, advice.totals
    performance, cost = totals.iloc[0]
    plan = f"This period, give a new task to {moves(advice)} of your {len(table)} people"
    if table.training.any():
        plan += f", and give training of {brief(table.training.sum())} points in all"
    plan += f". Expect a total performance of {brief(performance)}"
    if advice.lower_is_better:
        plan += ", where lower is better"
    lines = [f"{plan}, at a cost of {brief(cost)}." if advice.has_cost else f"{plan}."]

    if "staying put" in totals.index:
        gain, extra = totals.iloc[0] - totals.loc["staying put"]
        line = f"Against leaving everyone where they are, performance is {compared(gain)}"
        line += f" and cost is {compared(extra)}." if advice.has_cost else "."
        if move_cost:
            lines.append(f"{line} Each move is counted at {brief(move_cost)}.")
        else:
            lines.append(f"{line} Moving is counted as free.")
        lines += unequal_staffing(advice)

    idle, unfilled = listed(table.worker[table.task == ""], "nobody"), listed(vacancies(advice))
    return [*lines, f"Left without a task: {idle}. Tasks left unfilled: {unfilled}.", ESTIMATES]


def outlook(plan: list[Advice]) -> pd.DataFrame:
    """The totals, moves and training of several periods in a row."""
    table = pd.DataFrame([advice.totals.iloc[0] for advice in plan])
    table["moves"] = [moves(advice) for advice in plan]
    table["training"] = [advice.table.training.sum() for advice in plan]
    table.index = pd.RangeIndex(1, len(plan) + 1, name="period")
    return table if plan[0].has_cost else table.drop(columns="cost")
