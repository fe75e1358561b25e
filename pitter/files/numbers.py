"""Numbers as people write them: either decimal mark, thousands, percent and currency signs."""

import math
import re
import unicodedata
from collections.abc import Mapping
from contextlib import suppress
from functools import lru_cache

import numpy as np

from pitter.files.dialect import Meaning
from pitter.files.names import folded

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
    digits = {mark: re.sub(rf"[^\deE+\-{mark}]", "", text).replace(",", ".") for mark in ".,"}
    point, comma = (float(digits[m]) if SPELLINGS[m].fullmatch(text) else np.nan for m in ".,")
    return point, comma, "".join(units)


def measure(text: str) -> tuple[float, float, str]:
    """The same for a measurement: 53 min is 53, 7/10 is 7, and both 8:30 and 0:08:30 are 8.5."""
    if clock := re.fullmatch(r"(?:(\d+):)?(\d+):([0-5]\d(\.\d+)?)", text.replace(",", ".")):
        minutes = 60 * float(clock[1] or 0) + float(clock[2]) + float(clock[3]) / 60
        return minutes, minutes, ":" * text.count(":")
    found = re.fullmatch(r"([\d.,]+)(\s[^\W\d]+(?:/\w+)?|[^\W\d]{2,}|/\d+)\.?", text)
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
