"""Stage 4: signs that readable tables do not hold what the user meant them to.

A warning may be published with the book, so none names a folder or quotes a skipped column.
"""

import re
from collections.abc import Iterator

import numpy as np

from pitter.checks import Matrix
from pitter.files import headings
from pitter.files.layout.record import MOMENT, Column, Layout
from pitter.files.names import folded, ignoring, some, typed
from pitter.files.numbers import is_number, readings
from pitter.files.strays import stray_lines
from pitter.files.table import Table

AS_TASK = "give it numbers or --means, right of the names"
FAR = 10  # a stand-in lies beyond the other values by this many times their size


def about_pair(tables: list[Table], allowed: np.ndarray) -> Iterator[str]:
    """Every doubt about the numbers of performance, and of cost if there are any."""
    if len(tables) > 1 and tables[0].values.equals(tables[1].values):
        yield "Performance and cost hold the same numbers. Is one file given twice?"
        return
    for table in tables:
        # Costs alone are a fair question: the advice then asks whether less is better.
        if len(tables) > 1 or headings.roles(table.title.heading) != ["cost"]:
            yield from wrong_role(table)
    yield from nameless(tables[0])
    yield from stray_lines(tables)
    for table in tables:
        yield from stand_ins(table, allowed)


def about_sheet(layout: Layout) -> Iterator[str]:
    """Every doubt about how one sheet was read."""
    grid = layout.grid
    yield from (f"{grid.short_name}: {caution}" for caution in grid.cautions)
    yield from hidden(layout)
    is_matched = any(folded(column.heading) in layout.known for column in layout.values)
    needs_one = len(layout.keys) > 1 or layout.is_list
    for column, what in layout.unread.items():
        if not is_matched and may_be_values(layout, column, what):
            fault = f"{column.place}: the {what} column {column.title!r} is skipped."
            fix = f"say so ({column.option('value')})" if needs_one else AS_TASK
            yield f"{fault} If it holds values, {fix}; if not, confirm it {ignoring(column.title)}."


def may_be_values(layout: Layout, column: Column, what: str) -> bool:
    """Whether a skipped column lies amid the values, or looks like those beside it."""
    plain = f"{headings.DESCRIPTIONS}|{headings.LIKE_ID}"
    if not column.heading or column.kind or column.says(plain):
        return False
    if what != "text":
        return what == "leading" and not (column.is_whole and column.repeats == 1)
    values, meanings = layout.values, layout.meanings
    last = [c for c in layout.unread if c.index > values[-1].index and not c.says(plain)]
    if len(layout.keys) == 1 and not layout.is_list and column in last[len(values) :]:
        return True  # more is skipped at the right than is read
    if values[0].index < column.index < values[-1].index or column.is_measured:
        return True
    beside = {text for c in values if abs(c.index - column.index) == 1 for text in c.sample}
    in_words = any(meanings.given(text) is not None and not is_number(text) for text in beside)
    lone_word = len(column.sample) == 1 and not np.isnan(meanings.blank) and bool(beside)
    return (in_words and len(values) > 1 and not column.is_mostly(MOMENT)) or lone_word


def guessed_encoding(layout: Layout) -> Iterator[str]:
    """How the names read in the encoding that we guessed, and in the next likeliest."""
    encodings = layout.grid.encodings
    columns = layout.keys + layout.values if encodings else []
    texts = [text for column in columns for text in [column.heading, *column.sample]]
    texts = texts or [column.heading for column in layout.columns]  # if the layout was refused
    texts = list(dict.fromkeys(text[:30] for text in texts if not text.isascii()))[:3]
    samples: dict[str, str] = {}
    for code in encodings if texts else []:
        read = [text.encode(encodings[0], "replace").decode(code, "replace") for text in texts]
        samples.setdefault(", ".join(map(repr, read)), code)
    if samples:
        first, *others = list(samples)[:5]
        guess = f"{layout.grid.short_name} is not Unicode, and was read as {encodings[0]}, giving"
        rest = "; ".join(f"{samples[sample]} gives {sample}" for sample in others)
        yield f"{guess} {first}. Confirm that (--encoding {encodings[0]}), or name another: {rest}."


def hidden(layout: Layout) -> Iterator[str]:
    """The hidden rows and columns that are read, since they may only be filtered."""
    grid = layout.grid
    names = layout.keys[0].texts if layout.keys and grid.hidden_rows else []
    rows = [name for row, name in zip(layout.rows, names) if row in grid.hidden_rows]
    columns = [c.title for c in layout.values if c.index in grid.hidden_columns]
    can_ignore = len(layout.keys) == 1 and len(columns) < len(layout.values)
    for line, found in ("row", rows), ("column", columns):
        if found:
            fix = f"leave it out {ignoring(found[0])}" if can_ignore else "delete it"
            fault = f"a hidden {line} is read: {some(dict.fromkeys(map(repr, found)))}."
            yield f"{grid.short_name}: {fault} If it does not belong, {fix}."


def wrong_role(table: Table) -> Iterator[str]:
    """A table that is headed as another one, as when two files are swapped."""
    layout, title, role = table.layout, table.title, table.layout.role
    if "value" in layout.said or not layout.keys or title.kind:
        return
    roles, is_values = headings.roles(title.heading), title in layout.values
    fault = f"{title.place}: this is read as {role}, but is headed {title.heading!r}."
    fix = f"confirm it ({title.option('value')})" if is_values else f"head it {role!r}"
    is_aside = headings.mentions(f"{headings.PERSONAL}|target|required", title.heading)
    if roles and role not in roles:
        yield f"{fault} Are the files in the right order, performance first? If they are, {fix}."
    elif is_values and (is_aside or title.says(headings.LIKE_ID)):
        yield f"{fault} If it is the right column, {fix}."


def nameless(table: Table) -> Iterator[str]:
    """A matrix whose first column holds numbers like the others, so that it may be a task."""
    layout, names, values = table.layout, table.layout.keys[0], table.values.to_numpy()
    if len(layout.keys) > 1 or names.kind or layout.said - {"value"}:
        return
    has_words = any(c.is_worded and not c.says(headings.DESCRIPTIONS) for c in layout.unread)
    if has_words and names.texts == [str(row + 1) for row in range(len(names.texts))]:
        fix = f"Leave it out {ignoring(names.title)}, or confirm it ({names.option('worker')})."
        yield f"{names.place}: this column counts the rows, but is read as the names. {fix}"
    is_headed = layout.said or not table.corner or names.says(headings.LIKE_ID)
    if is_headed or (names.is_worded and not names.is_mostly(MOMENT)):
        return
    if names.is_whole:
        first = np.array([readings(text)[0] for text in names.sample])
        values = values[np.isfinite(values)]
        alike = values.size and values.min() / 2 <= first.min() <= first.max() <= 1.5 * values.max()
        if not alike or (np.diff(first) == 1).all():
            return
    fault = f"the numbers under {table.corner!r} ({some(names.sample, 6)}) are read as names."
    fix = f"Add a column of names, or confirm that these are names ({names.option('worker')})."
    yield f"{names.place}: {fault} {fix}"


def stand_ins(table: Table, allowed: np.ndarray) -> Iterator[str]:
    """Values so far beyond the rest that they may stand for a forbidden pair."""
    values = table.values.to_numpy()
    for sign in 1, -1:
        levels = np.unique(sign * values[allowed])
        # There may be a few different stand-ins, so look for the gap below each of the top three.
        gaps = [i for i in range(max(len(levels) - 3, 1), len(levels)) if is_far(levels, i, sign)]
        for value in sign * levels[gaps[0] :] if gaps else []:
            pair, rest = np.argwhere((values == value) & allowed)[0], sign * levels[: gaps[0]]
            if not table.replaced[table.places.to_numpy()[tuple(pair)]]:
                yield (
                    f"{table.where(*pair)}: {table.text(*pair)} for {table.pair(*pair)} is far "
                    f"beyond the other values ({rest.min():,.6g} to {rest.max():,.6g}). It "
                    "counts as a real number, and distorts --scale range. If it forbids the pair, "
                    f"say so (--means {typed(f'{value:.15g}')} forbidden)."
                )


def is_far(levels: Matrix, i: int, sign: int) -> bool:
    """Whether the sorted levels from `i` on stand apart from those below."""
    below, level = levels[:i], levels[i]
    size, gap = max(abs(below[-1]), np.ptp(below)) or 1, level - below[-1]
    typical = re.fullmatch(r"9{2,}(\.9+)?|10{3,}", f"{abs(level):.15g}")  # 999 or 1000000
    if typical and abs(level) > size and gap > max(size, 3 * np.ptp(below)):
        return True
    is_minus_one = sign * level == -1 and 1 < i == len(levels) - 1 and sign * below[-1] > 0
    return bool(is_minus_one or gap > size * (FAR if i > 1 else FAR**2))
