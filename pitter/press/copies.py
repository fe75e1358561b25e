"""Editable copies of the book."""

import tempfile
from pathlib import Path

from pitter.checks import InputError
from pitter.press import sources
from pitter.press.student import prepare


def new(target: Path, student: bool = False) -> None:
    """Make an editable copy of the book in a new or empty folder."""
    if target.exists() and (not target.is_dir() or any(target.iterdir())):
        raise InputError(f"{target} is not empty, and was left alone. Choose a new folder.")
    with tempfile.TemporaryDirectory() as folder:
        sources.copy(sources.current(), Path(folder))
        if student:
            prepare(Path(folder))
        sources.copy_tree(Path(folder), target)
