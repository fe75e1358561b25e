"""Hashes that change whenever a file, a folder or the installed software does."""

import functools
import hashlib
import platform
import site
import sys
import sysconfig
from collections.abc import Iterable
from pathlib import Path

from pitter.companion.study import cache


def of(*parts: object) -> str:
    """The hash of some values, by their text."""
    return hashlib.sha256(ascii(parts).encode()).hexdigest()[:32]


def of_path(path: Path) -> str:
    """The hash of a file's content, or of the names in a folder."""
    try:
        if path.is_dir():
            return of(sorted({item.name for item in path.iterdir()} - {"__pycache__"}))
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


def installed() -> list[Path]:
    """The folders of Python's own modules and of the installed packages."""
    folders = [sysconfig.get_path("stdlib"), *site.getsitepackages(), site.getusersitepackages()]
    return [Path(folder) for folder in folders]


@functools.cache
def of_library() -> str:
    """The hash of every file of this package, and of the version of everything installed."""
    versions = sorted(item.name for folder in installed() for item in folder.glob("*.*-info"))
    return of(
        of_files(files_in(cache.PACKAGE), cache.PACKAGE), versions, sys.version, platform.machine()
    )
