"""Numbers as people write them: either decimal mark, thousands, percent and currency signs."""

import math
import re
import unicodedata
from collections.abc import Callable, Mapping
from contextlib import suppress

import numpy as np
import pandas as pd

from pitter.checks import MAX_VALUE, InputError, Mask, Matrix
from pitter.files.dialect import Meaning
from pitter.files.formats.grid import Grid, fault
from pitter.files.names import folded, some, typed

PLAIN = re.compile(r"-?\d+(\.(\d\d?|\d{4,}))?", re.ASCII)  # most cells, and quick to read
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


def readings(text: str) -> tuple[float, float, str]:
    """What a text means with a decimal point and with a decimal comma, or NaN; and its unit."""
    if plain := PLAIN.fullmatch(text):
        return float(text), np.nan if plain[1] else float(text), ""
    text = unicodedata.normalize("NFKC", text).replace("−", "-")
    units = UNIT.findall(text)
    text = re.sub(r"^([+-])\s+", r"\1", UNIT.sub("", text, count=1).strip())
    if text.startswith("(") and text.endswith(")"):  # an accountant's minus
        text = "-" + text[1:-1].strip()
    point, comma = (
        float(re.sub(rf"[^\deE+\-{mark}]", "", text).replace(",", "."))
        if spelling.fullmatch(text)
        else np.nan
        for mark, spelling in SPELLINGS.items()
    )
    return point, comma, "".join(units)


def is_number(text: str) -> bool:
    """Whether a text is a number, with either decimal mark."""
    return not all(map(math.isnan, readings(text)[:2]))


class Meanings:
    """What the user's `means` and the usual marks stand for; infinity is a forbidden pair."""

    def __init__(self, means: Mapping[str, Meaning], apply: bool = True) -> None:
        self.apply = apply  # they do not, to resistance and to training
        means = means if apply else {}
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


class Cells:
    """Some cells of a grid, by their flat positions, on their way to becoming numbers."""

    def __init__(self, grid: Grid, places: np.ndarray) -> None:
        self.grid, self.places = grid, places
        self.codes, self.texts = pd.factorize(grid.texts.ravel()[places])  # each text is read once
        found = np.fromiter(map(readings, self.texts), "f8,f8,O", len(self.texts))
        self.point, self.comma, self.units = found["f0"], found["f1"], found["f2"]

    def error(self, code: int, message: str) -> InputError:
        """An error at the first cell with one of the texts."""
        row, column = divmod(self.places[(self.codes == code).argmax()], self.grid.texts.shape[1])
        return self.grid.error(row, column, message)

    def require_numbers(
        self, plain: Mask, has_means: bool, leave_out: Callable[[int], str]
    ) -> None:
        """Require the `plain` texts to be numbers, all in one unit."""
        words = np.flatnonzero(plain & np.isnan(self.point) & np.isnan(self.comma))
        for code in words[:1]:
            word, others = self.texts[code], some((repr(t[:20]) for t in self.texts[words[1:]]), 6)
            message = f"{word!r:.60} is not a number{f', nor is {others}' if others else ''}. "
            message += "Correct it"
            if has_means:
                message += (
                    f", or say what it stands for (--means {typed(word)} NUMBER, or forbidden)"
                )
            raise self.error(code, f"{fault(word) or message + '.'}{leave_out(code)}")
        counts = plain & (self.units != "")
        if "%" in self.units[plain]:  # is a bare 0.9 meant as 90%?
            size = np.fmax(abs(self.point), abs(self.comma))
            counts |= plain & (size > 0) & (size <= 1)
        codes = np.flatnonzero(counts)
        for code in codes[self.units[codes] != self.units[codes[:1]]][:1]:
            message = f"{self.texts[code]!r} has another unit than {self.texts[codes[0]]!r}."
            raise self.error(code, f"{message} Use one.{leave_out(code)}")

    def decimal_mark(self, written: Mask, decimal: str | None) -> str:
        """The one decimal mark of some texts: what they show, or else what the user says."""
        points = np.flatnonzero(written & np.isnan(self.comma))
        commas = np.flatnonzero(written & np.isnan(self.point))
        if len(points) and len(commas):
            one, other = sorted([points[0], commas[0]])
            message = f"{self.texts[other]!r} has another decimal mark than {self.texts[one]!r}."
            raise self.error(other, f"{message} Use one.")
        mark = "." if len(points) else "," if len(commas) else decimal
        for code in np.flatnonzero(written & (self.point != self.comma))[:1]:
            if not mark and not (self.grid.separator == "," and "." in self.texts[code]):
                either = f"{self.point[code]:g} or {self.comma[code]:g}"
                fix = "Name the decimal mark (--decimal .) or (--decimal ,)."
                raise self.error(code, f"{self.texts[code]!r} may be {either}. {fix}")
        return mark or "."


def read_numbers(
    grid: Grid,
    places: np.ndarray,
    decimal: str | None,
    meanings: Meanings,
    leave_out: Callable[[int], str] = lambda place: "",
) -> tuple[Matrix, Mask]:
    """The numbers at some flat positions, and which cells stand for other than they show.

    A forbidden pair is infinite, and a blank that has no meaning is NaN. `leave_out` gives the
    hint for a position that may not belong to the table.
    """
    cells = Cells(grid, places)
    codes, meant = cells.codes, [meanings.of(text) for text in cells.texts]
    plain = np.array([number is None for number in meant], bool)
    cells.require_numbers(plain, meanings.apply, lambda c: leave_out(places[(codes == c).argmax()]))
    stored = np.full(len(places), np.nan) if grid.stored is None else grid.stored.ravel()[places]
    written = plain & (np.bincount(codes, np.isnan(stored), len(plain)) > 0)
    shown = cells.point if cells.decimal_mark(written, decimal) == "." else cells.comma
    shown = np.where(np.isnan(stored), shown[codes], stored)

    replaced = ~plain[codes]
    numbers = np.where(replaced, np.array(meant, float)[codes], shown)
    for number, meaning in meanings.numbers.items():
        matches = plain[codes] & (shown == number)
        numbers[matches], replaced[matches] = meaning, True
    for code in codes[~replaced & (abs(numbers) > MAX_VALUE)][:1]:
        fix = f"If it forbids the pair, say so (--means {typed(cells.texts[code])} forbidden)."
        raise cells.error(code, f"{cells.texts[code]} is beyond the limit of {MAX_VALUE:g}. {fix}")
    return numbers, replaced
