"""Made-up students' work, and Moodle's files of it, for the tests and the benchmark of marking."""

import csv
import subprocess
import sys
import zipfile

import nbformat

from pitter.press import sources


def nbgrader(course, *arguments):
    command = [sys.executable, "-m", "nbgrader", *arguments]
    done = subprocess.run(command, cwd=course, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


def read(folder, name):
    return sources.read_notebook(folder / name / f"{name}.ipynb")


def part(cell):
    return cell.metadata.get("nbgrader", {}).get("grade_id")


def box(notebook, name):
    return next(cell for cell in notebook.cells if part(cell) == name)


def solved(course, name, written=None):
    """The students' notebook with all its code right, and these words in each written answer."""
    notebook, source = read(course / "release", name), read(course / "source", name)
    for cell in notebook.cells:
        if cell.metadata.get("nbgrader", {}).get("solution"):
            is_code = cell.cell_type == "code"
            cell.source = box(source, part(cell)).source if is_code else written or cell.source
    return notebook


def moodle_zip(path, work, flat=False):
    """Moodle's download, from {(name, number): {file name: a notebook or bytes}}."""
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for (name, number), files in work.items():
            prefix = f"{name}_{number}_assignsubmission_file" + ("_" if flat else "/")
            for file, content in files.items():
                is_notebook = isinstance(content, dict)
                archive.writestr(
                    prefix + file, nbformat.v4.writes(content) if is_notebook else content
                )
    return path


def worksheet(path, students, maximum="20,00"):
    """Moodle's grading worksheet on a German site, for some (name, number)."""
    header = ["ID", "Vollständiger Name", "Matrikelnummer", "Status", "Bewertung", "Bestwertung"]
    header += ["Bewertung kann geändert werden", "Zuletzt geändert (Abgabe)"]
    header += ["Zuletzt geändert (Bewertung)", "Feedback als Kommentar"]
    rest = [
        "Zur Bewertung abgegeben",
        "",
        maximum,
        "Ja",
        "Montag, 4. Mai 2026, 09:30",
        "-",
        "- gut",
    ]
    rows = [[f"Teilnehmer/in{number}", name, 70000 + number, *rest] for name, number in students]
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        csv.writer(file).writerows([header, *rows])
    return path


def table(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def mark_by_hand(course, name, student, cell, points):
    """Do what Formgrader does when a mark is typed."""
    from nbgrader.api import Gradebook

    with Gradebook(f"sqlite:///{course / 'gradebook.db'}", "pitter") as book:
        grade = book.find_grade(cell, name, name, student)
        grade.manual_score, grade.needs_manual_grade = points, False
        book.db.commit()
