"""Keep the outputs of our own chapters, and use them again while their inputs are the same.

Those inputs are the code, the parameters that it takes, the files that these name or that lie
beside the notebook, and the library. A user's code may read anything, so it always runs.
"""

import shutil
import zipfile
from contextlib import suppress
from pathlib import Path

import nbformat

from pitter.companion.study import cache
from pitter.press.build import stamps
from pitter.press.build.chapter import Chapter, own_cells


def entry(chapter: Chapter) -> Path:
    """The file that holds this chapter's outputs. Prose is no part of its name."""
    code = [(cell.source, cell.metadata.get("tags") or []) for cell in own_cells(chapter.notebook)]
    place = chapter.path.relative_to(chapter.stage).as_posix()
    return cache.folder() / f"{stamps.of(place, code, chapter.inputs, stamps.of_library())}.zip"


def remember(chapter: Chapter) -> None:
    """Keep a chapter that has just run, if all its inputs are known."""
    if not chapter.known:
        return
    with (
        suppress(OSError),
        cache.writing(entry(chapter)) as file,
        zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
    ):
        archive.write(chapter.path, "notebook.ipynb")
        for result in stamps.files_in(chapter.results):
            archive.write(result, f"results/{result.relative_to(chapter.results)}")


def restore(chapter: Chapter) -> bool:
    """Give a chapter the outputs and results of an earlier run, if they still hold."""
    if not chapter.known:
        return False
    unpacked, path = chapter.scratch.with_name(f"{chapter.name}.kept"), entry(chapter)
    try:
        with zipfile.ZipFile(path) as archive:
            archive.extractall(unpacked)
        executed = nbformat.read(unpacked / "notebook.ipynb", as_version=4)
    except Exception:  # missing, or damaged: checksums catch that, and it surfaces in many ways
        return False
    if (unpacked / "results").is_dir():
        shutil.copytree(unpacked / "results", chapter.results)
    chapter.save(executed)
    cache.mark_used(path)
    return True
