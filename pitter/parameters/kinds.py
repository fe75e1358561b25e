"""The kinds of value that a parameter can have. Each checks a value, and says what it allows."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Protocol

from pitter.checks import MAX_VALUE, InputError, listed, number, one_of


class Kind(Protocol):
    """What a parameter allows; ``str`` puts it in words."""

    def check(self, name: str, value: object) -> None:
        """Raise an `InputError` that names the parameter, unless the value is allowed."""


@dataclass(frozen=True)
class Number:
    """A number from `low` to `high`, both included."""

    low: float = 0
    high: float = MAX_VALUE
    whole: bool = False

    def check(self, name: str, value: object) -> None:
        number(name, value, self.low, self.high, self.whole)

    def __str__(self) -> str:
        if self.low == -MAX_VALUE:
            return "any number"
        span = "or more" if self.high >= 1e9 else f"to {self.high:,.10g}"
        return f"{self.low:g} {span}, whole" if self.whole else f"{self.low:g} {span}"


@dataclass(frozen=True)
class PowerOfTwo(Number):
    """A whole number such as 256 or 512."""

    def check(self, name: str, value: object) -> None:
        number(name, value, self.low, self.high, whole=True)
        if isinstance(value, int) and math.log2(value) % 1:
            raise InputError(f"{name} must be a power of two, such as 256 or 512.")

    def __str__(self) -> str:
        return f"a power of two, {super().__str__()}"


class Cores:
    """A number of processes. As in joblib, -1 stands for all cores."""

    allowed = Number(1, 1024, whole=True)

    def check(self, name: str, value: object) -> None:
        if value != -1:
            self.allowed.check(name, value)

    def __str__(self) -> str:
        return str(self.allowed)


class Choice:
    """One of a few words."""

    def __init__(self, *words: str) -> None:
        self.words = words

    def check(self, name: str, value: object) -> None:
        one_of(name, value, self.words)

    def __str__(self) -> str:
        return f"{', '.join(self.words[:-1])} or {self.words[-1]}"


class Flag:
    """True or false."""

    def check(self, name: str, value: object) -> None:
        if not isinstance(value, bool):
            raise InputError(f"{name} must be true or false, not {value!r}.")

    def __str__(self) -> str:
        return "true or false"


@dataclass(frozen=True)
class Span:
    """Two whole numbers, the lower first."""

    lowest: float = -1e9

    def check(self, name: str, value: object) -> None:
        low, high = listed(name, value, "two whole numbers, such as [90, 100]", 2, 2)
        number(f"The low end of {name}", low, self.lowest, 1e9, whole=True)
        number(f"The high end of {name}", high, low, 1e9, whole=True)

    def __str__(self) -> str:
        return "two whole numbers" + (", positive" if self.lowest > 0 else "")


class Curve:
    """A limit of resistance for each step, with None for the dash of Table 1."""

    def check(self, name: str, value: object) -> None:
        for t, limit in enumerate(listed(name, value, str(self), 1, 1000)):
            if limit is not None:
                number(f"{name} at t = {t}", limit, -1e9, 1e9)

    def __str__(self) -> str:
        return "1 to 1000 numbers"


class Flags:
    """Some of a few names, each set to true or false."""

    def __init__(self, *names: str) -> None:
        self.names = names

    def check(self, name: str, value: object) -> None:
        if not isinstance(value, Mapping | tuple):
            raise InputError(f"{name} must map names to true or false, not {value!r}.")
        for switch, setting in dict(value).items():
            one_of("switch", switch, self.names)
            Flag().check(f"The switch {switch}", setting)

    def __str__(self) -> str:
        return "names with true or false"


@dataclass(frozen=True)
class Compound:
    """A value that only makes sense beside others, and so is checked where it is used."""

    words: str

    def check(self, name: str, value: object) -> None:
        """Leave the value to the code that uses it."""

    def __str__(self) -> str:
        return self.words


class Names(Compound):
    """A list of names, each of which stays as it was typed."""


class Text(Compound):
    """A word or a path that stays as it was typed, even if it looks like a number."""
