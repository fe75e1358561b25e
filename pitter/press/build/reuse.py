"""Keep each chapter that ran, and use it again while nothing that it depends on has changed.

An entry's name covers what is known beforehand: the code, the parameters, the files beside the
notebook and the library. The entry itself lists whatever else the notebook opened.
"""

import importlib.util
import json
import os
import shutil
import zipfile
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

import nbformat

from pitter.companion.study import cache
from pitter.press.build import stamps
from pitter.press.build.chapter import Chapter, code_cells

SYSTEM = ("/dev", "/proc", "/sys")
OTHER_CACHES = ("*.nbi", "*.nbc", "fontlist-*.json")  # Numba's and Matplotlib's


def entry(chapter: Chapter) -> Path:
    """The file that holds this chapter's outputs. Prose is no part of its name."""
    code = [(cell.source, cell.metadata.get("tags") or []) for cell in code_cells(chapter.notebook)]
    place = chapter.path.relative_to(chapter.stage).as_posix()
    return cache.folder() / f"{stamps.of(place, code, chapter.files, stamps.of_library())}.zip"


def inputs(chapter: Chapter, opened: Iterable[Path]) -> set[Path]:
    """Of all that a kernel opened, what is neither installed software nor the build's own."""
    folders = [*stamps.installed(), cache.PACKAGE, cache.folder(), *map(Path, SYSTEM)]
    folders += [chapter.results, chapter.scratch]
    left_out = tuple(os.path.abspath(folder) + os.sep for folder in folders)
    found = set()
    for path in opened:
        if f"{path}{os.sep}".startswith(left_out) or any(map(path.match, OTHER_CACHES)):
            continue
        with suppress(ValueError):  # an import may open only the compiled form of a module
            path = Path(importlib.util.source_from_cache(str(path)))
        found.add(path)
    return found


def remember(chapter: Chapter, opened: Iterable[Path], began: float) -> None:
    """Keep a chapter that has just run, unless a file that it opened has changed since it began.

    So a notebook that writes a file always runs, and the file is always there.
    """
    listing = {}
    with suppress(OSError):
        for path in inputs(chapter, opened):
            if path.is_file() and began <= path.stat().st_mtime:
                return
            name = path.relative_to(chapter.stage) if path.is_relative_to(chapter.stage) else path
            listing[str(name)] = stamps.of_path(path)
        with (
            cache.writing(entry(chapter)) as file,
            zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive,
        ):
            archive.writestr("inputs.json", json.dumps(listing))
            archive.write(chapter.path, "notebook.ipynb")
            for result in stamps.files_in(chapter.results):
                archive.write(result, f"results/{result.relative_to(chapter.results)}")


def restore(chapter: Chapter) -> bool:
    """Give a chapter the outputs and results of an earlier run, if they still hold."""
    unpacked, path = chapter.scratch.with_name(f"{chapter.name}.kept"), entry(chapter)
    try:
        with zipfile.ZipFile(path) as archive:
            for name, stamp in json.loads(archive.read("inputs.json")).items():
                if stamps.of_path(chapter.stage / name) != stamp:
                    return False
            archive.extractall(unpacked)
        executed = nbformat.read(unpacked / "notebook.ipynb", as_version=4)
    except Exception:  # missing, or damaged: checksums catch that, and it surfaces in many ways
        return False
    if (unpacked / "results").is_dir():
        shutil.copytree(unpacked / "results", chapter.results)
    chapter.save(executed)
    cache.mark_used(path)
    return True
