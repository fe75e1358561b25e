"""Sort a zip or a folder of work into nbgrader's `submitted`, with a folder for each student."""

import hashlib
import json
import re
import tempfile
import warnings
import zipfile
import zlib
from collections.abc import Callable, Collection
from pathlib import Path
from typing import IO

from pitter.checks import InputError

MOST_MEGABYTES, MOST_FILES = 500, 10_000
# A folder or a prefix. The name holds no underscore, and before Moodle 4.1 the folder ends in one.
MOODLE = re.compile(r"(?:^|/)([^/]*?)_(\d+)_assignsubmission_[a-z]+(?:_?/|_)(.+)")
Files = dict[str, bytes]  # by their paths, with forward slashes


def is_litter(path: str) -> bool:
    """Whether an editor or the system put this file there."""
    folders = r"__MACOSX|__pycache__|\.ipynb_checkpoints|\.git|\.venv"
    return bool(re.search(rf"(^|/)(({folders})/|(\.DS_Store|Thumbs\.db|desktop\.ini)$)", path))


def check_size(sizes: list[int], name: str, megabytes: int) -> None:
    """Refuse too many files, or too many bytes."""
    if len(sizes) > MOST_FILES or sum(sizes) > megabytes * 10**6:
        raise InputError(
            f"{name} holds {len(sizes):,} files of {sum(sizes) / 1e6:,.0f} MB in all. "
            f"The limits are {MOST_FILES:,} files and {megabytes} MB."
        )


def read_zip(file: Path | IO[bytes], name: str, megabytes: int = MOST_MEGABYTES) -> Files:
    """The files of a zip, if all of them are safe to write."""
    try:
        with zipfile.ZipFile(file) as archive:
            entries = {entry: entry.filename.replace("\\", "/") for entry in archive.infolist()}
            for path in entries.values():
                if re.match(r"/|[A-Za-z]:", path) or ".." in path.split("/"):
                    raise InputError(f"{name} has a path outside its folder: {path!r}.")
            check_size([entry.file_size for entry in entries], name, megabytes)
            return {
                path.removeprefix("./"): archive.read(entry)
                for entry, path in entries.items()
                if not path.endswith("/") and not is_litter(path)
            }
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError) as error:
        raise InputError(f"{name} cannot be read as a zip: {error}.") from None


def read_folder(folder: Path) -> Files:
    """The files in a folder and below it."""
    found = {path.relative_to(folder).as_posix(): path for path in sorted(folder.rglob("*"))}
    found = {name: path for name, path in found.items() if path.is_file() and not is_litter(name)}
    check_size([path.stat().st_size for path in found.values()], str(folder), MOST_MEGABYTES)
    return {name: path.read_bytes() for name, path in found.items()}


def writable(name: str) -> str:
    """A name that every system takes for a file."""
    name = re.sub(r'[\x00-\x1f<>:"|?*/\\\ud800-\udfff]', "_", name).rstrip(". ")
    return name.encode()[-200:].decode(errors="ignore") or "_"


def write(files: Files, folder: Path) -> None:
    """Write files into a folder. Of two with one name, the second gets a number."""
    for name, content in files.items():
        path = target = folder.joinpath(*map(writable, name.split("/")))
        count = 1
        while target.exists():
            count += 1
            target = path.with_stem(f"{path.stem} ({count})")
        target.parent.mkdir(parents=True, exist_ok=True)
        target.write_bytes(content)


def digest(files: Files) -> str:
    """A short text that changes if any of the files does."""
    each = {name: hashlib.sha256(content).hexdigest() for name, content in files.items()}
    return hashlib.sha256(json.dumps(each, sort_keys=True).encode()).hexdigest()


def by_student(
    source: Path, assignment: str, others: Collection[str]
) -> tuple[dict[str, Files], dict[str, str]]:
    """Each student's files, and the names that Moodle gives.

    Without Moodle's prefixes, a student is known by their folder, or by their notebook's name.
    The folders of the `others`, the course's other assignments, are passed over.
    """
    if not source.exists():
        raise InputError(f"There is no {source}.")
    files = read_folder(source) if source.is_dir() else read_zip(source, str(source))
    if all(path.startswith(f"{source.stem}/") for path in files):  # a zipped folder
        files = {path.split("/", 1)[1]: content for path, content in files.items()}
    is_moodles = any(map(MOODLE.search, files))
    work: dict[str, Files] = {}
    names = {}
    for path, content in files.items():
        if found := MOODLE.search(path):
            name, student, rest = found.groups()
            names[student] = name
        elif not is_moodles and "/" in path:
            student, rest = path.split("/", 1)
            if rest.split("/")[0] in others:
                continue
            rest = rest.removeprefix(f"{assignment}/")
        elif not is_moodles and path.endswith(".ipynb"):
            student, rest = path.removesuffix(".ipynb"), path
        else:
            warnings.warn(f"{path!r} belongs to no student, and is left out.", stacklevel=1)
            continue
        work.setdefault(writable(student), {})[rest] = content
    if not work:
        raise InputError(f"{source} holds no student's work.")
    return work, names


def receive(work: dict[str, Files], folder_of: Callable[[str], Path], records: Path) -> None:
    """Put new work into each student's folder, and move what was there into `records`.

    Work that came last time too is passed over, so a file that the lecturer has mended stays.
    """
    log = records / "received.json"
    received = json.loads(log.read_bytes()) if log.exists() else {}
    records.mkdir(parents=True, exist_ok=True)
    for student, files in work.items():
        folder, now = folder_of(student), digest(files)
        if folder.exists() and now in (received.get(student), digest(read_folder(folder))):
            continue
        folder.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=records) as scratch:
            write(files, Path(scratch, "new"))
            if folder.exists():
                earlier = records / "replaced" / student
                earlier.mkdir(parents=True, exist_ok=True)
                numbers = [int(path.name) for path in earlier.iterdir() if path.name.isdecimal()]
                kept = folder.rename(earlier / str(max(numbers, default=0) + 1))
                print(f"{student} has handed in again. The earlier work is in {kept}.")
            Path(scratch, "new").rename(folder)
        received[student] = now
        log.write_text(json.dumps(received, indent=1), "utf-8")
