"""Signs that readable tables do not hold what the user meant them to."""

import re
from collections.abc import Iterator
from itertools import islice

import numpy as np

from pitter.checks import Matrix
from pitter.files import headings
from pitter.files.headings import says
from pitter.files.names import folded, typed
from pitter.files.table import Table, brief

FAR = 10  # a stand-in lies beyond the other values by this many times their size
COINCIDENCE = 0.002  # a likelier match with a sum or a mean is put down to chance
MOST = 6  # warnings about stray rows and columns


def about(tables: dict[str, Table], allowed: np.ndarray) -> Iterator[str]:
    """Every doubt about the performance table and the cost table, if there is one."""
    if "cost" in tables:
        if tables["performance"].values.equals(tables["cost"].values):
            yield "Performance and cost hold the same numbers. Is one file given twice?"
            return
        for role, table in tables.items():
            yield from wrong_role(table, role)
    yield from islice(stray_lines(tables), MOST)
    for table in tables.values():
        yield from stand_ins(table, allowed)


def wrong_role(table: Table, role: str) -> Iterator[str]:
    """A table that is headed as another one, as when two files are swapped."""
    cell = table.heading or table.sheet.header[0]
    roles = headings.roles(cell.text)
    if table.heading and says(headings.ANY_NUMBER, cell.text):
        roles = ["ID"]
    if roles and role not in roles:
        yield (
            f"{table.sheet.place(cell)}: this is read as {role}, but is headed {cell.text!r}. Are "
            f"the files in the right order, performance first? If they are, head it {role!r}."
        )


def stray_lines(tables: dict[str, Table]) -> Iterator[str]:
    """Each worker or task that looks like an ID, a count or a total."""
    full = [table for table in tables.values() if not table.form.startswith("one number")]
    for what in "task", "worker":
        labels = full[0].places.columns if what == "task" else full[0].places.index
        grids = [table.values.to_numpy() for table in full]
        grids = [np.where(np.isinf(grid), np.nan, grid) for grid in grids]
        grids = [grid.T if what == "task" else grid for grid in grids]  # a row for each label
        signs = [(table, numeric_signs(grid)) for table, grid in zip(full, grids)]
        if len(grids) == 2 and min(grids[0].shape) >= 3 and not is_even(np.hstack(grids)):
            same = np.flatnonzero((grids[0] == grids[1]).all(axis=1))
            signs.insert(
                0, (full[0], dict.fromkeys(same, "is the same in both tables, as an ID is"))
            )
        named = {i: sign for i, name in enumerate(labels) if (sign := named_sign(name))}
        signs += [(full[0], named), (full[0], twins(list(labels)))]
        for i, name in enumerate(labels):
            table, sign = next(((t, found[i]) for t, found in signs if i in found), (None, ""))
            if table:
                fix = f"If it is no {what}, leave it out (--ignore {typed(name)})."
                yield f"In {table.sheet.name}, the {what} {name!r} {sign}. {fix}"


def named_sign(name: str) -> str:
    """What a name suggests, if that is not a worker or a task."""
    if says(headings.ANY_NUMBER, name):
        return "is named like an ID"
    if says(headings.TALLIES, name):
        return "is named like a count or a total"
    if says(headings.DESCRIPTIONS, name):
        return "is named like a description"
    if says(headings.LOWER_IS_BETTER, name):
        return "is named like a measure"
    for role, pattern in headings.ROLES.items():
        if says(rf"(hourly |daily |monthly |annual )?({pattern})s?( ?\(.*\))?", name):
            return f"is named like a table of {role}"
    return ""


def twins(labels: list[str]) -> dict[int, str]:
    """The names that differ from an earlier one only in case or spacing."""
    first: dict[str, str] = {}
    earlier = [first.setdefault(folded(name), name) for name in labels]
    return {i: f"may be {one!r} again" for i, one in enumerate(earlier) if one != labels[i]}


def is_even(grid: Matrix) -> bool:
    """Whether the values are so alike that equal rows come by chance."""
    values = grid[np.isfinite(grid)]
    return not values.size or values.std() < 2


def numeric_signs(grid: Matrix) -> dict[int, str]:
    """The rows whose numbers follow from the other rows', or that look like serial numbers."""
    lines, length = grid.shape
    if lines < 3 or length < 2 or np.isnan(grid).all():
        return {}
    filled, zeroed = np.isfinite(grid), np.nan_to_num(grid)
    sums = zeroed.sum(axis=0) - zeroed
    counts = filled.sum(axis=0) - filled
    positives = (zeroed > 0).sum(axis=0) - (zeroed > 0)
    tops, bottoms = np.where(filled, grid, -np.inf).max(1), np.where(filled, grid, np.inf).min(1)
    levels = len(np.unique(grid[filled]))
    signs = {}
    for i in np.flatnonzero(filled.all(axis=1)).tolist():
        row = grid[i]
        rounding = 0.5 if (row % 1 == 0).all() else 0.051
        top, bottom = np.delete(tops, i).max(), np.delete(bottoms, i).min()
        if top < bottom:
            continue  # the other rows are all forbidden
        beyond = row.max() > top  # which no row like the others could be
        chance = lines * (2 * rounding / max(top - bottom, 2 * rounding)) ** length
        exact_chance = lines / levels**length
        mean = sums[i] / np.maximum(counts[i], 1)
        if np.abs(row - sums[i]).max() <= rounding and (beyond or chance < COINCIDENCE):
            signs[i] = "is the sum of the others"
        elif np.abs(row - mean).max() <= rounding and chance < COINCIDENCE:
            signs[i] = "is the mean of the others"
        elif any((row == tally[i]).all() for tally in (counts, positives)):
            if (np.ptp(row) or length > 3) and (beyond or exact_chance < COINCIDENCE):
                signs[i] = "is a count of the others"
        elif is_foreign(row, np.delete(tops, i)):
            signs[i] = "looks like an ID, or a number of another kind"
    return signs


def is_foreign(row: Matrix, tops: Matrix) -> bool:
    """Whether whole numbers count up, or lie far above the highest values of the other rows."""
    if (row % 1).any() or np.ptp(row) == 0:
        return False
    top, usual = abs(tops.max()), abs(np.median(tops[np.isfinite(tops)]))
    counts_up, distinct = (np.diff(row) == 1).all(), len(set(row)) == len(row)
    if counts_up and len(row) >= 6:
        return True
    if distinct and len(row) >= 3 and row.min() > top > 0:
        return bool(counts_up or row.max() > 2 * top)
    # Two such rows would hide each other, so compare with the usual row too.
    return bool(row.min() > 5 * top > 0 or row.min() > FAR * usual > 0 and np.ptp(row) < row.min())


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
