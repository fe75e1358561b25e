"""What `pitter new` makes: an editable copy of the book, a student's copy, or a graded course."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import nbformat

from pitter.checks import InputError
from pitter.press import sources, student
from pitter.press.build import settings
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


def for_students(target: Path, profile: str) -> None:
    """Make a copy without solutions, whose notebooks run as `pitter build --profile` runs them."""
    root = sources.current()
    preset, chosen = settings.read(root, profile, [])
    declared = sources.declarations(root)
    settings.check(preset | chosen, declared, list(declared))
    settings.warn_of_unused(chosen, declared, list(declared))
    with staged(target) as folder:
        sources.copy(root, folder)
        student.prepare(folder, settings.copy_files(preset | chosen, folder / "notebooks"))


def graded(target: Path, seed: int) -> None:
    """Make an nbgrader course, whose assignments draw their firms from this seed."""
    if seed < 0:
        raise InputError(f"The seed must be 0 or more, not {seed}.")
    with staged(target) as folder:
        sources.copy_tree(sources.shipped() / "course", folder)
        for path in folder.glob("source/*/*.ipynb"):
            notebook = sources.read_notebook(path)
            set_parameters(notebook, {"seed": seed})
            nbformat.write(notebook, path)
