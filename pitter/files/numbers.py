"""Numbers as people write them: either decimal mark, thousands, percent and currency signs."""

import math
import re
import unicodedata
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import lru_cache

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


def measure(text: str) -> tuple[float, float, str]:
    """The same for a measurement: 53 min is 53, and both 8:30 and 0:08:30 are 8.5."""
    if clock := re.fullmatch(r"(?:(\d+):)?(\d+):([0-5]\d(\.\d+)?)", text.replace(",", ".")):
        minutes = 60 * float(clock[1] or 0) + float(clock[2]) + float(clock[3]) / 60
        return minutes, minutes, ":" * text.count(":")
    found = re.fullmatch(r"([\d.,]+)(\s[^\W\d]+|[^\W\d]{2,})\.?", text)
    return (*readings(found[1])[:2], found[2].strip()) if found else (np.nan, np.nan, "")


@lru_cache(maxsize=2**14)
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
        return self.texts.get(text, self.texts.get(folded(text))) if self.texts else None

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
    grid: Grid,
    places: np.ndarray,
    decimal: str | None,
    meanings: Meanings,
    leave_out: Callable[[int], str] = lambda place: "",
    measured_too: bool = False,
) -> tuple[Matrix, Mask]:
    """The numbers at some flat positions, and which cells stand for other than they show.

    A forbidden pair is infinite, and a blank that has no meaning is NaN. `leave_out` gives the
    hint for a position that may not belong to the table. `measured_too` admits one unit for all.
    """
    codes, texts = pd.factorize(grid.texts.ravel()[places])  # each text is read once
    meant = [meanings.of(text) for text in texts]
    plain = np.array([number is None for number in meant], bool)
    measured_too = measured_too and not any(map(is_number, texts[plain]))
    has_one_unit = measured_too and len({measure(text)[2] for text in texts[plain]} - {""}) == 1
    cells = np.fromiter(map(measure if has_one_unit else readings, texts), "f8,f8,O", len(texts))
    point, comma, units = cells["f0"], cells["f1"], cells["f2"]

    def error(code: int, message: str) -> InputError:
        place = int(places[(codes == code).argmax()])
        message = fault(texts[code]) or f"{texts[code]!r:.60} {message}"
        row, column = divmod(place, grid.texts.shape[1])
        return grid.error(row, column, message + leave_out(place))

    words = np.flatnonzero(plain & np.isnan(point) & np.isnan(comma))
    if len(words):
        others = some((repr(text[:20]) for text in texts[words[1:]]), 6)
        means = f"(--means {typed(texts[words[0]])} NUMBER, or forbidden)"
        fix = f"Correct it, or say what it stands for {means}." if meanings.apply else "Correct it."
        raise error(words[0], f"is not a number{others and f', nor is {others}'}. {fix}")

    size = np.fmax(abs(point), abs(comma))
    may_be_share = ("%" in units[plain]) & (size > 0) & (size <= 1)  # is 0.9 meant as 90%?
    measured = np.flatnonzero(plain & ((units != "") | may_be_share))
    for code in measured[units[measured] != units[measured[:1]]][:1]:
        raise error(code, f"has another unit than {texts[measured[0]]!r}. Use one.")

    # The decimal mark is the one that the texts show, or else the one that the user names.
    stored = np.full(len(places), np.nan) if grid.stored is None else grid.stored.ravel()[places]
    written = plain & (np.bincount(codes, np.isnan(stored), len(plain)) > 0)
    points, commas = (np.flatnonzero(written & np.isnan(other)) for other in (comma, point))
    if len(points) and len(commas):
        one, other = sorted([points[0], commas[0]])
        raise error(other, f"has another decimal mark than {texts[one]!r}. Use one.")
    mark = "." if len(points) else "," if len(commas) else decimal
    for code in np.flatnonzero(written & (point != comma))[:1]:
        if not mark and not (grid.separator == "," and "." in texts[code]):
            fix = "Name the decimal mark (--decimal .) or (--decimal ,)."
            raise error(code, f"may be {point[code]:g} or {comma[code]:g}. {fix}")
    shown = np.where(np.isnan(stored), (comma if mark == "," else point)[codes], stored)

    replaced = ~plain[codes]
    numbers = np.where(replaced, np.array(meant, float)[codes], shown)
    for number, meaning in meanings.numbers.items():
        matches = plain[codes] & (shown == number)
        numbers[matches], replaced[matches] = meaning, True
    for code in codes[~replaced & (abs(numbers) > MAX_VALUE)][:1]:
        fix = f"If it forbids the pair, say so (--means {typed(texts[code])} forbidden)."
        raise error(code, f"is beyond the limit of {MAX_VALUE:g}. {fix}")
    return numbers, replaced
