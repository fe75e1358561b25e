"""The steps of `pitter mark`, in order."""

import sys
import tempfile
import threading
import warnings
from collections import Counter
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import suppress
from functools import partial
from pathlib import Path

from filelock import FileLock, Timeout
from sqlalchemy.exc import SAWarning

from pitter.checks import InputError
from pitter.press.marking import download, feedback, marks, running, student
from pitter.press.marking.assignment import Assignment
from pitter.press.marking.marks import Mark
from pitter.press.marking.reading import Unreadable
from pitter.press.marking.worksheet import Worksheet


def is_new(assignment: Assignment, who: str) -> bool:
    """Whether this work has yet to be marked with today's tests."""
    record = student.record_of(student.last_marked(assignment, who))
    with suppress(InputError, OSError):  # marking will give the reason
        return record.get("fingerprint") != student.fingerprint(assignment, who)
    return True


def mark_new_work(assignment: Assignment) -> dict[str, str]:
    """Mark what is new, several notebooks at a time. Returns why any could not be marked."""
    with assignment.gradebook() as book:
        entered = {entry.student.id for entry in book.assignment_submissions(assignment.name)}
    new = [s for s in sorted(assignment.students()) if s not in entered or is_new(assignment, s)]
    reasons, cancelled = {}, threading.Event()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        pool = ThreadPoolExecutor(running.cores())
        runs = {
            pool.submit(student.run, assignment, who, Path(scratch, str(k)), cancelled): (k, who)
            for k, who in enumerate(new)
        }
        try:
            for count, run in enumerate(as_completed(runs), start=1):
                k, who = runs.pop(run)
                try:
                    student.enter(assignment, who, run.result(), Path(scratch, str(k)))
                except Exception as error:  # whatever it is, the others are still marked
                    is_ours = isinstance(error, Unreadable | InputError)
                    reasons[who] = str(error) if is_ours else f"Marking failed: {error!r:.200}"
                    student.withdraw(assignment, who)
                print(f"[{count}/{len(new)}] {who}", file=sys.stderr, flush=True)
        finally:
            cancelled.set()
            pool.shutdown(cancel_futures=True)
    return reasons


def publish(assignment: Assignment, reasons: dict[str, str], out: Path) -> list[Mark]:
    """Read the gradebook, and write the table and the feedback from it."""
    with assignment.gradebook() as book:
        names = {
            person.id: " ".join(filter(None, [person.first_name, person.last_name]))
            for person in book.students
        }
        submitted = book.notebook_submissions(assignment.source.stem, assignment.name)
        entries, found = {entry.student.id: entry for entry in submitted}, []
        for who in sorted({*entries, *reasons}, key=lambda who: (len(who) * who.isdecimal(), who)):
            notebook = student.last_marked(assignment, who)
            if who in reasons or notebook is None:
                reason = reasons.get(who, "The gradebook has this student, but their work is gone.")
                found.append(Mark(who, names.get(who, ""), note=reason))
            else:
                record = student.record_of(notebook)
                found.append(marks.from_gradebook(entries[who], names[who], record))
        marks.write(out / f"{assignment.name}.csv", found)
        feedback.write(assignment, found, entries, out / f"{assignment.name}-feedback.zip")
    return found


def report(found: list[Mark], written: list[Path]) -> None:
    """Say what was written, and end with those who need attention."""
    print(*(f"Wrote {path}" for path in written), sep="\n")
    counts = Counter(mark.status for mark in found).most_common()
    print(f"Of {len(found)}: {', '.join(f'{count} {status}' for status, count in counts)}.")
    waiting = [mark.student for mark in found if mark.status == marks.WAITING]
    noted = [mark for mark in found if mark.note]
    print("These need your attention:" if waiting or noted else "Nobody needs your attention.")
    if waiting:
        print(f"  To mark in Formgrader, before you run this again: {', '.join(waiting)}")
    for mark in noted:
        line = f"{mark.student} {mark.name}".strip() + f" ({mark.status}): {mark.note}"
        print("  " + "".join(sign if sign.isprintable() else " " for sign in line))


def mark(name: str, source: Path | None = None, worksheet: Path | None = None) -> list[Mark]:
    """Mark an assignment of the course in the current folder, and write its files in `marks`."""
    warnings.filterwarnings("ignore", category=SAWarning)  # about nbgrader's code, and harmless
    assignment = Assignment(name)
    out, submitted = Path("marks"), assignment.root / assignment.course.submitted_directory
    filled = out / f"{name}-worksheet.csv"
    # One that was filled in before is brought up to date, so that it is never behind the gradebook.
    sheet = Worksheet(worksheet or filled) if worksheet or filled.exists() else None
    if source and source.resolve() != submitted.resolve():
        work, names = download.by_student(source, name, assignment.others)
    elif assignment.students():
        work, names = {}, {}
    else:
        raise InputError(f"There is no submitted/STUDENT/{name}. Name a zip or a folder to mark.")

    records = out / "records" / name
    records.mkdir(parents=True, exist_ok=True)
    try:
        lock = FileLock(records / "lock").acquire(timeout=0)
    except Timeout:
        raise InputError(f"Another 'pitter mark {name}' is running in this folder.") from None
    with lock:
        download.receive(work, partial(assignment.folder, "submitted"), records)
        with assignment.gradebook() as book:
            named = {person.id for person in book.students if person.first_name or person.last_name}
            for who in names.keys() - named:
                book.update_or_create_student(who, last_name=names[who])
        for path in sorted([*submitted.glob("*.ipynb"), *submitted.glob("*/*.ipynb")]):
            text = f"{path} is not marked, since it is not in a folder STUDENT/ASSIGNMENT."
            warnings.warn(text, stacklevel=1)
        found = publish(assignment, mark_new_work(assignment), out)
        written = [out / f"{name}.csv", out / f"{name}-feedback.zip"]
        if sheet:
            sheet.fill(found, assignment.points, filled)
            written.append(filled)
    report(found, written)
    return found
