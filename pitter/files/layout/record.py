"""The record of a sheet's layout, and what can be seen of each of its columns."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice, pairwise
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from pitter.checks import InputError
from pitter.files import headings
from pitter.files.dialect import PREFIX
from pitter.files.formats.grid import Grid
from pitter.files.names import folded, some, typed
from pitter.files.numbers import FORBIDDEN, Meanings

T = TypeVar("T")
SAMPLE = 200  # so many cells tell what kind of column it is
MEASURE = r"\d+(:\d\d){1,2}([.,]\d+)?|\d+/\d+|[\d.,]+\D+"  # 4:30, 3/5 or 20 an hour
MOMENT = r"(\d{1,4}[-/.]\d\d?[-/.]\d{1,4}|\d\d?[ -]\w{3,9}[ -]\d{2,4}|\d\d?:\d\d)\b.*|\d+/\d+"


def best(items: Iterable[T], merit: Callable[[T], Any]) -> list[T]:
    """All the items that share the highest merit."""
    merits = {item: merit(item) for item in items}
    highest = max(merits.values(), default=None)
    return [item for item in merits if merits[item] == highest]


class Column:
    """The cells below a heading. A name in several columns, such as first and last, is one."""

    def __init__(self, layout: "Layout", index: int, heading: str) -> None:
        self.layout, self.index, self.parts = layout, index, [index]
        self.heading, self.title = heading, heading or f"column {index + 1}"
        self.kind = headings.kind(heading)
        self.place = layout.grid.place(layout.header, index)

    def rewrite(self, texts: Iterable[str]) -> None:
        """Put other texts in the cells."""
        self.layout.grid.texts[self.layout.rows, self.index] = list(texts)
        self.forget()

    def forget(self) -> None:
        """Forget what was seen of the cells, since they have changed."""
        for name in "texts", "codes", "sample", "distinct", "is_worded":
            vars(self).pop(name, None)

    @cached_property
    def texts(self) -> list[str]:
        """Every cell."""
        return self.layout.grid.texts[self.layout.rows, self.index].tolist()

    @cached_property
    def codes(self) -> np.ndarray:
        """A number for each cell, the same wherever the text is."""
        return pd.factorize(self.layout.texts([self]).ravel())[0]

    @cached_property
    def sample(self) -> list[str]:
        """The first cells that are not blank."""
        return list(islice(filter(None, self.texts), SAMPLE))

    @cached_property
    def distinct(self) -> int:
        """How many different entries it has."""
        return len(set(self.texts) - {""})

    @cached_property
    def is_worded(self) -> bool:
        """Whether most of it is not values."""
        return 2 * sum(map(self.layout.meanings.is_value, self.sample)) < len(self.sample)

    @property
    def repeats(self) -> float:
        """How often an entry appears, on average."""
        return (len(self.texts) - self.texts.count("")) / max(self.distinct, 1)

    @property
    def familiar(self) -> int:
        """How many of the performance table's names it holds."""
        return len(self.layout.known and self.layout.known & set(map(folded, set(self.texts))))

    @property
    def is_whole(self) -> bool:
        """Whether it holds whole numbers alone."""
        return bool(self.sample) and all(re.fullmatch(r"\d+([.,]0)?", t) for t in self.sample)

    @property
    def is_measured(self) -> bool:
        """Whether most of it is times or amounts with a unit, apart from any forbidden pairs."""
        texts = [text for text in self.sample if text.lower() not in FORBIDDEN]
        words = [text for text in texts if not self.layout.meanings.is_value(text)]
        return 2 * sum(bool(re.fullmatch(MEASURE, text)) for text in words) > len(texts)

    @property
    def is_rising(self) -> bool:
        """Whether it holds whole numbers that never fall."""
        return self.is_whole and all((len(a), a) <= (len(b), b) for a, b in pairwise(self.sample))

    def is_mostly(self, pattern: str) -> bool:
        """Whether most of its cells fit a pattern."""
        return 2 * sum(bool(re.fullmatch(pattern, t)) for t in self.sample) > len(self.sample)

    def says(self, pattern: str) -> bool:
        """Whether its heading fits a pattern."""
        return headings.says(pattern, self.heading)

    def pairs_with(self, other: "Column") -> int:
        """How many different pairs of entries two columns hold."""
        return len(pd.unique(self.codes * len(self.codes) + other.codes))

    def error(self, message: str) -> InputError:
        """An error at its heading."""
        return self.layout.grid.error(self.layout.header, self.index, message)

    def option(self, question: str) -> str:
        """The option that gives this column as the answer, as it is typed."""
        layout, name = self.layout, self.heading
        twice = list(map(folded, layout.grid.texts[layout.header])).count(folded(name)) > 1
        unfit = not name or twice or PREFIX.match(name) or re.fullmatch(r"column\d+", folded(name))
        names = [f"column {i + 1}" for i in self.parts] if unfit or self.parts[1:] else [name]
        prefix = "" if layout.role == "performance" else f"{layout.role}:"
        return " ".join(f"--{question}-column {typed(prefix + name)}" for name in names)


@dataclass(eq=False)
class Layout:
    """Where a table lies in its grid.

    Long form has both `worker` and `task`. A matrix or a list has one of them, down its side; a
    single row of numbers has neither.
    """

    grid: Grid
    role: str
    meanings: Meanings
    skipped: list[str]  # in words that quote no cell, since a summary may be published
    prose: dict[str, str] = field(default_factory=dict)  # titles, keys and notes, by their place
    known: set[str] = field(default_factory=set)  # the performance table's folded names, if read
    header: int = 0
    rows: np.ndarray = field(default_factory=lambda: np.arange(0))
    columns: list[Column] = field(default_factory=list)  # all that are not to be ignored
    worker: Column | None = None
    task: Column | None = None
    values: list[Column] = field(default_factory=list)
    unread: dict[Column, str] = field(default_factory=dict)  # each with what it is
    is_list: bool = False
    said: set[str] = field(default_factory=set)  # the questions that the user has answered
    ignore: dict[str, str] = field(default_factory=dict)  # the option, by the sheet's spellings
    ignored: set[str] = field(default_factory=set)  # those of its names that were found

    @property
    def keys(self) -> list[Column]:
        """The columns of names."""
        return [column for column in (self.worker, self.task) if column]

    def texts(self, columns: list[Column]) -> np.ndarray:
        """The cells of some columns."""
        return self.grid.texts[self.rows[:, None], np.array([c.index for c in columns], int)]

    def ignores(self, text: str) -> bool:
        """Whether a heading or a name is to be left out; if so, that is recorded."""
        if text in self.ignore and self.ignore[text] not in self.ignored:
            self.skipped.append(f"{text!r}, as asked")
            self.ignored.add(self.ignore[text])
        return text in self.ignore

    def keep_rows(self, wanted: list[bool] | np.ndarray) -> None:
        """Keep some rows; at least one must remain."""
        if not np.any(wanted):
            raise InputError(f"{self.grid.name} has no row left to read.")
        if not np.all(wanted):
            self.rows = self.rows[wanted]
            for column in self.columns:
                column.forget()

    def drop_named_rows(self, keys: list[Column]) -> None:
        """Drop the rows with a name to ignore. One with no name goes by its number or its text."""
        wanted = []
        for row, *labels in zip(self.rows, *(key.texts for key in keys)) if self.ignore else []:
            if not all(labels):
                labels += [next(filter(None, self.grid.texts[row])), f"row {row + 1}"]
            wanted.append(not any(map(self.ignores, labels)))
        self.keep_rows(wanted or [True])

    def ask(self, doubt: str, answers: list[dict[str, Column]]) -> InputError:
        """A question with several sensible answers: each as an option, beside some of its cells."""
        lines = [f"{self.grid.name}: {doubt} Say which:"]
        for answer in answers[:12]:
            options = [column.option(question) for question, column in answer.items()]
            cells = [some(text[:24] for text in column.sample[:3]) for column in answer.values()]
            lines.append(f"  {' '.join(options)}    holds {' and '.join(cells)}")
        return InputError("\n".join(lines))
