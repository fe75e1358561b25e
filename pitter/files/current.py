"""Read who does what now, and the training so far: last period's advice, or the user's list."""

import re
from collections.abc import Container
from typing import NamedTuple

import numpy as np
import pandas as pd

from pitter.checks import Matrix, Tasks
from pitter.files import columns, headings, layout
from pitter.files.cells import Cell, Sheet
from pitter.files.dialect import Dialect
from pitter.files.headings import kind
from pitter.files.names import folded, look_up, matched, names, require_same, suggestion, typed
from pitter.files.numbers import Meanings, read_numbers
from pitter.files.sheets import Source, read_sheet
from pitter.files.state import FORMAT, RISKY

OWN_COLUMNS = ("performance", "cost", "previous_task", "action", "training")  # written, not read
NO_MEANINGS = Meanings({})


class Current(NamedTuple):
    """Each worker's task (-1 for none) and training so far, and the sheet that gave them."""

    held: Tasks
    training: Matrix
    sheet: Sheet


def read_current(
    source: Source, like: pd.DataFrame, dialect: Dialect, shared: Container[str] = ()
) -> Current:
    """The current allocation in the order of `like`. Several may hold a `shared` task."""
    if isinstance(source, pd.Series):
        source = source.rename("task").rename_axis("worker")
    sheet = read_sheet(source, "current", dialect.encoding, NO_MEANINGS)
    layout.drop_row_numbers(sheet)
    layout.join_names(sheet)
    ignored = columns.Ignored(sheet, dialect.ignore)
    unguard(sheet, [*like.index, *like.columns, *dialect.ignore])
    found = find_columns(sheet, like, ignored)
    ignored.drop_rows([found["worker"]])
    columns.warn_if_hidden(sheet, [found["worker"]], [])
    sheet.require_calculated(cell for i in found.values() for cell in sheet.column(i))
    for cell in sheet.column(found["format"]) if "format" in found else []:
        if cell.text and not re.fullmatch(rf"{FORMAT}([.,]0*)?", cell.text):
            raise sheet.error(cell, f"format {cell.text} is unknown here. Update pitter.")

    workers = names(sheet, sheet.column(found["worker"]), "row")
    spelling = matched(workers, like.index)
    workers = [spelling.get(name, name) for name in workers]
    fix = "Give a newcomer a row with no task, and delete the row of someone who left."
    require_same(workers, like.index, "worker", sheet.name, fix)
    held = held_tasks(sheet, sheet.column(found["task"]), like.columns, shared, ignored)
    training = np.zeros(len(held))
    if "cumulative_training" in found:
        cells = sheet.column(found["cumulative_training"])
        training = training_so_far(sheet, cells, sheet.texts(found["task"]), dialect.decimal)
    order = pd.Index(workers).get_indexer(like.index)
    return Current(held[order], training[order], sheet)


def unguard(sheet: Sheet, known: list[str]) -> None:
    """Remove the apostrophe that keeps a name in our own CSV files from being run as a formula."""
    guarded = {f"'{name}": name for name in known if re.match(RISKY, name)}
    if sheet.separator and guarded:
        sheet.rows = [
            [cell._replace(text=guarded.get(cell.text, cell.text)) for cell in row]
            for row in sheet.rows
        ]


def find_columns(sheet: Sheet, like: pd.DataFrame, ignored: columns.Ignored) -> dict[str, int]:
    """Where the workers, their tasks, the training and the format are. The rest is skipped."""
    titles = {i: re.sub(r"[\s-]+", "_", cell.text.lower()) for i, cell in enumerate(sheet.header)}
    ours = ("worker", "task", "cumulative_training", "format")
    titles = {i: t for i, t in titles.items() if t in ours or not ignored.covers(sheet.title(i))}
    found: dict[str, int] = {}
    for i, title in titles.items():
        if title in ours and found.setdefault(title, i) != i:
            raise sheet.error(sheet.header[i], f"a second column of {title}. Keep one.")
    for what, wanted in ("worker", like.index), ("task", like.columns):
        free = [i for i in titles if i not in found.values() and titles[i] not in OWN_COLUMNS]
        if what not in found:
            found[what] = column_of(sheet, what, free, wanted)
    first = sheet.header[found["worker"]]
    if look_up(first.text, like.index) not in (None, *sheet.texts(found["worker"])):
        raise sheet.error(first, "the first row looks like data. Add 'worker,task' above it.")
    for i in sorted(titles.keys() - found.values()):
        is_training = "train" in titles[i] and not columns.is_text(sheet, i, NO_MEANINGS)
        if is_training and "cumulative_training" not in found:
            fix = f"or leave the column out (--ignore {typed(sheet.title(i))})."
            raise sheet.error(
                sheet.header[i], f"head the training so far 'cumulative_training', {fix}"
            )
        if titles[i] and titles[i] not in OWN_COLUMNS:
            sheet.skipped.append(f"the column {sheet.title(i)!r}")
    return found


def column_of(sheet: Sheet, what: str, free: list[int], wanted: pd.Index) -> int:
    """The column that holds the workers or the tasks, going by its names and then its heading."""
    known = set(map(folded, wanted))
    headed = [i for i in free if kind(sheet.header[i].text) == what]
    fitting = []
    for i in free:
        texts = [folded(text) for text in sheet.texts(i) if text]
        if 2 * sum(text in known for text in texts) > len(texts):
            fitting.append(i)
    plain = [i for i in fitting if not headings.says(headings.DESCRIPTIONS, sheet.header[i].text)]
    candidates = [i for i in headed if i in fitting] or plain or headed or fitting
    exact = [i for i in candidates if wanted.isin(sheet.texts(i)).any()]
    candidates = exact or candidates
    if not candidates:
        raise sheet.error(sheet.header[0], "the columns 'worker' and 'task' are needed.")
    if len(candidates) > 1:
        one, other = (sheet.title(i) for i in candidates[:2])
        raise sheet.error(
            sheet.header[candidates[1]],
            f"both {one!r} and {other!r} could be the {what}. Head the right one {what!r}, or "
            "leave out the other (--ignore NAME).",
        )
    return candidates[0]


def held_tasks(
    sheet: Sheet,
    cells: list[Cell],
    tasks: pd.Index,
    shared: Container[str],
    ignored: columns.Ignored,
) -> Tasks:
    """The position of each cell's task; -1 for a blank, or for a task that is left out."""
    spelling = {text: look_up(text, tasks) for text in {cell.text for cell in cells}}
    held = []
    holders: dict[str, Cell] = {}
    for cell in cells:
        task = spelling[cell.text]
        if task is None:
            if cell.text not in ("", "-", "–", "—") and not ignored.covers(cell.text):
                fix = f"{suggestion(cell.text, tasks)} Correct or clear it."
                fix += f" If it means no task, say --ignore {typed(cell.text)}."
                raise sheet.error(cell, f"the performance table has no task {cell.text!r}.{fix}")
        elif holders.setdefault(task, cell) is not cell and task not in shared:
            count = sum(spelling[other.text] == task for other in cells)
            raise sheet.error(
                cell,
                f"{task!r} is also held in row {holders[task].row}. Clear one, or say how many "
                f"people it takes (--seats {typed(task)} {count}).",
            )
        held.append(-1 if task is None else tasks.get_loc(task))
    return np.array(held)


def training_so_far(
    sheet: Sheet, cells: list[Cell], tasks: list[str], decimal: str | None
) -> Matrix:
    """Each worker's cumulative training. Only a newcomer's may be blank."""
    for cell, task in zip(cells, tasks):
        if task and not cell.text:
            raise sheet.error(cell, "the cell is blank. Enter the training so far, or 0.")
    training = read_numbers(sheet, cells, decimal, Meanings({"blank": 0}))[0]
    wrong = np.flatnonzero(np.isinf(training) | (training < 0))
    if len(wrong):
        raise sheet.error(cells[wrong[0]], "training so far must be a number, 0 or more.")
    return training
