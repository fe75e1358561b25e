"""Find the table in a file: the right sheet, and its header below any title or band."""

import csv
from contextlib import suppress
from pathlib import Path
from typing import TypeAlias

import pandas as pd

from pitter.checks import InputError
from pitter.files.cells import Cell, Page, Sheet, limit_bytes, limit_cells, split_sheet
from pitter.files.columns import word_levels
from pitter.files.frames import frame_sheet
from pitter.files.headings import NOTES, kind, says
from pitter.files.names import some, typed
from pitter.files.numbers import Meanings, is_number
from pitter.files.text import text_page

Source: TypeAlias = str | Path | pd.DataFrame | pd.Series
WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")  # how xlsx and ods files begin, and xls files


def read_sheet(source: Source, role: str, encoding: str | None, meanings: Meanings) -> Sheet:
    """The table in a file of any format, or in a pandas table."""
    if isinstance(source, pd.DataFrame | pd.Series):
        return frame_sheet(source, f"the {role} table")
    if not isinstance(source, str | Path):
        raise InputError(f"For {role}, give a path or a DataFrame, not a {type(source).__name__}.")
    path, title = split_sheet(source)
    name = str(source)
    if not path.is_file():
        raise InputError(f"{name}: there is no such file.")
    limit_bytes(name, path.stat().st_size)
    try:
        data = path.read_bytes()
        if not data.startswith(WORKBOOKS):
            return trim(name, text_page(data, name, encoding), meanings)
    except (OSError, csv.Error) as error:
        raise InputError(f"{name} cannot be read: {error}") from error

    from pitter.files.workbooks import workbook_pages  # its libraries are slow to import

    return only_table(name, workbook_pages(data, name, title), meanings)


def only_table(name: str, pages: dict[str, Page | None], meanings: Meanings) -> Sheet:
    """The one sheet of a workbook that holds a table."""
    sheets, filled = {}, []
    for title, page in pages.items():
        if page is None:
            filled.append(title)
            continue
        rows = [row for row in page.rows if row]
        limit_cells(name, sum(map(len, rows)))
        if rows:
            filled.append(title)
        with suppress(NoTable):
            sheets[title] = trim(name, page._replace(rows=rows), meanings)
    if not sheets:
        raise NoTable(name)
    tables = [title for title, sheet in sheets.items() if holds_data(sheet, meanings)]
    tables = [title for title in tables if not says(NOTES, title)] or list(sheets)
    if len(tables) > 1:
        largest = max(tables, key=lambda title: len(sheets[title].header) * len(sheets[title].rows))
        example = typed(f"{name}#{largest}")
        raise InputError(f"{name} has the sheets {tables}. Name one, as in {example}.")
    sheet = sheets[tables[0]]
    if others := [repr(title) for title in filled if title != tables[0]]:
        sheet.skipped.insert(0, f"every sheet but {tables[0]!r} ({some(others)})")
    return sheet


def holds_data(sheet: Sheet, meanings: Meanings) -> bool:
    """Whether a sheet is more than prose: it has a heading for names, levels, or rows of values."""
    if any(kind(cell.text) for cell in sheet.header):
        return True
    filled = [row[1:] for row in sheet.rows if any(cell.text for cell in row[1:])]
    valued = sum(any(cell.stale or meanings.is_value(cell.text) for cell in row) for row in filled)
    return 2 * valued > len(filled) or bool(word_levels(sheet, list(range(1, len(sheet.header)))))


class NoTable(InputError):
    """A file or a sheet is empty, or holds only notes."""

    def __init__(self, name: str) -> None:
        super().__init__(f"{name} needs a header that names each column, and a row below it.")


def trim(name: str, page: Page, meanings: Meanings) -> Sheet:
    """Keep the table: drop empty rows and columns, titles, footnotes and bands of headings."""
    rows, count = [], 0
    for row in filter(None, page.rows):
        count += len(row)
        limit_cells(name, count)
        rows.append(row)
    end = end_of_table(rows, meanings)
    start = first_of_table(rows[:end])
    start += label_rows(rows[start:end], meanings)
    if end - start < 2:
        raise NoTable(name)
    skipped = [f"the title {row[0].text!r:.40} (row {row[0].row})" for row in rows[:start]]
    skipped += [f"the note {row[0].text!r:.40} (row {row[0].row})" for row in rows[end:]]

    columns = sorted({cell.column for row in rows[start:end] for cell in row})
    limit_cells(name, (end - start) * len(columns))
    header, *body = (with_blanks(row, columns) for row in rows[start:end])
    while len(body) > 1 and is_band(header, body[0], body[1:], meanings):
        band = [repr(top.text) for top, low in zip(header, body[0]) if top.text and low.text]
        skipped.append(f"the band of headings in row {header[0].row} ({some(band, 6)})")
        header = [low if low.text else top for top, low in zip(header, body.pop(0))]
    return Sheet(name, header, body, page.separator, page.hidden_rows, page.hidden_columns, skipped)


def with_blanks(row: list[Cell], columns: list[int]) -> list[Cell]:
    """A row with a cell in every column."""
    filled = {cell.column: cell for cell in row}
    return [filled.get(column) or Cell("", row[0].row, column) for column in columns]


def first_of_table(rows: list[list[Cell]]) -> int:
    """How many rows are titles. A title has a cell or two, and stops short of the last column."""
    last = max((row[-1].column for row in rows), default=0)
    widest = max(map(len, rows), default=0)
    for i, row in enumerate(rows):
        if len(row) > 2 or (row[-1].column == last and len(row) >= widest - 1):
            return i
        below = {cell.column for later in rows[i + 1 : i + 2] for cell in later}
        headed = len(row) == 2 and kind(row[0].text) and not is_number(row[1].text)
        if headed and row[1].column in below and len(below) > 1:
            return i  # two headings, beside a column of notes that has none
    return len(rows)


def label_rows(rows: list[list[Cell]], meanings: Meanings) -> int:
    """How many rows such as "Plant:, North, Date:, 3 May" stand above the header."""
    count = next((i for i, row in enumerate(rows) if not row[0].text.endswith(":")), 0)
    if count:
        count += first_of_table(rows[count:])
    if not 0 < count < len(rows) - 1:
        return 0
    texts = [cell.text for cell in rows[count]]
    set_off = rows[count][0].row > rows[count - 1][0].row + 1
    is_header = (set_off or any(map(kind, texts))) and not any(map(meanings.is_value, texts))
    return count if is_header else 0  # or else the header itself began with "Name:"


def end_of_table(rows: list[list[Cell]], meanings: Meanings) -> int:
    """Where the footnotes begin: at a key or at lone sentences, set off by an empty row."""
    set_off = [i for i in range(2, len(rows)) if rows[i][0].row > rows[i - 1][0].row + 1]
    keys = [i for i in set_off if len(rows[i]) == 1 and says(r"(key|legend):?", rows[i][0].text)]
    end = keys[-1] if keys and is_key(rows[: keys[-1]], rows[keys[-1] :], meanings) else len(rows)
    for i in range(end - 1, 1, -1):
        text = rows[i][0].text
        explains = ": " in text or " = " in text
        if len(rows[i]) > 1 or not (explains or ":" in text or len(text.split()) > 2):
            break  # this may be someone's name
        if explains or i in set_off:
            end = i
    return end


def is_key(above: list[list[Cell]], below: list[list[Cell]], meanings: Meanings) -> bool:
    """Whether rows only explain the levels of a table above them, in a cell or two each."""
    valued = sum(any(meanings.is_value(cell.text) for cell in row[1:]) for row in above)
    return valued > 1 and max(map(len, below)) <= 2 < max(map(len, above))


def is_band(top: list[Cell], low: list[Cell], body: list[list[Cell]], meanings: Meanings) -> bool:
    """Whether the top row only groups the real headings, which are in the row below it."""
    spanned = [  # a merged heading leaves a gap, or is repeated when the file is exported
        i for i in range(1, len(top)) if low[i].text and top[i].text in ("", top[i - 1].text)
    ]
    if any(meanings.is_value(cell.text) for cell in low[1:]):  # data, unless tasks are numbered
        full = all(cell.text for cell in low[1:])
        return bool(spanned) and full and (not low[0].text or kind(low[0].text) is not None)
    if kind(low[0].text) and not kind(top[0].text):
        return bool(spanned) or any(meanings.is_value(cell.text) for cell in body[0][1:])
    if not low[0].text:
        return bool(spanned)
    return any(meanings.is_value(row[i].text) for i in spanned for row in body)
