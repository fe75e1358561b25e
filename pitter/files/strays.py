"""Stage 4: rows and columns that were read as workers or tasks, but may be neither."""

from collections.abc import Iterator

import numpy as np

from pitter.checks import Matrix
from pitter.files import headings
from pitter.files.headings import says
from pitter.files.names import folded, ignoring
from pitter.files.table import Table

Signs = dict[int, str]  # what is odd about a line, by its position

COINCIDENCE = 0.002  # a likelier match with a sum, a mean or a count is put down to chance
FEW_LEVELS = 12  # with no more, the values are a scale of levels
NAMED = {
    headings.LIKE_ID: "an ID",
    headings.TALLIES: "a count or a total",
    headings.DESCRIPTIONS: "a description",
    headings.LOWER_IS_BETTER: "a measure",
    r".*\b(wages?|salary)\b.*|(cost|pay|rate) ?(per |/|rate).*": "a table of cost",
}


def stray_lines(tables: list[Table]) -> Iterator[str]:
    """A warning for each worker or task that may be neither."""
    full = [table for table in tables if not table.layout.is_list]
    first = full[0]
    for what in "task", "worker":
        labels = list(first.places.columns if what == "task" else first.places.index)
        grids = [table.values.to_numpy() for table in full]
        grids = [np.where(np.isinf(grid), np.nan, grid) for grid in grids]
        grids = [grid.T if what == "task" else grid for grid in grids]  # a row for each label
        signs = [(table, summaries(grid[:, :50])) for table, grid in zip(full, grids)]
        signs += [(t, foreign(grid, what == "task", t is first)) for t, grid in zip(full, grids)]
        signs += [(first, named(labels, grids[0])), (first, set_apart(first, what, labels))]
        for i, name in enumerate(labels):
            for table, sign in [(table, found[i]) for table, found in signs if i in found][:1]:
                fix = f"If it is no {what}, leave it out {ignoring(name)}."
                yield f"In {table.name}, the {what} {name!r} {sign}. {fix}"


def named(labels: list[str], grid: Matrix) -> Signs:
    """The names that suggest something else, or differ from another only in case or spacing."""
    signs, first = {}, dict[str, str]()
    for i, name in enumerate(labels):
        like = [what for pattern, what in NAMED.items() if says(pattern, name)]
        like += [f"a table of {role}" for role in headings.ROLES if headings.is_role(role, name)]
        is_person = name.startswith("Max") and not headings.roles(name) and (grid > grid[i]).any()
        if like and not is_person:
            signs[i] = f"is named like {like[0]}"
        elif first.setdefault(folded(name), name) != name:
            signs[i] = f"may be {first[folded(name)]!r} again"
    return signs


def set_apart(table: Table, what: str, labels: list[str]) -> Signs:
    """The lines of blanks, and a row at either end that alone follows a gap or has no details."""
    layout, signs, last = table.layout, {}, len(labels) - 1
    filled = layout.grid.texts != ""
    if np.isfinite(table.numbers[-1]):  # once a blank is a number, a subheading passes for a worker
        used = np.append(filled, False)[table.places.to_numpy()].any(axis=int(what == "worker"))
        signs = dict.fromkeys(np.flatnonzero(~used).tolist(), "has only blanks, as a heading has")
    if table.form == "a matrix" and labels == layout.keys[0].texts and last > 2:
        gaps = [i for i, row in enumerate(layout.rows) if i and not filled[row - 1].any()]
        if gaps in ([1], [last]):
            signs[last * (gaps != [1])] = "is set apart from the others by an empty row"
        details = [c for c in layout.unread if all(c.texts[1:-2]) and len(c.sample) > 2]
        for i in (0, last - 1, last) if details else ():
            if not any(c.texts[i] or c.says(headings.NOTES) for c in details):
                signs[i] = f"has nothing under {details[0].title!r}, unlike the others"
    return signs


def summaries(grid: Matrix) -> Signs:
    """The rows at either end that follow from the others. An ID or a summary may intervene."""
    signs, count = {}, len(grid)
    for i in {0, *range(max(count - 3, 0), count)}:
        blocks = [grid[a:b] for a in (0, 1) for b in range(i, max(i - 3, a + 2), -1)]
        for block in [np.delete(grid, i, axis=0), *blocks]:
            if how := follows(grid[i], block):
                signs[i] = f"is {how} of the others"
                break
    return signs


def follows(row: Matrix, block: Matrix) -> str:
    """Whether a row is the sum, the mean or a count of some others, beyond coincidence."""
    filled = np.isfinite(block)
    if min(block.shape) < 2 or not filled.any() or np.isnan(row).any():
        return ""
    levels, sums = np.unique(block[filled]), np.nansum(block, axis=0)
    rounding = 0.051 if (row % 1).any() else 0.5
    beyond = row.max() > levels[-1] or row.max() < levels[0]  # which no row like the others is
    chance = (len(block) + 1) * (2 * rounding / max(np.ptp(levels), 2 * rounding)) ** len(row)
    if np.abs(row - sums).max() <= rounding and (beyond or chance < COINCIDENCE):
        return "the sum"
    means = sums / np.maximum(filled.sum(axis=0), 1)
    if np.abs(row - means).max() <= rounding and chance < COINCIDENCE:
        return "the mean"
    chance = (len(block) + 1) * (1 / len(levels)) ** len(row)
    marks = [filled, block > 0]
    if len(levels) <= FEW_LEVELS and chance * len(levels) < COINCIDENCE:
        marks += [block >= level for level in levels]
    if row.any() and (np.ptp(row) or len(row) > 3) and (beyond or chance < COINCIDENCE):
        return "a count" if any((row == mark.sum(axis=0)).all() for mark in marks) else ""
    return ""


def foreign(grid: Matrix, are_tasks: bool, are_scores: bool) -> Signs:
    """The rows whose numbers are unlike those of the others."""
    filled = np.isfinite(grid)
    tops, bottoms = np.where(filled, grid, -np.inf).max(1), np.where(filled, grid, np.inf).min(1)
    broken, signs = (np.nan_to_num(grid) % 0.5).any(axis=1), {}
    for i in np.flatnonzero(filled.sum(axis=1) >= max(2, 0.7 * grid.shape[1])).tolist():
        row, others = grid[i, filled[i]], filled.any(axis=1) & (np.arange(len(grid)) != i)
        if not others.any() or (len(grid) == 2 and row.min() <= 20 * abs(tops[others][0])):
            continue  # too few to tell
        top, usual = abs(tops[others].max()), abs(np.median(tops[others]))
        # Two such rows would hide each other, so compare with the usual row too.
        odd = row.min() > 3 * top > 0 or (row.min() > 10 * usual > 0 and np.ptp(row) < row.min())
        if not (row % 1).any() and len(np.unique(row)) == len(row) >= 3:  # as IDs are
            odd |= (len(row) >= 6 and (np.diff(row) == 1).all()) or np.median(row) > 3 * top > 0
            odd |= row.min() > top > 0 and row.max() > 2 * top
        if are_scores and others.sum() > 1 and others.sum() * len(row) >= 9:
            is_scale = top <= FEW_LEVELS and not broken[others].any() and usual == top
            odd |= is_scale and (row.max() > 1.5 * top > 0 or broken[i])
            low, high = bottoms[others].min(), row.min() - top
            span = top - low  # of all the others together
            odd |= are_tasks and not is_scale and max(low - row.max(), high) > span / 2 > 0
        if odd:
            signs[i] = "looks like an ID, or a number of another kind"
    return signs
