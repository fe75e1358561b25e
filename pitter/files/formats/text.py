"""The cells of a CSV or TSV file."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from itertools import islice

import numpy as np

from pitter.checks import InputError
from pitter.files.formats.encodings import decode
from pitter.files.formats.grid import Grid, limit, tidy

SEPARATORS = "\t;|,"


def text_grid(data: bytes, name: str, encoding: str | None, likely: Sequence[str]) -> Grid:
    """Split a text file into cells."""
    # Counting bytes is quick, so a file that is too large is refused before it is split.
    mark = max((separator.encode() for separator in SEPARATORS), key=data.count)
    limit(name, data.count(mark) - 2 * data.count(2 * mark) + data.count(b"\n"), "cells")
    text, encodings, cautions = decode(data, name, encoding, likely)
    text = text.lstrip("\ufeff").rstrip("\x1a")
    if "\0" in text:
        raise InputError(f"{name} is not a text table. Save it as CSV or xlsx.")
    declared = re.match(r'"?sep=(.)"?(?=[\r\n])', text)
    text = text[declared.end() :] if declared else text
    separator = declared[1] if declared else find_separator(text[:500_000], name)
    cells, sizes = list[str](), []
    for line in fields(text.rstrip(f"{separator}\r\n"), separator):
        cells += map(tidy, line)
        sizes.append(len(line))
    width = max(sizes, default=0)
    limit(name, len(sizes) * width / 4, "cells")  # empty cells are cheaper than filled ones
    texts = np.full((len(sizes), width), "", object)
    texts[np.arange(width) < np.array(sizes)[:, None]] = cells
    return Grid(name, texts, separator=separator, encodings=encodings, cautions=cautions)


def find_separator(text: str, name: str) -> str:
    """The first separator that most lines hold."""
    for separator in SEPARATORS:
        sample = [row for row in islice(fields(text, separator), 200) if "".join(row).strip()]
        if 2 * sum(sum(map(bool, row)) > 1 for row in sample) >= len(sample):
            return separator
    # Where blanks abound, few lines have two entries, but each still has its separators.
    lines = [line for line in text.splitlines()[:200] if line.strip()]
    for separator in SEPARATORS:
        if all(separator in line for line in lines):
            return separator
    raise InputError(f"{name} has no columns. Separate them by commas, semicolons or tabs.")


def fields(text: str, separator: str) -> Iterator[list[str]]:
    """Each line's fields."""
    lines = io.TextIOWrapper(io.BytesIO(text.encode()), "utf-8", newline="")  # leaner than StringIO
    return csv.reader(lines, delimiter=separator, skipinitialspace=True)
