"""What can be seen of one column, and how to ask the user about several."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any, TypeVar

import numpy as np

from pitter.checks import InputError
from pitter.files import headings
from pitter.files.dialect import PREFIX
from pitter.files.formats import Grid
from pitter.files.names import folded, some, typed
from pitter.files.numbers import Meanings

T = TypeVar("T")
SAMPLE = 200  # so many cells tell what kind of column it is
MOMENT = re.compile(r"(\d{1,4}[-/.]\d\d?[-/.]\d{1,4}|\d\d?[ -]\w{3,9}[ -]\d{2,4}|\d\d?:\d\d)\b.*")
WHOLE = re.compile(r"\d+([.,]0)?")
CODE = re.compile(r"\S*[\d@]\S*|[\d.,]+ [a-z]+\.?")  # 1041, E-17, an address or 53 min


@dataclass(eq=False)
class Column:
    """The cells below a heading. A name in several columns, such as first and last, is one."""

    grid: Grid
    meanings: Meanings
    role: str
    header: int
    rows: np.ndarray
    index: int
    heading: str
    joined: tuple[int, ...] = ()

    def look_at(self, rows: np.ndarray) -> None:
        """Take these rows of the grid, and forget what was seen of the earlier ones."""
        self.rows = rows
        for name in "texts", "sample", "distinct", "repeats", "kind", "is_worded":
            vars(self).pop(name, None)

    @property
    def title(self) -> str:
        """Its heading, or failing that its place."""
        return self.heading or f"column {self.index + 1}"

    @cached_property
    def texts(self) -> list[str]:
        """Every cell."""
        if not self.joined:
            return self.grid.texts[self.rows, self.index].tolist()
        return [" ".join(row).strip() for row in self.grid.texts[self.rows][:, self.joined]]

    @cached_property
    def sample(self) -> list[str]:
        """The first cells that are not blank."""
        return list(filter(None, self.texts))[:SAMPLE]

    @cached_property
    def distinct(self) -> int:
        """How many different entries it has."""
        return len(set(self.texts) - {""})

    @cached_property
    def repeats(self) -> float:
        """How often an entry appears, on average."""
        return (len(self.texts) - self.texts.count("")) / max(self.distinct, 1)

    @cached_property
    def kind(self) -> str | None:
        """Whether it is headed as the workers or as the tasks."""
        return "worker" if self.joined else headings.kind(self.heading)

    @cached_property
    def is_worded(self) -> bool:
        """Whether most of it is not values."""
        return 2 * sum(map(self.meanings.is_value, self.sample)) < len(self.sample)

    @property
    def is_whole(self) -> bool:
        """Whether it holds whole numbers alone."""
        return bool(self.sample) and all(map(WHOLE.fullmatch, self.sample))

    @property
    def is_rising(self) -> bool:
        """Whether it holds whole numbers that never fall."""
        return self.is_whole and all((len(a), a) <= (len(b), b) for a, b in pairwise(self.sample))

    def is_mostly(self, pattern: re.Pattern[str]) -> bool:
        """Whether most of its cells fit a pattern."""
        return 2 * sum(bool(pattern.fullmatch(text)) for text in self.sample) > len(self.sample)

    def says(self, pattern: str) -> bool:
        """Whether its heading fits a pattern."""
        return headings.says(pattern, self.heading)

    def shared(self, known: set[str]) -> int:
        """How many of some folded names it holds."""
        return len(known & set(map(folded, set(self.texts)))) if known else 0

    @property
    def place(self) -> str:
        """Where its heading is, for a warning."""
        return self.grid.place(self.header, self.index)

    def error(self, message: str) -> InputError:
        """An error at its heading."""
        return self.grid.error(self.header, self.index, message)

    def option(self, question: str) -> str:
        """The option that gives this column as the answer, as it is typed."""
        name, prefix = self.heading, "" if self.role == "performance" else f"{self.role}:"
        twice = list(map(folded, self.grid.texts[self.header])).count(folded(name)) > 1
        if not name or twice or PREFIX.match(name) or re.fullmatch(r"column\d+", folded(name)):
            name = f"column {self.index + 1}"
        places = [f"column {index + 1}" for index in self.joined] or [name]
        return " ".join(f"--{question}-column {typed(prefix + place)}" for place in places)


def pairs_in(one: Column, other: Column) -> int:
    """How many different pairs of entries two columns hold."""
    return len(set(zip(one.texts, other.texts)))


def best(items: Iterable[T], merit: Callable[[T], Any]) -> list[T]:
    """All the items that share the highest merit."""
    merits = [(merit(item), item) for item in items]
    highest = max((value for value, _ in merits), default=None)
    return [item for value, item in merits if value == highest]


def ask(doubt: str, answers: Sequence[dict[str, Column]]) -> InputError:
    """A question with several sensible answers: each as an option, beside a few of its cells."""
    lines = [f"{next(iter(answers[0].values())).grid.name}: {doubt} Say which:"]
    for answer in answers[:12]:
        options = [column.option(question) for question, column in answer.items()]
        cells = [some(text[:24] for text in column.sample[:3]) for column in answer.values()]
        lines.append(f"  {' '.join(options)}    holds {' and '.join(cells)}")
    return InputError("\n".join(lines))
