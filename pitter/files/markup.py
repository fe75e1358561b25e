"""What a workbook says about its cells beside their values.

Calamine reads the values of xlsx and ods files. It does not tell what is hidden, what is shown
as a percentage, or which formulas failed or were never calculated. So those are looked up here,
in the XML. Tags are matched without their namespace, which differs in strict OOXML.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import product
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from openpyxl.utils.cell import coordinate_to_tuple

from pitter.files.cells import limit_cells

Place = tuple[int, int]  # a row and a column, from 1
BUILT_IN_FORMATS = {"9": "0%", "10": "0.00%"}
LAST_COLUMN = 16384


@dataclass
class Markup:
    """What is known of one worksheet. The sizes reach to its last cell that is not empty."""

    name: str
    height: int = 0
    width: int = 0
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    formats: dict[Place, str] = field(default_factory=dict)
    errors: dict[Place, str] = field(default_factory=dict)
    stale: dict[Place, str] = field(default_factory=dict)  # formulas with no real result
    doubtful: list[Place] = field(default_factory=list)  # formulas whose 0 may not be real

    def reach(self, row: int, column: int) -> None:
        """Note a cell that is not empty."""
        self.height, self.width = max(self.height, row), max(self.width, column)
        # Calamine holds the empty cells in between too, though more cheaply than we hold ours.
        limit_cells(self.name, self.height * self.width / 4)


def bare(tag: str) -> str:
    """A tag or an attribute's name without its namespace."""
    return tag.rpartition("}")[2]


def attributes(element: Element) -> dict[str, str]:
    """An element's attributes by their bare names."""
    return {bare(name): value for name, value in element.attrib.items()}


def is_on(flag: str | None) -> bool:
    """XML has two ways to say yes."""
    return flag in ("1", "true")


def elements(archive: ZipFile, part: str, *tags: str) -> Iterator[tuple[str, Element]]:
    """The elements of some kinds, each forgotten after use so that a large sheet fits."""
    with archive.open(part) as file:
        for _, element in iterparse(file):
            if bare(element.tag) in tags:
                yield bare(element.tag), element
                element.clear()


def plain_format(code: str) -> str:
    """The part of a number format that changes the number: "%", zeros as in "000", or nothing."""
    code = re.sub(r'"[^"]*"|[\\_*].|\[[^]]*]', "", code)  # text, padding and colours
    if "%" in code:
        return "%"
    return code if set(code) == {"0"} else ""


def xlsx_formats(archive: ZipFile) -> dict[str, str]:
    """The plain number format of each style."""
    if "xl/styles.xml" not in archive.namelist():
        return {}
    styles = fromstring(archive.read("xl/styles.xml"))
    own = styles.iterfind("{*}numFmts/{*}numFmt")
    codes = BUILT_IN_FORMATS | {one.get("numFmtId", ""): one.get("formatCode", "") for one in own}
    used = [style.get("numFmtId", "") for style in styles.iterfind("{*}cellXfs/{*}xf")]
    return {str(i): plain_format(codes.get(number, "")) for i, number in enumerate(used)}


def xlsx_markup(archive: ZipFile, name: str, title: str) -> Markup:
    """The markup of one sheet of an xlsx file."""
    book = fromstring(archive.read("xl/workbook.xml"))
    links = fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    link = {s.get("name"): attributes(s)["id"] for s in book.iterfind("{*}sheets/{*}sheet")}[title]
    target = {one.get("Id"): one.attrib["Target"] for one in links}[link]
    part = target[1:] if target.startswith("/") else f"xl/{target}"

    markup, formats, row = Markup(name), xlsx_formats(archive), 0
    results: dict[Place, tuple[str, str]] = {}  # each formula and its result
    for tag, element in elements(archive, part, "col", "row"):
        size = element.get("ht") or element.get("width") or 1
        hidden = is_on(element.get("hidden")) or float(size) == 0
        if tag == "col" and hidden:
            first, last = int(element.attrib["min"]), int(element.attrib["max"])
            markup.hidden_columns.update(range(first, min(last, LAST_COLUMN) + 1))
        elif tag == "row":
            row = int(element.get("r", row + 1))
            if hidden:
                markup.hidden_rows.add(row)
            note_xlsx_row(element, row, formats, markup, results)

    # Programs that cannot calculate store 0 for each result, and ask for a calculation on opening.
    if any(is_on(one.get("fullCalcOnLoad")) for one in book.iterfind("{*}calcPr")):
        zeros = {place: formula for place, (formula, result) in results.items() if result == "0"}
        if len(zeros) == len(results):
            markup.stale |= zeros
        else:
            markup.doubtful = list(zeros)
    return markup


def note_xlsx_row(
    element: Element,
    row: int,
    formats: dict[str, str],
    markup: Markup,
    results: dict[Place, tuple[str, str]],
) -> None:
    """Add one row's cells to the markup, and its calculated formulas to `results`."""
    column = 0
    for cell in element.iterfind("{*}c"):
        place = coordinate_to_tuple(cell.attrib["r"]) if "r" in cell.attrib else (row, column + 1)
        column = place[1]
        parts = {bare(child.tag): child.text or "" for child in cell}
        if not parts:
            continue
        markup.reach(*place)
        if code := formats.get(cell.get("s", "0")):
            markup.formats[place] = code
        if cell.get("t") == "e":
            markup.errors[place] = parts.get("v") or "#N/A"
        elif "f" in parts:
            gives_text = "is" in parts or (cell.get("t") == "str" and "v" in parts)
            if parts.get("v") or gives_text:
                results[place] = f"={parts['f']}", parts.get("v", "")
            else:
                markup.stale[place] = f"={parts['f']}"


def ods_markup(archive: ZipFile, name: str) -> dict[str, Markup]:
    """The markup of each sheet of an ods file."""
    sheets, markup, row, column = {}, Markup(name), 1, 1
    for tag, element in elements(archive, "content.xml", "table", "table-column", "table-row"):
        given = attributes(element)
        hidden = given.get("visibility", "visible") != "visible"
        if tag == "table-column":
            end = min(column + int(given.get("number-columns-repeated", 1)), LAST_COLUMN + 1)
            if hidden:
                markup.hidden_columns.update(range(column, end))
            column = end
        elif tag == "table-row":
            rows = range(row, row + int(given.get("number-rows-repeated", 1)))
            note_ods_row(element, rows, hidden, markup)
            row = rows.stop
        else:  # the end of a sheet
            sheets[given.get("name", "")] = markup
            markup, row, column = Markup(name), 1, 1
    return sheets


def note_ods_row(element: Element, rows: range, hidden: bool, markup: Markup) -> None:
    """Add to the markup a row, which may stand for several equal ones."""
    columns = range(1, 1)
    for cell in element:
        given = attributes(cell)
        columns = range(columns.stop, columns.stop + int(given.get("number-columns-repeated", 1)))
        kinds = {value for key, value in cell.attrib.items() if bare(key) == "value-type"}
        paragraphs = ["".join(one.itertext()) for one in cell.iterfind("{*}p")]
        shown = "".join(paragraphs)
        if not (kinds or shown or "formula" in given):
            continue
        markup.reach(rows[-1], columns[-1])
        if hidden:
            markup.hidden_rows.update(rows)
        places = product(rows, columns)
        if "error" in kinds:
            markup.errors |= dict.fromkeys(places, shown)
        elif "formula" in given and not (kinds or paragraphs):
            markup.stale |= dict.fromkeys(places, given["formula"].removeprefix("of:"))
        elif "percentage" in kinds:
            markup.formats |= dict.fromkeys(places, "%")
        elif re.fullmatch(r"0\d+", shown):
            markup.formats |= dict.fromkeys(places, "0" * len(shown))
