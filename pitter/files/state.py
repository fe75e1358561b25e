"""The file that carries one period's allocation and training into the next."""

import io
import re
from pathlib import Path

import numpy as np
import pandas as pd

from pitter.checks import InputError, Matrix, Tasks
from pitter.files.cells import Cell, Dialect, read_sheet
from pitter.files.numbers import read_numbers
from pitter.files.tables import HEADINGS, kind, names, require_same

FORMAT = 1
RISKY = r"'*[=+\-@]"  # a spreadsheet would run such a CSV field; an apostrophe in front stops it


def check_target(path: str | Path) -> Path:
    """Require a new file of a kind that we write, in a folder that exists."""
    path = Path(path)
    if path.suffix.lower() not in (".csv", ".tsv", ".xlsx"):
        raise InputError(f"{path}: the name must end in .csv, .tsv or .xlsx.")
    if path.exists() or path.is_symlink():
        raise InputError(f"{path} already exists, and was left alone. Choose another name.")
    if not path.parent.is_dir():
        raise InputError(f"{path}: there is no folder {path.parent}.")
    return path


def guarded(value: object) -> object:
    """A CSV field that a spreadsheet will show as text."""
    return f"'{value}" if isinstance(value, str) and re.match(RISKY, value) else value


def write(table: pd.DataFrame, path: str | Path) -> None:
    """Write a new CSV, TSV or xlsx file in which every name stays text."""
    path = check_target(path)
    if path.suffix.lower() == ".xlsx":
        from openpyxl import Workbook
        from openpyxl.utils.exceptions import IllegalCharacterError

        book, buffer = Workbook(), io.BytesIO()
        for i, row in enumerate([table.columns, *table.itertuples(index=False)], 1):
            for j, value in enumerate(row, 1):
                try:
                    cell = book.worksheets[0].cell(i, j, None if value == "" else value)
                except IllegalCharacterError as error:
                    raise InputError(f"A workbook cannot hold {value!r}; use CSV.") from error
                if value and isinstance(value, str):
                    cell.data_type, cell.number_format = "s", "@"
        book.save(buffer)
        data = buffer.getvalue()
    else:
        separator = "\t" if path.suffix.lower() == ".tsv" else ","
        # 1.234 could be read as a thousand once the separator changes; 1.2340 cannot.
        text = table.map(guarded).to_csv(
            index=False,
            sep=separator,
            float_format=lambda value: re.sub(r"(\.\d{3})$", r"\g<1>0", f"{value:.12g}"),
        )
        data = text.encode("utf-8-sig")  # without the mark, Excel garbles accents
    with path.open("xb") as file:
        file.write(data)


def read_state(source: str | Path, like: pd.DataFrame, dialect: Dialect) -> tuple[Tasks, Matrix]:
    """Each worker's current task (-1 for none) and training so far, in the order of `like`."""
    sheet = read_sheet(source, dialect)
    columns = {}
    for i, cell in enumerate(sheet.header):
        heading = kind(cell) or re.sub(r"[\s-]+", "_", cell.text.lower())
        if heading in columns and heading in (*HEADINGS, "cumulative_training"):
            raise sheet.error(cell, f"a second column of {heading}. Keep one.")
        columns[heading] = [row[i] for row in sheet.rows]
    if not HEADINGS.keys() <= columns.keys():
        raise sheet.error(sheet.header[0], "the columns 'worker' and 'task' are needed.")
    for heading in columns:
        if "train" in heading and "cumulative_training" not in columns:
            raise InputError(f"{sheet.name}: head the training so far 'cumulative_training'.")
    for cell in columns.get("format", []):
        if cell.text and not re.fullmatch(rf"{FORMAT}([.,]0*)?", cell.text):
            raise sheet.error(cell, f"format {cell.text} is unknown here. Update pitter.")

    def plain(text: str, known: pd.Index) -> str:
        guard = sheet.separator and re.match("'" + RISKY, text) and text[1:] in known
        return text[1:] if guard else text

    workers = [plain(name, like.index) for name in names(sheet, columns["worker"])]
    fix = "Give a newcomer a row with no task, and delete the row of someone who left."
    require_same(workers, like.index, "worker", sheet.name, fix)
    held = []
    holders: dict[str, Cell] = {}
    for cell in columns["task"]:
        task = plain(cell.text, like.columns)
        if task and task not in like.columns:
            raise sheet.error(
                cell, f"the performance table has no task {task!r}. Correct or clear it."
            )
        if task and holders.setdefault(task, cell) is not cell:
            raise sheet.error(cell, f"{task!r} is also held in row {holders[task].row}. Clear one.")
        held.append(like.columns.get_loc(task) if task else -1)
    cells = columns.get("cumulative_training", [])
    for i, cell in enumerate(cells):
        if not cell.text and held[i] < 0:  # a newcomer
            cells[i] = cell._replace(text="0")
        elif not cell.text:
            raise sheet.error(cell, "the cell is blank. Enter the training so far, or 0.")
    training = read_numbers(sheet, cells, dialect.decimal) if cells else np.zeros(len(held))
    for bad in np.flatnonzero(~np.isfinite(training) | (training < 0)):
        raise sheet.error(cells[bad], "training so far must be a number, 0 or more.")
    order = pd.Index(workers).get_indexer(like.index)
    return np.array(held)[order], training[order]
