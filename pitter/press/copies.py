"""What `pitter new` makes: an editable copy of the book, a student's copy, or a graded course."""

import tempfile
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import nbformat

from pitter.checks import InputError
from pitter.companion.study import parameters
from pitter.press import sources, student
from pitter.press.bank import write_bank
from pitter.press.build import settings, stamps
from pitter.press.handout import files
from pitter.press.parameters_cell import set_parameters


@contextmanager
def staged(target: Path) -> Iterator[Path]:
    """A folder to work in, whose files go to a new or empty `target` once they are all made."""
    if target.exists() and (not target.is_dir() or any(target.iterdir())):
        raise InputError(f"{target} is not empty, and was left alone. Choose a new folder.")
    with tempfile.TemporaryDirectory() as folder:
        yield Path(folder)
        sources.copy_tree(Path(folder), target)


def new(target: Path) -> None:
    """Make an editable copy of the book."""
    with staged(target) as folder:
        sources.copy(sources.current(), folder)


def read_by_chapters(values: dict[str, Any], book: Path) -> dict[str, Any]:
    """The values, less those that name a file which no chapter of this book would read."""
    taken = sources.declarations(book).values()
    read = {name for names in taken for name in parameters.for_chapter(values, names)}
    unread = {*parameters.FILES, "methods_file"} - read
    return {name: value for name, value in values.items() if name not in unread}


def for_students(target: Path, profile: str) -> tuple[list[str], list[str]]:
    """Make a copy without solutions, whose notebooks run as `pitter build --profile` runs them.

    Returns which of the user's own files it holds, and which it leaves out.
    """
    root = sources.current()
    preset, chosen = settings.read(root, profile, [])
    declared = sources.declarations(root)
    settings.check(preset | chosen, declared, list(declared))
    settings.warn_of_unused(chosen, declared, list(declared))
    with staged(target) as folder:
        sources.copy(root, folder)
        student.leave_out(folder)
        held, left_out = files.sift(folder)
        values = read_by_chapters(preset | chosen, folder)
        before = set(stamps.files_in(folder))
        copied = settings.copy_files(values, folder / "notebooks")
        added = sorted(set(stamps.files_in(folder)) - before)
        student.prepare(folder, copied)
    if settings.holds_unread(values):
        warning = "Parts of your tables are not read, but the students get the whole files."
        warnings.warn(warning, stacklevel=1)
    return held + [file.relative_to(folder).as_posix() for file in added], left_out


def graded(target: Path, seed: int) -> None:
    """Make an nbgrader course and a Moodle question bank, both drawn from this seed."""
    if seed < 0:
        raise InputError(f"The seed must be 0 or more, not {seed}.")
    with staged(target) as folder:
        sources.copy_tree(sources.shipped() / "course", folder)
        for path in folder.glob("source/*/*.ipynb"):
            notebook = sources.read_notebook(path)
            set_parameters(notebook, {"seed": seed})
            nbformat.write(notebook, path)
        write_bank(folder / "questions.xml", seed, sources.current())
