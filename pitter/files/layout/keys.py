"""Who, and which task: the one column of names in a matrix, or the two in long form."""

import math
from itertools import combinations, permutations

from pitter.files.headings import DESCRIPTIONS, JOB_TITLE, LIKE_ID, roles
from pitter.files.layout.columns import CODE, MOMENT, Column, ask, best, pairs_in

Pair = tuple[Column, Column]
MOST = 12  # names are looked for in so many columns
NEARLY_ALL = 0.7  # with this share of different entries, a name may be there twice by mistake


class Keys:
    """The columns that could hold names. `known` has the performance table's, once that is read."""

    def __init__(
        self,
        columns: list[Column],
        worker: Column | None,
        task: Column | None,
        known: set[str],
        values: list[Column],
    ) -> None:
        self.columns, self.worker, self.task, self.known = columns, worker, task, known
        self.last = max(columns + values, key=lambda c: c.index)
        self.size = max(len(c.texts) - c.texts.count("") for c in columns)
        # Names come before the values, unless a heading or another table says otherwise.
        first_word = next((c.index for c in columns if c.is_worded), columns[0].index)
        self.numbers = [c for c in columns if c.sample and not (c.is_worded or self.is_key(c))]
        self.numbers = values or self.numbers
        later = [c.index for c in self.numbers if c.index > first_word]
        self.first_value = min(later, default=math.inf)
        labels = [c for c in columns if self.could_name(c) or c in (worker, task)]
        self.labels = sorted(labels, key=lambda c: c not in (worker, task) and not c.kind)[:MOST]
        self.labels.sort(key=lambda c: c.index)
        self.familiar = {c: c.shared(known) for c in [columns[0], *self.labels]}

    def is_key(self, column: Column) -> bool:
        """Whether a column of whole numbers is placed or headed as names are."""
        first = self.columns[:4]
        if column is first[0] or column.kind or column.says(LIKE_ID):
            return column.is_whole
        if column is self.last or column not in first or not column.is_whole:
            return False
        if column is first[1] and (first[0].repeats >= 1.5 or first[0] is self.worker):
            return column.repeats >= 1.5
        # Record numbers, then a list that is sorted by worker
        is_log = len(first) > 3 and first[0].is_rising and first[0].repeats == 1
        is_log = is_log and first[1].is_rising and first[1].repeats >= 1.5 and self.size > 3
        return is_log and column in first[1:3] and pairs_in(first[1], first[2]) == self.size

    def could_name(self, column: Column) -> bool:
        """Whether a column could hold names at all. Dates and scattered remarks cannot."""
        if not column.is_worded and not column.kind:
            return self.is_key(column)
        is_full = 2 * column.distinct * column.repeats > self.size and not column.is_mostly(MOMENT)
        return bool(column.sample and (column.kind or is_full))

    def find(self) -> tuple[Column | None, Column | None]:
        """The columns of workers and of tasks. A matrix or a list has only one of them."""
        if self.worker and self.task:
            return self.worker, self.task
        given = self.worker or self.task
        pairs = [pair for pair in combinations(self.labels, 2) if not given or given in pair]
        crossed = [p for p in pairs if pairs_in(*p) > max(len(set(c.texts)) for c in p)]
        owners = self.owners()
        if self.task:
            is_side = self.task.repeats == 1 and len(self.numbers) > 1
            return (None, self.task) if is_side or not pairs else self.one_pair(crossed or pairs)
        if crossed and not self.is_matrix(owners, best(crossed, self.merit)):
            return self.one_pair(crossed)
        if not crossed and (narrow := list(filter(self.is_narrow_list, pairs))):
            return self.one_pair(narrow)
        if len(owners) > 1:
            raise ask("more than one column could name the rows.", [{"worker": c} for c in owners])
        return (owners or [c for c in self.labels if c.is_worded] or self.columns)[0], None

    def owners(self) -> list[Column]:
        """The columns with the best claim to give each row a name of its own."""
        if self.worker:
            return [self.worker] if self.worker.repeats < 1.5 else []
        several = len(self.numbers) > 1  # then a name that comes twice is likelier a mistake
        owners = [
            c
            for c in self.labels
            if (c.repeats == 1 or (several and c.distinct > NEARLY_ALL * self.size))
            and (c.index < self.first_value or c.kind == "worker" or self.familiar[c] > 1)
        ]
        headed = [c for c in self.labels if c.kind == "worker" and c.is_worded]
        if headed and not any(c.kind == "worker" or self.familiar[c] for c in owners):
            return []  # the workers repeat, whatever else may tell the rows apart
        owners = best(owners, self.claim)
        if owners and not owners[0].is_worded:  # numbers name the rows only from the left
            return owners[:1]
        return [c for c in owners if c.repeats == 1 or c is owners[0]]

    def claim(self, column: Column) -> tuple[int, ...]:
        """A column's claim to name the rows; the strongest reasons come first."""
        headed, plain = column.kind == "worker", column.is_worded and not column.is_mostly(CODE)
        aside = column.says(f"{DESCRIPTIONS}|{JOB_TITLE}")
        familiar = self.familiar[column] if column.kind != "task" or column.repeats == 1 else 0
        by_cells = plain, column.is_worded, bool(column.heading)
        is_name = plain and not aside and column.repeats == 1
        return familiar, headed and plain, is_name, headed, not aside, *by_cells

    def is_matrix(self, owners: list[Column], pairs: list[Pair]) -> bool:
        """Whether crossed columns only describe rows that each have a name of their own."""
        if not owners:
            return False
        owner, pair = owners[0], pairs[0]
        if owner is self.worker and owner.repeats == 1:
            return True
        if owner in pair:  # a name twice
            return {c.kind for c in pair} != {"worker", "task"} or not pair[1].is_worded
        if self.known and all(self.familiar[c] and c.is_worded for c in pair):
            return False
        if self.familiar[owner] or owner.kind == "worker":
            return True
        is_plain = owner.is_worded and not owner.is_mostly(CODE)
        if len(self.numbers) != 1 and (is_plain or any(c.says(DESCRIPTIONS) for c in pair)):
            return True
        is_list = len(self.numbers) == 1 and pairs_in(*pair) == self.size
        is_list |= not owner.heading or any(c.kind and not c.says(JOB_TITLE) for c in pair)
        if is_list and not is_plain and all(c.is_worded for c in pair):
            return False
        answers = [dict(zip(("worker", "task"), self.turned(one))) for one in pairs]
        raise ask("a row could be one pair, or one worker.", [*answers, {"worker": owner}])

    def merit(self, pair: Pair) -> tuple[int, ...]:
        """A pair of columns' claim to name the workers and the tasks in long form."""
        groups = [  # a team follows from a name, and has several
            group
            for group, name in permutations(self.labels, 2)
            if group in pair
            and group.distinct < name.distinct < self.size
            and pairs_in(group, name) == name.distinct
        ]
        return (
            sum(self.familiar[c] for c in pair),
            {c.kind for c in pair} == {"worker", "task"},
            sum(bool(c.kind) or c.index < self.first_value for c in pair),
            pairs_in(*pair) == self.size,
            sum(bool(c.kind) and not c.says(JOB_TITLE) for c in pair),
            sum(c not in groups and not c.says(f"{DESCRIPTIONS}|{JOB_TITLE}") for c in pair),
            sum(not c.is_mostly(CODE) for c in pair),
        )

    def is_narrow_list(self, pair: Pair) -> bool:
        """Whether the table is in long form although each worker, or each task, has one row."""
        worker, task = self.turned(pair)
        values = [c for c in self.numbers if c not in pair]
        if self.known and not all(self.familiar[c] for c in pair):
            return False
        if len(values) > 1 and not all(roles(c.heading) for c in values):
            return False
        if (worker.kind, task.kind) == ("worker", "task"):
            if not task.is_worded:  # numbers under "Machine" may be scores for that task
                is_alone = 1 in (worker.distinct, task.distinct) and (self.size > 1 or self.known)
                return bool(values and (task.says("task") or is_alone))
            return worker.repeats > 1 or not task.says(JOB_TITLE)
        if len(values) != 1 or not (worker.is_worded and task.is_worded):
            return False
        if any(c.says(f"{DESCRIPTIONS}|{JOB_TITLE}") or c.index > values[0].index for c in pair):
            return False
        if 1 in (worker.distinct, task.distinct) or not math.isnan(worker.meanings.blank):
            return True  # the user expects pairs that are not listed
        if self.known or self.worker:
            return False
        answers = [
            {"worker": worker, "task": task},
            {"worker": max(pair, key=lambda c: c.distinct)},
        ]
        raise ask("a row could be one pair, or one worker.", answers)

    def turned(self, pair: Pair) -> Pair:
        """The workers and then the tasks. Unless something says otherwise, that is their order."""
        first, second = pair
        if self.worker or self.task:
            return (second, first) if second is self.worker or first is self.task else pair
        order = {"worker": 0, None: 1, "task": 2}
        return (second, first) if order[second.kind] < order[first.kind] else pair

    def one_pair(self, pairs: list[Pair]) -> Pair:
        """The pair with the best claim, if there is just one."""
        pairs = [self.turned(pair) for pair in best(pairs, self.merit)]
        if len(pairs) > 1:
            answers = [{"worker": worker, "task": task} for worker, task in pairs]
            raise ask("more than one pair of columns could say who, and which task.", answers)
        return pairs[0]
