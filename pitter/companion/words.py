"""Phrases for computed results that stay true whatever the numbers are.

Comparisons go by differences, since a total can be negative. Two values are level if their
difference rounds to zero, so the words never disagree with the number beside them.
"""

import math
from collections.abc import Iterable

import pandas as pd

from pitter import metrics

UNDEFINED = "A percentage of a total that is zero or negative has no meaning, so it is undefined."


def listed(words: Iterable[object], empty: str = "none") -> str:
    """Words joined as in a sentence: a, b and c."""
    *most, last = [str(word) for word in words] or [empty]
    return f"{', '.join(most)} and {last}" if most else last


def number(value: float, decimals: int = 0) -> str:
    """A rounded number, never "-0"; "undefined" if it is not finite."""
    return f"{value:z.{decimals}f}" if math.isfinite(value) else "undefined"


def count(value: float, unit: str, decimals: int = 0) -> str:
    """A number with its unit, given in the singular: "1 step", "2.5 points"."""
    text = number(value, decimals)
    if text == "undefined":
        return text
    return f"{text} {unit}" if text in ("1", "-1") else f"{text} {unit}s"


def percent(part: float, base: float, decimals: int = 0) -> str:
    """`part` as a percentage of `base`; "undefined" unless the base is positive."""
    if not (base > 0 and math.isfinite(part)):
        return "undefined"
    return f"{number(100 * part / base, decimals)}%"


def side(difference: float, decimals: int = 0) -> int:
    """1 if a difference rounds to more than zero, -1 if to less, and 0 for a tie."""
    rounded = float(f"{difference:.{decimals}f}")
    return (rounded > 0) - (rounded < 0)


def lead(difference: float, unit: str = "point", decimals: int = 0) -> str:
    """What goes between "A is" and "B": "3 points ahead of", "3 points behind" or "level with"."""
    if side(difference, decimals) == 0:
        return "level with"
    size = count(abs(difference), unit, decimals)
    return f"{size} ahead of" if difference > 0 else f"{size} behind"


def leads(differences: pd.Series, unit: str = "point", decimals: int = 0) -> str:
    """:func:`lead` over several rivals: "3 points ahead of B, and level with C and D"."""
    rivals: dict[str, list[str]] = {}
    for name, difference in differences.items():
        rivals.setdefault(lead(difference, unit, decimals), []).append(str(name))
    *most, last = [f"{phrase} {listed(names)}" for phrase, names in rivals.items()]
    return f"{', '.join(most)}, and {last}" if most else last


def more(difference: float, unit: str = "unit", decimals: int = 0) -> str:
    """What goes between "A costs" and "B": "3 units more than", "... less than", "the same as"."""
    if side(difference, decimals) == 0:
        return "the same as"
    size = count(abs(difference), unit, decimals)
    return f"{size} more than" if difference > 0 else f"{size} less than"


def change(before: float, after: float, unit: str = "point", decimals: int = 0) -> str:
    """What a value does: "rises from -20 to -14 points", "falls from ..." or "stays at ..."."""
    start, end = number(before, decimals), count(after, unit, decimals)
    if start == number(after, decimals):
        return f"stays at {end}"
    return f"{'rises' if after > before else 'falls'} from {start} to {end}"


def best(values: pd.Series, decimals: int = 0, lowest: bool = False) -> list[str]:
    """The names that share the highest rounded value, or the lowest. Gaps are left out."""
    rounded = values.dropna().map(lambda value: float(number(value, decimals)))
    top = rounded.min() if lowest else rounded.max()
    return [str(name) for name in rounded.index[rounded == top]]


def extremes(values: pd.Series, unit: str = "point", decimals: int = 0) -> str:
    """What follows "The cost is": "highest for A (9 units) and lowest for B and C (2 units)"."""
    highest, lowest = best(values, decimals), best(values, decimals, lowest=True)
    if not highest:
        return "undefined"
    top, bottom = count(values.max(), unit, decimals), count(values.min(), unit, decimals)
    if highest == lowest:
        return f"the same for {'both' if len(highest) == 2 else 'all'} ({top})"
    return f"highest for {listed(highest)} ({top}) and lowest for {listed(lowest)} ({bottom})"


def when(times: Iterable[int]) -> str:
    """Time steps in order, with runs shortened: "at t = 1 to 4, 7 and 8", or "at no step"."""
    runs: list[list[int]] = []
    for t in times:
        if runs and t == runs[-1][-1] + 1:
            runs[-1].append(t)
        else:
            runs.append([t])
    parts: list[str] = []
    for run in runs:
        parts += [f"{run[0]} to {run[-1]}"] if len(run) > 2 else [str(t) for t in run]
    return f"at t = {listed(parts)}" if parts else "at no step"


def dip(curve: pd.Series) -> str:
    """What a curve by t does: how far it falls and when it recovers, or that it never falls."""
    start, trough = curve.iloc[0], curve.min()
    if number(start) == number(trough):
        return "never falls below its start"
    back = int(metrics.recovery(curve))
    ending = f"is back at its start at t = {back}" if back < len(curve) else "does not recover"
    return f"{change(start, trough)} at t = {curve.idxmin()}, and {ending}"
