"""Stage 4: rows and columns that were read as workers or tasks, but may be neither."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from pitter.checks import Mask, Matrix
from pitter.files import headings
from pitter.files.headings import says
from pitter.files.names import folded, ignoring, typed
from pitter.files.numbers import readings
from pitter.files.table import MATRIX, Table

Signs = dict[int, str]  # what is odd about a line, by its position

COINCIDENCE = 0.002  # a likelier match with a sum, a mean or a count is put down to chance
ENDS = 3  # so many lines at an end of a table may be something else
SAMPLE = 50  # so many entries of a line tell enough
FEW_LEVELS = 12  # with no more, the values are a scale of levels
NAMED = {
    headings.LIKE_ID: "an ID",
    rf".*\b({headings.PERSONAL})\b.*": "a fact about people",
    headings.TALLIES: "a count, a target or a total",
    headings.DESCRIPTIONS: "a description",
    headings.MEASURES: "a measure",
    r".*(\b(wages?|salary)\b|[ (][€$£¥]).*|(cost|pay|rate) ?(per |/|rate).*": "a table of cost",
}


def stray_lines(tables: list[Table]) -> Iterator[str]:
    """A warning for each worker or task that may be neither."""
    first, *others = [table for table in tables if not table.layout.is_list]
    for what, turn in ("task", np.transpose), ("worker", np.asarray):
        labels, places = list(first.places.axes[what == "task"]), turn(first.places.to_numpy())
        scores = turn(first.values.replace([np.inf, -np.inf], np.nan).to_numpy())
        found = [summaries(*with_unread(first, scores, labels)), summaries(scores, labels)]
        found += [foreign(scores, what), named(labels, scores, what), set_apart(first, labels)]
        signs = [(first, one) for one in [*found, in_spelling(first, places, what)]]
        for table in others:
            costs = turn(table.values.replace([np.inf, -np.inf], np.nan).to_numpy())
            same = rare(costs == scores, np.isfinite(costs), "is the same in both tables")
            signs += [(table, one) for one in (summaries(costs, labels), foreign(costs), same)]
        for i, name in enumerate(labels):
            for table, sign in [(table, one[i]) for table, one in signs if i in one][:1]:
                fix = f"If it is no {what}, leave it out {ignoring(name)}."
                fix += as_seats(first.values.iloc[i], len(labels)) if what == "worker" else ""
                yield f"In {table.name}, the {what} {name!r} {sign}. {fix}"


def as_seats(row: pd.Series, people: int) -> str:
    """The hint for a row that could say how many people each task takes."""
    if not (row.isin(range(1, people)).all() and len(row) < row.sum() <= 2 * people):
        return ""
    seats = " ".join(f"--seats {typed(task)} {count:g}" for task, count in row[row > 1].items())
    return f" If it counts each task's people, say so (--ignore {typed(str(row.name))} {seats})."


def named(labels: list[str], grid: Matrix, kind: str) -> Signs:
    """The names that suggest something else, or differ from another only in case or spacing."""
    signs, first = {}, dict[str, str]()
    for i, name in enumerate(labels):
        like = [what for pattern, what in NAMED.items() if says(pattern, name)]
        if kind == "worker" and headings.mentions(f"{headings.MEASURES}|standard", name):
            like.append("a measure")
        like += [f"a table of {role}" for role in headings.ROLES if headings.is_role(role, name)]
        is_person = name.startswith("Max") and not headings.roles(name) and (grid > grid[i]).any()
        if like and not is_person:
            signs[i] = f"is named like {like[0]}"
        elif first.setdefault(folded(name), name) != name:
            signs[i] = f"may be {first[folded(name)]!r} again"
        elif says(r".+\(\S+( \S+){2,}\)", name) and sum("(" in one for one in labels) == 1:
            signs[i] = "alone has a remark beside its name"
    return signs


def rare(has: Mask, given: Mask, sign: str) -> Signs:
    """The few rows whose every cell has a trait that is so rare elsewhere as to be no chance."""
    odd = (has == given).all(axis=1) & given.any(axis=1)
    share = (has[~odd].sum() + 1) / (given[~odd].sum() + 1)
    odd &= (2 * odd.sum() < len(odd)) & (share ** given.sum(axis=1) < 2 * COINCIDENCE)
    return dict.fromkeys(np.flatnonzero(odd).tolist(), sign)


def in_spelling(table: Table, places: np.ndarray, what: str) -> Signs:
    """The rows of bare whole numbers among fractions, units or words, and those of blanks."""
    places = places[:, :SAMPLE]
    texts, counts = table.layout.grid.texts.ravel()[places], np.isfinite(table.numbers[places])
    given = counts & (places >= 0) & (texts != "")
    is_bare = np.frompyfunc(str.isdecimal, 1, 1)(texts).astype(bool) & given
    blank = np.flatnonzero((counts & ~given).all(axis=1)).tolist()
    signs = dict.fromkeys(blank, "has only blanks, as a heading has")
    if what == "worker" and table.layout.grid.is_frame:
        return signs  # in last period's expected scores, only the trained have fractions
    return signs | rare(is_bare, given, "has whole numbers, unlike the others")


def set_apart(table: Table, labels: list[str]) -> Signs:
    """The lines at an end of a matrix that lie beyond a gap, or lack what the others have."""
    layout, signs = table.layout, Signs()
    if table.form != MATRIX:
        return signs
    filled, header = layout.grid.texts != "", layout.header
    band = np.flatnonzero(filled[header - 1, layout.values[0].index :] & (header > 0))
    filled[:header] = False
    filled[:, [c.index for c in layout.unread if c.says(headings.NOTES)]] = False
    lines, across = layout.rows, np.array([c.index for c in layout.values])
    gaps, line = np.flatnonzero(~filled.any(axis=1)), "column"
    if labels != layout.keys[0].texts:
        lines, across, filled, line = across, lines, filled.T, "row"
        gaps = np.union1d(np.flatnonzero(~filled.any(axis=1)), [c.index for c in layout.unread])
    blocks = np.searchsorted(gaps, lines)
    apart = blocks != np.median(blocks)
    traits = {"is set apart from the others": apart} if apart.sum() == 1 else {}
    if line == "row" and len(band) > 1:
        traits["lies outside the merged headings"] = lines < lines[0] + band[0]
    for other in np.setdiff1d(np.flatnonzero(filled.any(axis=0)), across):
        traits[f"has nothing in {line} {other + 1}, unlike the others"] = ~filled[lines, other]
    for sign, odd in traits.items():
        rest = np.flatnonzero(~odd)  # they must be together, and many more
        if len(rest) > max(odd.sum() + 1, 2) and odd.sum() < ENDS and np.ptp(rest) < len(rest):
            signs |= dict.fromkeys(np.flatnonzero(odd).tolist(), sign)
    return signs


def with_unread(table: Table, grid: Matrix, labels: list[str]) -> tuple[Matrix, list[str]]:
    """The lines and the numbers beyond them. A total that is left out still tells what counts."""
    layout, texts, grid = table.layout, table.layout.grid.texts, grid[:, :SAMPLE]
    lines, across = [layout.header, *layout.rows], [c.index for c in layout.keys + layout.values]
    if labels != layout.keys[0].texts:
        lines, across, texts = across, lines, texts.T
    beyond = texts[max(lines) + 1 :][: ENDS if table.form == MATRIX else 0]
    for title, *cells in beyond[:, across[: SAMPLE + 1]]:
        if np.isfinite(numbers := [np.fmin(*readings(text)[:2]) for text in cells]).all():
            grid, labels = np.vstack([grid, numbers]), [*labels, title]
    return grid, labels


def summaries(grid: Matrix, labels: list[str]) -> Signs:
    """The rows at either end that follow from others, and the rows that these leave out."""
    signs, count, grid = Signs(), len(grid), grid[:, :SAMPLE]
    for i in sorted({0, *range(max(count - ENDS, 0), count)}):
        spans = [(a, b) for a in range(ENDS + 1) for b in range(i, max(i - ENDS, a + 2), -1)]
        for a, b in (0, count), *spans:
            if how := follows(grid[i], grid[[j for j in range(a, b) if j != i]]):
                signs[i] = f"is {how} of the others"
                left_out = [*range(a), *range(b, i)] if how != "a count" else []
                signs = dict.fromkeys(left_out, f"is not counted in {labels[i]!r}") | signs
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


def foreign(grid: Matrix, scored: str = "") -> Signs:
    """The rows whose numbers are unlike the others'. If they are scores, `scored` says whose."""
    filled = np.isfinite(grid)
    tops, bottoms = np.where(filled, grid, -np.inf).max(1), np.where(filled, grid, np.inf).min(1)
    broken, signs = (filled & (2 * grid != np.round(2 * grid))).any(axis=1), {}
    counts = filled.sum(axis=1)
    for i in np.flatnonzero(counts >= max(2, 0.7 * grid.shape[1])).tolist():
        row, others = grid[i, filled[i]], (counts > 0) & (np.arange(len(grid)) != i)
        if not others.any() or (len(grid) == 2 and row.min() <= 20 * abs(tops[others][0])):
            continue  # too few to tell
        top, usual = abs(tops[others].max()), abs(np.median(tops[others]))
        # Two such rows would hide each other, so compare with the usual row too.
        odd = row.min() > 3 * top > 0 or (row.min() > 10 * usual > 0 and np.ptp(row) < row.min())
        if not (row % 1).any() and len(np.unique(row)) == len(row) >= 3:  # as IDs are
            odd |= (len(row) >= 6 and (np.diff(row) == 1).all()) or np.median(row) > 3 * top > 0
            odd |= row.min() > top > 0 and row.max() > 2 * top
        if scored and others.sum() > 1 and others.sum() * len(row) >= 9:
            is_scale = top <= FEW_LEVELS and not broken[others].any() and usual == top
            beyond = 6 if top == 5 else 1.5 * top  # five levels are the commonest scale
            odd |= is_scale and (row.max() > beyond > 0 or broken[i])
            low = bottoms[others].min()
            is_far = max(low - row.max(), row.min() - top) > (top - low) / 2 > 0
            odd |= scored == "task" and not is_scale and (is_far or 0 < 5 * row.max() < low)
        if odd:
            signs[i] = "looks like an ID, or a number of another kind"
    return signs
