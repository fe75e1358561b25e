"""Which number: the columns of values, and why each of the others is skipped."""

import re
from collections import Counter

from pitter.checks import InputError
from pitter.files.formats.grid import fault
from pitter.files.headings import DESCRIPTIONS, ID, NOTES, NUMBER, is_role, roles
from pitter.files.layout.record import MOMENT, Column, Layout, best
from pitter.files.names import folded, typed
from pitter.files.numbers import FORBIDDEN, is_number

# These belong in a column of numbers, so they never make it text.
NO_VALUE = {"", "n/a", "na", "n.a.", "nan", "none", "null", "?", "tbd", "tbc", *FORBIDDEN}
NEARLY = re.compile(  # a tick, or a number mistyped: 4o, 5 min, l2
    r"[xX×]|[+-]?[Ii]nf|[✓✔☑✅✗✘❌●○]\ufe0f?|[~<>]?[.,]?\d+([.,]+\d*)? ?\D{0,4}|[OoIl]\d"
)


def find_values(layout: Layout) -> None:
    """Fill in the values, once the names are known."""
    name, role, keys = layout.grid.name, layout.role, layout.keys
    others = [c for c in layout.columns if c not in keys]
    titles = [folded(column.heading) for column in layout.values or others]
    known, bare = ({one.partition("(")[0] for one in names} for names in (layout.known, titles))
    is_unknown = bool(known) and (titles == [role] or known.isdisjoint(bare - {""}))
    layout.is_list = not keys or (len(keys) == 1 and is_unknown)
    needs_one = len(keys) + layout.is_list == 2
    if needs_one and len(layout.values) > 1:
        fix = f"put its role in front, as in {typed(f'cost:{layout.values[-1].title}')}"
        raise InputError(f"--value-column: {name} needs just one. For another table, {fix}.")
    skipped = {} if layout.values else sort_out(layout, others, needs_one)
    if not layout.values:
        # Where no column holds numbers, the words must be the values, and need a meaning.
        words = [c for c in skipped if skipped[c] == "text" and not c.says(DESCRIPTIONS)]
        found = [c for c in others if c not in skipped]
        choose = one_value if needs_one else task_columns
        layout.values = choose(layout, found, words)
    if not layout.values:
        raise InputError(
            f"{name} has names under {' and '.join(repr(key.title) for key in keys)}, but a column "
            f"of values is missing. Add one, headed {role!r}. If the rows only list who can do "
            "what, put 1 in each."
        )
    layout.unread = {c: skipped.get(c, "") for c in others if keys and c not in layout.values}
    for column, what in layout.unread.items():
        if column.heading or not layout.grid.is_frame:  # or it is only pandas' index
            layout.skipped.append(f"the {what}{what and ' '}column {column.title!r}")
    layout.keep_rows((layout.texts(keys + layout.values) != "").any(axis=1))


def is_text(column: Column) -> bool:
    """Whether a column describes the rows, as a department does. One typo does not make it so."""
    meanings = column.layout.meanings
    if column.says(DESCRIPTIONS):
        filled = [text for text in column.sample if text.lower() not in NO_VALUE]
        is_worded = 2 * sum(map(meanings.is_value, filled)) <= len(filled)
        if is_worded and (filled or column.says(NOTES) or not column.sample):
            return True
    whole = column.layout.grid.texts[column.layout.header + 1 :, column.index]
    texts = column.texts if column.sample else whole  # its only remark may have been left out
    for text in filter(None, texts):
        if is_number(text) or meanings.given(text) is not None:
            return False
        if fault(text) or NEARLY.fullmatch(text):
            return False
    words = sum(text.lower() not in NO_VALUE for text in texts)
    return words > any(text in FORBIDDEN for text in texts)  # one among dashes is a typo


def is_id(column: Column) -> bool:
    """Whether a column surely numbers the rows. Doubtful ones are kept, and draw a warning."""
    if column.says(NUMBER) and column.is_whole:  # "No." says less than "Employee ID" does
        return column.repeats == 1 and (column.is_rising or min(map(len, column.sample)) > 3)
    return column.says(ID) and column.is_whole


def sort_out(layout: Layout, others: list[Column], needs_one: bool) -> dict[Column, str]:
    """The columns that hold no values, each with what it is. A known heading is a task."""
    unknown = [c for c in others if needs_one or folded(c.heading) not in layout.known]
    skipped = {c: "text" for c in unknown if is_text(c)} | {c: "ID" for c in unknown if is_id(c)}
    skipped |= {c: "empty" for c in unknown if not c.sample and len(unknown) < len(others)}
    plain = [c for c in unknown if skipped.get(c) == "text" and not c.says(DESCRIPTIONS)]
    words = {c: set(map(str.lower, c.sample)) - NO_VALUE for c in plain if not c.is_mostly(MOMENT)}
    counts = Counter(word for column in words.values() for word in column)
    shared = [c for c in words if any(counts[word] > 1 for word in words[c])]
    if (needs_one or not layout.known) and len(shared) >= len(others) - len(skipped):
        skipped = {c: what for c, what in skipped.items() if c not in shared}  # they need a meaning

    start, rest = min(key.index for key in layout.keys), [c for c in others if c not in skipped]
    left = [c for c in rest if c.index < start and c in unknown]
    if not needs_one and any(c.index > start for c in rest):
        return skipped | dict.fromkeys(left, "leading")  # numbers left of the names are no task
    left = [c for c in left if c.is_rising and c.repeats == 1 and (needs_one or not c.heading)]
    return skipped | dict.fromkeys(left, "ID")


def task_columns(layout: Layout, found: list[Column], words: list[Column]) -> list[Column]:
    """The values of a matrix: its plain numbers, or else its times, or else its words."""
    either = [c for c in layout.columns if c in found or c in words]
    timed = [c for c in either if c.is_measured]
    marks = [c for c in found if c.sample and set(map(str.lower, c.sample)) <= FORBIDDEN]
    plain = [c for c in found if c not in timed + marks]
    timed = [c for c in either if c in timed + marks] if timed else []
    if 0 < len(plain) < len(timed):
        one, other = (" ".join(c.option("value") for c in some) for some in (timed, plain))
        fix = f"If all are tasks, write them alike. If not, say which are ({one}) or ({other})."
        raise InputError(f"{layout.grid.name} has both measurements and plain numbers. {fix}")
    return timed if timed and not plain else found or words


def one_value(layout: Layout, found: list[Column], words: list[Column]) -> list[Column]:
    """The one column of values in long form or in a list, if it has any."""
    role, keys = layout.role, layout.keys

    def varies(column: Column) -> bool:  # from pair to pair, as levels do
        is_free = len(keys) > 1 and all(column.pairs_with(key) > key.distinct for key in keys)
        is_full = "" not in column.texts and column.repeats > 1
        return is_free and is_full and not column.is_mostly(MOMENT)

    levels = [c for c in words if varies(c) or (is_role(role, c.heading) and not c.kind)]
    found = [c for c in found if c.sample] + levels or words or found
    found = best(found, lambda c: (bool(c.heading), not c.says(DESCRIPTIONS)))
    found = best(found, lambda c: roles(c.heading) in ([], [role]))
    speaking = [c for c in found if role in roles(c.heading)]
    if len(speaking) == 1 and is_role(role, speaking[0].heading):
        return speaking
    if len(found := best(found, lambda column: column.says(role))) > 1:
        doubt = f"more than one column could hold the {role}."
        if len(keys) == 1:
            doubt += " If they are tasks, are they spelled alike, and the files in the right order?"
        raise layout.ask(doubt, [{"value": c} for c in sorted(found, key=lambda c: c.index)])
    return found
