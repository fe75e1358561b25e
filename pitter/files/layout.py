"""Whether a sheet is a matrix or has a row for each pair, and where its names are."""

import math
from functools import cached_property
from itertools import combinations, permutations

from pitter.files import headings
from pitter.files.cells import Sheet
from pitter.files.columns import is_serial, is_text
from pitter.files.headings import kind, says
from pitter.files.names import folded
from pitter.files.numbers import Meanings, is_number


def name_columns(sheet: Sheet, meanings: Meanings, known: set[str], ignored: set[str]) -> list[int]:
    """The one column of names in a matrix, or those of workers and tasks in long form.

    `known` holds the folded names of the performance table, if that has been read.
    """
    layout = Layout(sheet, meanings, known, ignored)
    return layout.long_form() or [layout.owner]


def join_names(sheet: Sheet) -> None:
    """Make one column of first names and last names, since neither alone tells people apart."""
    first, last = (
        [i for i, cell in enumerate(sheet.header) if says(pattern, cell.text)]
        for pattern in (headings.FIRST_NAME, headings.LAST_NAME)
    )
    if len(first) == len(last) == 1:
        i, j = first[0], last[0]
        if any(map(is_number, sheet.texts(i) + sheet.texts(j))):
            return
        sheet.require_calculated([*sheet.column(i), *sheet.column(j)])
        sheet.header[i] = sheet.header[i]._replace(text="name")
        for row in sheet.rows:
            row[i] = row[i]._replace(text=f"{row[i].text} {row[j].text}".strip())
        sheet.keep_columns([k for k in range(len(sheet.header)) if k != j])


def drop_row_numbers(sheet: Sheet) -> None:
    """Drop the unheaded column of row numbers that R and pandas write."""
    unheaded = len(sheet.header) > 2 and not sheet.header[0].text
    if unheaded and kind(sheet.header[1].text) and is_serial(sheet.texts(0)):
        sheet.keep_columns(list(range(1, len(sheet.header))))


class Layout:
    """The columns of a sheet that could hold names, and how they relate to each other."""

    def __init__(self, sheet: Sheet, meanings: Meanings, known: set[str], ignored: set[str]):
        self.sheet, self.meanings, self.known, self.ignored = sheet, meanings, known, ignored
        self.headings = [cell.text for cell in sheet.header]
        self.kinds = [kind(heading) for heading in self.headings]
        self.columns = range(len(self.headings))
        self.worded = [i for i in self.columns if self.is_worded(i)]
        # Names come before the values, unless a heading or another table says otherwise.
        numeric = [i for i in self.columns[1:] if i not in self.worded and not self.kinds[i]]
        first_value = min(filter(self.names, numeric), default=len(self.columns))
        self.labels = [
            i
            for i in self.worded
            if (i < first_value and not self.describes(i)) or self.kinds[i] or self.familiar(i)
        ]
        self.most_names = max(len(self.names(i)) for i in {0, *self.labels})
        self.owner = max(sorted({0, *self.labels}), key=self.claim)

    def names(self, i: int) -> list[str]:
        """A column's texts, less blanks and those to be left out."""
        return [text for text in self.sheet.texts(i) if text and text not in self.ignored]

    def is_worded(self, i: int) -> bool:
        """Whether a column holds mostly words."""
        texts = [text for text in self.sheet.texts(i)[:200] if text]
        return 2 * sum(map(self.meanings.is_value, texts)) < len(texts)

    def describes(self, i: int) -> bool:
        """Whether a column is headed as a description, such as a department."""
        return says(headings.DESCRIPTIONS, self.headings[i])

    def familiar(self, i: int) -> int:
        """How many of a column's names the performance table has."""
        return len(self.known & set(map(folded, set(self.names(i))))) if self.known else 0

    def distinct(self, i: int) -> int:
        """How many different names a column holds."""
        return len(set(self.names(i)))

    def repeats(self, i: int) -> float:
        """How often a column's names appear, on average."""
        return len(self.names(i)) / max(self.distinct(i), 1)

    def claim(self, i: int) -> tuple[int, ...]:
        """A column's claim to name the rows of a matrix; the strongest reasons come first."""
        headed, worded = self.kinds[i] == "worker", i in self.labels
        is_code = says(headings.ANY_NUMBER, self.headings[i])
        unique = self.repeats(i) == 1 and 2 * len(self.names(i)) >= self.most_names
        familiar = self.familiar(i) if unique or self.kinds[i] != "task" else 0
        by_heading = (headed and worded and not is_code, headed)
        by_cells = (unique and worded and not is_code, unique and worded, unique)
        return (familiar, *by_heading, *by_cells)

    def distinct_pairs(self, pair: tuple[int, int]) -> int:
        """How many different pairs of texts two columns hold."""
        return len(set(zip(*map(self.sheet.texts, pair))))

    def is_crossed(self, pair: tuple[int, int]) -> bool:
        """Whether neither column follows from the other, as a job title does from a name."""
        return self.distinct_pairs(pair) > max(len(set(self.sheet.texts(i))) for i in pair)

    @cached_property
    def groups(self) -> set[int]:
        """The columns that only group the names of another, as a team groups people."""
        return {
            group
            for group, name in permutations(self.labels, 2)
            if self.distinct(group) < self.distinct(name) < len(self.sheet.rows)
            and self.distinct_pairs((group, name)) == self.distinct(name)
        }

    def merit(self, pair: tuple[int, int]) -> tuple[int, ...]:
        """A pair of columns' claim to name the workers and the tasks in long form."""
        both_headed = {self.kinds[i] for i in pair} == {"worker", "task"}
        listed_once = self.distinct_pairs(pair) == len(self.sheet.rows)
        titles = [self.headings[i] for i in pair]
        headed = any(kind(title) and not says(headings.JOB_TITLE, title) for title in titles)
        aside = rf"{headings.ANY_NUMBER}|{headings.JOB_TITLE}|{headings.DESCRIPTIONS}"
        plain = sum(not says(aside, self.headings[i]) and i not in self.groups for i in pair)
        # Dates or notes may tell the rows apart too, but would leave most pairs unlisted.
        possible = math.prod(map(self.distinct, pair)) if listed_once else 0
        return sum(map(self.familiar, pair)), both_headed, listed_once, headed, plain, -possible

    def long_form(self) -> list[int] | None:
        """The columns of workers and of tasks, if the table has a row for each pair."""
        if len(self.columns) < 3:
            return None
        keys = {*self.labels, *(i for i in self.columns if self.kinds[i])}
        if len(self.columns) == 3 and 1 in self.worded and self.headings[0]:
            keys |= {0, 1}
        if len(self.worded) == len(self.columns) - 1:  # one column of values, wherever it stands
            keys |= {i for i in self.worded if not self.describes(i) and self.repeats(i) > 1}
        start = 1 if not self.headings[0] and is_serial(self.sheet.texts(0)) else 0
        keys |= {i for i in self.columns[start:-1][:2] if self.repeats(i) >= 1.5}  # numbered names
        pairs = list(combinations(sorted(keys), 2))
        crossed = [pair for pair in pairs if self.is_crossed(pair)]
        pair = max(crossed, key=self.merit, default=None)
        if pair is None:
            pair = next((pair for pair in pairs if self.is_narrow_list(pair)), None)
        elif self.is_matrix_despite(pair):
            pair = None
        if pair is None:
            return None
        first, second = pair
        turned = self.kinds[first] == "task" and self.kinds[second] != "task"
        return [second, first] if turned or self.kinds[second] == "worker" else [first, second]

    def values_beside(self, pair: tuple[int, int]) -> list[int]:
        """The other columns that are not text, unless their headings say which one to read."""
        others = [i for i in self.columns if i not in (*pair, self.owner) and self.headings[i]]
        others = [i for i in others if self.names(i)]
        if any(headings.roles(self.headings[i]) for i in others):
            return others[:1]
        return [i for i in others if not is_text(self.sheet, i, self.meanings)]

    def is_matrix_despite(self, pair: tuple[int, int]) -> bool:
        """Whether two crossed columns only describe rows that each have a name of their own."""
        if self.repeats(self.owner) > 1:  # long form, or a matrix with a name twice by mistake
            return self.repeats(self.owner) < 1.5 and len(self.values_beside(pair)) > 1
        if not all(i in self.worded or self.kinds[i] for i in pair):
            return True
        if {self.kinds[i] for i in pair} == {"worker", "task"} and set(pair) & set(self.worded):
            return False
        is_code = self.owner not in self.labels and self.kinds[self.owner] != "worker"
        listed_once = self.distinct_pairs(pair) == len(self.sheet.rows)
        return not (is_code and listed_once and len(self.values_beside(pair)) <= 1)

    def is_narrow_list(self, pair: tuple[int, int]) -> bool:
        """Whether the table is in long form although each worker, or each task, has one row."""
        kinds = [self.kinds[i] for i in pair]
        if not all(i in self.worded or self.kinds[i] or i == 0 for i in pair):
            return False
        if len(self.values_beside(pair)) > 1 or (self.known and not all(map(self.familiar, pair))):
            return False
        if set(kinds) == {"worker", "task"}:
            worker, task = pair if kinds[0] == "worker" else pair[::-1]
            is_title = says(headings.JOB_TITLE, self.headings[task])
            if task not in self.worded and self.headings[task].lower() != "task":
                # Numbers under "Machine" may be scores for a task of that name.
                sure = len(self.sheet.rows) > 1 or bool(self.known)
                return sure and 1 in map(self.distinct, pair)
            if self.repeats(worker) > 1 or not is_title:
                return True
        elif len(self.columns) > 3 or pair != (0, 1) or 1 not in self.worded:
            return False
        elif not (math.isnan(self.meanings.blank) or self.kinds[1] or self.describes(1)):
            return True  # the user expects pairs that are not listed
        return 1 in map(self.distinct, pair)
