"""Stage 4: rows and columns that were read as workers or tasks, but may be neither."""

import re

import numpy as np
import pandas as pd

from pitter.checks import Mask, Matrix
from pitter.files import headings
from pitter.files.headings import NOTES, says
from pitter.files.names import folded, ignoring, typed
from pitter.files.numbers import readings
from pitter.files.table import MATRIX, Table

Signs = dict[int, str]  # what is odd about a line, by its position

COINCIDENCE = 0.002  # a likelier match with a sum, a mean or a count is put down to chance
ENDS = 3  # so many lines at an end of a table may be something else
MOST = 6  # warnings
SAMPLE = 50  # so many entries of a line tell enough
FEW_LEVELS = 12  # with no more, the values are a scale of levels
NAMED = {
    headings.LIKE_ID: "an ID",
    rf".*\b({headings.PERSONAL})\b.*": "a fact about people",
    headings.TALLIES: "a count, a target or a total",
    headings.DESCRIPTIONS: "a description",
    headings.MEASURES: "a measure",
    r".*\b(wages?|salary)\b.*|(cost|pay|rate) ?(per |/|rate).*": "a table of cost",
}
ROUND = "has round numbers, as a target has"
SIGN = re.compile(r"[€$£¥%?]|^#|[(\[][^\W\dA-Z]")  # as in "Prezzo €" or "Staż (lata)"


def stray_lines(tables: list[Table]) -> list[str]:
    """Warnings about the first few workers or tasks that may be neither."""
    table, *others = [table for table in tables if not table.layout.is_list]
    messages = []
    # Tasks are often mixed up with other columns, but a worker may truly excel at most of them.
    for what, turn, share in ("task", np.transpose, 0.3), ("worker", np.asarray, 0.9):
        labels = list(table.places.axes[what == "task"])
        places = turn(table.places.to_numpy())[:, :SAMPLE]
        scores = np.where(np.isinf(table.numbers[places]), np.nan, table.numbers[places])
        costs = [turn(other.values.to_numpy())[:, :SAMPLE] for other in others]
        signs = in_cells(table, places, costs, what)  # of several signs, the last is told
        signs |= set_apart(table, labels, what) if table.form == MATRIX else {}
        signs |= named(labels, scores, what) | off_scale(scores, share) | summaries(scores, labels)
        signs |= summaries(*with_unread(table, scores, labels))
        for i in sorted(i for i in signs if i < len(labels)):
            fix = f"If it is no {what}, leave it out {ignoring(labels[i])}."
            fix += as_seats(table.values.iloc[i], len(labels)) if what == "worker" else ""
            messages.append(f"In {table.name}, the {what} {labels[i]!r} {signs[i]}. {fix}")
    return messages[:MOST]


def as_seats(row: pd.Series, people: int) -> str:
    """The hint for a row that could say how many people each task takes."""
    if not (row.isin(range(1, people)).all() and len(row) < row.sum() <= 2 * people):
        return ""
    seats = " ".join(f"--seats {typed(task)} {count:g}" for task, count in row[row > 1].items())
    return f" If it counts each task's people, say so (--ignore {typed(str(row.name))} {seats})."


def named(labels: list[str], grid: Matrix, kind: str) -> Signs:
    """The names that suggest something else, or differ from another only in case or spacing."""
    signs, first, marked = {}, dict[str, str](), set(filter(SIGN.search, labels))
    for i, name in enumerate(labels):
        like = [what for pattern, what in NAMED.items() if says(pattern, name)]
        if kind == "worker" and headings.mentions(f"{headings.MEASURES}|standard", name):
            like.append("a measure")
        like += [f"a table of {role}" for role in headings.ROLES if headings.is_role(role, name)]
        is_person = name.startswith("Max") and not headings.roles(name) and (grid > grid[i]).any()
        if like and not is_person:
            signs[i] = f"is named like {like[0]}"
        elif first.setdefault(folded(name), name) != name:
            signs[i] = f"may be {first[folded(name)]!r} again, and should then be spelled alike"
        elif name in marked and len(marked) < min(ENDS, len(labels) / 2):
            signs[i] = "has a unit or a remark beside its name, unlike the others"
    return signs


def in_cells(table: Table, places: np.ndarray, costs: list[Matrix], what: str) -> Signs:
    """The rows of blanks, and the few whose cells share a trait that is too rare to be chance."""
    texts, scores = table.layout.grid.texts.ravel()[places], table.numbers[places]
    given = np.isfinite(scores) & (places >= 0) & (texts != "")
    blank = np.flatnonzero((~np.isinf(scores) & ~given).all(axis=1)).tolist()
    signs = dict.fromkeys(blank, "has only blanks, as a heading has")
    scores = np.where(given, scores, np.nan)
    traits = {"is the same in both tables": costs[0] == scores} if costs else {}
    if scores.shape[1] > 4:
        traits["counts up, as an ID does"] = (np.diff(scores) == 1).all(axis=1, keepdims=True)
    traits[ROUND] = (scores % 5 == 0) & (scores > 5)
    if what == "task" or not table.layout.grid.is_frame:  # in expected scores, few have fractions
        traits["has whole numbers, unlike the others"] = np.char.isdecimal(texts.astype(str))
    for sign, has in traits.items():
        odd = (has | ~given).all(axis=1) & given.any(axis=1)
        share = ((has & given)[~odd].sum() + 1) / (given[~odd].sum() + 1)
        odd &= (2 * odd.sum() < len(odd)) & (share ** given.sum(axis=1) < 2 * COINCIDENCE)
        odd[1:-1] &= sign != ROUND  # a target stands first or last
        signs |= dict.fromkeys(np.flatnonzero(odd).tolist(), sign)
    return signs


def set_apart(table: Table, labels: list[str], what: str) -> Signs:
    """The lines at an end of a matrix that lie beyond a gap, or lack what the others have."""
    layout, signs, filled = table.layout, Signs(), table.layout.grid.texts != ""
    band = np.flatnonzero(filled[layout.header - 1, layout.values[0].index :] & (layout.header > 0))
    filled[: layout.header] = filled[:, [c.index for c in layout.unread if c.says(NOTES)]] = False
    lines, across, line = layout.rows, np.array([c.index for c in layout.values]), "column"
    # What lies beyond an empty column, such as a key, says nothing about the rows.
    filled[:, across.max() :] &= np.minimum.accumulate(filled[:, across.max() :].any(0))
    if labels != layout.keys[0].texts:
        filled[:, [c.index for c in layout.unread]] = False
        lines, across, filled, line = across, lines, filled.T, "row"
    blocks = np.cumsum(~filled.any(axis=1))[lines]
    apart = blocks != np.median(blocks)
    traits = {"is set apart from the others": apart} if apart.sum() == 1 else {}
    if what == "worker":
        traits["is a single word, unlike the other names"] = np.char.count(labels, " ") == 0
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
    layout, texts = table.layout, table.layout.grid.texts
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
    signs, count = Signs(), len(grid)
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
    if min(block.shape) < 2 or np.isnan(block).all(axis=0).any() or not row.any():
        return ""
    levels, rounding = np.unique(block[np.isfinite(block)]), 0.051 if (row % 1).any() else 0.5
    spread = np.nanmax(block, axis=0) - np.nanmin(block, axis=0) + 2 * rounding
    is_sure = len(block) * np.prod(2 * rounding / spread) < COINCIDENCE
    is_beyond = not levels[0] - 1 <= row.max() <= levels[-1] + 1  # unlike any of the others
    made = [("the sum", np.nansum(block, axis=0)), ("the mean", np.nanmean(block, axis=0))]
    made += [("a count", (block >= level).sum(axis=0)) for level in levels[:FEW_LEVELS]]
    fits = [how for how, result in made if np.abs(row - result).max() <= rounding]
    return fits[0] if fits and (is_sure or is_beyond) else ""


def off_scale(grid: Matrix, share: float) -> Signs:
    """The one or two oddest rows, if this share of their numbers is off the scale of the rest."""
    rows = {i: row[np.isfinite(row)] for i, row in enumerate(grid) if np.isfinite(row).sum() > 1}
    middle = np.median([np.median(row) for row in rows.values()] or 0)
    oddest = sorted(rows, key=lambda i: -np.abs(rows[i] - middle).mean())
    for count in 2, 1:  # two such rows would hide each other
        odd, rest = oddest[:count], [rows[i] for i in oddest[count:]]
        if len(rest) >= count and all(is_off(rows[i], rest).mean() >= share for i in odd):
            return dict.fromkeys(odd, "looks like an ID, or a number of another kind")
    return {}


def is_off(row: Matrix, others: list[Matrix]) -> Mask:
    """Which numbers lie well outside the range of the others, or are fractions among whole ones."""
    rest = np.concatenate(others)
    low, high = rest.min(), rest.max()
    # The margin is wide if the others are few, or if each of them has a scale of its own.
    unevenness = np.ptp([one.mean() for one in others]) / (high - low or 1) if others[1:] else 1
    width = max(high - low, abs(high) / 2, 3)
    margin = 4 * width * (1 / len(rest) + unevenness / max(len(others) - 1, 1))
    off = row > high + margin
    if high > FEW_LEVELS:  # on a scale of levels, low numbers are nothing odd
        off |= (row < low - margin) | (row.min() > 0 and 3 * row.max() < low)
    if len(rest) > 8 and (rest % 1 == 0).all():  # whole numbers, most often five levels
        off |= (2 * row % 1 != 0) | (high == 5 and row.max() > 6)
    return off
