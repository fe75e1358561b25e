"""Numbers as people write them: either decimal mark, thousands, percent and currency signs."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import lru_cache

import numpy as np

from pitter.checks import MAX_VALUE, Matrix
from pitter.files.cells import Cell, Sheet
from pitter.files.dialect import Meaning
from pitter.files.names import folded, some, typed

FORBIDDEN = {"inf", "+inf", "-inf", "infinity", "∞", "x", "×", "-", "–", "—"}
UNIT = re.compile(
    r"%|[A-Z]{0,2}[$¢-¥\u20a0-\u20bf]|EUR|USD|GBP|CHF|JPY|CNY|INR|[CA][AU]D|[SND][EOK]K|kr\.?|zł|Kč"
)
# A number with each decimal mark. The other mark, a space or an apostrophe groups thousands.
SPELLINGS = {
    mark: re.compile(
        rf"[+-]?(?=\{mark}?\d)(\d*|[1-9]\d{{0,2}}([{other} '’]\d{{2,3}})*[{other} '’]\d{{3}})"
        rf"(\{mark}\d*)?([eE][+-]?\d+)?",
        re.ASCII,
    )
    for mark, other in (".,", ",.")
}


@lru_cache(maxsize=2**16)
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


def is_number(text: str) -> bool:
    """Whether a text is a number, with either decimal mark."""
    return bool(readings(text)[0])


class Meanings:
    """What the user's `means` and the usual marks stand for; infinity is a forbidden pair."""

    def __init__(self, means: Mapping[str, Meaning]) -> None:
        given = {k: np.inf if v == "forbidden" else float(v) for k, v in means.items()}
        self.blank = given.pop("blank", np.nan)
        self.texts = {folded(text): value for text, value in given.items()} | given
        self.numbers: dict[float, float] = {}
        for text, value in given.items():
            with suppress(ValueError):
                self.numbers[float(text)] = value

    def given(self, text: str) -> float | None:
        """What the user says that a text means, whatever its case and spacing."""
        if not self.texts:
            return None
        return self.texts.get(text, self.texts.get(folded(text)))

    def of(self, text: str) -> float | None:
        """What a text stands for, unless it is to be read as a number. NaN is an unmeant blank."""
        if not text:
            return self.blank
        if (given := self.given(text)) is not None:
            return given
        return np.inf if text.lower() in FORBIDDEN else None

    def is_value(self, text: str) -> bool:
        """Whether a text is a number, a mark, or a word with a meaning."""
        return bool(text) and (is_number(text) or self.of(text) is not None)


def read_numbers(
    sheet: Sheet, cells: Sequence[Cell], decimal: str | None, meanings: Meanings
) -> tuple[Matrix, list[Cell]]:
    """The cells as numbers, and those of them that stand for something other than they show.

    A forbidden pair is infinite, and a blank that has no meaning is NaN.
    """
    sheet.require_calculated(cells)
    meant = {text: meanings.of(text) for text in {cell.text for cell in cells}}
    plain = [cell for cell in cells if meant[cell.text] is None]
    distinct = list({(cell.text, cell.value is None): cell for cell in reversed(plain)}.values())
    distinct.sort(key=lambda cell: (cell.row, cell.column))
    require_numbers(sheet, distinct)
    mark = decimal_mark(sheet, [cell for cell in distinct if cell.value is None], decimal)

    numbers, replaced = np.empty(len(cells)), []
    for i, cell in enumerate(cells):
        number = meant[cell.text]
        if number is None:
            shown = readings(cell.text)[0][mark] if cell.value is None else cell.value
            number = meanings.numbers.get(shown)
        if number is not None:
            replaced.append(cell)
        elif abs(shown) > MAX_VALUE:
            fix = f"If it forbids the pair, say so (--means {typed(cell.text)} forbidden)."
            raise sheet.error(cell, f"{cell.text} is beyond the limit of {MAX_VALUE:g}. {fix}")
        numbers[i] = shown if number is None else number
    return numbers, replaced


def require_numbers(sheet: Sheet, cells: Sequence[Cell]) -> None:
    """Require numbers, all in one unit."""
    words = [cell for cell in cells if not is_number(cell.text)]
    if words:
        word = words[0].text[:40]
        others = some((repr(cell.text[:20]) for cell in words[1:]), 6)
        raise sheet.error(
            words[0],
            f"{word!r} is not a number{f', nor is {others}' if others else ''}. Correct it, or "
            f"leave out its row or column (--ignore NAME). In performance and cost you can also "
            f"say what it stands for (--means {typed(word)} NUMBER, or forbidden).",
        )
    units: dict[str, Cell] = {}
    for cell in cells:
        meanings, unit = readings(cell.text)
        if unit or 0 < max(map(abs, meanings.values())) <= 1:  # is a bare 0.9 meant as 90%?
            units.setdefault(unit, cell)
    if "%" not in units:
        units.pop("", None)
    require_one(sheet, "unit", list(units.values()))


def require_one(sheet: Sheet, what: str, examples: list[Cell]) -> None:
    """Refuse a table that has examples of more than one unit or decimal mark."""
    if len(examples) > 1:
        one, other = examples[:2]
        place = f"{one.text!r} in row {one.row}"
        fix = "Use one, or leave out its row or column (--ignore NAME)."
        raise sheet.error(other, f"{other.text!r} has another {what} than {place}. {fix}")


def decimal_mark(sheet: Sheet, cells: Sequence[Cell], decimal: str | None) -> str:
    """The one decimal mark of a table: what its numbers show, or else what the user says."""
    marks: dict[str, Cell] = {}  # the first cell that can only have each mark
    unsure = None
    for cell in cells:
        meanings = readings(cell.text)[0]
        if len(meanings) == 1:
            marks.setdefault(next(iter(meanings)), cell)
        elif meanings["."] != meanings[","]:
            unsure = unsure or cell
    require_one(sheet, "decimal mark", list(marks.values()))
    mark = next(iter(marks), decimal)
    if unsure and not mark and not (sheet.separator == "," and "." in unsure.text):
        either = " or ".join(f"{value:g}" for value in readings(unsure.text)[0].values())
        raise sheet.error(
            unsure, f"{unsure.text!r} may be {either}. Name the decimal mark (--decimal)."
        )
    return mark or "."
