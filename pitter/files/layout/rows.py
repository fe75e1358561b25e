"""Which sheet holds the table, and which rows: its header lies below any title or band."""

from collections import Counter

import numpy as np

from pitter.checks import InputError
from pitter.files.formats.grid import Grid, fault
from pitter.files.headings import NOTES, kind, says
from pitter.files.names import folded, some, typed
from pitter.files.numbers import Meanings, is_number

TOP = 30  # a header lies within so many filled rows of the top


def only_sheet(grids: dict[str, Grid | None], meanings: Meanings) -> tuple[Grid, list[str]]:
    """The one sheet that holds a table, and a note of those passed over."""
    shown = {title: grid for title, grid in grids.items() if grid}
    wide = [title for title, grid in shown.items() if min(grid.texts.shape) > 1] or [*shown][:1]
    tables = [t for t in wide if not says(NOTES, t) and holds_data(shown[t], meanings)] or wide
    if len(tables) > 1:
        name = shown[tables[0]].name
        example = typed(f"{name}#{max(tables, key=lambda title: shown[title].texts.size)}")
        raise InputError(f"{name} has the sheets {tables}. Name one, as in {example}.")
    others = [repr(t) for t, grid in grids.items() if not grid or grid.texts.size]
    others = [title for title in others if title != repr(tables[0])]
    return shown[tables[0]], [f"every sheet but {tables[0]!r} ({some(others)})"] if others else []


def holds_data(grid: Grid, meanings: Meanings) -> bool:
    """Whether a sheet is more than prose: it has a heading for names, values, or shared levels."""
    rows = [[text for text in row if text][:TOP] for row in grid.texts[: 2 * TOP]]
    rows = [row for row in rows if len(row) > 1]
    valued = [any(meanings.is_value(text) or fault(text) for text in row[1:]) for row in rows[1:]]
    levels = Counter(text for text, _ in {(t, j) for row in rows for j, t in enumerate(row)})
    if not valued:
        return False
    return any(map(kind, rows[0])) or 2 * sum(valued) > len(valued) or max(levels.values()) > 1


class Rows:
    """A grid's filled rows, split into what lies above the table, its header and its body."""

    def __init__(self, grid: Grid, meanings: Meanings, said: list[str]) -> None:
        self.grid, self.meanings, self.filled = grid, meanings, grid.texts != ""
        rows = np.flatnonzero(self.filled.any(axis=1))
        start, end = 0, len(rows)
        if not grid.is_frame:
            end = self.end_of_table(rows)
            start = self.titles(rows[:end], set(map(folded, said)))
        if end - start < 2:
            raise InputError(f"{grid.name} needs a header that names each column, and a row below.")
        self.columns = np.flatnonzero(self.filled[rows[start:end]].any(axis=0))
        self.skipped = [f"the title in row {row + 1}" for row in rows[:start]]
        self.skipped += [f"the note in row {row + 1}" for row in rows[end:]]
        self.prose = [f"row {row + 1}" for row in (*rows[:start], *rows[end:])]
        self.header, self.body = int(rows[start]), rows[start + 1 : end]
        self.headings = self.line(self.header)
        while len(self.body) > 1 and not grid.is_frame and self.is_band():
            self.skipped.append(f"the band of headings in row {self.header + 1}")
            self.header, self.body = int(self.body[0]), self.body[1:]
            self.headings = [low or top for top, low in zip(self.headings, self.line(self.header))]
        again = (grid.texts[self.body] == grid.texts[self.header]).all(axis=1)
        self.skipped += [f"the header again in row {row + 1}" for row in self.body[again]]
        self.body = self.body[~again]

    def line(self, row: int) -> list[str]:
        """A row's texts, in the table's columns."""
        return self.grid.texts[row, self.columns].tolist()

    def entries(self, row: int) -> list[str]:
        """A row's texts, without the blanks."""
        return self.grid.texts[row, self.filled[row]].tolist()

    def titles(self, rows: np.ndarray, said: set[str]) -> int:
        """How many rows stand above the header. A heading that the user names is in the header."""
        top, filled = rows[:TOP], self.filled[rows]
        for i, row in enumerate(top if said else []):
            if len(self.entries(row)) > 1 and said & set(map(folded, self.entries(row))):
                return i
        last = np.flatnonzero(filled.any(axis=0))[-1:]
        widest = filled.sum(axis=1).max(initial=0)
        for i, row in enumerate(top[:-1]):
            texts = self.entries(row)
            if texts[0].endswith(":") and any(
                self.is_header(top, k) for k in range(i + 1, len(top))
            ):
                continue  # as in "Plant:, North, Date:, 3 May"
            if len(texts) > 2 or (filled[i, last].all() and len(texts) >= widest - 1):
                return i
            headed = len(texts) == 2 and kind(texts[0]) and not is_number(texts[1])
            if headed and filled[i + 1, filled[i]].all():
                return i  # two headings, beside a column of notes that has none
        return len(top) - 1 if len(top) else 0

    def is_header(self, rows: np.ndarray, i: int) -> bool:
        """Whether a row is words alone, and follows an empty row or names the workers."""
        texts = self.entries(rows[i])
        if len(texts) < 2 or texts[0].endswith(":") or any(map(self.meanings.is_value, texts)):
            return False
        return i + 1 < len(rows) and (rows[i] > rows[i - 1] + 1 or any(map(kind, texts)))

    def end_of_table(self, rows: np.ndarray) -> int:
        """Where the footnotes begin: at a key or at lone sentences, set off by an empty row."""
        sizes, end = self.filled.sum(axis=1)[rows], len(rows)
        set_off = [i for i in (np.flatnonzero(np.diff(rows) > 1) + 1).tolist() if i > 1]
        for i in set_off:
            is_key = sizes[i] == 1 and says(r"(key|legend):?", self.entries(rows[i])[0])
            if is_key and sizes[i:].max() <= 2 and (sizes[:i] > 2).sum() > 1:
                end = i
        for i in range(end - 1, 1, -1):
            text = self.entries(rows[i])[0]
            explains = ": " in text or " = " in text
            if sizes[i] > 1 or not (explains or ":" in text or len(text.split()) > 2):
                break  # this may be someone's name
            if explains or i in set_off:
                end = i
        return end

    def is_band(self) -> bool:
        """Whether the header so far only groups the real headings, which are in the next row."""
        top, low, is_value = self.headings, self.line(self.body[0]), self.meanings.is_value
        below = [self.line(row) for row in self.body[1:TOP]]
        # A merged heading leaves a gap, or is repeated when the file is exported.
        spanned = [j for j in range(1, len(top)) if low[j] and top[j] in ("", top[j - 1])]
        if any(map(is_value, low[1:])):  # data, unless the tasks are numbered
            return bool(spanned and all(low[1:]) and (not low[0] or kind(low[0])))
        if kind(low[0]) and not kind(top[0]):
            return bool(spanned) or any(map(is_value, below[0][1:]))
        return any(not low[0] or is_value(row[j]) for j in spanned for row in below)
