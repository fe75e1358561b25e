"""What Sphinx adds to a site whose pages have editors: the scripts, the library and the runtime."""

import json
import zipfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pitter.press import sources
from pitter.press.live import exercises, runtime

if TYPE_CHECKING:  # a build that renders nothing need not load it
    from sphinx.application import Sphinx

HERE = Path(__file__).parent
PACKAGE = HERE.parents[1]
FOLDER = "_static/live"
STAGED = "_python"  # beside _config.yml: where `pitter build` has put the runtime, or nothing
# The parts of the library that need only NumPy
LIBRARY = ["*.py", "checks/*.py", "own_rules/*.py", "parameters/*.py"]
LIBRARY += ["solvers/**/*.py", "companion/__init__.py", "companion/race.py", "companion/ward.py"]
LIBRARY += ["companion/show/marking.py", "companion/exercise_checks/*.py"]
LIBRARY += ["companion/old_names.py", "press/live/browser/*.py"]


def chapters(root: Path) -> dict[str, exercises.Cells]:
    """The cells of each chapter that has an editor."""
    places = sources.chapters(root).items()
    book = {name: sources.read_notebook(root / place).cells for name, place in places}
    return {name: cells for name, cells in book.items() if exercises.find(cells)}


@contextmanager
def staging_runtime(stage: Path) -> Iterator[None]:
    """Put the runtime in a staged book that needs it, while the block does other work."""
    (stage / STAGED).mkdir()
    with ThreadPoolExecutor(1) as pool:
        fetching = pool.submit(runtime.put_in, stage / STAGED) if chapters(stage) else None
        yield
        if fetching:
            fetching.result()  # raises its error, if it had one


def write_library(path: Path) -> None:
    """Write the page's part of this package as an archive, the same for the same files."""
    files = {file for pattern in LIBRARY for file in PACKAGE.glob(pattern)}
    with zipfile.ZipFile(path, "w") as archive:
        for file in sorted(files):
            item = zipfile.ZipInfo(f"pitter/{file.relative_to(PACKAGE).as_posix()}")
            archive.writestr(item, file.read_bytes(), zipfile.ZIP_DEFLATED)


def write_files(app: "Sphinx", error: Exception | None) -> None:
    """Write all that the editors fetch."""
    root, folder = Path(app.srcdir), Path(app.outdir, FOLDER)
    if error or app.builder.format != "html" or not (book := chapters(root)):
        return
    sources.copy_tree(HERE / "static", folder)
    write_library(folder / "pitter.zip")
    (folder / "chapters").mkdir(exist_ok=True)
    for name, cells in book.items():
        content = json.dumps(exercises.for_the_page(cells))
        (folder / "chapters" / f"{name}.json").write_text(content, "utf-8")

    own = folder / f"python-{runtime.VERSION}"
    if (root / STAGED).is_dir():
        sources.copy_tree(root / STAGED, own)
    else:  # plain `jupyter-book build`
        runtime.put_in(own)
    sizes = {file.name: file.stat().st_size for file in own.glob("*")}
    where = {"address": f"{own.name}/" if sizes else runtime.CDN, "sizes": sizes}
    (folder / "runtime.json").write_text(json.dumps(where, sort_keys=True), "utf-8")


def add_scripts(app: "Sphinx", name: str, template: str, context: dict, doctree: object) -> None:
    """Give a page that has an editor its style and scripts."""
    if '<div class="live' in context.get("body", ""):
        app.add_css_file("live/live.css", priority=900)
        attributes: dict[str, Any] = {"defer": "defer", "data-chapter": Path(name).name}
        for script in "editor", "python", "race", "live":
            app.add_js_file(f"live/{script}.js", **attributes)


def setup(app: "Sphinx") -> dict[str, bool]:
    """Register these with Sphinx."""
    app.connect("html-page-context", add_scripts, priority=100)
    app.connect("build-finished", write_files)
    return {"parallel_read_safe": True}
