"""Numbers as people write them: either decimal mark, thousands, percent and currency signs."""

import re
import unicodedata
from collections.abc import Sequence

import numpy as np

from pitter.checks import MAX_VALUE, Matrix
from pitter.files.cells import Cell, Sheet

FORBIDDEN = {"inf", "+inf", "-inf", "infinity", "∞", "x", "×", "-", "–", "—"}
UNIT = re.compile(
    r"%|[A-Z]{0,2}[$¢-¥\u20a0-\u20bf]|EUR|USD|GBP|CHF|JPY|CNY|INR|[CA][AU]D|[SND][EOK]K|kr\.?|zł|Kč"
)
# A number with each decimal mark. The other mark, a space or an apostrophe groups thousands.
SPELLINGS = {
    mark: re.compile(
        rf"[+-]?(?=.?\d)(\d*|[1-9]\d{{0,2}}([{other} '’]\d{{2,3}})*[{other} '’]\d{{3}})"
        rf"(\{mark}\d*)?([eE][+-]?\d+)?",
        re.ASCII,
    )
    for mark, other in (".,", ",.")
}


def readings(text: str) -> tuple[dict[str, float], str]:
    """What a text means with each decimal mark that fits it, and its unit."""
    text = unicodedata.normalize("NFKC", text).replace("−", "-")
    units = UNIT.findall(text)
    text = re.sub(r"^([+-])\s+", r"\1", UNIT.sub("", text, count=1).strip())
    if text.startswith("(") and text.endswith(")"):  # an accountant's minus
        text = "-" + text[1:-1].strip()
    meanings = {
        mark: float(re.sub(rf"[^\deE+\-{mark}]", "", text).replace(",", "."))
        for mark, spelling in SPELLINGS.items()
        if spelling.fullmatch(text)
    }
    return meanings, "".join(units)


def read_numbers(sheet: Sheet, cells: Sequence[Cell], decimal: str | None) -> Matrix:
    """The cells as numbers, with infinity for a forbidden pair. A table has one decimal mark."""
    parsed: dict[str, dict[str, float]] = {}
    marks: dict[str, Cell] = {}  # the first cell that can only have each mark
    units: dict[str, Cell] = {}
    unsure = None
    for cell in cells:
        if cell.text in parsed or cell.text.lower() in FORBIDDEN:
            continue
        meanings, unit = readings(cell.text)
        if not meanings:
            what = f"{cell.text!r:.40} is not a number" if cell.text else "the cell is blank"
            fix = "Enter a number, or x for a forbidden pair. If the row is a note, delete it."
            raise sheet.error(cell, f"{what}. {fix}")
        if not all(abs(value) <= MAX_VALUE for value in meanings.values()):
            raise sheet.error(cell, f"{cell.text} is beyond the limit of {MAX_VALUE:g}.")
        if unit or 0 < max(map(abs, meanings.values())) <= 1:  # is a bare 0.9 meant as 90%?
            units.setdefault(unit, cell)
        if cell.value is None:
            parsed[cell.text] = meanings
            if len(meanings) == 1:
                marks.setdefault(next(iter(meanings)), cell)
            elif meanings["."] != meanings[","]:
                unsure = unsure or cell
    if "%" not in units:
        units.pop("", None)
    for what, found in ("unit", units), ("decimal mark", marks):
        if len(found) > 1:
            one, other, *_ = found.values()
            place = f"{one.text!r} in row {one.row}"
            raise sheet.error(other, f"{other.text!r} has another {what} than {place}. Use one.")
    mark = next(iter(marks), decimal)
    if unsure and not mark and not (sheet.separator == "," and "." in unsure.text):
        either = " or ".join(f"{value:g}" for value in parsed[unsure.text].values())
        raise sheet.error(
            unsure, f"{unsure.text!r} may be {either}. Name the decimal mark (--decimal)."
        )
    numbers = {text: meanings[mark or "."] for text, meanings in parsed.items()}
    return np.array([numbers.get(c.text, np.inf) if c.value is None else c.value for c in cells])
