"""Phrases for computed results that stay true whatever the numbers are.

Comparisons go by differences, since a total can be negative. Only equal values are level: a small
difference gets the decimals that it needs, since a user's firm may be measured in any units.
"""

import math
from collections.abc import Iterable

import pandas as pd

from pitter import metrics
from pitter.companion.show import listed as listed

TIE = 1e-6  # a smaller difference is a computer's rounding
UNDEFINED = "A percentage of a total that is zero or negative has no meaning, so it is undefined."


def side(difference: float) -> int:
    """1 if a difference is above zero, -1 if it is below, and 0 for a tie."""
    return int(difference > TIE) - int(difference < -TIE)


def apart(one: float, other: float, decimals: int = 0) -> int:
    """The fewest decimals, from so many on, with which two unequal values look unequal."""
    while side(one - other) and f"{one:z.{decimals}f}" == f"{other:z.{decimals}f}":
        decimals += 1
    return decimals


def number(value: float, decimals: int = 0) -> str:
    """A rounded number that is "0" only if it is zero; "undefined" if it is not finite."""
    return f"{value:z.{apart(value, 0, decimals)}f}" if math.isfinite(value) else "undefined"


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


def lead(difference: float, unit: str = "point", decimals: int = 0) -> str:
    """What goes between "A is" and "B": "3 points ahead of", "3 points behind" or "level with"."""
    if side(difference) == 0:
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
    if side(difference) == 0:
        return "the same as"
    size = count(abs(difference), unit, decimals)
    return f"{size} more than" if difference > 0 else f"{size} less than"


def change(before: float, after: float, unit: str = "point", decimals: int = 0) -> str:
    """What a value does: "rises from -20 to -14 points", "falls from ..." or "stays at ..."."""
    decimals = apart(before, after, decimals)
    start, end = number(before, decimals), count(after, unit, decimals)
    if side(after - before) == 0:
        return f"stays at {end}"
    return f"{'rises' if after > before else 'falls'} from {start} to {end}"


def best(values: pd.Series, lowest: bool = False) -> list[str]:
    """The names that share the highest value, or the lowest. Gaps are left out."""
    top = values.min() if lowest else values.max()
    return [str(name) for name, value in values.dropna().items() if side(value - top) == 0]


def extremes(values: pd.Series, unit: str = "point", decimals: int = 0) -> str:
    """What follows "The cost is": "highest for A (9 units) and lowest for B and C (2 units)"."""
    highest, lowest = best(values), best(values, lowest=True)
    if not highest:
        return "undefined"
    decimals = apart(values.max(), values.min(), decimals)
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
    if side(start - trough) == 0:
        return "never falls below its start"
    back = int(metrics.recovery(curve))
    ending = f"is back at its start at t = {back}" if back < len(curve) else "does not recover"
    return f"{change(start, trough)} at t = {curve.idxmin()}, and {ending}"
