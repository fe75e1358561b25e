"""A CSV, TSV or xlsx file as rows of cells, each of which knows where it came from."""

import codecs
import csv
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, fields
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from pitter.checks import InputError, one_of

MAX_BYTES = 100_000_000  # for a workbook, once unpacked
MAX_CELLS = 4_100_000  # a matrix of 2000 by 2000, or a million pairs in long form
SEPARATORS = "\t;|,"


@dataclass(frozen=True)
class Dialect:
    """How to read files that do not say it themselves.

    Parameters
    ----------
    tasks_are_rows : bool
        The performance matrix has a row for each task. The other tables follow by their names.
    decimal : {".", ","}, optional
        The decimal mark, for tables in which every number could be read either way.
    encoding : str, optional
        The encoding of text files that are not Unicode, such as "cp1253".
    repeats : {"refuse", "mean"}
        What to do with a pair that a long table lists more than once.
    """

    tasks_are_rows: bool = False
    decimal: str | None = None
    encoding: str | None = None
    repeats: str = "refuse"

    def __post_init__(self) -> None:
        one_of("choice for repeats", self.repeats, ["refuse", "mean"])
        if self.decimal not in (None, ".", ","):
            raise InputError(f"decimal must be '.' or ',', not {self.decimal!r}.")
        if not isinstance(self.tasks_are_rows, bool):
            raise InputError(f"tasks_are_rows must be true or false, not {self.tasks_are_rows!r}.")
        try:
            "a".encode(self.encoding or "utf-8")
        except (LookupError, TypeError) as error:
            raise InputError(f"Unknown encoding {self.encoding!r}; try cp1252.") from error

    @classmethod
    def take(cls, options: dict[str, Any]) -> "Dialect":
        """Remove the dialect's options from a dictionary, and use them."""
        return cls(**{f.name: options.pop(f.name) for f in fields(cls) if f.name in options})


class Cell(NamedTuple):
    """A cell's text, its row and column from 1, and its number if a workbook stores one."""

    text: str
    row: int
    column: int
    value: float | None = None


class Sheet(NamedTuple):
    """The header and the rows below it, without titles or empty rows and columns."""

    name: str
    header: list[Cell]
    rows: list[list[Cell]]
    separator: str

    def error(self, cell: Cell, message: str) -> InputError:
        """An error that names the file and the place."""
        return InputError(f"{self.name}, row {cell.row}, column {cell.column}: {message}")


def split_sheet(source: str | Path) -> tuple[Path, str]:
    """The file and the sheet in ``book.xlsx#Sheet``."""
    named = re.fullmatch(r"(.*\.xls[xm])#(.+)", str(source), re.IGNORECASE)
    return (Path(named[1]), named[2]) if named else (Path(source), "")


def decode(data: bytes, name: str, encoding: str | None) -> str:
    """Text from bytes. Where the file does not mark its encoding, a warning names our guess."""
    try:
        if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
            return data.decode("utf-32")
        if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            return data.decode("utf-16")
        if data.count(0) > len(data) / 5:
            return data.decode(
                "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
            )
        try:
            return data.decode("utf-8")
        except UnicodeError:
            if encoding:
                return data.decode(encoding)
    except UnicodeError as error:
        raise InputError(f"{name} cannot be decoded ({error}). Save it as CSV UTF-8.") from error
    guess = "cp1252"
    if re.search(rb"[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]", data):  # not a western language
        from charset_normalizer import from_bytes

        common = [f"cp{page}" for page in (*range(1250, 1259), 932, 949, 950)] + ["gb18030"]
        best = from_bytes(data[:100_000], cp_isolation=common).best()
        guess = best.encoding if best else "latin-1"
    text = data.decode(guess, errors="replace")
    sample = re.search(r"\w{0,20}[^\x00-\x7f]\w{0,20}", text)
    warnings.warn(
        f"{name} is not Unicode, and was read as {guess}, giving {sample and sample[0]!r}. "
        "If that is wrong, name the encoding (--encoding).",
        stacklevel=2,
    )
    return text


def text_rows(text: str, name: str) -> tuple[Iterable[list[str]], str]:
    """Split text into fields, at the first separator that most of its lines hold."""
    text = text.lstrip("\ufeff").rstrip("\x1a")
    if "\0" in text:
        raise InputError(f"{name} is not a text table. Save it as CSV or xlsx.")
    declared = re.match(r'"?sep=(.)"?(?=[\r\n])', text)
    text = text[declared.end() :] if declared else text

    def rows(separator: str) -> Iterator[list[str]]:
        return csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True)

    for separator in declared[1] if declared else SEPARATORS:
        sample = [row for row in islice(rows(separator), 200) if "".join(row).strip()]
        if 2 * sum(sum(map(bool, row)) > 1 for row in sample) >= len(sample):
            return rows(separator), separator
    raise InputError(f"{name} has no columns. Separate them by commas, semicolons or tabs.")


def workbook_rows(data: bytes, name: str, title: str) -> Iterator[list[Any]]:
    """A sheet's cells: text, or for a number its text and its value."""
    from openpyxl import load_workbook

    if sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(data)).infolist()) > MAX_BYTES:
        raise InputError(f"{name} unpacks to more than the limit of {MAX_BYTES // 10**6} MB.")
    values, typed = (load_workbook(io.BytesIO(data), True, data_only=v) for v in (True, False))
    for sheet in values.worksheets + typed.worksheets:
        sheet.reset_dimensions()  # some programs record them wrongly
    if not title:
        filled = [s.title for s in typed.worksheets if s.sheet_state == "visible" and any(s.values)]
        if len(filled) > 1:
            raise InputError(f"{name} has the sheets {filled}. Name one, as in {name}#{filled[0]}.")
        title = (filled or typed.sheetnames)[0]
    one_of(f"sheet of {name}:", title, values.sheetnames)

    def shown(cell: Any, formula: Any) -> Any:
        if cell.value is None:  # a formula with no stored result stays as typed
            return "" if formula is None else str(formula)
        if isinstance(cell.value, bool) or not isinstance(cell.value, int | float):
            return str(cell.value)
        style = re.sub(r'"[^"]*"|\\.', "", cell.number_format)
        if "%" in style:
            return f"{100 * cell.value:.15g}%", float(f"{100 * cell.value:.15g}")
        return f"{cell.value:.15g}".zfill(len(style) * (set(style) == {"0"})), float(cell.value)

    for cells, formulas in zip(values[title].rows, typed[title].values):
        yield [shown(cell, formula) for cell, formula in zip(cells, formulas)]


def trim(name: str, raw: Iterable[list[Any]], separator: str) -> Sheet:
    """Keep the table: drop empty rows and columns, and any title above the header."""
    rows, count = [], 0
    for number, entries in enumerate(raw, 1):
        if (count := count + len(entries)) > MAX_CELLS:
            raise InputError(f"{name} has more than the limit of {MAX_CELLS:,} cells.")
        row = {}
        for column, entry in enumerate(entries, 1):
            text, value = (entry, None) if isinstance(entry, str) else entry
            if text := unicodedata.normalize("NFC", text).strip().strip("\u200b\ufeff"):
                row[column] = Cell(text, number, column, value)
        if row:
            rows.append((number, row))
    # A title has a cell or two, and stops short of the table's last column.
    last = max((max(row) for _, row in rows), default=0)
    widest = max((len(row) for _, row in rows), default=0)
    while rows and (size := len(rows[0][1])) <= 2:
        if last in rows[0][1] and size >= widest - 1:
            break
        rows.pop(0)
    if len(rows) < 2:
        raise InputError(f"{name} needs a header that names each column, and a row below it.")
    columns = sorted({column for _, row in rows for column in row})
    if len(rows) * len(columns) > MAX_CELLS:
        raise InputError(f"{name} has more than the limit of {MAX_CELLS:,} cells.")
    table = [[row.get(c) or Cell("", number, c) for c in columns] for number, row in rows]
    return Sheet(name, table[0], table[1:], separator)


def read_sheet(source: str | Path, dialect: Dialect) -> Sheet:
    """The table in a file, whatever its format."""
    if not isinstance(source, str | Path):
        raise InputError(f"Give the path of a file, not a {type(source).__name__}.")
    path, title = split_sheet(source)
    name = str(source)
    if not path.is_file():
        raise InputError(f"{name}: there is no such file.")
    if path.stat().st_size > MAX_BYTES:
        raise InputError(f"{name} is larger than the limit of {MAX_BYTES // 10**6} MB.")
    try:
        data = path.read_bytes()
        if data.startswith(b"\xd0\xcf\x11\xe0"):
            raise InputError(f"{name} is an old or locked workbook. Save it as xlsx or CSV.")
        if data.startswith(b"PK\x03\x04"):
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # openpyxl remarks on styles that we do not read
                return trim(name, workbook_rows(data, name, title), "")
        if max(data.count(separator.encode()) for separator in SEPARATORS) > 2 * MAX_CELLS:
            raise InputError(f"{name} has more than the limit of {MAX_CELLS:,} cells.")
        return trim(name, *text_rows(decode(data, name, dialect.encoding), name))
    except InputError:
        raise
    except (OSError, ValueError, KeyError, SyntaxError, csv.Error, zipfile.BadZipFile) as error:
        raise InputError(f"{name} cannot be read as CSV or xlsx: {error}") from error
