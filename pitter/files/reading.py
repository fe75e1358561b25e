"""Worker-by-task tables from users' files, matched by name."""

import warnings
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from pitter.checks import InputError
from pitter.files import doubts
from pitter.files.dialect import Dialect
from pitter.files.formats.frames import labelled
from pitter.files.formats.sources import Source
from pitter.files.headings import kind
from pitter.files.layout.answers import open_layout
from pitter.files.layout.keys import find_names
from pitter.files.layout.record import Layout
from pitter.files.layout.values import find_values
from pitter.files.names import folded, matched, require_same, some
from pitter.files.table import LONG, MATRIX, Table, make_table


@dataclass(frozen=True)
class Pair:
    """Performance and cost as read, and which pairs neither of them forbids."""

    performance: Table
    cost: Table | None
    allowed: np.ndarray

    @property
    def tables(self) -> list[Table]:
        """The one table, or both."""
        return [table for table in (self.performance, self.cost) if table]

    def frames(self) -> tuple[pd.DataFrame, pd.DataFrame]:
        """Both as numbers. A forbidden pair has an infinite cost; without a table, cost is 0."""
        scores, names = self.performance.values.to_numpy(), self.performance.places.axes
        scores = np.where(np.isfinite(scores), scores, 0)
        cost = np.where(self.allowed, self.cost.values if self.cost else 0, np.inf)
        return pd.DataFrame(scores, *names), pd.DataFrame(cost, *names)


def load(
    source: Source, role: str, dialect: Dialect, like: pd.DataFrame | None, first: Layout | None
) -> Table:
    """One table. Given `like`, it takes those names and that order; `first` is their layout."""
    if isinstance(source, np.ndarray):
        source = labelled(source, f"The {role} array", like)
    known = set() if like is None else set(map(folded, [*like.index, *like.columns]))
    layout = open_layout(source, role, dialect, known, first)
    try:
        find_names(layout, dialect.tasks_are_rows)
        find_values(layout)
    finally:  # a wrong guess may be the cause of a refusal
        warn(doubts.guessed_encoding(layout))
    table = make_table(layout, dialect)
    warn(doubts.about_sheet(layout))
    if like is not None:
        align(table, like, dialect)
    elif table.form == MATRIX and (dialect.tasks_are_rows or layout.task):
        table.places = table.places.T
    elif kind(table.corner) == "task" and "worker" not in layout.said:
        raise layout.keys[0].error(
            "this heading suggests that the rows are tasks. Say that they are (--tasks-are-rows), "
            f"or that they are workers ({layout.keys[0].option('worker')}).",
        )
    table.places.attrs["corner"] = table.corner  # by which a later table may be turned
    return table


def warn(messages: Iterable[str]) -> None:
    """Give each doubt as a warning."""
    for message in messages:
        warnings.warn(message, stacklevel=4)


def fit(found: pd.Index, wanted: pd.Index) -> float:
    """How many names two tables share. The same spelling counts for more."""
    return len(matched(found, wanted)) + len(set(found) & set(wanted)) / 2


def is_turned(table: Table, like: pd.DataFrame, dialect: Dialect) -> bool:
    """Whether a later table has the tasks down its side. Names decide, and else its heading."""
    side, top = table.places.axes
    heading, is_list = kind(table.corner), table.layout.is_list
    if set(like.index) != set(like.columns):
        upright, turned = fit(side, like.index), fit(side, like.columns)
        if is_list:
            return turned > upright or (turned == upright and len(side) == like.shape[1])
        return turned + fit(top, like.index) > upright + fit(top, like.columns)
    if table.layout.task:
        return not table.layout.worker
    if is_list:
        return heading == "task" and not dialect.tasks_are_rows
    is_telling = heading and heading != kind(like.attrs.get("corner", ""))
    return heading == "task" if is_telling else dialect.tasks_are_rows


def align(table: Table, like: pd.DataFrame, dialect: Dialect) -> None:
    """Give a table the names and the order of the performance table."""
    places, layout, turned = table.places, table.layout, is_turned(table, like, dialect)
    if layout.is_list:
        listed, as_workers = some(places.index, 6), fit(places.index, like.index)
        if not as_workers and not fit(places.index, like.columns):
            raise InputError(
                f"{layout.grid.name} lists {listed}, but performance has the workers "
                f"{some(like.index, 6)} and the tasks {some(like.columns, 6)}. Use the same names."
            )
        is_settled = layout.grid.is_frame or layout.task or dialect.tasks_are_rows
        if not as_workers and kind(table.corner) == "worker" and not is_settled:
            fault = f"In {table.name}, {listed} are headed {table.corner!r}, but read as tasks."
            fix = "Say that the performance table has a row for each task (--tasks-are-rows), or"
            warn([f"{fault} {fix} confirm that these are tasks ({layout.keys[0].option('task')})."])
        table.form = f"one number for each {'task' if turned else 'worker'}"
        places = pd.DataFrame(dict.fromkeys(like.axes[not turned], places.iloc[:, 0]))
    places = places.T if turned else places
    index, columns = map(matched, places.axes, like.axes)
    places = places.rename(index=index, columns=columns)

    fix = "Give every table the same names, spelled alike."
    for what, found, wanted in zip(("worker", "task"), places.axes, like.axes):
        if table.form == LONG and set(found) <= set(wanted):
            continue  # the rest are pairs that are not listed
        require_same(found, wanted, what, layout.grid.name, fix)
    table.places = places.reindex(index=like.index, columns=like.columns, fill_value=-1)


def load_pair(performance: Source, cost: Source | None, dialect: Dialect) -> Pair:
    """Performance and cost, aligned, with a warning for each doubt about them."""
    first = load(performance, "performance", dialect, None, None)
    try:
        second = None if cost is None else load(cost, "cost", dialect, first.places, first.layout)
        tables = [table for table in (first, second) if table]
        allowed = ~np.any([np.isinf(table.values) for table in tables], axis=0)
        for table in tables:
            table.require_filled(allowed)
    except InputError:  # the cause may be a line of the first table that is no worker or task
        warn(doubts.stray_lines([first]))
        raise
    warn(doubts.about_pair(tables, allowed))
    return Pair(first, second, allowed)


def load_resistance(source: Source, pair: Pair, dialect: Dialect) -> Table:
    """The resistance of every allowed pair."""
    table = load(source, "resistance", dialect, pair.performance.places, pair.performance.layout)
    for missing in np.argwhere(~np.isfinite(table.values.to_numpy()) & pair.allowed)[:1]:
        fix = "Enter 0 for no resistance, or forbid the pair in the performance or the cost table."
        raise InputError(f"{table.name} has no number for {table.pair(*missing)}. {fix}")
    warn(doubts.wrong_role(table))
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
    table = load(source, role, dialect, like, None)
    table.require_filled(True if like is None else np.isfinite(like.to_numpy()))
    values = table.values
    values.attrs = table.places.attrs
    return values


def read_pair(
    performance: Source, cost: Source | None, dialect: Dialect
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Performance and cost, aligned. A pair that either forbids has an infinite cost.

    Without a cost table, every other cost is 0.
    """
    pair = load_pair(performance, cost, dialect)
    lost = [n for n in dialect.ignore if all(n not in t.layout.ignored for t in pair.tables)]
    warn(f"Neither table has a row or a column {name!r} to ignore." for name in lost)
    return pair.frames()
