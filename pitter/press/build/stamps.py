"""Hashes that change whenever a file or the installed software does."""

import functools
import hashlib
import platform
import site
import sys
from collections.abc import Iterable
from pathlib import Path

from pitter.companion.study import cache


def of(*parts: object) -> str:
    """The hash of some values, by their text."""
    return hashlib.sha256(ascii(parts).encode()).hexdigest()[:32]


def of_path(path: Path) -> str:
    """The hash of a file's content."""
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return "unreadable"


def files_in(folder: Path) -> list[Path]:
    """The files below a folder, less Python's compiled ones."""
    return sorted(p for p in folder.rglob("*") if p.is_file() and "__pycache__" not in p.parts)


def of_files(files: Iterable[Path], folder: Path) -> str:
    """The hash of some files' contents and of their places in a folder."""
    return of([(file.relative_to(folder).as_posix(), of_path(file)) for file in files])


@functools.cache
def of_library() -> str:
    """The hash of every file of this package, and of the version of everything installed."""
    folders = map(Path, [*site.getsitepackages(), site.getusersitepackages()])
    versions = sorted(item.name for folder in folders for item in folder.glob("*.*-info"))
    return of(
        of_files(files_in(cache.PACKAGE), cache.PACKAGE), versions, sys.version, platform.machine()
    )
