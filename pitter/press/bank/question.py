"""A question, and how the variants of one kind are drawn. All text is Markdown."""

import zlib
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Any

import numpy as np

VARIANTS = 20
NURSES = ["Ana", "Ben", "Chen", "Dara"]
TASKS = ["admissions", "medicines", "rounds", "discharge"]


@dataclass(frozen=True)
class Question:
    """A question whose answer is a number or, if it has no `tolerance`, one of some choices.

    `mistakes` has the answer that each natural mistake gives, and what to say of that mistake.
    """

    text: str
    working: str
    answer: Any
    mistakes: Sequence[tuple[Any, str]]
    tolerance: float | None = None

    def is_fair(self) -> bool:
        """Whether no mistake could be taken for the answer, or for another mistake."""
        pairs = combinations([self.answer, *(value for value, _ in self.mistakes)], 2)
        if self.tolerance is None:
            return all(one != other for one, other in pairs)
        return all(abs(one - other) > 2 * self.tolerance + 0.02 for one, other in pairs)


# It returns None if the numbers that it drew do not make a good question.
Kind = Callable[[np.random.Generator], Question | None]


def variants(kind: Kind, seed: int) -> list[Question]:
    """Different and fair questions of one kind, which no other kind's draws affect."""
    rng = np.random.default_rng([seed, zlib.crc32(kind.__name__.encode())])
    found: dict[str, Question] = {}
    while len(found) < VARIANTS:
        if (question := kind(rng)) and question.is_fair():
            found[question.text] = question
    return list(found.values())


def short(value: Any) -> str:
    """A number with at most two decimals and a proper minus sign, or a word as it is."""
    return value if isinstance(value, str) else f"{round(value, 2) + 0:g}".replace("-", "−")


def added(values: Iterable[float]) -> str:
    """A sum, written out."""
    terms = list(values)
    return f"{' + '.join(map(short, terms))} = {short(sum(terms))}"


def table(corner: str, columns: Iterable[Any], rows: Mapping[Any, Iterable[Any]]) -> str:
    """A table that stands as a paragraph of its own."""
    head = [corner, *columns]
    lines = [head, ["---"] * len(head), *([name, *row] for name, row in rows.items())]
    return "\n\n" + "\n".join(f"| {' | '.join(map(short, line))} |" for line in lines) + "\n\n"


def ward_table(corner: str, values: np.ndarray) -> str:
    """A table of nurses by tasks."""
    return table(corner, TASKS[: len(values)], dict(zip(NURSES, values)))


def placed(tasks: Iterable[int]) -> str:
    """An allocation in words."""
    return ", ".join(f"{nurse} on {TASKS[task]}" for nurse, task in zip(NURSES, tasks))
