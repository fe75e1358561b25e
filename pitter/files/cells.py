"""Cells that know where they came from, and the table that they form."""

import re
import unicodedata
import warnings
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from pitter.checks import InputError

MAX_BYTES = 100_000_000  # for a workbook, once unpacked
MAX_CELLS = 4_100_000  # a matrix of 2000 by 2000, or a million pairs in long form


class Cell(NamedTuple):
    """A cell's text, its row and column from 1, and its number if a workbook stores one.

    A `stale` cell holds a formula that was never calculated.
    """

    text: str
    row: int
    column: int
    value: float | None = None
    stale: bool = False


class Page(NamedTuple):
    """The cells of a text file or of a worksheet that are not empty, row by row."""

    rows: Iterable[list[Cell]]
    separator: str = ""
    hidden_rows: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()


@dataclass
class Sheet:
    """A header and the rows below it, with a record of what has been left out."""

    name: str
    header: list[Cell]
    rows: list[list[Cell]]
    separator: str = ""
    hidden_rows: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()
    skipped: list[str] = field(default_factory=list)
    ignored: set[str] = field(default_factory=set)  # the names in `ignore` that were found

    def column(self, index: int) -> list[Cell]:
        """The cells below one heading."""
        return [row[index] for row in self.rows]

    def texts(self, index: int) -> list[str]:
        """The texts below one heading."""
        return [row[index].text for row in self.rows]

    def title(self, index: int) -> str:
        """What to call a column: its heading, or failing that its number."""
        return self.header[index].text or f"column {self.header[index].column}"

    def keep_columns(self, indices: list[int]) -> None:
        """Keep these columns, in this order, and the rows that still hold something."""
        self.header = [self.header[i] for i in indices]
        self.rows = [[row[i] for i in indices] for row in self.rows]
        self.drop_rows(lambda row: not any(cell.text for cell in row))

    def drop_rows(self, unwanted: Callable[[list[Cell]], bool]) -> None:
        """Drop some rows; at least one must remain."""
        self.rows = [row for row in self.rows if not unwanted(row)]
        if not self.rows:
            raise InputError(f"{self.name} has no row left to read.")

    def place(self, cell: Cell) -> str:
        """The file, the row and the column."""
        return f"{self.name}, row {cell.row}, column {cell.column}"

    def error(self, cell: Cell, message: str) -> InputError:
        """An error that names the file and the place."""
        return InputError(f"{self.place(cell)}: {message}")

    def warn(self, cell: Cell, message: str) -> None:
        """Give a warning that names the file and the place."""
        warnings.warn(f"{self.place(cell)}: {message}", stacklevel=2)

    def require_calculated(self, cells: Iterable[Cell]) -> None:
        """Refuse a formula for which the workbook holds no result, or only a placeholder."""
        stale = next((cell for cell in cells if cell.stale), None)
        if stale:
            raise self.error(
                stale,
                f"the formula {stale.text!r:.40} was never calculated, so the workbook holds only "
                "a placeholder for it. Open it in a spreadsheet program, recalculate (F9 in "
                "Excel, Ctrl+Shift+F9 in LibreOffice) and save it.",
            )


def tidy(text: str) -> str:
    """A text without the spaces around it, and with its accents spelled in one way."""
    return unicodedata.normalize("NFC", text).strip().strip("\u200b\ufeff")


def split_sheet(source: str | Path) -> tuple[Path, str]:
    """The file and the sheet in ``book.xlsx#Sheet``."""
    named = re.fullmatch(r"(.*\.(?:xls[xm]?|ods))#(.+)", str(source), re.IGNORECASE)
    return (Path(named[1]), named[2]) if named else (Path(source), "")


def limit_bytes(name: str, size: int) -> None:
    """Refuse a file that is too large, packed or unpacked."""
    if size > MAX_BYTES:
        raise InputError(f"{name} holds more than the limit of {MAX_BYTES // 10**6} MB.")


def limit_cells(name: str, count: float) -> None:
    """Refuse a table that is too large."""
    if count > MAX_CELLS:
        raise InputError(f"{name} has more than the limit of {MAX_CELLS:,} cells.")
