"""nbgrader's page for each student whose mark is final, and the zip of them that Moodle takes."""

import hashlib
import io
import warnings
import zipfile
from functools import cache
from pathlib import Path

from nbconvert import HTMLExporter
from nbconvert.preprocessors import CSSHTMLHeaderPreprocessor
from nbgrader.api import SubmittedNotebook
from nbgrader.converters import GenerateFeedback
from nbgrader.preprocessors import ClearHiddenTests, GetGrades

from pitter.press.marking import download, marks
from pitter.press.marking.assignment import QUIET, Assignment
from pitter.press.marking.marks import Mark
from pitter.press.marking.student import last_marked, record_of


@cache
def exporter(assignment: Assignment) -> HTMLExporter:
    """What `nbgrader generate_feedback` uses. It always drops the hidden tests and the guides."""
    config = GenerateFeedback(assignment.course, config=assignment.config).config
    made = HTMLExporter(config=config, log=QUIET)
    for step in GetGrades, ClearHiddenTests, CSSHTMLHeaderPreprocessor:
        made.register_preprocessor(step(config=config, log=QUIET), enabled=True)
    return made


def page(assignment: Assignment, entry: SubmittedNotebook) -> bytes:
    """A student's page. It is made again only if something that it shows has changed."""
    student = entry.student.id
    notebook = last_marked(assignment, student)
    assert notebook is not None  # or the mark would not be final
    shown = [
        record_of(notebook).get("fingerprint"),
        entry.late_submission_penalty,
        sorted((grade.name, grade.score) for grade in entry.grades),
        sorted((comment.name, comment.comment) for comment in entry.comments),
    ]
    stamp = f"<!-- {hashlib.sha256(ascii(shown).encode()).hexdigest()} -->\n".encode()
    path = place(assignment, student)
    if not (path.exists() and path.read_bytes().endswith(stamp)):
        text, _ = exporter(assignment).from_notebook_node(notebook, assignment.resources(student))
        path.parent.mkdir(parents=True, exist_ok=True)
        marks.replace(path, text.encode(errors="replace") + stamp)
    return path.read_bytes()


def place(assignment: Assignment, student: str) -> Path:
    """Where nbgrader keeps a student's page."""
    return assignment.folder("feedback", student) / f"{assignment.source.stem}.html"


def name_in_zip(assignment: Assignment, mark: Mark) -> str:
    """Moodle finds the student by the number after the first underscore, and skips hidden files."""
    file = f"{assignment.name}-feedback.html"
    if not mark.student.isdecimal():
        return f"{mark.student}/{file}"
    name = download.writable(mark.name).replace("_", " ").lstrip(".~ ") or "Participant"
    return f"{name}_{mark.student}_assignsubmission_file_{file}"


def write(
    assignment: Assignment, found: list[Mark], entries: dict[str, SubmittedNotebook], target: Path
) -> None:
    """Bring the pages up to date, and zip them."""
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for mark in found:
            try:
                if mark.total is not None:
                    text = page(assignment, entries[mark.student])
                    archive.writestr(name_in_zip(assignment, mark), text)
                    continue
            except Exception as error:  # a student's Markdown or picture can break the exporter
                warnings.warn(f"{mark.student} has no feedback page: {error}", stacklevel=1)
            place(assignment, mark.student).unlink(missing_ok=True)  # it would show an old mark
    marks.replace(target, content.getvalue())
