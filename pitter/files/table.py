"""Stage 3: a grid and its layout become numbers with names."""

from collections import Counter
from itertools import compress

import numpy as np
import pandas as pd

from pitter.checks import InputError, Mask, Matrix
from pitter.files.cells import leave_out, read_numbers
from pitter.files.dialect import Dialect
from pitter.files.formats.grid import fault, limit
from pitter.files.headings import TOTAL, says
from pitter.files.layout.record import Column, Layout
from pitter.files.names import folded, ignoring, some, typed

MATRIX, LONG = "a matrix", "a row for each pair"


class Table:
    """Workers by tasks.

    `places` holds each pair's flat position in the grid, and so in `numbers`. A pair that the
    sheet does not list has the position -1, and the last of the numbers is what a blank means.
    """

    def __init__(
        self, layout: Layout, form: str, places: pd.DataFrame, numbers: Matrix, replaced: Mask
    ) -> None:
        self.layout, self.form, self.places, self.numbers = layout, form, places, numbers
        self.replaced = replaced  # the cells that stand for something other than they show
        self.name = layout.grid.short_name
        self.corner = layout.keys[0].heading if len(layout.keys) == 1 else ""  # over the names
        self.title = layout.keys[0] if form == MATRIX else layout.values[0]  # may say what it holds

    @property
    def values(self) -> pd.DataFrame:
        """The numbers, with infinity for a forbidden pair and NaN for a blank."""
        return pd.DataFrame(self.numbers[self.places.to_numpy()], *self.places.axes)

    @property
    def first_text(self) -> str:
        """The first value that is read as it is written; nothing, if there is none."""
        read = ~self.replaced[self.places.to_numpy()]
        return self.text(*divmod(int(read.argmax()), read.shape[1])) if read.any() else ""

    def text(self, worker: int, task: int) -> str:
        """What a pair's cell shows; nothing, if the pair is not listed."""
        place = self.places.to_numpy()[worker, task]
        return self.layout.grid.texts.flat[place] if place >= 0 else ""

    def where(self, worker: int, task: int) -> str:
        """The file, and the place of a pair if it is listed."""
        place, grid = self.places.to_numpy()[worker, task], self.layout.grid
        return grid.place(*divmod(place, grid.texts.shape[1])) if place >= 0 else self.name

    def pair(self, worker: int, task: int) -> str:
        """A pair in words."""
        return f"{self.places.index[worker]!r} on {self.places.columns[task]!r}"

    def require_filled(self, needed: Mask | bool) -> None:
        """Refuse a blank, or a pair that is not listed, where a number is needed."""
        for pair in np.argwhere(self.values.isna().to_numpy() & needed)[:1]:
            place = self.places.to_numpy()[tuple(pair)]
            lack, fix = "there is no row", "Add one, or say what a pair that is not listed means"
            if place >= 0:
                lack, fix = "the cell is blank", "Enter a number, or say what a blank means"
            fix += " (--means blank forbidden) or (--means blank 0)."
            fix += leave_out(self.layout, place) if place >= 0 else ""
            raise InputError(f"{self.where(*pair)}: {lack} for {self.pair(*pair)}. {fix}")


def make_table(layout: Layout, dialect: Dialect) -> Table:
    """The table as the sheet has it: its rows by its columns, or in long form workers by tasks."""
    grid, keys = layout.grid, layout.keys
    places = layout.rows[:, None] * grid.texts.shape[1] + [c.index for c in layout.values]
    numbers = np.full(grid.texts.size + 1, layout.meanings.blank)
    replaced, flat = np.ones(len(numbers), bool), places.ravel()
    if keys:
        check_header(layout)
    numbers[flat], replaced[flat] = read_numbers(layout, flat, dialect.decimal)
    titles = [column.heading for column in layout.values]
    if not keys:
        return Table(layout, "a list", pd.DataFrame(places.T, titles), numbers, replaced)

    rows = without_totals(layout, numbers[places], keys[0].texts, "row")
    columns = without_totals(layout, numbers[places[rows]].T, titles, "column")
    places, layout.values = places[np.ix_(rows, columns)], list(compress(layout.values, columns))
    layout.keep_rows(rows)
    if len(keys) == 2:
        form, frame = LONG, from_pairs(layout, places.ravel(), numbers, dialect.repeats)
    elif layout.is_list:
        form, frame = "a list", pd.DataFrame(places, names_in(keys[0], once=True))
    else:
        side = names_in(keys[0], once=True)
        spots = [(layout.header, column.index) for column in layout.values]
        titles = list(compress(titles, columns))
        check_names(layout, titles, spots, "column")
        form, frame = MATRIX, pd.DataFrame(places, side, titles)
    limit(grid.name, max(frame.shape), "workers or tasks")
    return Table(layout, form, frame, numbers, replaced)


def check_header(layout: Layout) -> None:
    """Refuse a first row that cannot be a header. If it only may not be, that is a caution."""
    corner, titles = layout.keys[0], [column.heading for column in layout.values]
    is_value = layout.meanings.is_value
    if corner.kind or not corner.heading or {is_value(t) for t in titles if t} != {True}:
        return
    is_name = is_value(corner.heading) or folded(corner.heading) in layout.known
    # Numbered tasks rise, and are unlike the values below them.
    numbers = sorted({int(title) for title in titles if title.isdecimal()})
    sizes = [int(text) for column in layout.values for text in column.sample if text.isdecimal()]
    are_tasks = len(titles) > 1 and numbers == [int(t) if t.isdecimal() else t for t in titles]
    if are_tasks and sizes:
        are_tasks = numbers[0] < min(sizes) / 2 or numbers[-1] > 2 * max(sizes)
    if not is_name and (are_tasks or layout.known >= set(map(folded, titles))):
        return
    doubt = f"the first row ({some([corner.heading, *titles], 6)}) looks like data. Add a header"
    if is_name or corner.heading in corner.texts or len(set(titles) - {""}) < len(titles):
        raise corner.error(f"{doubt}: put names along the first row and down the first column.")
    fix = "If the tasks really are numbered, write 'worker' in the corner."
    layout.grid.cautions.append(f"{doubt}, or {corner.heading!r} is left out of the advice. {fix}")


def without_totals(layout: Layout, lines: Matrix, names: list[str], what: str) -> Mask:
    """False for each line that is the sum of those before it, or if it is first, of those after.

    One that is not named as a total must lie at an end, and match too often for chance.
    """
    wanted, count = np.ones(len(lines), bool), len(lines)
    for i in sorted({0, *range(max(count - 3, 0), count)}):
        line, rest = lines[i], lines[:i][wanted[:i]] if i else lines[1:]
        given, rest = np.isfinite(line), np.where(np.isfinite(rest), rest, 0)
        if len(rest) < 2 or not given.any() or folded(names[i]) in layout.known:
            continue
        misfit = np.abs(line - rest.sum(axis=0))[given].max()
        if says(TOTAL, names[i]):
            wanted[i] = misfit > 0.051  # what is shown may be rounded
        elif given.sum() >= max(len(line) - 1, 3 if len(rest) > 2 else 5):
            wanted[i] = misfit > 1e-6 or line[given].max() <= rest.max()
        if not wanted[i]:
            layout.skipped.append(f"the {what} {names[i]!r}, which is the sum of the others")
    return wanted


def names_in(column: Column, once: bool) -> list[str]:
    """The checked names in a column. If `once`, none may be repeated."""
    wanted = ~pd.Index(column.codes).duplicated() | once | (np.array(column.texts, object) == "")
    spots = [(row, column.index) for row in column.layout.rows[wanted]]
    check_names(column.layout, list(compress(column.texts, wanted)), spots, "row")
    return column.texts


def check_names(layout: Layout, names: list[str], spots: list[tuple[int, int]], line: str) -> None:
    """Refuse a name that is repeated, blank, faulty or a summary."""
    seen: dict[str, tuple[int, int]] = {}
    for name, spot in zip(names, spots):
        problem = ""
        if name in seen:
            problem = f"the name {name!r} is also in row {seen[name][0] + 1}, column "
            problem += f"{seen[name][1] + 1}. Rename one, or delete it."
            if line == "column" and spot[0] and layout.grid.texts[spot[0] - 1, spot[1]]:
                problem += " If the row above names the tasks, delete this row, and every column "
                problem += "but the one measure of each task that should count."
            elif line == "column" or layout.task:
                problem += " If it is a task for several people, keep one and give their number "
                problem += f"(--seats {typed(name)} {names.count(name)})."
            elif layout.role != "current":
                problem += " If each row is one pair, name its column of tasks with --task-column."
        elif not name:
            blank = [f"{line} {s[line == 'column'] + 1}" for n, s in zip(names, spots) if not n]
            problem = f"a name is missing. Enter it, or leave out each {line} that has none "
            problem += f"{ignoring(*blank[:50])}."
        elif says(f"{TOTAL}|average", name):
            fix = f"Leave it out {ignoring(name)}, or rename it."
            problem = f"{name!r} looks like a summary, but only a plain sum is skipped. {fix}"
        if problem := problem or fault(name):
            raise layout.grid.error(*spot, problem)
        seen[name] = spot


def check_short_rows(layout: Layout, places: np.ndarray) -> None:
    """Refuse a row of long form that lacks a cell, so that its value stands among the names."""
    is_blank = layout.grid.texts.flat[places] == ""
    if not is_blank.any():
        return
    last = max(layout.keys, key=lambda key: key.index)
    scored = set(compress(last.texts, ~is_blank))
    if any(map(layout.meanings.is_value, scored)):  # then such names are usual here
        return
    for row, name in compress(zip(layout.rows, last.texts), is_blank):
        if layout.meanings.is_value(name):
            message = f"{name!r} stands among the names, and the row has no value. If a cell is "
            message += f"missing, enter it; or leave the row out {ignoring(name)}."
            raise layout.grid.error(row, last.index, message)


def from_pairs(layout: Layout, places: np.ndarray, numbers: Matrix, repeats: str) -> pd.DataFrame:
    """The places of long form, as workers by tasks. The mean of repeats goes into `numbers`."""
    workers, tasks = (names_in(key, once=False) for key in layout.keys)
    check_short_rows(layout, places)
    workers = one_spelling(workers, tasks)
    tasks = one_spelling(tasks, workers)
    (rows, index), (columns, header) = (pd.factorize(np.array(x, object)) for x in (workers, tasks))
    frame = np.full((len(index), len(header)), -1)
    frame[rows, columns] = places
    pairs = pd.Series(rows * len(header) + columns)
    for i in np.flatnonzero(pairs.duplicated())[: repeats == "refuse"]:
        message = f"the pair {workers[i]!r}, {tasks[i]!r} is listed again. Keep one row, or "
        message += "average them (--repeats mean)."
        raise layout.grid.error(layout.rows[i], layout.values[0].index, message)
    repeated = pairs[pairs.duplicated(keep=False)]
    for pair, group in repeated.groupby(repeated).groups.items():
        cells = places[group]
        place = cells[np.abs(numbers[cells]).argmax()]  # the cell that most deserves a look
        frame.flat[pair], numbers[place] = place, numbers[cells].mean()
    return pd.DataFrame(frame, index.tolist(), header.tolist())


def one_spelling(labels: list[str], partners: list[str]) -> list[str]:
    """Names that differ only in case or spacing become one, unless they share a partner."""
    counts, groups = Counter(labels), dict[str, list[str]]()
    for label in counts:
        groups.setdefault(folded(label), []).append(label)
    spelling: dict[str, str] = {}
    for group in (group for group in groups.values() if len(group) > 1):
        met = {(one, folded(partner)) for one, partner in zip(labels, partners) if one in group}
        if len({partner for _, partner in met}) == len(met):
            spelling |= dict.fromkeys(group, max(group, key=counts.__getitem__))
    return [spelling.get(label, label) for label in labels]
