"""The build from start to end. It works on a copy, which is swapped in only when it is whole."""

import os
import shutil
import tempfile
import time
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import joblib
import nbformat

from pitter.batches import on_cluster
from pitter.checks import InputError, one_of
from pitter.companion.study import cache
from pitter.press import parameters_cell, sources
from pitter.press.build import books_run, folders, provenance, render, reuse, settings, stamps
from pitter.press.build.chapter import Chapter, stamp_neighbours
from pitter.press.build.compiling import compile_solvers
from pitter.press.build.execute import execute_all
from pitter.press.errors import BuildError
from pitter.press.live.extension import staging_runtime

MOST_AT_ONCE = 4  # chapters; each takes some 300 MB, and its simulations use every core anyway


def build(
    profile: str = "paper",
    overrides: Sequence[Sequence[str]] = (),
    only: Sequence[str] = (),
    out: Path = Path("_build/book"),
    run: bool = True,
    refresh: bool = False,
    cluster: str | None = None,
    force: bool = False,
    downloads: Sequence[str] = (),
) -> Path:
    """Build the book, as ``pitter build`` does; returns its front page."""
    root, out = sources.current(), out.resolve()
    preset, chosen = settings.read(root, profile, overrides)
    values, declared = preset | chosen, sources.declarations(root)
    only = [Path(name).stem for name in only]
    for name in only:
        one_of("chapter", name, declared)
    names = [name for name in declared if run and (name in only or not only)]
    settings.check(values, declared, names)
    if not run and (values or only or refresh):
        raise InputError("--no-execute renders the stored outputs, so it takes no parameters.")
    if refresh and (values.keys() - {"jobs"} or root != Path.cwd()):
        raise InputError("--refresh works in a copy of the book, with the default parameters.")
    check_out(out, root)
    render.require_tools(downloads)
    variables = kernel_variables(cluster)
    settings.warn_of_unused(chosen, declared, names)
    if 0 < len(names) < len(declared):
        print(f"Running only {', '.join(names)}. The other chapters keep their stored results,")
        print("which are those of the default parameters.")

    with folders.working_folder(Path(tempfile.gettempdir())) as folder:
        stage = folder / "book"
        sources.copy(root, stage)
        sources.drop_twins(stage)
        if force:  # an empty cache, which this build's chapters still share
            variables["PITTER_CACHE"] = str(folder / "cache")
        if run:
            settings.write_profile(values, only, stage / "_results")
        if refresh:
            rewrite_first_cells(stage, names)
        neighbours = stamp_neighbours(stage)  # before the files that parameters name join them
        staged = settings.copy_files(values, stage / "notebooks")
        chapters = prepare(stage, names, {} if refresh else staged, neighbours)
        with staging_runtime(stage):
            run_chapters(chapters, variables, values.get("jobs"), force)
        if run:
            provenance.write(stage, staged, names)
        books_run.stage_all(stage, root)
        make_book(stage, out, sorted(set(downloads)), force)
        if refresh:
            store_outputs(chapters, root)
    if (out / "results/inputs").is_dir():
        print("The book holds whole copies of your files, in results/inputs. Share it with care.")
    return out / "index.html"


def check_out(out: Path, root: Path) -> None:
    """Refuse a place for the book where it would do harm, or could not be written."""
    if out == Path.cwd() or any(out.is_relative_to(root / part) for part in sources.parts(root)):
        raise InputError(f"The book needs a folder of its own, not {out}.")
    folders.require_own(out)
    folders.require_writable(out)


def kernel_variables(cluster: str | None) -> dict[str, str]:
    """What tells each kernel where the cache is, and the cluster if one answers."""
    variables = {"PITTER_CACHE": str(cache.folder())}
    if cluster := cluster or os.environ.get("PITTER_CLUSTER"):
        with on_cluster(cluster):
            variables["PITTER_CLUSTER"] = cluster
    return variables


def rewrite_first_cells(stage: Path, names: Sequence[str]) -> None:
    """Write the named chapters' cells of parameters from the table."""
    for path in [stage / place for name, place in sources.chapters(stage).items() if name in names]:
        notebook = sources.read_notebook(path)
        parameters_cell.rewrite(notebook)
        nbformat.write(notebook, path)


def prepare(
    stage: Path, names: Sequence[str], values: Mapping[str, Any], neighbours: str
) -> list[Chapter]:
    """The named chapters with their parameters."""
    places = sources.chapters(stage)
    return [Chapter.prepare(stage, places[name], values, neighbours) for name in names]


def run_chapters(
    chapters: Sequence[Chapter], variables: Mapping[str, str], jobs: int | None, force: bool
) -> None:
    """Run the chapters that have changed, and give the others their earlier outputs."""
    changed = [chapter for chapter in chapters if force or not reuse.restore(chapter)]
    if unchanged := len(chapters) - len(changed):
        print(f"Unchanged, and so not run again: {unchanged} of {len(chapters)} chapters.")
    if changed:  # Matplotlib finds its folders and fonts here, or it would tell of that on a page
        import matplotlib.font_manager  # noqa: F401
    # One more than the cores, since a chapter often waits: for its kernel, or for a shared result.
    at_once = min(joblib.cpu_count() + 1 if jobs in (None, -1) else jobs, MOST_AT_ONCE)
    if at_once > 1 and len(changed) > 2:
        print("Preparing the solvers ...", flush=True)
        compile_solvers()
    execute_all(changed, variables, at_once)


def make_book(stage: Path, out: Path, downloads: Sequence[str], force: bool) -> None:
    """Render and publish the staged book, unless that would give the one that is there."""
    staged = stamps.of_files(stamps.files_in(stage), stage)
    made_from = stamps.of(staged, stamps.of_library(), downloads)
    if not force and folders.is_current(out, made_from):
        print("The pages are up to date.")
        return
    print("Rendering ...", flush=True)
    began = time.time()
    pages = render.render(stage, downloads)
    if (stage / "_results").is_dir():
        sources.copy_tree(stage / "_results", pages / "results")
    render.write_downloads(stage, pages, downloads)
    print(f"Rendered in {time.time() - began:.0f} s.")
    folders.publish(pages, out, made_from)


def store_outputs(chapters: Sequence[Chapter], root: Path) -> None:
    """Put the executed notebooks in place of the sources, each all at once."""
    refused = []
    for chapter in chapters:
        target = root / chapter.path.relative_to(chapter.stage)
        part = target.with_suffix(".part")
        try:
            os.replace(shutil.copyfile(chapter.path, part), target)
        except OSError as error:
            refused.append(f"{target.name} ({error.strerror})")
        finally:
            part.unlink(missing_ok=True)
    if refused:
        raise BuildError(
            f"The book is built, but the new outputs could not be stored in {', '.join(refused)}. "
            "Close any program that has it open, and refresh again."
        )
