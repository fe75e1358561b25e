"""The cells of xlsx, ods and xls workbooks, as a spreadsheet program would show them.

XML tags are matched without their namespace, which differs in strict OOXML.
"""

import io
import math
import re
import struct
from array import array
from collections.abc import Iterator
from datetime import datetime
from itertools import product
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

import numpy as np
import xlrd
from openpyxl.utils import column_index_from_string
from xlrd.compdoc import CompDoc

from pitter.checks import InputError, one_of
from pitter.files.formats.grid import ERROR, UNCALCULATED, Grid, limit, tidy

BUILT_IN = {9: "%", 10: "%"} | dict.fromkeys([*range(14, 23), *range(27, 37), 45, 46, 47], "d")
LAST_COLUMN = 16384
OTHERS = {"word": "a Word document", "Index": "a Numbers file", "xl": "a binary workbook"}


class Cells(Grid):
    """A grid that is being filled, cell by cell."""

    def __init__(self, name: str, datemode: int = 0) -> None:
        super().__init__(name, np.empty(0))
        self.places, self.numbers, self.shown = array("q"), array("d"), list[str]()
        self.datemode = datemode

    def put(self, row: int, column: int, value: str | float, code: str = "") -> None:
        """Add a value as its number format shows it: 0.92 as 92%, or 7 as 007."""
        if code == "d" and not isinstance(value, str):
            moment = xlrd.xldate_as_datetime(value, self.datemode)
            value = str(moment.time() if value < 1 else moment)
        if isinstance(value, str):
            text, value = value, math.nan
        elif code == "%":
            text, value = f"{100 * value:.15g}%", float(f"{100 * value:.15g}")
        else:
            text = f"{value:.15g}".zfill(len(code))
        if text:
            self.places.extend((row, column))
            self.numbers.append(value)
            self.shown.append(tidy(text))

    def finished(self) -> Grid:
        """The grid, with the empty cells in between."""
        rows, columns = np.reshape(self.places, (-1, 2)).astype(int).T
        shape = rows.max(initial=-1) + 1, columns.max(initial=-1) + 1
        limit(self.name, max(len(rows), shape[0] * shape[1] / 4), "cells")
        self.texts, self.stored = np.full(shape, "", object), np.full(shape, np.nan)
        self.texts[rows, columns] = np.array(self.shown, object)
        self.stored[rows, columns] = self.numbers
        del self.places, self.numbers, self.shown
        return self


Sheets = Iterator[tuple[str, bool, Cells]]  # the title, whether it is shown, and the cells


def workbook_grids(data: bytes, name: str, title: str) -> dict[str, Grid | None]:
    """The sheet of that title, or without one every worksheet."""
    try:
        sheets = list(zipped(data, name, title) if data.startswith(b"PK") else xls(data, name))
        if title:
            one_of(f"sheet of {name}:", title, [one for one, *_ in sheets])
            return {one: cells.finished() for one, _, cells in sheets if one == title}
        if not any(is_shown for _, is_shown, _ in sheets):
            raise InputError(f"{name} has only hidden sheets. Show the one with the table.")
        return {one: cells.finished() if is_shown else None for one, is_shown, cells in sheets}
    except (InputError, MemoryError):
        raise
    except Exception as error:  # a damaged file can raise anything
        fix = "If it has a password or is damaged, open it and save it again as xlsx or CSV."
        raise InputError(f"{name} cannot be read as a workbook ({error}). {fix}") from error


def zipped(data: bytes, name: str, title: str) -> Sheets:
    """The sheets of an xlsx or an ods file."""
    archive = ZipFile(io.BytesIO(data))
    limit(name, sum(part.file_size for part in archive.infolist()) / 1e6, "MB")
    parts = archive.namelist()
    if "xl/workbook.xml" in parts:
        return xlsx(archive, name, title)
    if "content.xml" in parts and b"<office:text" not in archive.open("content.xml").read(10**5):
        return ods(archive, name)
    folders = [part.partition("/")[0] for part in parts]
    what = next(filter(None, map(OTHERS.get, folders)), "a zip archive or a document")
    raise InputError(f"{name} is really {what}. Save the table in it as xlsx or CSV.")


def elements(archive: ZipFile, part: str, *tags: str) -> Iterator[tuple[str, dict, Element]]:
    """The elements of some kinds and their attributes, each forgotten after use."""
    endings = tuple(f"}}{tag}" for tag in tags)
    for _, element in iterparse(archive.open(part)) if part in archive.namelist() else ():
        if element.tag.endswith(endings):
            yield element.tag.rpartition("}")[2], attributes(element), element
            element.clear()


def attributes(element: Element) -> dict[str, str]:
    """An element's attributes by their bare names. Of two alike, the first counts."""
    return {key.rpartition("}")[2]: value for key, value in reversed(element.attrib.items())}


def plain_format(code: str) -> str:
    """What a number format does to the number: "%", "d" for a date, zeros as in "000", or not."""
    code = re.sub(r'"[^"]*"|[\\_*].|\[[^]]*]|(?<=s)\.0+', "", code).lower()  # text and colours
    if re.fullmatch(r"[^0#]*[dmyhs][^0#]*", code):
        return "d"
    return "%" if "%" in code else code if set(code) == {"0"} else ""


def string(element: Element) -> str:
    """A text of an xlsx file, which may come in runs of several styles."""
    text = "".join(t.text or "" for t in element.findall("{*}t") + element.findall("{*}r/{*}t"))
    return re.sub(r"_x(00[0-9A-F]{2})_", lambda code: chr(int(code[1], 16)), text)


def xlsx(archive: ZipFile, name: str, title: str) -> Sheets:
    """The sheets of Excel 2007 and later."""
    book = fromstring(archive.read("xl/workbook.xml"))
    links = [one.attrib for one in fromstring(archive.read("xl/_rels/workbook.xml.rels"))]
    parts = {one["Id"]: "xl/" + one["Target"].removeprefix("/xl/") for one in links}
    kinds = {one["Type"].rpartition("/")[2]: parts[one["Id"]] for one in links}
    strings = [string(one) for *_, one in elements(archive, kinds.get("sharedStrings", ""), "si")]
    codes, formats = dict(BUILT_IN), dict[str, str]()
    for tag, given, element in elements(archive, kinds.get("styles", ""), "numFmt", "cellXfs"):
        if tag == "numFmt":
            codes[int(given["numFmtId"])] = plain_format(given.get("formatCode", ""))
        formats |= {str(i): codes.get(int(s.get("numFmtId", 0)), "") for i, s in enumerate(element)}
    flags = {key for one in book for key, value in one.items() if value in ("1", "true")}
    for given in map(attributes, book.iterfind("{*}sheets/{*}sheet")):
        part, is_shown = parts.get(given["id"], ""), given.get("state", "visible") == "visible"
        if part in archive.namelist() and "chartsheets" not in part:
            cells = Cells(name, "date1904" in flags)
            if given["name"] == title if title else is_shown:
                read_xlsx(archive, part, cells, strings, formats, "fullCalcOnLoad" in flags)
            yield given["name"], is_shown, cells


def read_xlsx(
    archive: ZipFile, part: str, cells: Cells, strings: list[str], formats: dict, is_stale: bool
) -> None:
    """One sheet. If the workbook asks to be recalculated, a formula's 0 may be a placeholder."""
    limit(cells.name, archive.read(part).count(b"</c>"), "cells")  # far quicker than parsing
    row, zeros, results = -1, dict[tuple[int, int], str](), 0
    for tag, given, element in elements(archive, part, "col", "row"):
        size = float(given.get("ht") or given.get("width") or 1)
        hidden = given.get("hidden") in ("1", "true") or not size
        if tag == "col":
            if hidden:
                last = min(int(given["max"]), LAST_COLUMN)
                cells.hidden_columns.update(range(int(given["min"]) - 1, last))
            continue
        row, column, space = int(given.get("r", row + 2)) - 1, -1, element.tag.removesuffix("row")
        cells.hidden_rows.update([row] * hidden)
        for cell in element.findall(f"{space}c"):
            letters, kind = cell.get("r", "").rstrip("0123456789"), cell.get("t", "n")
            column = column_index_from_string(letters) - 1 if letters else column + 1
            value, formula = cell.findtext(f"{space}v"), cell.findtext(f"{space}f")
            if (inline := cell.find(f"{space}is")) is not None:
                value, kind = string(inline), "str"
            if formula is not None and not value and (value is None or kind != "str"):
                value, kind = f"{UNCALCULATED}={formula}", "str"
            elif formula is not None:
                results += 1
                zeros |= {(row, column): formula} if is_stale and value == "0" else {}
            if value and kind == "n":
                cells.put(row, column, float(value), formats.get(cell.get("s", "0"), ""))
            elif value:
                text = {"0": "False", "1": "True"}.get(value, value) if kind == "b" else value
                cells.put(row, column, strings[int(value)] if kind == "s" else text)
    for (row, column), formula in zeros.items():
        if len(zeros) == results:
            cells.put(row, column, f"{UNCALCULATED}={formula}")
        elif not cells.cautions:
            fault = "this formula's 0 may be a placeholder. Recalculate the workbook and save it."
            cells.cautions.append(f"row {row + 1}, column {column + 1}: {fault}")


def ods(archive: ZipFile, name: str) -> Sheets:
    """The sheets of LibreOffice. One element may stand for several equal rows or cells."""
    cells, hidden_styles, rows, columns, count = Cells(name), set(), range(0), range(0), 0
    tags = "style", "table", "table-column", "table-row"
    for tag, given, element in elements(archive, "content.xml", *tags):
        hidden = given.get("visibility", "visible") != "visible"
        if tag == "style" and any(attributes(one).get("display") == "false" for one in element):
            hidden_styles.add(given["name"])
        elif tag == "table-column":
            columns = following(columns, given, "columns")
            cells.hidden_columns.update(columns[: LAST_COLUMN * hidden])
        elif tag == "table-row":
            rows, span = following(rows, given, "rows"), range(0)
            for cell in element:
                span = following(span, attributes(cell), "columns")
                value, code = ods_value(cell)
                if value != "":
                    limit(name, count := count + len(rows) * len(span), "cells")
                    cells.hidden_rows.update(rows if hidden else ())
                    for row, column in product(rows, span):
                        cells.put(row, column, value, code)
        elif tag == "table":
            yield given["name"], given.get("style-name") not in hidden_styles, cells
            cells, rows, columns, count = Cells(name), range(0), range(0), 0


def following(last: range, given: dict[str, str], what: str) -> range:
    """The rows or the columns that the next element stands for."""
    return range(last.stop, last.stop + int(given.get(f"number-{what}-repeated", 1)))


def ods_value(cell: Element) -> tuple[str | float, str]:
    """A cell's value and its plain format. An error is stored as 0, so what is shown counts."""
    given = attributes(cell)
    lines = ["".join(line.itertext()) for line in cell if line.tag.endswith("}p")]
    kind, shown = given.get("value-type"), "\n".join(lines)
    if "formula" in given and not (kind or lines):
        return UNCALCULATED + given["formula"].removeprefix("of:"), ""
    if kind == "date":
        return str(datetime.fromisoformat(given["date-value"])), ""
    if kind == "boolean":
        return given["boolean-value"].title(), ""
    if "value" not in given or (ERROR.fullmatch(shown) and "##" not in shown):
        return shown or given.get("string-value", ""), ""
    zeros = "0" * len(shown) if re.fullmatch(r"0\d+", shown) else ""
    return float(given["value"]), "%" if kind == "percentage" else zeros


def xls(data: bytes, name: str) -> Sheets:
    """The sheets of Excel 97 to 2003."""
    log = io.StringIO()
    book = xlrd.open_workbook(None, log, file_contents=data, formatting_info=True, ragged_rows=True)
    codes = {key: plain_format(one.format_str or "") for key, one in book.format_map.items()}
    formats = [BUILT_IN.get(xf.format_key) or codes.get(xf.format_key, "") for xf in book.xf_list]
    empty = f"{UNCALCULATED}=..." if is_uncalculated(CompDoc(data, log)) else ""
    for sheet in book.sheets():
        cells = Cells(name, book.datemode)
        cells.hidden_rows = {i for i, row in sheet.rowinfo_map.items() if row.hidden}
        cells.hidden_columns = {i for i, column in sheet.colinfo_map.items() if column.hidden}
        for i in range(sheet.nrows):
            for j, (kind, value) in enumerate(zip(sheet.row_types(i), sheet.row_values(i))):
                if kind in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
                    cells.put(i, j, value, formats[sheet.cell_xf_index(i, j)])
                elif kind == xlrd.XL_CELL_TEXT:
                    cells.put(i, j, value or empty)
                elif kind == xlrd.XL_CELL_ERROR:
                    cells.put(i, j, xlrd.error_text_from_code[value])
                elif kind == xlrd.XL_CELL_BOOLEAN:
                    cells.put(i, j, str(bool(value)))
        yield sheet.name, not sheet.visibility, cells


def is_uncalculated(document: CompDoc) -> bool:
    """Whether every formula of an xls file gives empty text, the placeholder for no result."""
    stream, start, results = document.get_named_stream("Workbook") or b"", 0, set()
    while start + 4 <= len(stream):
        record, size = struct.unpack_from("<HH", stream, start)
        if record == 6:  # a formula; xlrd does not tell these from other cells
            results.add(stream[start + 10 : start + 18])
        start += 4 + size
    return results == {b"\x03\0\0\0\0\0\xff\xff"}
