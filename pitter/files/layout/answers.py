"""A sheet's layout as far as the user has said it: what to leave out, and which column is what."""

from itertools import accumulate

import numpy as np

from pitter.checks import InputError
from pitter.files.dialect import QUESTIONS, Dialect
from pitter.files.formats.grid import fault
from pitter.files.formats.sources import Source, read_grids
from pitter.files.headings import NAME_PARTS
from pitter.files.layout.record import Column, Layout
from pitter.files.layout.rows import find_rows, only_sheet
from pitter.files.names import folded, some, typed
from pitter.files.numbers import Meanings


def open_layout(
    source: Source, role: str, dialect: Dialect, known: set[str], first: Layout | None
) -> Layout:
    """The header, the columns and the user's answers. `first` is the performance table's."""
    grids = read_grids(source, role, dialect.encoding, first.grid.encodings[:1] if first else ())
    layout = only_sheet(grids, role, Meanings(dialect.means, role in ("performance", "cost")))
    grid, layout.known = layout.grid, known
    said = {question: dialect.columns(question, role) for question in QUESTIONS}
    find_rows(layout, {folded(name) for names in said.values() for name in names})
    if role != "current":
        fill_down(layout)
    if dialect.ignore:
        leave_out(layout, set(dialect.ignore) - {""})
    if first and first.worker:
        use_names(layout, first.worker, first.unread)

    given = {q: list(dict.fromkeys(named(layout, q, name) for name in said[q])) for q in QUESTIONS}
    everyone = sum(given.values(), [])
    if len(set(everyone)) < len(everyone) or len(given["task"]) > 1:
        raise InputError(f"{grid.name}: give one task column, and each column for one purpose.")
    layout.said = {question for question in QUESTIONS if given[question]}
    layout.worker, layout.task = (next(iter(given[one]), None) for one in ("worker", "task"))
    layout.values = given["value"]
    found = [c for part in NAME_PARTS for c in layout.columns if c.says(part) and c.is_worded]
    parts = given["worker"] or [c for c in found if len(found) == 2 and c not in everyone]
    if len(parts) > 1:  # neither first nor last names alone tell people apart
        rows = layout.texts(parts)
        parts[0].rewrite(next(filter(fault, row), " ".join(row).strip()) for row in rows)
        parts[0].parts, parts[0].kind = [c.index for c in parts], "worker"
        layout.columns = [c for c in layout.columns if c not in parts[1:]]
    return layout


def fill_down(layout: Layout) -> None:
    """In long form, a name may be given once for its group of rows, as a merged cell is."""
    worded = [column for column in layout.columns[:6] if column.is_worded]
    for c in worded[:-1] if any(column.repeats > 1.5 for column in worded) else []:
        if c.texts[0] and c.repeats == 1 and 1 < c.distinct <= len(c.texts) / 2:
            c.rewrite(accumulate(c.texts, lambda above, text: text or above))


def leave_out(layout: Layout, names: set[str]) -> None:
    """Drop the columns, notes and subheadings that `ignore` names, however they are spelled."""
    texts = set(layout.grid.texts.flat) - {""}
    loose = {folded(name): name for name in names - texts}
    layout.ignore = {name: name for name in names}
    layout.ignore |= {text: loose[folded(text)] for text in texts if folded(text) in loose}
    ours = ("worker", "task") if layout.role == "current" else ()
    kept = [c for c in layout.columns if c.heading.lower() in ours or not layout.ignores(c.title)]
    layout.columns, lines = kept, layout.texts(kept)
    sizes = (lines != "").sum(axis=1)
    for i in np.flatnonzero(sizes == 1):
        sizes[i] = not layout.ignores("".join(lines[i]))
    layout.keep_rows(sizes > 0)


def named(layout: Layout, question: str, name: str) -> Column:
    """The column that an option names."""
    found = [c for c in layout.columns if folded(name) == f"column{c.index + 1}"]
    found = found or [c for c in layout.columns if c.heading == name]
    found = found or [c for c in layout.columns if folded(c.heading) == folded(name)]
    if len(found) == 1:
        return found[0]
    count, titles = "more than one" if found else "no", [repr(c.title) for c in layout.columns]
    message = f"--{question}-column: {layout.grid.name} has {count} column {name!r}. It has "
    message += f"{some(titles, 12)}. Give a heading, or a place such as 'column 3'."
    if layout.role == "performance" and not found:
        message += f" For another table, put its role in front, as in {typed(f'cost:{name}')}."
    raise InputError(message)


def use_names(layout: Layout, workers: Column, aliases: dict[Column, str]) -> None:
    """Put in the workers' names, if a sheet has their staff numbers or the like instead."""
    column = layout.columns[0]
    for alias in aliases if not any(c.familiar for c in layout.columns[:12]) else ():
        names = dict(zip(alias.texts, workers.texts))
        is_alike = folded(alias.heading) == folded(column.heading) or column.kind == "worker"
        is_unique = len(names) == len(set(names.values())) == workers.distinct
        # Numbers from 1 may only count the rows of each sheet.
        if is_alike and is_unique and "1" not in names and set(column.texts) == set(names):
            column.rewrite(names[text] for text in column.texts)
