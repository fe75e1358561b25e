"""Worker-by-task tables from users' files, as a matrix or in long form, matched by name."""

import re
import warnings
from collections.abc import Iterable, Iterator, Sequence
from difflib import get_close_matches
from itertools import islice
from pathlib import Path

import numpy as np
import pandas as pd

from pitter.checks import MAX_SIZE, InputError
from pitter.files.cells import Cell, Dialect, Sheet, read_sheet
from pitter.files.numbers import FORBIDDEN, read_numbers, readings

HEADINGS = {
    "worker": r"(worker|employee|person|staff|operator|name)s?([ _]?(name|id))?",
    "task": r"(task|job|machine|role|position|station)s?([ _]?(name|id))?",
}


def kind(cell: Cell) -> str | None:
    """Whether a heading stands for workers, for tasks or for neither."""
    return next((k for k, words in HEADINGS.items() if re.fullmatch(words, cell.text, re.I)), None)


def names(sheet: Sheet, cells: Sequence[Cell], once: bool = True) -> list[str]:
    """The cells as names: none blank, none a spreadsheet's total, and if `once`, none repeated."""
    seen: dict[str, Cell] = {}
    for cell in cells:
        if not cell.text:
            raise sheet.error(cell, "a name is missing. Enter it, or delete that row or column.")
        if cell.text.lower() in ("total", "totals", "grand total", "sum", "average"):
            raise sheet.error(cell, f"{cell.text!r} looks like a summary. Delete or rename it.")
        first = seen.setdefault(cell.text, cell)
        if once and first is not cell:
            raise sheet.error(
                cell,
                f"the name {cell.text!r} is also in row {first.row}, column {first.column}. Rename "
                "one; or if each row is one pair, head those columns 'worker' and 'task'.",
            )
    if len(seen) > MAX_SIZE:
        raise InputError(f"{sheet.name} has more than the limit of {MAX_SIZE} workers or tasks.")
    return [cell.text for cell in cells]


def long_columns(sheet: Sheet) -> tuple[int, int] | None:
    """The columns of workers and of tasks, if the table has a row for each pair."""
    kinds = [kind(cell) for cell in sheet.header]
    if len(kinds) < 3:
        return None
    if "worker" in kinds and "task" in kinds:
        worker, task = kinds.index("worker"), kinds.index("task")
        if 0 in (worker, task) and all(is_value(row[max(worker, task)]) for row in sheet.rows):
            firsts = [row[0].text for row in sheet.rows]
            if len(kinds) > 3 and len(set(firsts)) == len(firsts):
                return None  # a matrix with a task called, say, "Machine"
        return worker, task
    if len(kinds) == 3 and all(row[1].text and not is_value(row[1]) for row in sheet.rows):
        return (1, 0) if kinds[0] == "task" or kinds[1] == "worker" else (0, 1)
    return None


def is_value(cell: Cell) -> bool:
    """Whether a cell holds a number or marks a forbidden pair."""
    return cell.text.lower() in FORBIDDEN or bool(readings(cell.text)[0])


def from_long(sheet: Sheet, keys: tuple[int, int], role: str, dialect: Dialect) -> pd.DataFrame:
    """A table with a row for each pair. Of several value columns, the one named `role` is read."""
    others = [i for i, cell in enumerate(sheet.header) if cell.text and i not in keys]
    chosen = [i for i in others if re.match(rf"{role}s?\b", sheet.header[i].text, re.I)] or others
    if len(chosen) != 1:
        raise sheet.error(sheet.header[-1], f"head exactly one column {role!r}.")
    workers, tasks = (names(sheet, [row[i] for row in sheet.rows], once=False) for i in keys)
    cells = [row[chosen[0]] for row in sheet.rows]
    values = pd.Series(read_numbers(sheet, cells, dialect.decimal), [workers, tasks])
    if dialect.repeats == "refuse":
        for i in np.flatnonzero(values.index.duplicated()):
            raise sheet.error(
                cells[i],
                f"the pair {workers[i]!r}, {tasks[i]!r} is listed again. "
                "Keep one row, or average them (--repeats mean).",
            )
    table = values.groupby(level=[0, 1]).mean().unstack()
    table = table.loc[list(dict.fromkeys(workers)), list(dict.fromkeys(tasks))]
    for i, j in np.argwhere(table.isna().to_numpy()):
        raise InputError(
            f"{sheet.name} has no row for {table.index[i]!r} on {table.columns[j]!r}. "
            "Add one, with x if the pair is forbidden."
        )
    return table


def from_matrix(sheet: Sheet, dialect: Dialect) -> pd.DataFrame:
    """A table with names down its first column and along its header."""
    header, rows = sheet.header, sheet.rows
    counted = [row[0].text for row in rows]
    if not header[0].text and kind(header[1]) and all(map(str.isdigit, counted)):
        header, rows = header[1:], [row[1:] for row in rows]  # row numbers, as R and pandas write
    elif header[0].text and not kind(header[0]):  # the names may be in a later column
        for i, cell in enumerate(header):
            if kind(cell) and not any(is_value(row[i]) for row in rows):
                header, *rows = ([row[i], *row[:i], *row[i + 1 :]] for row in [header, *rows])
                break
    if len(header) < 2 or all(map(is_value, header)):
        raise sheet.error(header[0], "put names along the first row and down the first column.")
    index, columns = names(sheet, [row[0] for row in rows]), names(sheet, header[1:])
    values = read_numbers(sheet, [cell for row in rows for cell in row[1:]], dialect.decimal)
    table = pd.DataFrame(values.reshape(len(index), -1), index, columns)
    table.attrs["corner"] = kind(header[0])
    return table


def require_same(
    found: Iterable[str], wanted: Iterable[str], what: str, name: str, fix: str
) -> None:
    """Require a file's names to be those of the performance table."""
    found, wanted = set(found), set(wanted)
    extra, missing = sorted(found - wanted), sorted(wanted - found)
    if extra:
        near = get_close_matches(extra[0], missing, n=1)
        hint = f" Is it {near[0]!r}?" if near else ""
        raise InputError(
            f"{name} has the {what} {extra[0]!r}, which the performance table has not.{hint} {fix}"
        )
    if missing:
        raise InputError(f"{name} lacks the {what} {missing[0]!r} of the performance table. {fix}")


def read_table(
    source: str | Path, role: str, dialect: Dialect, like: pd.DataFrame | None = None
) -> pd.DataFrame:
    """Workers by tasks from one file, with infinity for a forbidden pair.

    Parameters
    ----------
    source : path
        A CSV, TSV or xlsx file; ``book.xlsx#Sheet`` names a sheet.
    role : {"performance", "cost", "resistance"}
        What the file holds. Cost and resistance may also be one number for each worker.
    dialect : Dialect
        Settles what the file leaves open.
    like : pandas.DataFrame, optional
        The performance table, whose names and order the result takes.
    """
    sheet = read_sheet(source, dialect)
    keys = long_columns(sheet)
    table = from_long(sheet, keys, role, dialect) if keys else from_matrix(sheet, dialect)
    corner = table.attrs.get("corner")
    if like is None:
        if corner == "task" and not dialect.tasks_are_rows:
            raise sheet.error(
                sheet.header[0],
                "this heading suggests that the rows are tasks. If they are, say so "
                "(--tasks-are-rows); if they are workers, write 'worker' here.",
            )
        return table.T if dialect.tasks_are_rows and not keys else table

    workers, tasks = set(like.index), set(like.columns)
    if not keys and table.shape[1] == 1 and table.columns[0] not in workers | tasks:
        table = pd.DataFrame({task: table.iloc[:, 0] for task in like.columns})
    elif workers != tasks:
        upright = len(workers & set(table.index)) + len(tasks & set(table.columns))
        turned = len(tasks & set(table.index)) + len(workers & set(table.columns))
        table = table.T if turned > upright else table
    elif not keys:  # the names cannot tell, so the corner cell or the option does
        own = corner and corner != like.attrs.get("corner")
        table = table.T if (corner == "task" if own else dialect.tasks_are_rows) else table
    fix = "Give every table the same names, spelled alike."
    require_same(table.index, workers, "worker", sheet.name, fix)
    require_same(table.columns, tasks, "task", sheet.name, fix)
    return table.loc[like.index, like.columns]


def doubts(performance: pd.DataFrame, cost: pd.DataFrame) -> Iterator[str]:
    """Signs that two readable tables do not hold what the user meant them to."""
    if performance.equals(cost):
        yield "Performance and cost hold the same numbers. Is one file given twice?"
        return
    for what, one, other in ("worker", performance.T, cost.T), ("task", performance, cost):
        both = pd.concat([one, other]).replace(np.inf, np.nan)
        if min(one.shape) < 3 or both.std(axis=1).max() < 2:
            continue  # in a tiny or even table these signs come by chance
        rest = both.rsub(both.sum(axis=1), axis=0)
        for name in one.columns[(one == other).all()]:
            yield f"The {what} {name!r} is the same in both tables. If it is an ID, delete it."
        for summary, values in ("sum", rest), ("mean", rest / (one.shape[1] - 1)):
            for name in one.columns[((both - values).abs() <= 0.5).all()]:
                yield f"The {what} {name!r} is the {summary} of the others. Delete any summary."


def read_pair(
    performance: str | Path, cost: str | Path, dialect: Dialect
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Performance and cost, aligned. A pair that either forbids has an infinite cost."""
    table = read_table(performance, "performance", dialect)
    costs = read_table(cost, "cost", dialect, like=table)
    for doubt in islice(doubts(table, costs), 3):
        warnings.warn(doubt, stacklevel=3)
    forbidden = np.isinf(table)
    return table.mask(forbidden, 0), costs.mask(forbidden, np.inf)
