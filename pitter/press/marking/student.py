"""Mark one student's work, and enter it in the gradebook and in `autograded`."""

import json
import re
import shutil
import threading
from contextlib import suppress
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode
from nbgrader import preprocessors, utils
from nbgrader.api import MissingEntry

from pitter.press.marking import clean_copy, download, reading
from pitter.press.marking.assignment import QUIET, Assignment
from pitter.press.marking.clean_copy import is_box, is_part, name_of
from pitter.press.marking.running import Run

LARGEST_KEPT = 10**7  # bytes, for a file that a student's code writes


def fingerprint(assignment: Assignment, student: str) -> str:
    """A text that changes if the work, the tests or the limits do."""
    files = download.read_folder(assignment.folder("submitted", student))
    return assignment.digest + download.digest(files)


def last_marked(assignment: Assignment, student: str) -> NotebookNode | None:
    """The student's notebook in `autograded`, if there is one."""
    path = assignment.folder("autograded", student) / assignment.source.name
    with suppress(OSError, ValueError):
        return nbformat.v4.to_notebook_json(json.loads(path.read_bytes()))
    return None


def record_of(notebook: NotebookNode | None) -> dict[str, Any]:
    """What we noted in a notebook when we marked it. nbgrader's own marking notes nothing."""
    return notebook.metadata.get("pitter", {}) if notebook else {}


def faults(notebook: NotebookNode, stopped: dict[int, str]) -> list[str]:
    """What went wrong in a run, apart from a failed test or an answer that was left out."""
    notes, is_given = [], True
    for index, cell in enumerate(notebook.cells):
        is_given = is_given and not is_box(cell) and (bool(name_of(cell)) or "outputs" not in cell)
        errors = [out for out in cell.get("outputs", []) if out.output_type == "error"]
        name = f"The cell {name_of(cell)!r}" if name_of(cell) else "An added cell"
        if errors and is_given:  # nothing of the student's has run yet
            raise reading.Unreadable(f"{name} fails on this computer: {errors[0].traceback[0]}")
        if index in stopped:
            notes.append(f"{name} was stopped, since {stopped[index]}.")
        elif errors and is_box(cell) and errors[0].ename != "NotImplementedError":
            notes.append(f"{name} raised {errors[0].traceback[0][:100]!r}.")
    return list(dict.fromkeys(notes))


def doubts(notebook: NotebookNode) -> list[str]:
    """Where a right answer may have been missed by its test, so that the marker should look."""
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    notes = []
    for k, cell in enumerate(code):
        if not is_box(cell) or utils.compute_checksum(cell) == cell.metadata.nbgrader.checksum:
            continue
        test = next(filter(is_part, code[k:]), cell)
        if re.search(r"(?m)^ *raise NotImpl", cell.source) and "NotImpl" in str(test.outputs):
            notes.append(f"The answer {name_of(cell)!r} still raises NotImplementedError.")
        for function in re.findall(r"(?m)^def (\w+)\(", cell.source)[:1]:
            if any(f"def {function}(" in other.source for other in code if not name_of(other)):
                notes.append(f"{function} is written twice. Its test used the last one above it.")
    return notes


def run(
    assignment: Assignment, student: str, folder: Path, cancelled: threading.Event
) -> NotebookNode:
    """Run a clean copy with the student's work in an empty `folder`. Any thread may call this."""
    mark = fingerprint(assignment, student)
    files = reading.unzipped(download.read_folder(assignment.folder("submitted", student)))
    files.pop("timestamp.txt", None)  # nbgrader's own
    name, cells = reading.notebook_among(files, assignment.released)
    others = [path for path in files if path != name]
    boxes, added = clean_copy.sort(cells, assignment.released)
    notebook, order = clean_copy.fill(assignment.with_tests, boxes, added, bool(others))

    home = name[: name.rfind("/") + 1]
    beside = {path.removeprefix(home): files[path] for path in others}
    folder.mkdir()
    download.write(beside | assignment.files, folder)
    runner = Run(assignment.megabytes, cancelled, config=assignment.config, log=QUIET)
    notes = faults(notebook, runner.through(notebook, order, folder)) + doubts(notebook)
    if others:
        notes.append(f"{name!r} was marked. There is also {', '.join(map(repr, others[:5]))}.")
    is_blank = not (boxes or added or others)
    notebook.metadata.pitter = {"fingerprint": mark, "notes": notes, "blank": is_blank}
    return notebook


def enter(assignment: Assignment, student: str, notebook: NotebookNode, folder: Path) -> None:
    """Have nbgrader score a notebook that has run in `folder`. Marks and comments by hand stay."""
    earlier = last_marked(assignment, student)
    now = clean_copy.answers(notebook, assignment.released)
    before = clean_copy.answers(earlier, assignment.released) if earlier else now
    handed_in = assignment.course.get_existing_timestamp(assignment.folder("submitted", student))
    with assignment.gradebook() as book:
        book.update_or_create_student(student)
        when = {"timestamp": handed_in} if handed_in else {}
        (entry,) = book.update_or_create_submission(assignment.name, student, **when).notebooks
        waiting = {grade.name for grade in entry.grades if grade.needs_manual_grade}
        changed = waiting & set(record_of(earlier).get("changed", []))
        changed |= {part for part in now if now[part] != before.get(part, now[part])}
        changed &= {grade.name for grade in entry.grades if grade.manual_score is not None}

        for cell in notebook.cells:  # to nbgrader, a warning would be a failed test
            if is_part(cell) and "outputs" in cell:
                cell.outputs = [out for out in cell.outputs if out.get("name") != "stderr"]
        for step in "LimitOutput", "SaveAutoGrades", "AssignLatePenalties":
            preprocessor = getattr(preprocessors, step)(config=assignment.config, log=QUIET)
            preprocessor.preprocess(notebook, assignment.resources(student))

        book.db.expire_all()
        for grade in entry.grades:  # nbgrader would ask for every mark by hand again
            if grade.manual_score is not None:
                grade.needs_manual_grade = grade.name in changed
        book.db.commit()

    notebook.metadata.pitter.changed = sorted(changed)
    clean_copy.add_guides(notebook, assignment.guides)
    target = assignment.folder("autograded", student)
    if target.exists():
        utils.rmtree(str(target))
    target.mkdir(parents=True)
    for path in folder.iterdir():  # such as the project's rule
        if path.is_file() and path.suffix != ".ipynb" and path.stat().st_size <= LARGEST_KEPT:
            shutil.copyfile(path, target / path.name)
    nbformat.write(notebook, target / assignment.source.name)


def withdraw(assignment: Assignment, student: str) -> None:
    """Take back the automatic marks of earlier work, now that unreadable work has replaced it."""
    with assignment.gradebook() as book, suppress(MissingEntry):
        (entry,) = book.find_submission(assignment.name, student).notebooks
        for grade in entry.grades:
            grade.auto_score = None
            grade.needs_manual_grade |= grade.manual_score is None
        book.db.commit()
    if earlier := last_marked(assignment, student):
        record_of(earlier).pop("fingerprint", None)
        path = assignment.folder("autograded", student) / assignment.source.name
        path.chmod(0o644)  # nbgrader leaves it read-only
        nbformat.write(earlier, path)
