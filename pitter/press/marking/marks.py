"""Each student's marks as the gradebook now has them, and the table of them."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from dataclasses import astuple, dataclass, fields
from pathlib import Path
from typing import Any

from nbgrader.api import SubmittedNotebook

MARKED, BLANK, UNREADABLE, WAITING = "marked", "blank", "unreadable", "to mark by hand"


@dataclass
class Mark:
    """A row of the table. Only a final mark has a total."""

    student: str
    name: str
    automatic: float | None = None
    by_hand: float | None = None
    total: float | None = None
    status: str = UNREADABLE
    note: str = ""


def from_gradebook(entry: SubmittedNotebook, name: str, record: dict[str, Any]) -> Mark:
    """The mark of a notebook in the gradebook, with what was noted when it ran."""
    grades, notes = entry.grades, list(record.get("notes", []))
    tested = [g.auto_score or 0 for g in grades if g.manual_score is None]
    given = [n for g in grades for n in (g.manual_score, g.extra_credit) if n is not None]
    mark = Mark(entry.student.id, name, sum(tested), sum(given) if given else None)
    stale = [g.name for g in grades if g.needs_manual_grade and g.name in record.get("changed", [])]
    notes += [f"The answer to {part!r} has changed since you marked it." for part in sorted(stale)]
    if entry.late_submission_penalty:
        notes.append(f"{entry.late_submission_penalty:g} points are taken off for lateness.")
    if stale or any(g.manual_score is None and g.auto_score is None for g in grades):
        mark.status = WAITING
    else:
        mark.total = entry.score - (entry.late_submission_penalty or 0)
        mark.status = BLANK if record.get("blank") and not given else MARKED
    if mark.status == BLANK:
        notes.append("Nothing is answered.")
    elif not notes and not given and not any(tested) and mark.status == MARKED:
        notes.append("There are answers, but they earn nothing.")
    mark.note = " ".join(notes)
    return mark


def number(value: float) -> str:
    """A mark, to the five decimals that Moodle keeps."""
    return f"{round(value, 5):.10g}"


def as_text(field: str) -> str:
    """A field that no spreadsheet will run as a formula."""
    return f"'{field}" if re.match(r"\s*[=+\-@].", field) else field


def replace(path: Path, content: bytes) -> None:
    """Write a file whole, or not at all."""
    draft = path.with_name(f".{path.name}.part")
    draft.write_bytes(content)
    try:
        draft.replace(path)
    except PermissionError:
        draft.unlink()
        raise PermissionError(f"{path} cannot be written. If it is open, close it.") from None


def write_csv(path: Path, rows: Iterable[Sequence[str]]) -> None:
    """Write rows as Moodle and Excel both read them."""
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    content = text.getvalue()
    replace(path, content.encode("utf-8" if content.isascii() else "utf-8-sig", errors="replace"))


def write(path: Path, marks: list[Mark]) -> None:
    """Write the table of marks."""

    def field(value: str | float | None) -> str:
        return as_text(value) if isinstance(value, str) else "" if value is None else number(value)

    rows = [[field(value) for value in astuple(mark)] for mark in marks]
    write_csv(path, [[column.name for column in fields(Mark)], *rows])
