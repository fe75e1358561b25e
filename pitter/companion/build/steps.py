"""Run the notebooks with papermill and render them, in a staging folder that is then swapped in."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from pitter.advice import assign
from pitter.batches import on_cluster
from pitter.checks import InputError, one_of
from pitter.companion import parameters, sources
from pitter.companion.build.execute import execute_all
from pitter.companion.errors import BuildError
from pitter.companion.study import SHARED, Study
from pitter.files import Dialect
from pitter.files.cells import split_sheet

MANIFEST = ".pitter-book"  # lists what a build wrote, so that the next one replaces only that


def declared(path: Path) -> list[str]:
    """The names in a notebook's parameters cell."""
    cells = sources.read_notebook(path).cells
    code = "\n".join(c.source for c in cells if "parameters" in c.metadata.get("tags", []))
    return re.findall(r"^(\w+) *[:=]", code, re.MULTILINE)


def settle(root: Path, profile: str, overrides: Sequence[Sequence[str]]) -> dict[str, Any]:
    """The parameters of a profile and of `-p`, all checked."""
    profiles = {path.stem: path for path in sorted((root / "notebooks/profiles").glob("*.yml"))}
    if profile not in profiles and not Path(profile).is_file():
        if Path(profile).suffix:
            raise InputError(f"{profile}: there is no such file.")
        one_of("profile", profile, profiles)
    values = parameters.read_profile(profiles.get(profile, Path(profile)))
    values |= {name: parameters.parse(name, text) for name, text in overrides}
    own = [name for path in sources.chapters(root).values() for name in declared(root / path)]
    for name in values:
        one_of("parameter", name, dict.fromkeys([*SHARED, *own]))
    Study(**{name: value for name, value in values.items() if name in SHARED})
    parameters.check_chapters(values)
    if values.get("performance_file"):  # a trial run finds any fault in the files now
        paths: list[Any] = [values.get(name) or None for name in parameters.FILES]
        assign(*paths, scale="range", **vars(Dialect.take(dict(values))))
    return values


def stage_inputs(values: dict[str, Any], folder: Path) -> dict[str, Any]:
    """Copy the user's files beside the notebooks, so that no page shows their paths."""
    staged = dict(values)
    for name in filter(values.get, parameters.FILES):
        path, sheet = split_sheet(values[name])
        shutil.copyfile(path, folder / f"{name}{path.suffix}")
        staged[name] = f"{name}{path.suffix}" + f"#{sheet}" * bool(sheet)
    return staged


def render(stage: Path) -> Path:
    """Render the staged book with warnings as errors; returns the folder of its pages."""
    program = "from jupyter_book.cli.main import main; main()"
    command = [sys.executable, "-c", program, "build", str(stage), "-W", "--keep-going", "-q"]
    done = subprocess.run(command, capture_output=True, text=True, errors="replace")
    if done.returncode:
        log = done.stderr.replace(f"{stage}{os.sep}", "").strip()
        problems = [line for line in log.splitlines() if re.search("WARNING|ERROR|CRITICAL", line)]
        raise BuildError("Jupyter Book failed:\n" + "\n".join(problems or log.splitlines()[-12:]))
    (stage / "_build/html/.nojekyll").touch()
    return stage / "_build/html"


def contents(folder: Path) -> set[str]:
    """The files below a folder, less those that file managers leave."""
    files = (path for path in folder.rglob("*") if path.is_symlink() or not path.is_dir())
    litter = (MANIFEST, ".DS_Store", "Thumbs.db")
    return {path.relative_to(folder).as_posix() for path in files if path.name not in litter}


def require_own(out: Path) -> None:
    """Refuse a folder that holds anything which an earlier build did not write."""
    if any(place.exists() and not place.is_dir() for place in (out, *out.parents)):
        raise InputError(f"{out} is not a folder. Choose another with --out.")
    ours = (out / MANIFEST).read_text("utf-8").splitlines() if (out / MANIFEST).is_file() else []
    for name in sorted(contents(out) - set(ours)):
        raise InputError(
            f"{out} holds {name}, which no build wrote, and was left alone. "
            "Choose another folder with --out."
        )


def publish(pages: Path, out: Path) -> None:
    """Put the new pages in place of the last book, which stays whole until they are ready."""
    (pages / MANIFEST).write_text("\n".join(sorted(contents(pages))), "utf-8")
    require_own(out)
    out.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=out.parent, prefix=".pitter-") as folder:
        fresh, old = Path(folder, "fresh"), Path(folder, "old")
        shutil.copytree(pages, fresh)
        try:
            if out.exists():
                out.rename(old)
            fresh.rename(out)
        finally:
            if old.exists() and not out.exists():
                old.rename(out)


def build(
    profile: str = "paper",
    overrides: Sequence[Sequence[str]] = (),
    only: Sequence[str] = (),
    out: Path = Path("_build/book"),
    run: bool = True,
    refresh: bool = False,
    cluster: str | None = None,
) -> Path:
    """Build the book, as ``pitter build`` does; returns its front page."""
    root, out = sources.current(), out.resolve()
    values, chapters = settle(root, profile, overrides), sources.chapters(root)
    only = [Path(name).stem for name in only]
    for name in only:
        one_of("chapter", name, chapters)
    if not run and (values or only or refresh):
        raise InputError("--no-execute renders the stored outputs, so it takes no parameters.")
    if refresh and (values.keys() - {"jobs"} or root != Path.cwd()):
        raise InputError("--refresh works in a copy of the book, with the default parameters.")
    if out == Path.cwd() or any(out.is_relative_to(root / part) for part in sources.PARTS):
        raise InputError(f"The book needs a folder of its own, not {out}.")
    require_own(out)
    os.environ["PITTER_PROGRESS"] = "0"  # the kernels inherit these
    if cluster := cluster or os.environ.get("PITTER_CLUSTER"):
        with on_cluster(cluster):
            os.environ["PITTER_CLUSTER"] = cluster

    names = [name for name in chapters if run and (name in only or not only)]
    with tempfile.TemporaryDirectory(prefix="pitter-", ignore_cleanup_errors=True) as folder:
        stage = Path(folder).resolve()
        sources.copy(root, stage)
        values = stage_inputs(values, stage / "notebooks")
        notebooks = {}
        for path in (stage / chapters[name] for name in names):
            known = () if refresh else {*SHARED, *declared(path)}
            notebooks[path] = {name: value for name, value in values.items() if name in known}
        execute_all(notebooks, at_once=1 if values.get("jobs") == 1 else 2)
        print("Rendering ...", flush=True)
        publish(render(stage), out)
        for name in names if refresh else []:
            part = root / chapters[name].with_suffix(".part")
            os.replace(shutil.copyfile(stage / chapters[name], part), root / chapters[name])
    return out / "index.html"
