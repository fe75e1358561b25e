"""The folder `results/`, and the links to it. A file is linked only if it is there."""

import html
import os
import shutil
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

import nbformat
from nbformat import NotebookNode
from sphinx.application import Sphinx
from sphinx.util.osutil import relative_uri

from pitter.companion.show import results
from pitter.companion.show.results import Record
from pitter.press import your_run
from pitter.press.your_run import record_of as record_of

FORMATS = {"csv": "CSV", "tex": "LaTeX", "svg": "SVG", "pdf": "PDF"}
LARGE = {"figure": "pdf", "runs": "csv.gz"}  # the file that only a build makes
DOWNLOADS = {"book.pdf": "the book as a PDF", "lecture.pptx": "slides for a lecture"}
PARAMETERS = "parameters.yml"
BOOKS = "book-results"  # the files of the book's own run, where a page also has the reader's
PHONE = "screen and (max-width: 540px)"  # where a figure's letters would be under 11 pixels


@dataclass(frozen=True)
class Exhibit:
    """A table, a figure or the runs of an experiment, under a name that is its own."""

    output: NotebookNode
    record: Record
    name: str
    files: dict[str, bytes]  # by extension


def exhibits(notebook: NotebookNode, built: Path) -> Iterator[Exhibit]:
    """A chapter's exhibits, with their stored files and any that its run left in `built`."""
    taken: dict[tuple[str, bool], set[str]] = defaultdict(set)
    for output in (output for cell in notebook.cells for output in cell.get("outputs", [])):
        record = record_of(output)
        if "name" not in record:
            continue
        kind, is_books = record["kind"], record.get("whose") == "book"
        name = results.unused(record["name"], taken[kind, is_books])
        taken[kind, is_books].add(name)
        files = {ending: results.unpack(text) for ending, text in record.get("files", {}).items()}
        if kind in LARGE and not is_books and (path := built / f"{name}.{LARGE[kind]}").is_file():
            files[LARGE[kind]] = path.read_bytes()
        record["name"] = name  # so that it keeps this name on a page that leaves out others
        yield Exhibit(output, record, name, files)


def picture(exhibit: Exhibit, stem: str) -> str:
    """A figure's image, and on a phone its narrow layout if it has one."""
    sized = 'width="{}" height="{}"'.format
    alt = html.escape(exhibit.output.metadata["image/png"]["alt"])
    image = (
        f'<img class="dark-light" src="{stem}.svg" alt="{alt}" {sized(*exhibit.record["size"])}>'
    )
    if not (size := exhibit.record.get("narrow_size")):
        return image
    address = stem.replace(" ", "%20")  # in a srcset, a space ends the address
    source = f'<source media="{PHONE}" srcset="{address}.narrow.svg" {sized(*size)}>'
    return f"<picture>{source}{image}</picture>"


def as_html(exhibit: Exhibit, folder: str) -> str:
    """An exhibit, and under it the links to its files in `folder`."""
    kind, stem = exhibit.record["kind"], html.escape(f"{folder}/{exhibit.name}")
    if kind == "runs":
        link = f'<a href="{stem}.csv.gz" download>{exhibit.name}.csv.gz</a>'
        return f'<p class="exhibit-files web-only">Every repetition: {link}</p>' * len(
            exhibit.files
        )

    anchor = f"{kind}-{exhibit.name.removeprefix(f'{kind}-')}"
    anchor = "your-" * (exhibit.record.get("whose") == "yours") + anchor
    if kind == "table":
        body = exhibit.output.data["text/html"].replace("<figure", f'<figure id="{anchor}"', 1)
    else:
        caption = html.escape(exhibit.record["caption"])
        body = (
            f'<figure id="{anchor}" class="exhibit tex2jax_ignore mathjax_ignore">'
            f'{picture(exhibit, stem)}<figcaption class="exhibit-caption"><em>{caption}</em>'
            "</figcaption></figure>"
        )
    links = [
        f'<a href="{stem}.{ending}" aria-label="{label} of {exhibit.name}"'
        f"{' download' if kind == 'table' else ''}>{label}</a>"
        for ending, label in FORMATS.items()
        if ending in exhibit.files
    ]
    return f'{body}<p class="exhibit-files web-only">{" ".join(links)}</p>'


def as_tabs(outputs: list[NotebookNode], name: str) -> str:
    """Tables that take turns in one place. The markup is sphinx-design's, and needs no script."""
    parts = []
    for count, output in enumerate(outputs):
        label, checked = html.escape(str(record_of(output)["tab"])), "" if count else " checked"
        parts += [
            f'<input class="web-only" type="radio" name="{name}" id="{name}-{count}"{checked}>',
            f'<label class="sd-tab-label web-only" for="{name}-{count}">{label}</label>',
            f'<div class="sd-tab-content">{output.data["text/html"]}</div>',
        ]
    return f'<div class="sd-tab-set tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


def set_beside(root: Path, chapter: str, notebook: NotebookNode) -> None:
    """Put both runs on a page, once the reader's exhibits have the names of their files."""
    if your_run.staged(root, chapter).is_file():
        list(exhibits(notebook, root / results.BUILT / chapter))
    your_run.set_beside(root, chapter, notebook)


def link_exhibits(app: Sphinx, name: str, notebook: NotebookNode) -> None:
    """Turn a notebook's exhibits into the page's: vector figures, links to files, and tabs."""
    chapter = Path(name).name
    for exhibit in exhibits(notebook, Path(app.srcdir, results.BUILT, chapter)):
        top = BOOKS if exhibit.record.get("whose") == "book" else "results"
        folder = relative_uri(app.builder.get_target_uri(name), f"{top}/{chapter}")
        exhibit.output.data = {"text/html": as_html(exhibit, folder)}
    for number, cell in enumerate(notebook.cells):
        shown = [out for out in cell.get("outputs", []) if record_of(out).get("kind") != "caption"]
        if not shown:
            continue
        cell.outputs = []
        for tabbed, group in groupby(shown, lambda output: bool(record_of(output).get("tab"))):
            outputs = list(group)
            if tabbed and len(outputs) > 1:
                outputs[0].data["text/html"] = as_tabs(
                    outputs, f"tabs-{number}-{len(cell.outputs)}"
                )
                del outputs[1:]
            cell.outputs += outputs


def write_files(found: Iterable[Exhibit], folder: Path) -> None:
    """Write the files of some exhibits."""
    for exhibit in found:
        for ending, content in exhibit.files.items():
            folder.mkdir(parents=True, exist_ok=True)
            (folder / f"{exhibit.name}.{ending}").write_bytes(content)


def write_results(app: Sphinx, error: Exception | None) -> None:
    """Write the files of every chapter's exhibits, and the build's parameters."""
    if error or app.builder.format != "html":
        return
    built, target = Path(app.srcdir, results.BUILT), Path(app.outdir, "results")
    for name in app.env.found_docs:
        source = Path(app.env.doc2path(name))
        if source.suffix != ".ipynb":
            continue
        notebook = nbformat.read(source, as_version=4)
        write_files(exhibits(notebook, built / source.stem), target / source.stem)
        your_run.set_beside(Path(app.srcdir), source.stem, notebook)
        books = [
            e for e in exhibits(notebook, built / source.stem) if e.record.get("whose") == "book"
        ]
        write_files(books, Path(app.outdir, BOOKS, source.stem))
    if (built / PARAMETERS).is_file():
        target.mkdir(exist_ok=True)
        shutil.copyfile(built / PARAMETERS, target / PARAMETERS)


def link_downloads(app: Sphinx, name: str, template: str, context: dict, doctree: object) -> None:
    """Link to what the build makes beside the pages: in each footer, and atop the front page."""

    def paragraph(files: dict[str, str]) -> str:
        links = [
            f'<a href="{context["pathto"](path, 1)}">{what}</a>' for path, what in files.items()
        ]
        return f'<p class="downloads web-only">Download {" · ".join(links)}</p>' if links else ""

    asked = os.environ.get("PITTER_DOWNLOADS", "").split()
    files = {path: what for path, what in DOWNLOADS.items() if path in asked}
    if name == app.config.root_doc:
        context["body"] = context["body"].replace("</h1>", "</h1>" + paragraph(files), 1)
    if Path(app.srcdir, results.BUILT, PARAMETERS).is_file():
        files[f"results/{PARAMETERS}"] = "this build's parameters"
    context["theme_extra_footer"] = (context.get("theme_extra_footer") or "") + paragraph(files)
