"""The table of parameters at work in the book: which chapter gets which, and the listing."""

import textwrap
from collections.abc import Collection, Iterator, Mapping
from typing import Any, NamedTuple

from pitter import parameters
from pitter.checks import InputError
from pitter.companion.study.contracts import DIALECT, OWN_FIRM, SHARED
from pitter.companion.study.parsing import FILES, as_profile, as_typed, parse, read_profile
from pitter.parameters.table import GROUPS, Parameter
from pitter.scenario import OPTIONS

__all__ = ["FILES", "as_profile", "parse", "read_profile"]

Declared = Mapping[str, Collection[str]]  # each chapter, with the names that it takes


def check_chapters(values: Mapping[str, Any]) -> None:
    """Refuse a bad value of any parameter in the table."""
    from pitter.files import Dialect

    parameters.check(values, in_book=True)
    Dialect.take({name: values[name] for name in DIALECT if values.get(name) is not None})
    if not values.get("performance_file") and any(values.get(name) for name in FILES):
        raise InputError("To use your own files, give performance_file too.")


def for_chapter(values: Mapping[str, Any], declared: Collection[str]) -> dict[str, Any]:
    """The values that affect a chapter which takes these names."""
    names, frictions = set(declared), values.get("frictions")
    if isinstance(frictions, Mapping):  # an option that is also a parameter may be given there
        values = {**values, **{name: frictions[name] for name in frictions if name in SHARED}}
    if "firm" in names and values.get("firm") == "own":
        names |= set(OWN_FIRM)
    elif "firm" in names:
        names -= set(OWN_FIRM)
    return {name: value for name, value in values.items() if name in names}


def unused(values: Mapping[str, Any], running: Declared, book: Declared) -> list[str]:
    """A warning for each value that reaches none of the chapters being run."""
    reached = {name for declared in running.values() for name in for_chapter(values, declared)}
    warnings = []
    for name in values:
        if name == "workers" and values.get("firm") == "own":
            warnings.append("workers has no effect on your own firm, whose files give its size.")
        if name in reached or name == "jobs":
            continue
        users = [chapter for chapter in book if name in for_chapter(values, book[chapter])]
        message = f"{name} reaches no chapter that is being run."
        if users:
            message += f" It is used by {', '.join(users)}."
        if name in OWN_FIRM and values.get("firm") != "own":
            message += " To run the experiments on your files, add -p firm own."
        elif name in OPTIONS and any("frictions" in declared for declared in running.values()):
            message += f' To apply it to the experiments, use -p frictions "{{{name}: ...}}".'
        warnings.append(message)
    return warnings


class Entry(NamedTuple):
    """A row of the table in words."""

    name: str
    default: str
    allowed: str
    meaning: str
    chapters: str


def entry(row: Parameter, book: Declared) -> Entry:
    """One parameter as the book has it."""
    users = [chapter for chapter in book if row.name in book[chapter]]
    others = [chapter for chapter in book if chapter not in users]
    places = ", ".join(users)
    if len(users) > len(others):
        places = f"all but {', '.join(others)}" if others else "all"
    if row.name in OWN_FIRM:
        places = "own-organisation; with firm own, those of firm"
    if row.name in OPTIONS and len(users) <= 2:
        places = f"{places}; others through frictions" if users else "through frictions"
    default = as_typed(row.default)
    for chapter, value in row.in_chapter.items():
        shown = "sized from the firm" if value is None else as_typed(value)
        default += f" ({shown} in {chapter})"
    return Entry(row.name, default, str(row.in_book or row.kind), row.meaning, places or "none")


def entries(book: Declared) -> Iterator[tuple[str, list[Entry]]]:
    """Each group of the table, with its rows in words."""
    for title, rows in GROUPS.items():
        yield title, [entry(row, book) for row in rows]


def listing(book: Declared) -> str:
    """What `pitter parameters` prints."""
    lines = []
    for title, rows in entries(book):
        lines += [title, "-" * len(title)]
        for row in rows:
            lines.append(f"{row.name} = {row.default}")
            for text in row.meaning, f"Range: {row.allowed}.", f"Chapters: {row.chapters}.":
                lines.append(textwrap.indent(textwrap.fill(text, 92), "    "))
        lines.append("")
    return "\n".join(lines).rstrip()


def markdown(book: Declared) -> str:
    """The same as tables, for the page "Re-running"."""
    lines = []
    for title, rows in entries(book):
        lines += [f"### {title}", "", "| Name | Default and range | Meaning |", "|---|---|---|"]
        for row in rows:
            meaning = f"{row.meaning} *Chapters: {row.chapters}.*"
            lines.append(f"| `{row.name}` | **{row.default}**; {row.allowed} | {meaning} |")
        lines.append("")
    return "\n".join(lines)
