"""The folders that a build works in, and the one where the finished book goes."""

import itertools
import json
import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock

from pitter.checks import InputError
from pitter.press import sources
from pitter.press.build import stamps
from pitter.press.errors import BuildError

MANIFEST = ".pitter-book"  # lists what a build wrote, so that the next one replaces only that
STAMP = ".pitter-stamp"  # a hash of each of those files, and of all that they were made from
LITTER = {MANIFEST, STAMP, ".DS_Store", "Thumbs.db", "desktop.ini"}
LITTER |= {".ipynb_checkpoints", ".virtual_documents", "__pycache__"}
WORKING = ".pitter-build-"


def clear_abandoned(parent: Path) -> None:
    """Delete the working folders of builds that were killed: nobody holds their lock."""
    for folder in parent.glob(f"{WORKING}*"):
        with suppress(OSError):  # which includes the time-out on a lock that is held
            if (folder / "locked").exists():
                with FileLock(folder / "lock", timeout=0):
                    pass
                shutil.rmtree(folder)


@contextmanager
def working_folder(parent: Path) -> Iterator[Path]:
    """A new folder that is deleted afterwards, or by the next build if this one is killed."""
    clear_abandoned(parent)
    with (
        tempfile.TemporaryDirectory(prefix=WORKING, dir=parent, ignore_cleanup_errors=True) as name,
        FileLock(Path(name, "lock")),
    ):
        Path(name, "locked").touch()
        yield Path(name).resolve()


def contents(folder: Path) -> set[str]:
    """The files below a folder, less our notes and what other programs leave on looking at them."""
    files = (path for path in folder.rglob("*") if path.is_symlink() or not path.is_dir())
    places = (path.relative_to(folder) for path in files)
    return {place.as_posix() for place in places if LITTER.isdisjoint(place.parts)}


def require_own(out: Path) -> None:
    """Refuse a folder that holds anything which an earlier build did not write."""
    if any(place.exists() and not place.is_dir() for place in (out, *out.parents)):
        raise InputError(f"{out} is not a folder. Choose another with --out.")
    ours = (out / MANIFEST).read_text("utf-8").splitlines() if (out / MANIFEST).is_file() else []
    if strangers := contents(out) - set(ours):
        raise InputError(
            f"{out} holds {min(strangers)}, which no build wrote, and was left alone. "
            "Choose another folder with --out."
        )


def require_writable(out: Path) -> None:
    """Refuse now a place that would fail only when the book is finished."""
    nearest = next(place for place in out.parents if place.exists())
    if not os.access(nearest, os.W_OK):
        raise PermissionError(f"{nearest} cannot be written to. Choose another folder with --out.")


def stamp(book: Path, made_from: str) -> str:
    """The hash of what a book was made from and of each of its files, as JSON."""
    files = {name: stamps.of_path(book / name) for name in sorted(contents(book))}
    return json.dumps({"made_from": made_from, "files": files})


def is_current(out: Path, made_from: str) -> bool:
    """Whether the last book was made from the same things, and is still as it was written."""
    return (out / STAMP).is_file() and (out / STAMP).read_bytes() == stamp(out, made_from).encode()


def beside(out: Path, word: str) -> Path:
    """A name next to the book's that nothing has yet: with a word added, or also a number."""
    endings = itertools.chain([word], (f"{word}-{number}" for number in itertools.count(2)))
    places = (out.with_name(out.name + ending) for ending in endings)
    return next(place for place in places if not os.path.lexists(place))


def copy_edited(out: Path, kept: Path) -> str:
    """Copy the files that may have changed since a build wrote them; returns what to say of it."""
    try:
        written = json.loads((out / STAMP).read_bytes())["files"]
    except (OSError, ValueError, TypeError, KeyError):  # earlier versions hashed only the whole
        written = {}
    edited = sorted(n for n in contents(out) if stamps.of_path(out / n) != written.get(n))
    for name in edited:
        (kept / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy2(out / name, kept / name, follow_symlinks=False)
    if edited and not written:
        return f"The last book does not show whether you edited it, so it is kept in {kept}\n"
    return "".join(f"{name} was edited, and is kept as {kept / name}\n" for name in edited)


def swap(fresh: Path, out: Path) -> None:
    """Put one folder in another's place, or leave both as they were."""
    old = fresh.with_name("old")
    try:
        if out.exists():
            out.rename(old)
        fresh.rename(out)
    finally:
        if old.exists() and not out.exists():
            old.rename(out)


def publish(pages: Path, out: Path, made_from: str) -> None:
    """Put the new pages in place of the last book, which stays whole until they are ready."""
    out.parent.mkdir(parents=True, exist_ok=True)
    with working_folder(out.parent) as folder:
        fresh, edits = folder / "fresh", beside(out, "-kept")
        sources.copy_tree(pages, fresh)
        (fresh / STAMP).write_text(stamp(fresh, made_from), "utf-8")
        (fresh / MANIFEST).write_text("\n".join([STAMP, *sorted(contents(fresh))]), "utf-8")
        try:
            require_own(out)
            news = copy_edited(out, edits)  # first, so that not even a killed build loses them
            swap(fresh, out)
        except (InputError, OSError) as error:
            if out.exists():  # it still has the edits
                shutil.rmtree(edits, ignore_errors=True)
            spare = fresh.rename(beside(out, ""))
            kept = f"The new book is at {spare / 'index.html'}"
            if isinstance(error, InputError):
                raise InputError(f"{error}\n{kept}") from error
            cause = f"{out} could not be replaced ({error.strerror}). Is it open in a program?"
            raise BuildError(f"{cause}\n{kept}") from error
    print(news, end="", flush=True)
