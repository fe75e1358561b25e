"""The record of a sheet's layout, filled in first from the user's options."""

import re
from collections.abc import Container, Sequence
from dataclasses import dataclass, field

import numpy as np

from pitter.checks import InputError
from pitter.files import headings
from pitter.files.dialect import QUESTIONS, Dialect
from pitter.files.formats import Source, read_grids
from pitter.files.formats.grid import Grid, fault
from pitter.files.layout.columns import Column
from pitter.files.layout.keys import MOST, Keys
from pitter.files.layout.rows import Rows, only_sheet
from pitter.files.layout.values import matrix_values, one_value
from pitter.files.names import folded, some, typed
from pitter.files.numbers import Meanings


@dataclass
class Layout:
    """Where a table lies in its grid.

    Long form has both `worker` and `task`. A matrix or a list has one of them, down its side; a
    single row of numbers has neither.
    """

    grid: Grid
    role: str
    rows: np.ndarray
    columns: list[Column]  # all that are not to be ignored
    skipped: list[str]  # in words that quote no cell, since a summary may be published
    ignore: dict[str, str]  # the names to leave out, under the sheet's spellings of them
    prose: list[str]  # the rows of titles and notes, unless the user has set one aside
    ignored: set[str] = field(default_factory=set)  # the names in `ignore` that were found
    said: set[str] = field(default_factory=set)  # the questions that the user has answered
    worker: Column | None = None
    task: Column | None = None
    values: list[Column] = field(default_factory=list)
    unread: dict[Column, str] = field(default_factory=dict)
    is_list: bool = False

    @property
    def keys(self) -> list[Column]:
        """The columns of names."""
        return [column for column in (self.worker, self.task) if column]

    def texts(self, columns: list[Column]) -> np.ndarray:
        """The cells of some columns."""
        return self.grid.texts[self.rows[:, None], np.array([c.index for c in columns], int)]

    def ignores(self, text: str) -> bool:
        """Whether a heading or a name is to be left out; if so, that is recorded."""
        if text in self.ignore and self.ignore[text] not in self.ignored:
            self.skipped.append(f"{text!r}, as asked")
            self.ignored.add(self.ignore[text])
        return text in self.ignore

    def keep_rows(self, wanted: list[bool] | np.ndarray) -> None:
        """Keep some rows; at least one must remain."""
        if not np.any(wanted):
            raise InputError(f"{self.grid.name} has no row left to read.")
        if not np.all(wanted):
            self.rows = self.rows[wanted]
            for column in self.columns:
                column.look_at(self.rows)

    def drop_named_rows(self, keys: list[Column], spare: Container[str] = ()) -> None:
        """Drop the rows with a name to ignore. One with no name goes by its number or its text."""
        wanted = []
        for row, *labels in zip(self.rows, *(key.texts for key in keys)) if self.ignore else []:
            if not all(labels):
                labels += [next(filter(None, self.grid.texts[row])), f"row {row + 1}"]
            wanted.append(not any(self.ignores(text) for text in labels if text not in spare))
        self.keep_rows(wanted or [True])


def spellings(grid: Grid, ignore: Sequence[str]) -> dict[str, str]:
    """The names in `ignore`, under each text of a grid that spells one."""
    texts = set(grid.texts.flat) - {""} if ignore else set()
    loose = {folded(name): name for name in ignore if name not in texts}
    near = {text: loose[folded(text)] for text in texts if loose and folded(text) in loose}
    return {name: name for name in ignore if name} | near


def named(layout: Layout, question: str, name: str) -> Column:
    """The column that an option names."""
    place = re.fullmatch(r"column(\d+)", folded(name))
    found = [c for c in layout.columns if c.heading == name]
    found = found or [c for c in layout.columns if folded(c.heading) == folded(name)]
    if place:
        found = [c for c in layout.columns if c.index + 1 == int(place[1])] or found
    if len(found) == 1:
        return found[0]
    count, titles = "more than one" if found else "no", [repr(c.title) for c in layout.columns]
    message = f"--{question}-column: {layout.grid.name} has {count} column {name!r}. It has "
    message += f"{some(titles, 12)}. Give a heading, or a place such as 'column 3'."
    if layout.role == "performance" and not found:
        message += f" For another table, put its role in front, as in {typed(f'cost:{name}')}."
    raise InputError(message)


def use_names(layout: Layout, first: Layout) -> None:
    """Put in the workers' names, if a sheet has instead another of the `first` sheet's columns."""
    workers, column = first.worker.texts if first.worker else [], layout.columns[0]
    tasks = first.task.texts if first.task else [c.heading for c in first.values]
    has_workers = any(c.shared(set(map(folded, set(workers)))) for c in layout.columns[:MOST])
    if has_workers or column.shared(set(map(folded, set(tasks)))):
        return
    for alias in first.unread:
        names = dict(zip(alias.texts, workers))
        is_alike = folded(alias.heading) == folded(column.heading) or column.kind == "worker"
        is_unique = len(names) == len(set(names.values())) == len(set(workers))
        is_unique &= "1" not in names  # those may only count the rows of each sheet
        if is_alike and is_unique and set(column.texts) == set(names):
            layout.grid.texts[layout.rows, column.index] = [names[text] for text in column.texts]
            column.look_at(layout.rows)


def open_layout(source: Source, role: str, dialect: Dialect, first: Layout | None) -> Layout:
    """The header, the columns and the user's answers. `first` is the performance table's."""
    grids = read_grids(source, role, dialect.encoding, first.grid.encodings[:1] if first else ())
    meanings = Meanings(dialect.means, role in ("performance", "cost"))
    grid, skipped = only_sheet(grids, meanings)
    said = {question: dialect.columns(question, role) for question in QUESTIONS}
    rows = Rows(grid, meanings, sum(said.values(), []))
    ignore = spellings(grid, dialect.ignore)
    layout = Layout(grid, role, rows.body, [], skipped + rows.skipped, ignore, rows.prose)
    if any([layout.ignores(row) for row in rows.prose]):
        layout.prose = []
    for index, heading in zip(rows.columns.tolist(), rows.headings):
        column = Column(grid, meanings, role, rows.header, rows.body, index, heading)
        is_ours = role == "current" and heading.lower() in ("worker", "task")
        if is_ours or not layout.ignores(column.title):
            layout.columns.append(column)
    sizes = rows.filled[rows.body][:, [c.index for c in layout.columns]].sum(axis=1)
    for i in np.flatnonzero(sizes == 1):  # a subheading
        sizes[i] = not any(layout.ignores(c.texts[i]) for c in layout.columns)
    layout.keep_rows(sizes > 0)
    if first:
        use_names(layout, first)

    given = {q: list(dict.fromkeys(named(layout, q, name) for name in said[q])) for q in QUESTIONS}
    everyone = sum(given.values(), [])
    if len(set(everyone)) < len(everyone) or len(given["task"]) > 1:
        raise InputError(f"{grid.name}: give one task column, and each column for one purpose.")
    layout.said = {question for question in QUESTIONS if given[question]}
    layout.task, layout.values = next(iter(given["task"]), None), given["value"]
    parts = given["worker"]
    if not parts:  # neither first nor last names alone tell people apart
        found = [[c for c in layout.columns if c.says(part)] for part in headings.NAME_PARTS]
        if all(len(one) == 1 and one[0].is_worded and one[0] not in everyone for one in found):
            parts = sum(found, [])
    if len(parts) > 1:
        parts[0].joined = tuple(c.index for c in parts)
        parts[0].look_at(layout.rows)
        layout.columns = [c for c in layout.columns if c not in parts[1:]]
    layout.worker = parts[0] if given["worker"] else None
    return layout


def find_layout(layout: Layout, known: set[str], turned: bool) -> None:
    """Answer what the user has left open. `known` has the performance table's folded names."""
    titled = [c for c in layout.columns if folded(c.heading) in known]
    is_row = len(layout.rows) == 1 and len(titled) >= max(len(layout.columns) - 1, 2)
    if is_row and not layout.said and not layout.columns[0].shared(known):
        layout.values, layout.is_list = titled, True
        return
    find_names(layout, known, turned)
    find_values(layout, known)
    if not layout.values or len(layout.columns) < 2:
        names = " and ".join(repr(key.title) for key in layout.keys)
        raise InputError(
            f"{layout.grid.name} has names under {names}, but a column of values is missing. Add "
            f"one, headed {layout.role!r}. If the rows only list who can do what, put 1 in each."
        )
    for column, what in sorted(layout.unread.items(), key=lambda item: item[0].index):
        if column.heading or not layout.grid.is_frame:  # or it is only pandas' index
            layout.skipped.append(f"the {what} column {column.title!r}".replace("the other", "the"))


def find_names(layout: Layout, known: set[str], turned: bool) -> None:
    """Who, and which task. Once that is known, so are the rows to leave out."""
    free = [c for c in layout.columns if c not in layout.values]
    if not free:
        raise InputError(f"{layout.grid.name} needs a column of names beside its values.")
    side = layout.worker or next((c for c in free if c.kind == "worker"), free[0])
    if layout.ignore and side.repeats < 1.5:  # rows on their way out must not sway the answer
        met = {text for text, name in layout.ignore.items() if name in layout.ignored}
        layout.drop_named_rows([side], spare=met)
    keys = Keys(free, layout.worker, layout.task, known, layout.values)
    layout.worker, layout.task = keys.find()
    layout.drop_named_rows(layout.keys)
    if len(layout.keys) == 1 and (turned or layout.task or layout.keys[0].kind == "task"):
        drop_text_rows(layout)


def find_values(layout: Layout, known: set[str]) -> None:
    """Which number."""
    others = [c for c in layout.columns if c not in layout.keys]
    is_long = len(layout.keys) == 2
    titles = [folded(column.heading) for column in layout.values or others]
    layout.is_list = (
        not is_long and bool(known) and (titles == [layout.role] or known.isdisjoint(titles))
    )
    if len(layout.values) > 1 and (is_long or layout.is_list):
        raise InputError(
            f"--value-column: {layout.grid.name} needs just one. For another table, put its role "
            f"in front, as in {typed(f'cost:{layout.values[-1].title}')}."
        )
    if layout.values:
        layout.unread = {c: "other" for c in others if c not in layout.values}
    elif is_long or layout.is_list:
        layout.values, layout.unread = one_value(others, layout.keys, layout.role)
    else:
        layout.values, layout.unread = matrix_values(others, layout.keys[0], known)
    layout.keep_rows((layout.texts(layout.keys + layout.values) != "").any(axis=1))


def drop_text_rows(layout: Layout) -> None:
    """Where the workers are the columns, what describes them is a row."""
    others = [c for c in layout.columns if c not in layout.keys]
    lines, meanings = layout.texts(others), layout.columns[0].meanings
    is_text = [all(t and not meanings.is_value(t) and not fault(t) for t in line) for line in lines]
    if len(others) > 1 and 2 * sum(is_text) < len(is_text):
        names = np.array(layout.keys[0].texts, object)[is_text]
        layout.skipped += [f"the text row {name!r}" for name in names]
        layout.keep_rows([not one for one in is_text])
