"""One assignment of an nbgrader course: its settings, its folders, and its clean notebook."""

import copy
import json
import logging
import re
from pathlib import Path
from typing import Any

import nbformat
from nbgrader.api import Gradebook, MissingEntry
from nbgrader.coursedir import CourseDirectory
from nbgrader.preprocessors import OverwriteCells
from traitlets.config.loader import PyFileConfigLoader

from pitter.checks import InputError
from pitter.press import sources
from pitter.press.marking import clean_copy, download

MEGABYTES = 1000  # unless the course sets `c.Marking.megabytes`
QUIET = logging.Logger("nbgrader", logging.CRITICAL)  # we say what matters in our own words


class Assignment:
    """An assignment of the course in the current folder, which has been handed out."""

    def __init__(self, name: str) -> None:
        if not Path("nbgrader_config.py").is_file():
            raise InputError("Run this in a course's folder, which 'pitter new --graded' makes.")
        try:
            self.config = PyFileConfigLoader("nbgrader_config.py", ".", log=QUIET).load_config()
            self.course = CourseDirectory(config=self.config)
            self.megabytes = float(self.config.Marking.get("megabytes", MEGABYTES))
        except Exception as error:
            raise InputError(f"nbgrader_config.py cannot be used: {error}") from None
        self.name, self.root = name, Path(self.course.root)
        known = {path.parent.name for path in self.folder("source").parent.glob("*/*.ipynb")}
        if name not in known:
            raise InputError(f"There is no assignment {name!r}, only {', '.join(sorted(known))}.")
        self.others = known - {name}
        self.source, *more = sorted(self.folder("source").glob("*.ipynb"))
        if more:
            raise InputError(f"{name} has several notebooks. Mark it with 'nbgrader autograde'.")

        self.released, self.with_tests, self.points = self.as_generated()
        self.guides = self.read_guides()
        # A course of version 0.2.0 may have the project's example rule in `source`.
        left_out = ["*.ipynb", "my_rule.py", *self.course.ignore]
        self.files = {
            path: content
            for path, content in download.read_folder(self.source.parent).items()
            if not any(Path(path).match(kind) for kind in left_out)
        }
        cells = [(cell.source, cell.metadata) for cell in self.with_tests.cells]
        limits = self.config.Execute.get("timeout", 30), self.megabytes
        self.digest = download.digest(
            self.files | {"": json.dumps([cells, self.guides, limits]).encode()}
        )

    def as_generated(self) -> tuple[nbformat.NotebookNode, nbformat.NotebookNode, float]:
        """The students' notebook; the same with the gradebook's hidden tests; and its points."""
        path, url = self.folder("release") / self.source.name, self.course.db_url
        missing = InputError(f"First run: nbgrader generate_assignment {self.name} --force")
        is_lost = url.startswith("sqlite:///") and not Path(url[len("sqlite:///") :]).exists()
        if is_lost or not path.exists():
            raise missing
        released = sources.read_notebook(path)
        try:
            with self.gradebook() as book:
                points = book.find_notebook(self.source.stem, self.name).max_score
        except MissingEntry:
            raise missing from None
        with_tests = copy.deepcopy(released)
        OverwriteCells(log=QUIET).preprocess(with_tests, self.resources(""))
        return released, with_tests, points

    def read_guides(self) -> dict[str, str]:
        """How to mark each box that is marked by hand.

        That is the box's own text in `source`, or its rows of the table in `NAME-guide.md`.
        """
        cells = sources.read_notebook(self.source).cells
        boxes = [cell for cell in cells if clean_copy.is_box(cell) and clean_copy.is_part(cell)]
        page = self.root / f"{self.name}-guide.md"
        tables = re.split(r"(?m)^\| \d+\. [^|]+", page.read_text("utf-8")) if page.exists() else []
        if len(tables) == len(boxes) + 1:
            rows = [re.findall(r"\| ([\d.]+) \| (.*) \|", table) for table in tables[1:]]
            texts = ["\n".join(f"- {n} points: {text}" for n, text in part) for part in rows]
        else:
            texts = [box.source for box in boxes]
        return dict(zip(map(clean_copy.name_of, boxes), texts))

    def folder(self, step: str, student: str = ".") -> Path:
        """Its folder in `source`, `release`, `submitted`, `autograded` or `feedback`."""
        top = getattr(self.course, f"{step}_directory")
        return Path(self.course.format_path(top, student, self.name))

    def students(self) -> set[str]:
        """Those who have a folder for it in `submitted`."""
        top = self.root / self.course.submitted_directory
        names = [path.name for path in top.iterdir()] if top.is_dir() else []
        return {name for name in names if self.folder("submitted", name).is_dir()}

    def gradebook(self) -> Gradebook:
        """A connection to the course's gradebook, to use in a `with` statement."""
        return Gradebook(self.course.db_url, self.course.course_id or "default_course")

    def resources(self, student: str) -> dict[str, Any]:
        """What nbgrader's own steps need to know."""
        names = {"student": student, "assignment": self.name, "notebook": self.source.stem}
        return {"nbgrader": names | {"db_url": self.course.db_url}}
