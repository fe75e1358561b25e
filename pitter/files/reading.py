"""Worker-by-task tables from users' files, matched by name."""

import warnings
from dataclasses import dataclass

import numpy as np
import pandas as pd

from pitter.checks import InputError
from pitter.files import doubts, forms, frames, layout
from pitter.files.cells import Cell, Sheet
from pitter.files.columns import Ignored
from pitter.files.dialect import Dialect
from pitter.files.headings import kind
from pitter.files.names import folded, matched, require_same, some
from pitter.files.numbers import Meanings
from pitter.files.sheets import Source, read_sheet
from pitter.files.table import Table


@dataclass(frozen=True)
class Pair:
    """Performance and cost as read, and which pairs neither of them forbids."""

    performance: Table
    cost: Table | None
    allowed: np.ndarray

    @property
    def tables(self) -> dict[str, Table]:
        """The tables by their roles."""
        return {"performance": self.performance} | ({"cost": self.cost} if self.cost else {})

    def frames(self) -> tuple[pd.DataFrame, pd.DataFrame]:
        """Both as numbers. A forbidden pair has an infinite cost; without a table, cost is 0."""
        performance = self.performance.values
        performance = performance.where(np.isfinite(performance), 0)
        cost = self.cost.values if self.cost else 0 * performance.abs()
        return performance, cost.where(self.allowed, np.inf)

    def summary(self) -> list[str]:
        """In a few lines, what was read and what was skipped."""
        places = self.performance.places
        lines = [
            f"Workers ({len(places.index)}): {some(places.index)}.",
            f"Tasks ({len(places.columns)}): {some(places.columns)}.",
        ]
        for role, table in self.tables.items():
            lines += table.summary(role)
        if self.cost is None:
            lines.append("Cost: no table.")
        return [*lines, f"Forbidden pairs: {(~self.allowed).sum()} of {self.allowed.size}."]


def load(
    source: Source | np.ndarray,
    role: str,
    dialect: Dialect,
    like: pd.DataFrame | None = None,
    corner: str = "",
) -> Table:
    """One table. Given `like`, whose first heading was `corner`, it takes those names and order."""
    meanings = Meanings({} if role == "resistance" else dialect.means)
    if isinstance(source, np.ndarray):
        source = frames.labelled(source, f"The {role} array", like)
    sheet = read_sheet(source, role, dialect.encoding, meanings)
    known = set() if like is None else set(map(folded, [*like.index, *like.columns]))
    layout.drop_row_numbers(sheet)
    ignored = Ignored(sheet, dialect.ignore)
    ignored.drop_columns()
    layout.join_names(sheet)
    if like is not None:
        stand_upright(sheet, role, like)
    keys = layout.name_columns(sheet, meanings, known, set(ignored.spellings))
    ignored.drop_rows(keys)
    if len(keys) == 2:
        table = forms.from_long(sheet, keys, role, dialect, meanings)
    else:
        table = forms.from_matrix(sheet, keys[0], role, dialect, meanings, known)

    if like is not None:
        align(table, like, corner, dialect)
    elif table.form == "a matrix" and dialect.tasks_are_rows:
        table.places = table.places.T
    elif kind(table.corner) == "task":
        raise sheet.error(
            sheet.header[0],
            "this heading suggests that the rows are tasks. If they are, say so "
            "(--tasks-are-rows); if they are workers, write 'worker' here.",
        )
    return table


def stand_upright(sheet: Sheet, role: str, like: pd.DataFrame) -> None:
    """Turn a single row of numbers, one under each task or worker, into a list."""
    if len(sheet.rows) > 1 or min(like.shape) == 1:
        return
    header, row = sheet.header, sheet.rows[0]
    for what, wanted in ("task", like.columns), ("worker", like.index):
        found = matched([cell.text for cell in header], wanted)
        if len(found) == len(wanted) >= len(header) - 1:
            start = len(header) - len(wanted)
            label = row[0] if start and row[0].text else Cell(role, row[0].row, row[0].column)
            sheet.header = [header[0]._replace(text=what), label]
            sheet.rows = [list(cells) for cells in zip(header[start:], row[start:])]
            return


def fit(found: pd.Index, wanted: pd.Index) -> float:
    """How many names two tables share. The same spelling counts for more."""
    return len(matched(found, wanted)) + len(set(found) & set(wanted)) / 2


def is_per_task(table: Table, like: pd.DataFrame, dialect: Dialect) -> bool:
    """Whether a list has a number for each task, and not for each worker."""
    listed, sheet = table.places.index, table.sheet
    by_task, by_worker = fit(listed, like.columns), fit(listed, like.index)
    if not by_task and not by_worker:
        raise InputError(
            f"{sheet.name} lists {some(listed, 6)}, but the performance table has the workers "
            f"{some(like.index, 6)} and the tasks {some(like.columns, 6)}. Use the same names."
        )
    if set(like.index) == set(like.columns):
        return kind(table.corner) == "task" and not dialect.tasks_are_rows
    if by_task == by_worker:
        return len(listed) == like.shape[1]
    if not by_worker and kind(table.corner) == "worker" and not dialect.tasks_are_rows:
        sheet.warn(
            sheet.header[0],
            f"{some(listed, 6)} are headed {table.corner!r}, but were read as tasks. If they are "
            "workers, say that the performance table has a row for each task (--tasks-are-rows); "
            "if not, write 'task' here.",
        )
    return by_task > by_worker


def align(table: Table, like: pd.DataFrame, corner: str, dialect: Dialect) -> None:
    """Give a table the names and the order of the performance table."""
    places, heading = table.places, kind(table.corner)
    if table.form == "a list":
        per_task = is_per_task(table, like, dialect)
        table.form = f"one number for each {'task' if per_task else 'worker'}"
        others = like.index if per_task else like.columns
        places = pd.DataFrame(dict.fromkeys(others, places.iloc[:, 0]))
        turned = per_task
    elif set(like.index) != set(like.columns):
        upright = fit(places.index, like.index) + fit(places.columns, like.columns)
        turned = fit(places.index, like.columns) + fit(places.columns, like.index) > upright
    elif table.form != "a matrix":
        turned = False
    elif heading and heading != kind(corner):  # the names cannot tell, so the corner cell does
        turned = heading == "task"
    else:
        turned = dialect.tasks_are_rows
    places = places.T if turned else places
    places = places.rename(
        index=matched(places.index, like.index), columns=matched(places.columns, like.columns)
    )

    fix = "Give every table the same names. A list needs just one column of numbers."
    if table.form != "a matrix" or set(places.columns) & set(like.columns):
        fix = "Give every table the same names, spelled alike."
    elif like.shape[1] == 1:
        fix = "Are the files in the right order, performance first?"
    for what, found, wanted in zip(("worker", "task"), places.axes, like.axes):
        if table.form == "a row for each pair" and set(found) <= set(wanted):
            continue  # the rest are pairs that are not listed
        require_same(found, wanted, what, table.sheet.name, fix)
    table.places = places.reindex(index=like.index, columns=like.columns, fill_value=-1)


def load_pair(
    performance: Source | np.ndarray, cost: Source | np.ndarray | None, dialect: Dialect
) -> Pair:
    """Performance and cost, aligned, with a warning for each doubt about them."""
    first = load(performance, "performance", dialect)
    allowed = ~np.isinf(first.values.to_numpy())
    second = None
    if cost is not None:
        second = load(cost, "cost", dialect, first.places, first.corner)
        allowed &= ~np.isinf(second.values.to_numpy())
    pair = Pair(first, second, allowed)
    for table in pair.tables.values():
        table.require_filled(allowed)
    for doubt in doubts.about(pair.tables, allowed):
        warnings.warn(doubt, stacklevel=4)
    return pair


def load_resistance(source: Source | np.ndarray, pair: Pair, dialect: Dialect) -> Table:
    """The resistance of every allowed pair."""
    table = load(source, "resistance", dialect, pair.performance.places, pair.performance.corner)
    missing = np.argwhere(~np.isfinite(table.values.to_numpy()) & pair.allowed)
    if len(missing):
        raise InputError(
            f"{table.sheet.name} has no number for {table.pair(*missing[0])}. Enter 0 for no "
            "resistance. To forbid the pair, mark it in the performance or the cost table."
        )
    for doubt in doubts.wrong_role(table, "resistance"):
        warnings.warn(doubt, stacklevel=4)
    return table


def read_table(
    source: Source, role: str, dialect: Dialect, like: pd.DataFrame | None = None
) -> pd.DataFrame:
    """Workers by tasks from one file, with infinity for a forbidden pair.

    Parameters
    ----------
    source : path or pandas.DataFrame
        A CSV, TSV, xlsx, ods or xls file; ``book.xlsx#Sheet`` names a sheet.
    role : {"performance", "cost", "resistance"}
        What the file holds. Given `like`, it may also be one number for each worker or task.
    dialect : Dialect
        Settles what the file leaves open.
    like : pandas.DataFrame, optional
        A table whose names and order the result takes. Where it is infinite, a blank gives NaN.
    """
    table = load(source, role, dialect, like, "" if like is None else like.attrs.get("corner", ""))
    needed = np.ones(table.places.shape, bool) if like is None else np.isfinite(like.to_numpy())
    table.require_filled(needed)
    values = table.values
    values.attrs["corner"] = table.corner
    return values


def read_pair(
    performance: Source, cost: Source | None, dialect: Dialect
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Performance and cost, aligned. A pair that either forbids has an infinite cost.

    Without a cost table, every other cost is 0.
    """
    pair = load_pair(performance, cost, dialect)
    found = set().union(*(table.sheet.ignored for table in pair.tables.values()))
    for name in dialect.ignore:
        if name not in found:
            message = f"Neither table has a row or a column {name!r} to ignore."
            warnings.warn(message, stacklevel=2)
    return pair.frames()
