"""Which columns hold names, which hold values, and which are left out."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from pitter.files import headings
from pitter.files.cells import Cell, Sheet
from pitter.files.headings import says
from pitter.files.names import folded, some, typed
from pitter.files.numbers import FORBIDDEN, Meanings, is_number

# These belong in a column of numbers, so they never make it text.
NO_VALUE = {"", "n/a", "na", "n.a.", "nan", "none", "null", "?", "tbd", "tbc", *FORBIDDEN}
TICKS = re.compile(r"x|×|[+-]?inf|[✓✔☑✅✗✘❌●○]\ufe0f?", re.IGNORECASE)
BOTCHED = re.compile(r"[~<>]?[.,]?\d+([.,]+\d*)? ?\D{0,4}|[OoIl]\d|#[A-Z/0]+[!?]?")  # 4o, #REF!


def is_text(sheet: Sheet, index: int, meanings: Meanings) -> bool:
    """Whether a column describes the rows, as a department does. One typo does not make it so."""
    cells = sheet.column(index)
    if says(headings.DESCRIPTIONS, sheet.header[index].text):
        filled = [cell.text for cell in cells if cell.text.lower() not in NO_VALUE]
        if not any(cell.text for cell in cells):
            return True
        worded = sum(not meanings.is_value(text) for text in filled)
        if worded > max(len(filled) / 2, 1):
            return True
        if says(headings.NOTES, sheet.header[index].text) and 2 * worded >= len(filled):
            return True
    for cell in cells:
        if cell.stale or is_number(cell.text) or meanings.given(cell.text) is not None:
            return False
        if BOTCHED.fullmatch(cell.text) or TICKS.fullmatch(cell.text):
            return False
    words = [cell for cell in cells if cell.text.lower() not in NO_VALUE]
    marked = any(cell.text in FORBIDDEN for cell in cells)
    if marked and not says(headings.DESCRIPTIONS, sheet.header[index].text):
        return len(words) > 1  # one word among dashes may be a number mistyped
    return bool(words)


def is_serial(texts: Sequence[str]) -> bool:
    """Whether the texts are whole numbers, all different."""
    return all(re.fullmatch(r"\d{1,30}", text) for text in texts) and len(set(texts)) == len(texts)


def is_id(sheet: Sheet, index: int) -> bool:
    """Whether a column surely numbers the rows. Doubtful ones are kept, and draw a warning."""
    heading = sheet.header[index].text
    texts = [re.sub(r"[.,]0$", "", text) for text in sheet.texts(index) if text]
    if says(headings.OWN_NUMBER, heading):
        return all(text.isdecimal() for text in texts)
    if not (texts and is_serial(texts)):
        return False
    if not heading:
        return index == 0
    counts_up = len(texts) > 2 and all(int(b) - int(a) == 1 for a, b in pairwise(texts))
    return says(r"id|no\.?|nr\.?|#", heading) and (counts_up or min(map(len, texts)) > 3)


def descriptions(
    sheet: Sheet, keys: list[int], meanings: Meanings, wanted: set[str]
) -> dict[int, str]:
    """The columns beside the `keys` that hold no values, each with the reason.

    A column whose folded heading is `wanted` is a task or a worker, whatever it holds.
    """
    others = [i for i in range(len(sheet.header)) if i not in keys]
    has_wanted = any(folded(sheet.header[i].text) in wanted for i in others)
    reasons = {}
    for i in others:
        if folded(sheet.header[i].text) in wanted:
            continue
        if is_text(sheet, i, meanings):
            example = next((f" ({text!r:.30})" for text in sheet.texts(i) if text), "")
            reasons[i] = f"the text column {sheet.title(i)!r}{example}"
        elif has_wanted and not any(sheet.texts(i)):
            reasons[i] = f"the empty column {sheet.title(i)!r}"
        elif is_id(sheet, i):
            reasons[i] = f"the ID column {sheet.title(i)!r}"
    levels = word_levels(sheet, list(reasons))
    if not wanted and len(levels) >= len(others) - len(reasons):  # they, too, need a meaning
        reasons = {i: reason for i, reason in reasons.items() if i not in levels}
    if len(reasons) == len(others):  # so the words are the values, and need a meaning
        described = [i for i in others if says(headings.DESCRIPTIONS, sheet.header[i].text)]
        reasons = {i: reasons[i] for i in described if len(described) < len(others)}
    return reasons


def word_levels(sheet: Sheet, texts: list[int]) -> list[int]:
    """The text columns that share words with another, as levels such as "expert" do."""
    words = {
        i: set(map(str.lower, sheet.texts(i))) - NO_VALUE
        for i in texts
        if not says(headings.DESCRIPTIONS, sheet.header[i].text)
    }
    counts = Counter(word for column in words.values() for word in column)
    return [i for i, column in words.items() if any(counts[word] > 1 for word in column)]


class Ignored:
    """The names in `ignore`, as one sheet spells them."""

    def __init__(self, sheet: Sheet, ignore: Sequence[str]) -> None:
        self.sheet = sheet
        self.spellings = {name: name for name in ignore}
        if ignore:
            texts = {cell.text for row in [sheet.header, *sheet.rows] for cell in row}
            loose = {folded(name): name for name in ignore if name not in texts}
            self.spellings |= {t: loose[folded(t)] for t in texts if t and folded(t) in loose}

    def covers(self, text: str) -> bool:
        """Whether a heading or a name is to be left out; if so, the sheet records it."""
        if not text or text not in self.spellings:
            return False
        if (note := f"{text!r}, as asked") not in self.sheet.skipped:
            self.sheet.skipped.append(note)
        self.sheet.ignored.add(self.spellings[text])
        return True

    def drop_columns(self) -> None:
        """Drop the columns with such a heading, and the rows that hold nothing but such a name."""
        sheet = self.sheet
        kept = [i for i in range(len(sheet.header)) if not self.covers(sheet.title(i))]
        if len(kept) < len(sheet.header):
            sheet.keep_columns(kept)
        if self.spellings:
            sheet.drop_rows(lambda row: len(filled := texts_in(row)) == 1 and self.covers(*filled))

    def drop_rows(self, keys: list[int]) -> None:
        """Drop the rows that have such a name in one of these columns."""

        def unwanted(row: list[Cell]) -> bool:
            labels = [row[i].text for i in keys]
            if not all(labels):
                labels += [texts_in(row)[0], f"row {row[0].row}"]
            return any(map(self.covers, labels))

        if self.spellings:
            self.sheet.drop_rows(unwanted)


def texts_in(row: list[Cell]) -> list[str]:
    """A row's texts, without the blanks."""
    return [cell.text for cell in row if cell.text]


def warn_if_hidden(sheet: Sheet, keys: list[int], values: list[int]) -> None:
    """Point out the hidden rows and columns that are read, since they may only be filtered."""
    rows = [row for row in sheet.rows if row[0].row in sheet.hidden_rows]
    hidden = {
        "row": [row[keys[0]] for row in rows],
        "column": [
            sheet.header[i] for i in values if sheet.header[i].column in sheet.hidden_columns
        ],
    }
    for line, cells in hidden.items():
        if cells:
            named = some(dict.fromkeys(repr(cell.text) for cell in cells))
            fix = f"--ignore {typed(cells[0].text)}"
            if line == "row" and len(keys) > 1:
                fix += " for all rows with that name, or delete the row"
            sheet.warn(cells[0], f"a hidden {line} is read: {named}. To leave it out, use {fix}.")
