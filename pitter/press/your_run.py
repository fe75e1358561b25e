"""A run under other settings, set beside the book's own.

The text is written about the book's run, so it keeps those results. Each of the reader's that
differs follows in a box. The notebook itself, and the folder `results/`, hold the reader's run.
"""

import html
import json
import re
from pathlib import Path

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_output

from pitter.companion.show import results
from pitter.companion.show.results import Record
from pitter.companion.show.text import NO_MATHS

Outputs = list[NotebookNode]
TITLE = "Your run"
TAG = "your-run"  # of the cell in a box
OF_THE_READER = ("sweep", "own-organisation")  # these are about the reader's input
BOXES = {"exercise", "solution", "web-only", "print-only"}  # a box stays inside these
BOTH = (
    "The text stays with the book's own results, which it was written about. Wherever your run "
    f"differs, its result follows in a box headed “{TITLE}”."
)
LOST = (
    " This copy no longer has all of the book's own results, so the text also speaks of some that "
    "are not shown. A fresh copy of the notebook brings them back."
)


def record_of(output: NotebookNode) -> Record:
    """What `show` noted of an output. Other outputs, and those of older copies, have nothing."""
    return output.get("metadata", {}).get(results.KEY, {})


def records(notebook: NotebookNode) -> list[Record]:
    """The record of each output."""
    return [record_of(output) for cell in notebook.cells for output in cell.get("outputs", [])]


def settings_of(notebook: NotebookNode) -> Record:
    """What a chapter's study said of its settings; nothing at the defaults."""
    return next((r for r in records(notebook) if r.get("kind") == "settings"), Record())


def needs_the_books(name: str, notebook: NotebookNode) -> bool:
    """Whether a chapter's text is about another run. The oldest copies compute all their text."""
    is_written = any("explanation" in cell.metadata.get("tags", []) for cell in notebook.cells)
    return is_written and name not in OF_THE_READER and settings_of(notebook).get("departs", False)


def staged(root: Path, name: str) -> Path:
    """Where a build leaves the book's outputs for a chapter."""
    return root / "_books-run" / f"{name}.json"


def books_outputs(root: Path, name: str) -> tuple[dict[int, Outputs], bool]:
    """The book's outputs for each cell that is ours, by its place; and whether none is missing."""
    if not staged(root, name).is_file():
        return {}, True
    found = nbformat.from_dict(json.loads(staged(root, name).read_text("utf-8")))
    return {int(place): outputs for place, outputs in found.outputs.items()}, found.is_whole


def result_in(output: NotebookNode) -> str:
    """The part of an output that changes if its numbers do; nothing for a remark or a link."""
    record, data = record_of(output), output.get("data", {})
    if record.get("kind") in ("caption", "claims", "runs", "settings"):
        return ""
    if record.get("kind") == "table":
        return results.unpack(record["files"]["csv"]).decode()
    return output.get("text") or data.get("text/plain") or "".join(map(str, data.values()))


def sentences(text: str) -> list[str]:
    """A caption's sentences."""
    return re.split(r"(?<=\.) ", text)


def recaption(output: NotebookNode, books: Outputs) -> None:
    """Keep only the sentences that this run computed: the book's own may state its result."""
    record = record_of(output)
    same = [r for r in map(record_of, books) if r.get("name") == record["name"]]
    if not same:
        return
    numbered = re.match(r"Table \d+", record["caption"])
    opening = f"{numbered[0] if numbered else 'The same ' + record['kind']}, for your run."
    known = sentences(same[0]["caption"])
    if record["kind"] == "figure":
        image = output.metadata["image/png"]
        known += sentences(image["alt"])  # which takes the place of a result in the notebook
        image["alt"] = "The figure above, drawn again with the results of your run."
    new = [sentence for sentence in sentences(record["caption"]) if sentence not in known]
    old, record["caption"] = record["caption"], " ".join([opening, *new])
    if record["kind"] == "table":
        table = output.data["text/html"]
        output.data["text/html"] = table.replace(
            html.escape(old), html.escape(record["caption"]), 1
        )


def differing(yours: Outputs, books: Outputs) -> Outputs:
    """Those of a cell's outputs that the book's run does not have, with the links to their runs."""
    known = set(map(result_in, books)) | {""}
    found: Outputs = []
    for output in yours:
        record = record_of(output)
        fails = record.get("kind") == "claims" and not record["holds"]
        if fails or result_in(output) not in known or (found and record.get("kind") == "runs"):
            found.append(output)
        if record.get("kind") in ("table", "figure"):
            recaption(output, books)
            record["whose"] = "yours"
    return found


def box(cell: NotebookNode, outputs: Outputs, changed: dict[str, str]) -> list[NotebookNode]:
    """The cells that show some outputs under the heading and the changed parameters."""
    tags = sorted(BOXES & set(cell.metadata.get("tags", []))) + [TAG]
    typed = [
        f"{name} = {text if len(text) < 90 else text[:80] + '…'}" for name, text in changed.items()
    ]
    listed = ", ".join(f"<code>{html.escape(one)}</code>" for one in typed)
    opening = (
        f'<div class="your-run" role="group" aria-label="{TITLE}"><p class="notice">{TITLE}</p>'
        f'<p class="changed {NO_MATHS}">Built with {listed}:</p>'
    )
    inner = new_code_cell(
        "pass", metadata={"tags": [*tags, "remove-input"]}
    )  # empty, it is dropped
    inner.outputs = outputs
    before, after = (
        new_markdown_cell(text, metadata={"tags": tags}) for text in (opening, "</div>")
    )
    return [before, inner, after]


def without_stale_text(cells: list[NotebookNode]) -> list[NotebookNode]:
    """A chapter about the reader's input, less each explanation that is about the book's."""
    kept: list[NotebookNode] = []
    for cell in cells:
        found = [record_of(output) for output in cell.get("outputs", [])]
        if not any(record.get("kind") == "claims" and record.get("departs") for record in found):
            kept.append(cell)
        elif kept and "explanation" in kept[-1].metadata.get("tags", []):
            kept.pop()
    return kept


def set_beside(root: Path, name: str, notebook: NotebookNode) -> None:
    """Give a chapter the book's own results back, with the reader's in boxes after them."""
    if name in OF_THE_READER:
        notebook.cells = without_stale_text(notebook.cells)
    stored, is_whole = books_outputs(root, name)
    if not staged(root, name).is_file():
        return
    changed, cells = settings_of(notebook)["changed"], []
    for place, cell in enumerate(notebook.cells):
        cells.append(cell)
        yours = cell.get("outputs", [])
        if any(record_of(output).get("kind") == "settings" for output in yours):
            note = f'<p class="settings">{BOTH}{"" if is_whole else LOST}</p>'
            yours.append(new_output("display_data", {"text/html": note}))
        elif place in stored:  # any other cell is the reader's, and shows only the reader's run
            books = [output for output in stored[place] if record_of(output).get("kind") != "runs"]
            for record in map(record_of, books):
                record["whose"] = "book"
            different = differing(yours, books)
            links = [output for output in yours if record_of(output).get("kind") == "runs"]
            if any("<script" in result_in(output) for output in different):
                books, different = [], yours  # a page has room for one Explorer
            cell.outputs = books if different else books + links
            cells += box(cell, different, changed) if different else []
    notebook.cells = cells
