"""Moodle's grading worksheet. Its headings are in the site's language, so none of them is read.

The first column ends in the student's number. The grade comes just before the maximum grade,
which is the same number in every row, and words follow that.
"""

import csv
import io
import re
import unicodedata
import warnings
from pathlib import Path

from pitter.checks import InputError
from pitter.press.marking import marks
from pitter.press.marking.marks import Mark

NUMBER = re.compile(r"\d+([.,٫]\d+)?")


def letters(text: str) -> str:
    """A name without case, accents, spaces, or the signs that Moodle drops from a file's name."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text).casefold()))


class Worksheet:
    """The rows of a worksheet, and where its grades go."""

    def __init__(self, path: Path) -> None:
        refusal = f"{path} is not a grading worksheet as Moodle writes it"
        if not path.is_file():
            raise InputError(f"There is no file {path}.")
        try:
            text = path.read_bytes().decode("utf-8-sig")
            csv.field_size_limit(max(len(text), csv.field_size_limit()))
            separator = max(",;\t", key=text.partition("\n")[0].count)
            rows = list(csv.reader(io.StringIO(text, newline=""), delimiter=separator))
            self.header, *self.rows = filter(any, rows)
        except (ValueError, csv.Error):
            raise InputError(f"{refusal}: CSV in UTF-8. Download it again.") from None
        for count, row in enumerate(self.rows, start=2):
            if len(row) != len(self.header) or not re.search(r"\d$", row[0].strip()):
                raise InputError(f"{refusal}: row {count} lacks a column or a student's number.")
        found = [column for column in range(1, len(self.header) - 2) if self.is_grade(column)]
        if not found:
            raise InputError(
                f"{refusal}: it has no maximum grade. Grade in points, not on a scale."
            )
        self.column = found[-1]

    def is_grade(self, column: int) -> bool:
        """Whether this column and the next two look like the grade and those that follow it."""
        return len({row[column + 1] for row in self.rows}) == 1 and all(
            (not row[column] or NUMBER.fullmatch(row[column]))
            and NUMBER.fullmatch(row[column + 1])
            and not NUMBER.fullmatch(row[column + 2])
            for row in self.rows
        )

    def fill(self, found: list[Mark], points: float, target: Path) -> None:
        """Write a copy with each final grade. One who handed nothing in keeps their row."""
        written = self.rows[0][self.column + 1]
        maximum, decimal = float(re.sub("[,٫]", ".", written)), "," if "," in written else "."
        if maximum != points:
            print(f"Moodle's maximum is {maximum:g}, so the marks out of {points:g} are scaled.")
        left, rows = {mark.student: mark for mark in found}, []
        for row in self.rows:
            mark = left.pop(re.findall(r"\d+", row[0])[-1], None)
            # Moodle reads back the last column, the comments. It ignores the names.
            row = [*map(marks.as_text, row[:-1]), row[-1]]
            rows.append(row)
            if mark is None:
                continue
            # A zip of groups has the groups' numbers, which may be those of other students.
            who = letters("".join(row[: self.column]))
            if mark.name and not any(letters(word) in who for word in mark.name.split()):
                left[mark.student] = mark
            elif mark.total is None:
                row[self.column] = ""
            else:
                grade = mark.total * maximum / points
                row[self.column] = marks.number(grade).replace(".", decimal)
                if not 0 <= grade <= maximum:
                    text = f"Moodle will skip {mark.student}, whose grade is out of its range."
                    warnings.warn(text, stacklevel=1)
        if left:
            warnings.warn(
                f"The worksheet has no row with the number and name of {', '.join(left)}. "
                "Is it this assignment's, and for the whole class?",
                stacklevel=1,
            )
        marks.write_csv(target, [self.header, *rows])
