"""Which number: the columns of values, and why each of the others is skipped."""

import re
from collections import Counter

from pitter.files import headings
from pitter.files.formats.grid import fault
from pitter.files.layout.columns import MOMENT, Column, ask, pairs_in
from pitter.files.names import folded
from pitter.files.numbers import FORBIDDEN, is_number

# These belong in a column of numbers, so they never make it text.
NO_VALUE = {"", "n/a", "na", "n.a.", "nan", "none", "null", "?", "tbd", "tbc", *FORBIDDEN}
NEARLY = re.compile(  # a tick, or a number mistyped: 4o, 5 min, l2
    r"[xX×]|[+-]?[Ii]nf|[✓✔☑✅✗✘❌●○]\ufe0f?|[~<>]?[.,]?\d+([.,]+\d*)? ?\D{0,4}|[OoIl]\d"
)


def is_text(column: Column) -> bool:
    """Whether a column describes the rows, as a department does. One typo does not make it so."""
    meanings = column.meanings
    if column.says(headings.DESCRIPTIONS):
        filled = [text for text in column.sample if text.lower() not in NO_VALUE]
        if 2 * sum(map(meanings.is_value, filled)) <= len(filled) and (
            filled or column.says(headings.NOTES) or not column.sample
        ):
            return True
    for text in filter(None, column.texts):
        if is_number(text) or meanings.given(text) is not None:
            return False
        if fault(text) or NEARLY.fullmatch(text):
            return False
    words = sum(text.lower() not in NO_VALUE for text in column.texts)
    return words > any(text in FORBIDDEN for text in column.texts)  # one among dashes is a typo


def is_id(column: Column) -> bool:
    """Whether a column surely numbers the rows. Doubtful ones are kept, and draw a warning."""
    if not (column.says(headings.ID) and column.is_whole):
        return False
    if not column.says(headings.NUMBER):  # such as "Employee ID"
        return True
    return column.repeats == 1 and (column.is_rising or min(map(len, column.sample)) > 3)


def levels_in_words(columns: list[Column]) -> list[Column]:
    """The text columns that share words with another, as levels such as "expert" do."""
    plain = [c for c in columns if not c.says(headings.DESCRIPTIONS) and not c.is_mostly(MOMENT)]
    words = {c: set(map(str.lower, c.sample)) - NO_VALUE for c in plain}
    counts = Counter(word for column in words.values() for word in column)
    return [c for c, column in words.items() if any(counts[word] > 1 for word in column)]


def sort_out(others: list[Column], known: set[str]) -> dict[Column, str]:
    """The columns that hold no values, each with what it is. A `known` heading is a task."""
    unknown = [c for c in others if folded(c.heading) not in known]
    skipped = {c: "text" for c in unknown if is_text(c)}
    skipped |= {c: "ID" for c in unknown if is_id(c)}
    if len(unknown) < len(others):
        skipped |= {c: "empty" for c in unknown if not c.sample}
    levels = levels_in_words([c for c in skipped if skipped[c] == "text"])
    if not known and len(levels) >= len(others) - len(skipped):  # they need a meaning
        skipped = {c: what for c, what in skipped.items() if c not in levels}
    return skipped


def matrix_values(
    others: list[Column], names: Column, known: set[str]
) -> tuple[list[Column], dict[Column, str]]:
    """The tasks of a matrix. Numbers left of the names are none, if some lie to the right."""
    skipped = sort_out(others, known)
    values = [c for c in others if c not in skipped]
    if any(c.index > names.index for c in values):
        left = [c for c in values if c.index < names.index]
        skipped |= {c: "leading" for c in left if folded(c.heading) not in known}
    else:
        skipped |= {c: "ID" for c in values[:1] if not c.heading and c.is_rising}
    values = [c for c in others if c not in skipped] or words_as_values(others, skipped)
    return values, {c: what for c, what in skipped.items() if c not in values}


def words_as_values(others: list[Column], skipped: dict[Column, str]) -> list[Column]:
    """Where no column holds numbers, the words must be the values, and need a meaning."""
    return [c for c in others if skipped.get(c) == "text" and not c.says(headings.DESCRIPTIONS)]


def one_value(
    others: list[Column], keys: list[Column], role: str
) -> tuple[list[Column], dict[Column, str]]:
    """The one column of values in long form or in a list, if it has any."""
    skipped = sort_out(others, set())
    start = min(key.index for key in keys)
    skipped |= {c: "ID" for c in others if c.index < start and c.is_rising and c.repeats == 1}
    found = [c for c in others if c not in skipped and c.sample]
    found += [c for c in others if skipped.get(c) == "text" and may_be_levels(c, keys, role)]
    found = found or words_as_values(others, skipped) or [c for c in others if c not in skipped]
    found = [c for c in found if c.heading] or found
    found = [c for c in found if not c.says(headings.DESCRIPTIONS)] or found
    found = [c for c in found if headings.roles(c.heading) in ([], [role])] or found
    speaking = [c for c in found if role in headings.roles(c.heading)]
    if len(speaking) == 1 and headings.is_role(role, speaking[0].heading):
        found = speaking
    found = [c for c in found if c.says(role)] or found
    if len(found) > 1:
        doubt = f"more than one column could hold the {role}."
        if len(keys) == 1:
            doubt += " If they are tasks, are they spelled alike, and the files in the right order?"
        raise ask(doubt, [{"value": c} for c in sorted(found, key=lambda c: c.index)])
    return found, {c: skipped.get(c, "other") for c in others if c not in found}


def may_be_levels(column: Column, keys: list[Column], role: str) -> bool:
    """Whether words are headed as the values, or vary from pair to pair as levels do."""
    if column.says(headings.DESCRIPTIONS) or column.is_mostly(MOMENT):
        return False
    if headings.is_role(role, column.heading) and not column.kind:
        return True
    varies = len(keys) > 1 and all(pairs_in(column, key) > key.distinct for key in keys)
    return varies and "" not in column.texts and column.repeats > 1
