"""Which sheet holds the table, and which rows: its header lies below any title or band."""

from collections import Counter
from itertools import filterfalse

import numpy as np

from pitter.checks import InputError
from pitter.files.formats.grid import Grid, fault
from pitter.files.headings import NOTES, kind, says
from pitter.files.layout.record import Column, Layout
from pitter.files.names import folded, some, typed
from pitter.files.numbers import Meanings, is_number

TOP = 30  # a header lies within so many filled rows of the top


def only_sheet(grids: dict[str, Grid | None], role: str, meanings: Meanings) -> Layout:
    """The one sheet that holds a table, with a note of those passed over."""
    shown = {title: grid for title, grid in grids.items() if grid}
    wide = [title for title, grid in shown.items() if min(grid.texts.shape) > 1] or [*shown][:1]
    tables = [t for t in wide if not says(NOTES, t) and holds_data(shown[t], meanings)] or wide
    if len(tables) > 1:
        name = shown[tables[0]].name
        example = typed(f"{name}#{max(tables, key=lambda title: shown[title].texts.size)}")
        raise InputError(f"{name} has the sheets {tables}. Name one, as in {example}.")
    others = [repr(t) for t, g in grids.items() if t != tables[0] and (not g or g.texts.size)]
    note = f"every sheet but {tables[0]!r} ({some(others)})"
    notes = {t: grid.texts for t, grid in shown.items() if t != tables[0] and grid.texts.size}
    prose = {f"the sheet {title!r}": " ".join(texts.flat) for title, texts in notes.items()}
    return Layout(shown[tables[0]], role, meanings, [note] if others else [], prose)


def holds_data(grid: Grid, meanings: Meanings) -> bool:
    """Whether a sheet is more than prose: it has a heading for names, values, or shared levels."""
    rows = [[text for text in row if text][:TOP] for row in grid.texts[: 2 * TOP]]
    rows = [row for row in rows if len(row) > 1]
    valued = [any(meanings.is_value(text) or fault(text) for text in row[1:]) for row in rows[1:]]
    levels = Counter(text for text, _ in {(t, j) for row in rows for j, t in enumerate(row)})
    if not valued:
        return False
    return any(map(kind, rows[0])) or 2 * sum(valued) > len(valued) or max(levels.values()) > 1


def find_rows(layout: Layout, said: set[str]) -> None:
    """Fill in the header, the rows below it and the columns. A heading that is `said` is one."""
    grid, filled = layout.grid, layout.grid.texts != ""
    rows = np.flatnonzero(filled.any(axis=1))
    end = len(rows) if grid.is_frame else end_of_table(grid, rows, filled.sum(axis=1)[rows])
    start = 0 if grid.is_frame else count_titles(layout, rows[:end], filled[rows[:end]], said)
    if end - start < 2:
        raise InputError(f"{grid.name} needs a header that names each column, and a row below.")
    layout.skipped += [f"the title in row {row + 1}" for row in rows[:start]]
    layout.skipped += [f"the note in row {row + 1}" for row in rows[end:]]
    layout.prose |= {f"row {r + 1}": " ".join(grid.texts[r]) for r in (*rows[:start], *rows[end:])}

    rows, used = rows[start:end], np.flatnonzero(filled[rows[start:end]].any(axis=0))
    titles, *below = grid.texts[rows[:TOP]][:, used].tolist()
    while len(below) > 1 and not grid.is_frame and is_band(titles, below, layout.meanings):
        layout.skipped.append(f"the band of headings in row {rows[0] + 1}")
        rows, titles = rows[1:], [low or top for top, low in zip(titles, below.pop(0))]
    is_header = (grid.texts == grid.texts[rows[0]]).all(axis=1)[rows]
    again = rows[is_header][1:].tolist()
    if again and are_alike(grid.texts[:, used], rows[rows < again[0]], rows[rows > again[0]]):
        raise grid.error(again[0], used[0], "a second table begins here. Move it to another sheet.")
    layout.skipped += [f"the header again in row {row + 1}" for row in again]
    layout.header, layout.rows = int(rows[0]), rows[~is_header]
    layout.columns = [Column(layout, index, title) for index, title in zip(used.tolist(), titles)]
    last = layout.columns[-1]  # a key may lie beside the table, beyond an empty column
    if (np.diff(used[-3:]) > 1).any() and len(used) > 3 and (last.is_worded or not last.sample):
        layout.prose[f"column {last.index + 1}"] = " ".join([last.heading, *last.sample])


def are_alike(texts: np.ndarray, first: np.ndarray, second: np.ndarray) -> bool:
    """Whether two blocks of rows mostly hold the same names, as two pages of one table do not."""
    blocks = texts[first], texts[second]
    before, after = ({(row[0], *filterfalse(is_number, row)) for row in rows} for rows in blocks)
    return 2 * len(before & after) > len(after)


def count_titles(layout: Layout, rows: np.ndarray, filled: np.ndarray, said: set[str]) -> int:
    """How many of the filled rows stand above the header."""
    top = [list(filter(None, layout.grid.texts[row])) for row in rows[:TOP]]
    for i, texts in enumerate(top):
        if len(texts) > 1 and said & set(map(folded, texts)):
            return i

    def is_header(i: int) -> bool:  # words alone, after an empty row or naming the workers
        if len(top[i]) < 2 or top[i][0].endswith(":") or any(map(layout.meanings.is_value, top[i])):
            return False
        return rows[i] > rows[i - 1] + 1 or any(map(kind, top[i]))

    last, widest = np.flatnonzero(filled.any(axis=0))[-1:], filled.sum(axis=1).max(initial=0)
    for i, texts in enumerate(top[:-1]):
        if texts[0].endswith(":") and any(map(is_header, range(i + 1, len(top) - 1))):
            continue  # as in "Plant:, North, Date:, 3 May"
        if len(texts) > 2 or (filled[i, last].all() and len(texts) >= widest - 1):
            return i
        headed = len(texts) == 2 and kind(texts[0]) and not is_number(texts[1])
        if headed and filled[i + 1, filled[i]].all():
            return i  # two headings, beside a column of notes that has none
    return max(len(top) - 1, 0)


def end_of_table(grid: Grid, rows: np.ndarray, sizes: np.ndarray) -> int:
    """Where the footnotes begin: at a key or at lone sentences, set off by an empty row."""
    end, set_off = len(rows), (np.flatnonzero(np.diff(rows[1:]) > 1) + 2).tolist()
    for i in set_off:
        is_key = sizes[i] == 1 and says(".+:|key|legend", "".join(grid.texts[rows[i]]))
        if is_key and sizes[i:].max() <= 2 and (sizes[:i] > 2).sum() > i / 2:
            end = i
    for i in range(end - 1, 1, -1):
        text = "".join(grid.texts[rows[i]])
        explains = ": " in text or " = " in text
        if sizes[i] > 1 or not (explains or ":" in text or len(text.split()) > 2):
            break  # this may be someone's name
        if explains or i in set_off:
            end = i
    return end


def is_band(top: list[str], rows: list[list[str]], meanings: Meanings) -> bool:
    """Whether the `top` row only groups the real headings, which are in the next."""
    (low, *below), is_value = rows, meanings.is_value
    # A merged heading leaves a gap, or is repeated when the file is exported.
    spanned = [j for j in range(1, len(top)) if low[j] and top[j] in ("", top[j - 1])]
    if any(map(is_value, low[1:])):  # data, unless the tasks are numbered
        return bool(spanned and all(low[1:]) and (not low[0] or kind(low[0])))
    if kind(low[0]) and not kind(top[0]):
        return bool(spanned) or any(map(is_value, below[0][1:]))
    return any(not low[0] or is_value(row[j]) for j in spanned for row in below)
