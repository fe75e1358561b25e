"""The cells of a CSV or TSV file."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from pitter.checks import InputError
from pitter.files.cells import Cell, Page, limit_cells, tidy
from pitter.files.encodings import decode

SEPARATORS = "\t;|,"


def text_page(data: bytes, name: str, encoding: str | None) -> Page:
    """Split a text file into cells, at the first separator that most of its lines hold."""
    limit_cells(name, max(data.count(separator.encode()) for separator in SEPARATORS) / 2)
    text = decode(data, name, encoding).lstrip("\ufeff").rstrip("\x1a")
    if "\0" in text:
        raise InputError(f"{name} is not a text table. Save it as CSV or xlsx.")
    declared = re.match(r'"?sep=(.)"?(?=[\r\n])', text)
    text = text[declared.end() :] if declared else text
    for separator in declared[1] if declared else SEPARATORS:
        sample = [row for row in islice(fields(text, separator), 200) if "".join(row).strip()]
        if 2 * sum(sum(map(bool, row)) > 1 for row in sample) >= len(sample):
            return Page(cells(text, separator), separator)
    # Where blanks abound, few lines have two entries, but each still has its separators.
    lines = [line for line in text.splitlines()[:200] if line.strip()]
    for separator in SEPARATORS:
        if all(separator in line for line in lines):
            return Page(cells(text, separator), separator)
    raise InputError(f"{name} has no columns. Separate them by commas, semicolons or tabs.")


def fields(text: str, separator: str) -> Iterator[list[str]]:
    """Each line's fields."""
    return csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True)


def cells(text: str, separator: str) -> Iterator[list[Cell]]:
    """Each line's cells that are not empty."""
    for row, line in enumerate(fields(text, separator), 1):
        yield [Cell(entry, row, column) for column, entry in enumerate(map(tidy, line), 1) if entry]
