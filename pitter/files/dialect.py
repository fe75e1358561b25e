"""What the user says about their files, where the files do not say it themselves."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, fields
from typing import Any

from pitter.checks.values import MAX_VALUE, InputError, list_of_names, one_of, require_flag

Meaning = float | str  # a number, or "forbidden"
# YAML reads each of these words as true or false, so which one the user typed is lost.
TRUTHS = {True: ("true", "yes", "on"), False: ("false", "no", "off")}
QUESTIONS = ("worker", "task", "value")
PREFIX = re.compile(r"(performance|cost|resistance|current):(.+)", re.DOTALL)


@dataclass(frozen=True)
class Dialect:
    """How to read files that do not say it themselves.

    Parameters
    ----------
    tasks_are_rows : bool
        The performance matrix has a row for each task. The other tables follow by their names.
    decimal : {".", ","}, optional
        The decimal mark, for tables in which every number could be read either way.
    encoding : str, optional
        The encoding of text files that are not Unicode, such as "cp1253".
    repeats : {"refuse", "mean"}
        What to do with a pair that a long table lists more than once.
    means : mapping
        What a word, a tick or a number stands for in the performance and cost tables: a number,
        or "forbidden". The key "blank" covers empty cells, NaN and pairs that are not listed.
        For example, ``{"expert": 3, "blank": "forbidden", 999999: "forbidden"}``.
    ignore : sequence of str
        Columns and rows to leave out of every table, by their heading or name.
    worker_column, task_column, value_column : str or sequence of str, optional
        The columns that say who, which task and which number: a heading, or a place such as
        ``"column 3"``. That is about the performance table; for another, put its role in front, as
        in ``"cost:Wage"``. Several worker columns are joined into one name.
    """

    tasks_are_rows: bool = False
    decimal: str | None = None
    encoding: str | None = None
    repeats: str = "refuse"
    means: Mapping[Any, Meaning] = field(default_factory=dict, hash=False)
    ignore: Sequence[str] = ()
    worker_column: str | Sequence[str] | None = None
    task_column: str | Sequence[str] | None = None
    value_column: str | Sequence[str] | None = None

    def __post_init__(self) -> None:
        one_of("choice for repeats", self.repeats, ["refuse", "mean"])
        if self.decimal not in (None, ".", ","):
            raise InputError(f"decimal must be '.' or ',', not {self.decimal!r}.")
        require_flag("tasks_are_rows", self.tasks_are_rows)
        try:
            "a".encode(self.encoding or "utf-8")
        except (LookupError, TypeError) as error:
            raise InputError(f"Unknown encoding {self.encoding!r}; try cp1252.") from error
        object.__setattr__(self, "means", checked_means(self.means))
        object.__setattr__(self, "ignore", list_of_names("ignore", self.ignore))
        for question in QUESTIONS:
            self.columns(question, "performance")  # asking checks it

    def columns(self, question: str, role: str) -> list[str]:
        """What the user calls the columns of workers, tasks or values in one table."""
        given = list_of_names(f"{question}_column", getattr(self, f"{question}_column"))
        names = [name if PREFIX.match(name) else f"performance:{name}" for name in given if name]
        return [name.partition(":")[2].strip() for name in names if name.startswith(f"{role}:")]

    @classmethod
    def take(cls, options: dict[str, Any]) -> "Dialect":
        """Remove the dialect's options from a dictionary, and use them."""
        return cls(**{f.name: options.pop(f.name) for f in fields(cls) if f.name in options})


def checked_means(given: object) -> dict[str, Meaning]:
    """The option `means`, with every key a text and every value a number or "forbidden"."""
    if not isinstance(given, Mapping | None):
        raise InputError(f"means must be a mapping such as {{x: 1}}, not {given!r}.")
    means: dict[str, Meaning] = {}
    for key, value in (given or {}).items():
        if isinstance(key, bool):
            means |= dict.fromkeys(TRUTHS[key], checked_meaning(key, value))
        elif key is None or key != key or str(key).strip().lower() in ("", "blank"):  # NaN != NaN
            means["blank"] = checked_meaning("blank", value)
        else:
            means[str(key).strip()] = checked_meaning(key, value)
    return means


def checked_meaning(key: object, value: object) -> Meaning:
    """A number or "forbidden", from either or from their text."""
    text = str(value).strip().lower()
    if text in ("forbidden", "inf"):
        return "forbidden"
    with suppress(ValueError):
        if abs(float(text)) <= MAX_VALUE:
            return float(text)
    raise InputError(f"{key!r} must mean a number or 'forbidden' (--means), not {value!r}.")
