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


def read_numbers(layout: Layout, places: np.ndarray, decimal: str | None) -> tuple[Matrix, Mask]:
    """The numbers at some flat positions, and which cells stand for other than they show.

    A forbidden pair is infinite, and a blank that has no meaning is NaN.
    """
    grid, meanings = layout.grid, layout.meanings
    codes, texts = pd.factorize(grid.texts.ravel()[places])  # each text is read once
    meant = [meanings.of(text) for text in texts]
    plain = np.array([number is None for number in meant], bool)
    is_worded = not layout.known and not any(map(is_number, texts[plain]))  # as "53 min" is
    has_one_unit = is_worded and len({measure(text)[2] for text in texts[plain]} - {""}) == 1
    cells = np.fromiter(map(measure if has_one_unit else readings, texts), "f8,f8,O", len(texts))
    point, comma, units = cells["f0"], cells["f1"], cells["f2"]

    def error(code: int, message: str) -> InputError:
        place = int(places[(codes == code).argmax()])
        message = fault(texts[code]) or f"{texts[code]!r:.60} {message}"
        row, column = divmod(place, grid.texts.shape[1])
        return grid.error(row, column, message + leave_out(layout, place))

    words = np.flatnonzero(plain & np.isnan(point) & np.isnan(comma))
    if len(words):
        others = some((repr(text[:20]) for text in texts[words[1:]]), 6)
        means = f"(--means {typed(texts[words[0]])} NUMBER, or forbidden)"
        fix = f"Correct it, or say what it stands for {means}." if meanings.apply else "Correct it."
        if re.fullmatch(MEASURE, folded(texts[words[0]])):
            fix = f"{ONE_FORM} {fix}"
        raise error(words[0], f"is not a number{others and f', nor is {others}'}. {fix}")

    size = np.fmax(abs(point), abs(comma))
    may_be_share = ("%" in units[plain]) & (size > 0) & (size <= 1)  # is 0.9 meant as 90%?
    measured = np.flatnonzero(plain & ((units != "") | may_be_share))
    if len(set(units[measured])) > 1:
        counts = Counter(units[codes[plain[codes]]])  # the rarer unit is the one at fault
        usual = max(measured, key=lambda code: counts[units[code]])
        odd = measured[units[measured] != units[usual]][0]
        raise error(odd, f"has another unit than {texts[usual]!r}. Use one.")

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
