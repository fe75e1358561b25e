"""Signs that readable tables do not hold what the user meant them to."""

import re
from collections.abc import Iterator
from itertools import islice

import numpy as np

from pitter.checks import Matrix
from pitter.files import headings
from pitter.files.headings import kind, says
from pitter.files.names import some, typed
from pitter.files.strays import stray_lines
from pitter.files.table import Table, brief

FAR = 10  # a stand-in lies beyond the other values by this many times their size
MOST = 6  # warnings about stray rows and columns


def about(tables: dict[str, Table], allowed: np.ndarray) -> Iterator[str]:
    """Every doubt about the performance table and the cost table, if there is one."""
    performance = tables["performance"]
    if "cost" in tables and performance.values.equals(tables["cost"].values):
        yield "Performance and cost hold the same numbers. Is one file given twice?"
        return
    for role, table in tables.items():
        # Costs alone are a fair question: the advice then asks whether less is better.
        if len(tables) > 1 or headings.roles(table.title.text) != ["cost"]:
            yield from wrong_role(table, role)
    yield from nameless(performance)
    yield from islice(stray_lines(tables), MOST)
    for table in tables.values():
        yield from stand_ins(table, allowed)


def wrong_role(table: Table, role: str) -> Iterator[str]:
    """A table that is headed as another one, as when two files are swapped."""
    cell = table.title
    roles = headings.roles(cell.text)
    fault = f"{table.sheet.place(cell)}: this is read as {role}, but is headed {cell.text!r}."
    if roles and role not in roles:
        order = "Are the files in the right order, performance first?"
        yield f"{fault} {order} If they are, head it {role!r}."
    elif table.heading and says(rf"{headings.LIKE_ID}|{headings.PERSONAL}", cell.text):
        yield f"{fault} If it is the right column, head it {role!r}."


def nameless(table: Table) -> Iterator[str]:
    """A matrix whose first column holds numbers like the others, so that it may be a task."""
    sheet, values = table.sheet, table.numbers[np.isfinite(table.numbers)]
    texts, corner = sheet.texts(0), table.corner
    if not corner or kind(corner) or says(headings.LIKE_ID, corner) or not values.size:
        return
    if all(re.fullmatch(r"\d+(\.\d+)?", text) for text in texts):
        first = np.array(texts, float)
        alike = values.min() / 2 <= first.min() and first.max() <= 1.5 * values.max()
        if alike and (np.diff(first) < 0).any():
            yield (
                f"{sheet.place(sheet.header[0])}: the numbers under {corner!r} ({some(texts, 6)}) "
                f"are read as names. If {corner!r} is a task, add a column of names; if not, write "
                "'worker' in this cell."
            )


def stand_ins(table: Table, allowed: np.ndarray) -> Iterator[str]:
    """Values so far beyond the rest that they may stand for a forbidden pair."""
    values = table.values.to_numpy()
    for sign in 1, -1:
        levels = np.unique(sign * values[allowed])
        # There may be a few different stand-ins, so look for the gap below each of the top three.
        gaps = [i for i in range(max(len(levels) - 3, 1), len(levels)) if is_far(levels, i)]
        if sign < 0 and len(levels) > 2 and levels[-1] == 1 and levels[-2] < 0:
            gaps.append(len(levels) - 1)  # -1 among positive numbers
        if not gaps or is_one_line(allowed & (sign * values >= levels[gaps[0]]), values):
            continue
        rest = np.sort(sign * levels[: gaps[0]])
        for value in sign * levels[gaps[0] :]:
            found = np.argwhere((values == value) & allowed)
            cell = table.cell(*found[0])
            if cell is None or cell in table.replaced:
                continue
            more = f" and {len(found) - 1} more" if len(found) > 1 else ""
            yield (
                f"{table.sheet.place(cell)}: {cell.text} for {table.pair(*found[0])}{more} is far "
                f"beyond the other values ({brief(rest[0])} to {brief(rest[-1])}). It counts as a "
                "real number, and distorts --scale range. If it forbids the pair, say so "
                f"(--means {typed(as_key(cell.text, value))} forbidden)."
            )


def is_far(levels: Matrix, i: int) -> bool:
    """Whether the sorted levels from `i` on stand apart from those below."""
    below, level = levels[:i], levels[i]
    size, gap = max(abs(below[-1]), np.ptp(below)), level - below[-1]
    size = size or 1
    typical = re.fullmatch(r"9{2,}(\.9+)?|10{3,}", f"{abs(level):.15g}")  # 999 or 1000000
    if typical and abs(level) > size and gap > max(size, 3 * np.ptp(below)):
        return True
    return bool(gap > size * (FAR if len(below) > 1 else FAR**2))


def is_one_line(far: np.ndarray, values: Matrix) -> bool:
    """Whether the far values differ and fill one row or column: an ID, not a stand-in."""
    count = far.sum()
    fills = (far.all(axis=0).any() and count == len(far)) or (
        far.all(axis=1).any() and count == far.shape[1]
    )
    return bool(fills and len(np.unique(values[far])) > 1)


def as_key(text: str, number: float) -> str:
    """How to name a value in --means: as a plain number, unless it is a mean of several cells."""
    plain = f"{number:.15g}"
    return plain if re.sub(r"\D", "", text).startswith(re.sub(r"\D", "", plain)) else text
