"""Stage 3: the cells of a table as numbers, in one unit and with one decimal mark."""

import re
from collections import Counter

import numpy as np
import pandas as pd

from pitter.checks import MAX_VALUE, InputError, Mask, Matrix
from pitter.files.formats.grid import fault
from pitter.files.layout.record import MEASURE, Layout
from pitter.files.names import folded, ignoring, some, typed
from pitter.files.numbers import is_number, measure, readings

ONE_FORM = "Times and units are read only in performance, and only if all values are written alike."


class Entries:
    """The different texts among some cells. Each is read once, and a cell has its text's code."""

    def __init__(self, layout: Layout, places: np.ndarray) -> None:
        self.layout, self.places = layout, places
        self.codes, self.texts = pd.factorize(layout.grid.texts.ravel()[places])
        self.meant = [layout.meanings.of(text) for text in self.texts]
        self.plain = np.array([number is None for number in self.meant], bool)
        texts = self.texts[self.plain]
        is_worded = not layout.known and not any(map(is_number, texts))  # as "53 min" is
        has_one_unit = is_worded and len({measure(text)[2] for text in texts} - {""}) == 1
        read = map(measure if has_one_unit else readings, self.texts)
        cells = np.fromiter(read, "f8,f8,O", len(self.texts))
        self.point, self.comma, self.units = cells["f0"], cells["f1"], cells["f2"]

    def error(self, code: int, message: str) -> InputError:
        """An error at the first cell with this text."""
        grid, place = self.layout.grid, int(self.places[(self.codes == code).argmax()])
        message = fault(self.texts[code]) or f"{self.texts[code]!r:.60} {message}"
        row, column = divmod(place, grid.texts.shape[1])
        return grid.error(row, column, message + leave_out(self.layout, place))

    def require_numbers(self) -> None:
        """Refuse a word that has no meaning."""
        words = np.flatnonzero(self.plain & np.isnan(self.point) & np.isnan(self.comma))
        if len(words):
            first, *rest = self.texts[words]
            others = some((repr(text[:20]) for text in rest), 6)
            means = f", or say what it stands for (--means {typed(first)} NUMBER, or forbidden)"
            fix = f"Correct it{means if self.layout.meanings.apply else ''}."
            if re.fullmatch(MEASURE, folded(first)):
                fix = f"{ONE_FORM} {fix}"
            raise self.error(words[0], f"is not a number{others and f', nor is {others}'}. {fix}")

    def require_one_unit(self) -> None:
        """Refuse the rarer of two units."""
        plain, units, size = self.plain, self.units, np.fmax(abs(self.point), abs(self.comma))
        may_be_share = ("%" in units[plain]) & (size > 0) & (size <= 1)  # is 0.9 meant as 90%?
        measured = np.flatnonzero(plain & ((units != "") | may_be_share))
        if len(set(units[measured])) > 1:
            counts = Counter(units[self.codes[plain[self.codes]]])
            usual = max(measured, key=lambda code: counts[units[code]])
            odd = measured[units[measured] != units[usual]][0]
            raise self.error(odd, f"has another unit than {self.texts[usual]!r}. Use one.")

    def shown(self, decimal: str | None) -> Matrix:
        """Each cell's number, by the decimal mark that the texts show, or else by the user's."""
        grid, texts, point, comma = self.layout.grid, self.texts, self.point, self.comma
        stored = np.full(len(self.places), np.nan)
        if grid.stored is not None:
            stored = grid.stored.ravel()[self.places]
        written = self.plain & (np.bincount(self.codes, np.isnan(stored), len(texts)) > 0)
        points, commas = (np.flatnonzero(written & np.isnan(other)) for other in (comma, point))
        if len(points) and len(commas):
            one, other = sorted([points[0], commas[0]])
            raise self.error(other, f"has another decimal mark than {texts[one]!r}. Use one.")
        mark = "." if len(points) else "," if len(commas) else decimal
        for code in np.flatnonzero(written & (point != comma))[:1]:
            if not mark and not (grid.separator == "," and "." in texts[code]):
                fix = "Name the decimal mark (--decimal .) or (--decimal ,)."
                raise self.error(code, f"may be {point[code]:g} or {comma[code]:g}. {fix}")
        return np.where(np.isnan(stored), (comma if mark == "," else point)[self.codes], stored)


def read_numbers(layout: Layout, places: np.ndarray, decimal: str | None) -> tuple[Matrix, Mask]:
    """The numbers at some flat positions, and which cells stand for other than they show.

    A forbidden pair is infinite, and a blank that has no meaning is NaN.
    """
    entries = Entries(layout, places)
    entries.require_numbers()
    entries.require_one_unit()
    shown, plain = entries.shown(decimal), entries.plain[entries.codes]
    numbers = np.where(plain, shown, np.array(entries.meant, float)[entries.codes])
    replaced = ~plain
    for number, meaning in layout.meanings.numbers.items():
        matches = plain & (shown == number)
        numbers[matches], replaced[matches] = meaning, True
    for code in entries.codes[~replaced & (abs(numbers) > MAX_VALUE)][:1]:
        fix = f"If it forbids the pair, say so (--means {typed(entries.texts[code])} forbidden)."
        raise entries.error(code, f"is beyond the limit of {MAX_VALUE:g}. {fix}")
    return numbers, replaced


def leave_out(layout: Layout, place: int) -> str:
    """The hint for a cell whose row or column may not belong to the table."""
    row, index = divmod(place, layout.grid.texts.shape[1])
    names = [key.texts[np.searchsorted(layout.rows, row)] for key in layout.keys]
    ways = [f"{name!r} {ignoring(name)}" for name in names[:1] if name]
    if not all(names):
        ways = [f"the row {ignoring(f'row {row + 1}')}"]
    if len(layout.values) > 1:
        ways += [f"{c.title!r} {ignoring(c.title)}" for c in layout.values if c.index == index]
    return f" Or leave out {' or '.join(ways)}." if ways else ""
