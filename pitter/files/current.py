"""Read who does what now, and the training so far: last period's advice, or the user's list."""

import re
from collections.abc import Container
from typing import NamedTuple

import numpy as np
import pandas as pd

from pitter.checks import InputError, Matrix, Tasks
from pitter.files import doubts, headings
from pitter.files.cells import read_numbers
from pitter.files.dialect import Dialect
from pitter.files.formats.grid import fault
from pitter.files.formats.sources import Source
from pitter.files.layout.answers import open_layout
from pitter.files.layout.record import Column, Layout, best
from pitter.files.names import folded, ignoring, look_up, matched, require_same, suggestion, typed
from pitter.files.reading import warn
from pitter.files.state import FORMAT, guarded
from pitter.files.table import Table, names_in

OWN_COLUMNS = r"performance|cost|previous[ _-]task|action|training"  # written, and not read
TRAINING = r"cumulative[ _-]training"


class Current(NamedTuple):
    """Each worker's task (-1 for none) and training so far, and the sheet that gave them."""

    held: Tasks
    training: Matrix
    layout: Layout


def read_current(
    source: Source, performance: Table, dialect: Dialect, shared: Container[str] = ()
) -> Current:
    """The current allocation in the order of `performance`. Several may hold a `shared` task."""
    if isinstance(source, pd.Series):
        source = source.rename("task").rename_axis("worker")
    like = performance.places
    known = set(map(folded, [*like.index, *like.columns]))
    layout = open_layout(source, "current", dialect, known, performance.layout)
    # In our own CSV files an apostrophe keeps a name from being run as a formula.
    names = {guarded(name): name for name in [*like.index, *like.columns, *dialect.ignore]}
    for column in layout.columns if layout.grid.separator else []:
        column.rewrite(names.get(text, text) for text in column.texts)
    layout.worker = layout.worker or column_of(layout, "worker", like.index)
    layout.task = layout.task or column_of(layout, "task", like.columns)
    layout.drop_named_rows([layout.worker])
    who, what = layout.keys
    if look_up(who.heading, like.index) not in (None, *who.texts):
        message = "the first row looks like data. Add 'worker,task' above it."
        raise who.error(message)

    workers = names_in(who, once=True)
    spelling = matched(workers, like.index)
    workers = [spelling.get(name, name) for name in workers]
    fix = "Give a newcomer a row with no task, and delete the row of someone who left."
    training = training_so_far(layout, training_column(layout), dialect.decimal)
    warn([*doubts.guessed_encoding(layout), *doubts.about_sheet(layout)])
    require_same(workers, like.index, "worker", layout.grid.name, fix)
    held = held_tasks(layout, what, like.columns, shared)
    order = pd.Index(workers).get_indexer(like.index)
    return Current(held[order], training[order], layout)


def column_of(layout: Layout, what: str, wanted: pd.Index) -> Column:
    """The column that holds the workers or the tasks, going by its names and its heading."""
    known = set(map(folded, wanted))

    def claim(column: Column) -> tuple[bool, ...]:
        fits = 2 * sum(folded(text) in known for text in column.sample) > len(column.sample)
        headed, plain = column.kind == what, not column.says(headings.DESCRIPTIONS)
        is_exact = wanted.isin(column.texts).any()
        return column.says(what), headed and fits, fits and plain, headed, fits, is_exact

    free = [c for c in layout.columns if c not in layout.keys]
    found = best([c for c in free if not c.says(f"{OWN_COLUMNS}|{TRAINING}|format")], claim)
    if not found or not any(claim(found[0])[:-1]):
        raise InputError(f"{layout.grid.name}: the columns 'worker' and 'task' are needed.")
    if len(found) > 1:
        raise layout.ask(f"more than one column could be the {what}.", [{what: c} for c in found])
    return found[0]


def training_column(layout: Layout) -> Column | None:
    """The column of training so far, if any. The format is checked, and the rest skipped."""
    others = [c for c in layout.columns if c not in layout.keys + layout.values]
    found = layout.values or [c for c in others if c.says(TRAINING)]
    if len(found) > 1:
        raise found[1].error("a second column of training.")
    for column in (c for c in others if c not in found):
        if column.says("format"):
            for row, text in zip(layout.rows, column.texts):
                if text and not re.fullmatch(rf"{FORMAT}([.,]0*)?", text):
                    message = f"format {text} is unknown here. Update pitter."
                    raise layout.grid.error(row, column.index, message)
        elif not found and column.says(".*train.*") and not column.is_worded:
            message = f"if this is the training so far, say so ({column.option('value')}); "
            message += f"if not, leave it out {ignoring(column.title)}."
            raise column.error(message)
        elif not column.says(OWN_COLUMNS) and (column.heading or not layout.grid.is_frame):
            layout.skipped.append(f"the column {column.title!r}")
    return found[0] if found else None


def training_so_far(layout: Layout, column: Column | None, decimal: str | None) -> Matrix:
    """Each worker's cumulative training. Only a newcomer's may be blank."""
    if column is None:
        return np.zeros(len(layout.rows))
    places = layout.rows * layout.grid.texts.shape[1] + column.index
    training = read_numbers(layout, places, decimal)[0]
    for row, points, task in zip(layout.rows, training, layout.keys[1].texts):
        if np.isinf(points) or points < 0 or (task and np.isnan(points)):
            raise layout.grid.error(row, column.index, "enter the training so far: 0 or more.")
    return np.nan_to_num(training)


def held_tasks(layout: Layout, column: Column, tasks: pd.Index, shared: Container[str]) -> Tasks:
    """The position of each cell's task; -1 for a blank, or for a task that is left out."""
    spelling = {text: look_up(text, tasks) for text in set(column.texts)}
    held, holders = [], dict[str, int]()
    for row, text in zip(layout.rows, column.texts):
        task = spelling[text]
        if task is None:
            if text not in ("", "-", "–", "—") and not layout.ignores(text):
                message = f"the performance table has no task {text!r}.{suggestion(text, tasks)} "
                message += f"Correct it, or if it means no task, say so {ignoring(text)}."
                raise layout.grid.error(row, column.index, fault(text) or message)
        elif holders.setdefault(task, row) != row and task not in shared:
            count = sum(spelling[other] == task for other in column.texts)
            message = f"{task!r} is also held in row {holders[task] + 1}. Clear one, or say how "
            message += f"many people it takes (--seats {typed(task)} {count})."
            raise layout.grid.error(row, column.index, message)
        held.append(-1 if task is None else tasks.get_loc(task))
    return np.array(held)
