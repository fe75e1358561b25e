"""Write the file that carries one period's allocation and training into the next."""

import io
import re
from pathlib import Path

import pandas as pd

from pitter.checks import InputError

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
