"""Who, and which task: the one column of names in a matrix, or the two in long form."""

import math
from itertools import combinations

from pitter.checks import InputError
from pitter.files.formats.grid import fault, limit
from pitter.files.headings import DESCRIPTIONS, JOB_TITLE, LIKE_ID, roles
from pitter.files.layout.record import MOMENT, Column, Layout, best
from pitter.files.names import folded

Pair = tuple[Column, Column]
MOST = 12  # names are looked for in so many columns
SPARE = 100  # so many columns, and one row, may be totals or the like; the table is measured again
NEARLY_ALL = 0.7  # with this share of different entries, a name may be there twice by mistake
CODE = r"\S*[\d@]\S*|[\d.,]+ [a-z/]+\.?|[\d +()-]+"  # E-17, a@b.c, 53 min or 070 12 30
ASIDE = f"{DESCRIPTIONS}|{JOB_TITLE}"


def find_names(layout: Layout, turned: bool) -> None:
    """Fill in the workers and the tasks. Once they are known, so are the rows to leave out."""
    limit(layout.grid.name, len(layout.values or layout.columns) - SPARE, "workers or tasks")
    titled = [c for c in layout.columns if folded(c.heading) in layout.known]
    is_row = len(layout.rows) == 1 and len(titled) >= max(len(layout.columns) - 1, 2)
    if is_row and not layout.said and not layout.columns[0].familiar:
        layout.values = titled
        return
    free = [c for c in layout.columns if c not in layout.values]
    if not free:
        raise InputError(f"{layout.grid.name} needs a column of names beside its values.")
    if len(layout.keys) < 2:
        layout.worker, layout.task = infer(layout, free)
    layout.drop_named_rows(layout.keys)
    limit(layout.grid.name, max(key.distinct for key in layout.keys) - 1, "workers or tasks")
    if len(layout.keys) == 1 and (turned or layout.task or layout.keys[0].kind == "task"):
        drop_text_rows(layout)


def infer(layout: Layout, free: list[Column]) -> tuple[Column | None, Column | None]:
    """The columns of workers and of tasks. A matrix or a list has only one of them."""
    labels, numbers = labels_and_numbers(layout, free)
    owners = best(name_each_row(layout, labels, len(numbers) > 1), claim)
    pairs = long_forms(layout, labels, numbers, owners)
    if len(pairs) > 1:
        answers = [{"worker": worker, "task": task} for worker, task in pairs]
        raise layout.ask("more than one pair of columns could say who, and which task.", answers)
    if pairs or layout.keys:
        return pairs[0] if pairs else (layout.worker, layout.task)
    rivals = [{"worker": c} for c in owners if c.is_worded and (c.repeats == 1 or c is owners[0])]
    if len(rivals) > 1:  # of numbers, the first would do
        raise layout.ask("more than one column could name the rows.", rivals)
    return (owners or best(labels, claim) or free)[0], None


def labels_and_numbers(layout: Layout, free: list[Column]) -> tuple[list[Column], list[Column]]:
    """The columns that may hold names, and those that may hold values."""
    labels = [c for c in free if c in layout.keys or could_name(c, free)]
    numbers = layout.values or [c for c in free if c.sample and not (c.is_worded or c in labels)]
    # Names come before the values, unless a heading or another table says otherwise.
    start = next((c.index for c in labels if is_plain(c) or c.kind == "worker"), free[0].index)
    end = min((c.index for c in numbers if c.index > start), default=math.inf)
    placed = [c for c in labels if c in layout.keys or c.index < end or c.kind or c.familiar > 1]
    labels = sorted(placed or labels, key=lambda c: c not in layout.keys and not c.kind)
    return labels[:MOST], numbers


def long_forms(
    layout: Layout, labels: list[Column], numbers: list[Column], owners: list[Column]
) -> list[Pair]:
    """Every sensible way to read the sheet as a row for each pair; none, if it is a matrix.

    Two columns cross if neither follows from the other. `owners` give each row its own name.
    """
    pairs = [in_order(p) for p in combinations(labels, 2) if set(layout.keys) <= set(p)]
    crossed = [(a, b) for a, b in pairs if a.pairs_with(b) > max(a.distinct, b.distinct)]
    likeliest = best(crossed, lambda pair: merit(pair, labels))
    if layout.task:
        pairs = [] if layout.task.repeats == 1 and len(numbers) > 1 else crossed or pairs
    elif likeliest and (not owners or numbers_pairs(owners[0], likeliest, numbers)):
        pairs = likeliest
    else:
        headed = [(a, b) for a, b in pairs if a.kind and b.kind == "task" and is_plain(b)]
        pairs = [p for p in headed or ([] if crossed else pairs) if is_narrow_list(p, numbers)]
    pairs = best(pairs, lambda pair: merit(pair, labels))
    return pairs + rivals_of(pairs[0], crossed) if pairs else []


def rivals_of(pair: Pair, crossed: list[Pair]) -> list[Pair]:
    """Other tasks for these workers, if they would list most pairs and the chosen ones list few."""
    share = {p: p[0].pairs_with(p[1]) / (p[0].distinct * p[1].distinct or 1) for p in crossed}
    if pair[1].kind or pair[1].familiar or share.get(pair, 1) > 1 / 3:
        return []
    return [p for p in crossed if p[0] is pair[0] and is_plain(p[1]) and share[p] > 2 / 3]


def could_name(column: Column, free: list[Column]) -> bool:
    """Whether a column could hold names. Dates and scattered remarks cannot, nor most numbers."""
    # Numbers under "Machine" may be scores, unless another heading speaks of workers.
    is_headed = column.kind and (column.is_worded or any(c.kind == "worker" for c in free))
    if is_headed or not column.sample:
        return bool(column.sample)
    if column.is_worded:
        return 2 * column.texts.count("") < len(column.texts) and not column.is_mostly(MOMENT)
    first, place = free[0], free.index(column)
    if not place or column.says(LIKE_ID):
        return column.is_whole
    if column is column.layout.columns[-1] or place > 2 or not column.is_whole:
        return False
    if place == 1 and (first.repeats >= 1.5 or first is column.layout.worker):
        return column.repeats >= 1.5
    # Record numbers, then a list that is sorted by worker
    is_log = len(free) > 3 and first.is_rising and first.repeats == 1 and free[1].is_rising
    return is_log and free[1].repeats >= 1.5 and free[1].pairs_with(free[2]) == len(first.texts) > 3


def is_plain(column: Column) -> bool:
    """Whether a column holds words, and not codes or what its heading calls a description."""
    return column.is_worded and not column.is_mostly(CODE) and not column.says(ASIDE)


def claim(column: Column) -> tuple[int, ...]:
    """A column's claim to hold names; the strongest reasons come first."""
    is_worker, is_id = column.kind == "worker", column.says(LIKE_ID)
    by_cells = is_plain(column), is_worker, not column.says(ASIDE), column.is_worded
    return column.familiar, is_worker and not is_id, *by_cells, bool(column.heading)


def name_each_row(layout: Layout, labels: list[Column], is_wide: bool) -> list[Column]:
    """The columns with an entry of its own in each row; none, if the workers plainly repeat."""
    if layout.worker:
        return [layout.worker] if layout.worker.repeats < 1.5 else []
    least = NEARLY_ALL * len(layout.rows) if is_wide else math.inf
    owners = [c for c in labels if c.repeats == 1 or c.distinct > least]
    workers = [c for c in labels if c.kind == "worker" and c.is_worded]
    return owners if not workers or any(c.kind == "worker" or c.familiar for c in owners) else []


def merit(pair: Pair, labels: list[Column]) -> tuple[int, ...]:
    """Two columns' claim to name the workers and the tasks in long form."""
    (worker, task), size = pair, len(pair[0].texts)
    is_group = any(  # a team follows from a name, and has several
        c.distinct < name.distinct < size and c.pairs_with(name) == name.distinct
        for c in pair
        for name in labels
    )
    is_headed = (worker.kind, task.kind) == ("worker", "task") and not worker.says(LIKE_ID)
    by_cells = worker.pairs_with(task) == size, task.kind == "task" and not task.says(JOB_TITLE)
    claims = map(sum, zip(claim(worker), claim(task)))
    return worker.familiar + task.familiar, is_headed, *by_cells, not is_group, *claims


def numbers_pairs(owner: Column, pairs: list[Pair], numbers: list[Column]) -> bool:
    """Whether `owner` only numbers the rows of long form. If not, it names those of a matrix."""
    layout, (worker, task) = owner.layout, pairs[0]
    is_headed = any(c.kind and not c.says(JOB_TITLE) for c in pairs[0])
    if owner in pairs[0] or owner.kind == "worker" or (owner.familiar and not is_headed):
        return False
    if len(numbers) != 1 and (is_plain(owner) or any(c.says(DESCRIPTIONS) for c in pairs[0])):
        return False
    is_list = is_headed or (len(numbers) == 1 and worker.pairs_with(task) == len(layout.rows))
    has_words = worker.is_worded or task.is_worded
    if not owner.heading or (is_list and has_words and not is_plain(owner)):
        return True
    answers = [*({"worker": a, "task": b} for a, b in pairs), {"worker": owner}]
    raise layout.ask("a row could be one pair, or one worker.", answers)


def is_narrow_list(pair: Pair, numbers: list[Column]) -> bool:
    """Whether the table is in long form although each worker, or each task, has one row."""
    (worker, task), layout = pair, pair[0].layout
    if layout.known and not (worker.familiar and task.familiar):
        return False
    if len(numbers) > 1 and not roles(numbers[0].heading):
        return False
    is_alone = 1 in (worker.distinct, task.distinct)
    if (worker.kind, task.kind) == ("worker", "task"):
        if not task.is_worded:  # numbers under "Machine" may be scores for that task
            is_alone = is_alone and bool(len(layout.rows) > 1 or layout.known)
            return bool(numbers) and (task.says("task") or is_alone)
        return worker.repeats > 1 or not task.says(JOB_TITLE)
    # With a meaning for blanks, the user expects pairs that are not listed.
    is_sure = (is_alone and len(layout.rows) > 1) or not math.isnan(layout.meanings.blank)
    if len(numbers) != 1 or not task.is_worded or not (worker.is_worded or worker.kind or is_sure):
        return False
    if any(c.says(ASIDE) or c.says(LIKE_ID) or c.index > numbers[0].index for c in pair):
        return False
    if (is_sure and (worker.index < task.index or task.kind)) or (is_alone and layout.known):
        return True
    if layout.known or layout.worker:
        return False
    answers = [{"worker": worker, "task": task}, {"worker": max(pair, key=lambda c: c.distinct)}]
    raise layout.ask("a row could be one pair, or one worker.", answers)


def in_order(pair: Pair) -> Pair:
    """The workers and then the tasks. Unless something says otherwise, that is their order."""
    layout, order = pair[0].layout, ["worker", None, "task"]
    ranks = [(c is not layout.worker, c is layout.task, order.index(c.kind), c.index) for c in pair]
    return pair if ranks[0] < ranks[1] else (pair[1], pair[0])


def drop_text_rows(layout: Layout) -> None:
    """Where the workers are the columns, what describes them is a row."""
    lines = layout.texts([c for c in layout.columns if c not in layout.keys])
    is_value = layout.meanings.is_value
    is_text = [all(t and not is_value(t) and not fault(t) for t in line) for line in lines]
    if lines.shape[1] > 1 and 2 * sum(is_text) < len(is_text):
        names = [name for name, one in zip(layout.keys[0].texts, is_text) if one]
        layout.skipped += [f"the text row {name!r}" for name in names]
        layout.keep_rows([not one for one in is_text])
