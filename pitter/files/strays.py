"""Rows and columns that were read as workers or tasks, but look like an ID, a count or a total."""

from collections.abc import Iterator

import numpy as np

from pitter.checks import Matrix
from pitter.files import headings
from pitter.files.headings import says
from pitter.files.names import folded, typed
from pitter.files.table import Table

Signs = dict[int, str]  # what is odd about a line, by its position

COINCIDENCE = 0.002  # a likelier match with a sum, a mean or a count is put down to chance
LAST = 3  # so many summaries may stand side by side at the end of a table
FEW_LEVELS = 12  # with no more, a count may be of those who reach some level


def stray_lines(tables: dict[str, Table]) -> Iterator[str]:
    """A warning for each worker or task that may be neither."""
    full = [table for table in tables.values() if not table.form.startswith("one number")]
    first = full[0]
    for what in "task", "worker":
        labels = list(first.places.columns if what == "task" else first.places.index)
        grids = [table.values.to_numpy() for table in full]
        grids = [np.where(np.isinf(grid), np.nan, grid) for grid in grids]
        grids = [grid.T if what == "task" else grid for grid in grids]  # a row for each label
        signs = [(first, same_in_both(grids))]
        signs += [(table, peeled_signs(grid)) for table, grid in zip(full, grids)]
        signs += [(first, named_signs(labels, grids[0])), (first, twins(labels))]
        signs += [(first, empty_lines(first, what))]
        for i, name in enumerate(labels):
            table, sign = next(((t, found[i]) for t, found in signs if i in found), (None, ""))
            if table:
                fix = f"If it is no {what}, leave it out (--ignore {typed(name)})."
                yield f"In {table.sheet.name}, the {what} {name!r} {sign}. {fix}"


def named_signs(labels: list[str], grid: Matrix) -> Signs:
    """The names that suggest something other than a worker or a task."""
    signs = {i: sign for i, name in enumerate(labels) if (sign := named_sign(name))}
    if "Max" in labels and (grid > grid[labels.index("Max")]).any():
        del signs[labels.index("Max")]  # not the highest, so a person
    return signs


def named_sign(name: str) -> str:
    """What a name suggests, if that is not a worker or a task."""
    if says(headings.LIKE_ID, name):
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
    return "is named like a table of cost" if says(headings.PAY, name) else ""


def twins(labels: list[str]) -> Signs:
    """The names that differ from an earlier one only in case or spacing."""
    first: dict[str, str] = {}
    earlier = [first.setdefault(folded(name), name) for name in labels]
    return {i: f"may be {one!r} again" for i, one in enumerate(earlier) if one != labels[i]}


def empty_lines(table: Table, what: str) -> Signs:
    """The lines of blanks. Once a blank means a number, a subheading would pass for a worker."""
    if not np.isfinite(table.numbers[-1]):
        return {}
    blank = np.array([not cell.text for cell in table.cells] + [True])[table.places.to_numpy()]
    empty = np.flatnonzero(blank.all(axis=0 if what == "task" else 1))
    return dict.fromkeys(empty.tolist(), "has only blanks, as a heading or a note has")


def same_in_both(grids: list[Matrix]) -> Signs:
    """The rows that two tables share, unless the values are so alike that this comes by chance."""
    values = np.concatenate([grid[np.isfinite(grid)] for grid in grids])
    if len(grids) < 2 or min(grids[0].shape) < 3 or not values.size or values.std() < 2:
        return {}
    same = np.flatnonzero((grids[0] == grids[1]).all(axis=1))
    return dict.fromkeys(same.tolist(), "is the same in both tables, as an ID is")


def peeled_signs(grid: Matrix) -> Signs:
    """The odd rows. One hides another, as an ID spoils a sum, so look again without each."""
    signs: Signs = {}
    for _ in range(LAST + 1):
        rest = [i for i in range(len(grid)) if i not in signs]
        ends = [len(rest), *range(len(rest) - 1, max(len(rest) - LAST, 3), -1)]
        found = next(filter(None, (numeric_signs(grid[rest[:end]]) for end in ends)), {})
        signs |= {rest[i]: sign for i, sign in found.items()}
        if not found or len(grid) - len(signs) < 4:
            break
    return signs


def numeric_signs(grid: Matrix) -> Signs:
    """The rows whose numbers follow from the other rows', or are of another kind."""
    lines, length = grid.shape
    if lines < 2 or length < 2 or np.isnan(grid).all():
        return {}
    filled, zeroed = np.isfinite(grid), np.nan_to_num(grid)
    sums = zeroed.sum(axis=0) - zeroed
    levels = np.unique(grid[filled])
    marks = [filled, zeroed > 0, *(grid >= level for level in levels if len(levels) <= FEW_LEVELS)]
    counts = [mark.sum(axis=0) - mark for mark in marks]
    tops, bottoms = np.where(filled, grid, -np.inf).max(1), np.where(filled, grid, np.inf).min(1)
    signs = {}
    for i in np.flatnonzero(filled.all(axis=1)).tolist():
        row = grid[i]
        rounding = 0.5 if (row % 1 == 0).all() else 0.051
        top, bottom = np.delete(tops, i).max(), np.delete(bottoms, i).min()
        if top < bottom or (lines == 2 and row.min() <= 20 * abs(top)):
            continue  # the other rows are all forbidden, or too few to tell
        beyond = row.max() > top  # which no row like the others could be
        chance = lines * (2 * rounding / max(top - bottom, 2 * rounding)) ** length
        exact_chance = lines * (1 / len(levels)) ** length
        mean = sums[i] / np.maximum(counts[0][i], 1)
        tallies = counts if exact_chance * len(counts) < COINCIDENCE else counts[:2]
        if np.abs(row - sums[i]).max() <= rounding and (beyond or chance < COINCIDENCE):
            signs[i] = "is the sum of the others"
        elif np.abs(row - mean).max() <= rounding and chance < COINCIDENCE:
            signs[i] = "is the mean of the others"
        elif any((row == tally[i]).all() for tally in tallies) and row.any():
            if (np.ptp(row) or length > 3) and (beyond or exact_chance < COINCIDENCE):
                signs[i] = "is a count of the others"
        elif is_foreign(row, np.delete(tops, i)):
            signs[i] = "looks like an ID, or a number of another kind"
    return signs


def is_foreign(row: Matrix, tops: Matrix) -> bool:
    """Whether numbers count up, or lie far above the highest values of the other rows."""
    top, usual = abs(tops.max()), abs(np.median(tops[np.isfinite(tops)]))
    if not (row % 1).any() and len(set(row)) == len(row) >= 3:
        counts_up = (np.diff(row) == 1).all()
        if (counts_up and len(row) >= 6) or np.median(row) > 3 * top > 0:
            return True
        if row.min() > top > 0 and (counts_up or row.max() > 2 * top):
            return True
    # Two such rows would hide each other, so compare with the usual row too.
    return bool(row.min() > 3 * top > 0 or (row.min() > 10 * usual > 0 and np.ptp(row) < row.min()))
