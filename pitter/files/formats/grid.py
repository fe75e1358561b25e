"""The cells of one sheet, whatever format they came in."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path

import numpy as np

from pitter.checks import MAX_SIZE, InputError, Matrix

# A workbook's bytes are counted unpacked. The cells are 2000 by 2000, or a million long rows.
LIMITS = {"MB": 100, "cells": 4_100_000, "workers or tasks": MAX_SIZE}
UNCALCULATED = "#UNCALCULATED "  # stands before a formula for which a workbook has no result
ERROR = re.compile(r"#(N/[ABD]|NV|Н/Д|[¡¿]?[^\W\d_][\w/]*[!?]|##+)|Err:\d+")


@dataclass(eq=False)
class Grid:
    """Cells as a spreadsheet shows them. Rows and columns are counted from 0."""

    name: str
    texts: np.ndarray
    stored: Matrix | None = None  # the numbers behind the texts, or NaN, if the format has them
    separator: str = ""
    is_frame: bool = False  # then the first row is the header, and there are no notes
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    encodings: Sequence[str] = ()  # if we had to guess, the likeliest first
    cautions: list[str] = field(default_factory=list)

    @property
    def short_name(self) -> str:
        """The name without its folder, which belongs in no warning or report."""
        return Path(self.name).name

    def error(self, row: int, column: int, message: str) -> InputError:
        """An error that names the file and the place."""
        return InputError(f"{self.name}, row {row + 1}, column {column + 1}: {message}")

    def place(self, row: int, column: int) -> str:
        """The file and the place, for a warning."""
        return f"{self.short_name}, row {row + 1}, column {column + 1}"


def fault(text: str) -> str:
    """What is wrong with a cell that shows an error or was never calculated; otherwise nothing."""
    if text.startswith(UNCALCULATED):
        formula = text.removeprefix(UNCALCULATED)
        return (
            f"the formula {formula!r:.40} was never calculated. Open the workbook, recalculate "
            "(F9 in Excel, Ctrl+Shift+F9 in LibreOffice) and save it; or type the value in."
        )
    return f"the cell shows the error {text}. Correct it." if ERROR.fullmatch(text) else ""


@lru_cache(maxsize=2**14)  # equal cells then share one text, which keeps a large table small
def tidy(text: str) -> str:
    """A text without the spaces around it, and with its accents spelled in one way."""
    return unicodedata.normalize("NFC", text).strip().strip("\u200b\ufeff")


def limit(name: str, count: float, what: str) -> None:
    """Refuse a file or a table that is too large."""
    if count > LIMITS[what]:
        raise InputError(f"{name} has more than the limit of {LIMITS[what]:,} {what}.")
