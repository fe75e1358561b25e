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
    """The first separator that parts most lines into entries, or all lines where blanks abound."""
    for separator in SEPARATORS:
        sample = [row for row in islice(fields(text, separator), 200) if "".join(row).strip()]
        parted = sum(sum(map(bool, row)) > 1 for row in sample)
        if 2 * parted >= len(sample) or (parted and min(map(len, sample)) > 1):
            return separator
    raise InputError(f"{name} has no columns. Separate them by commas, semicolons or tabs.")


def fields(text: str, separator: str) -> Iterator[list[str]]:
    """Each line's fields."""
    lines = io.TextIOWrapper(io.BytesIO(text.encode()), "utf-8", newline="")  # leaner than StringIO
    return csv.reader(lines, delimiter=separator, skipinitialspace=True)
