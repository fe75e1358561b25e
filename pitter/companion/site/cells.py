"""What a cell's tags do on a page: labels, exercise boxes and folded code."""

from itertools import groupby
from pathlib import Path
from typing import Any

import nbformat
from nbformat.v4 import new_markdown_cell

FOLDED = {
    "parameters": "parameters",
    "injected-parameters": "changed parameters",
    "check": "check",
    "hide-input": "code",
}
WRAPPERS = {
    "exercise": ('<div class="exercise">', "</div>"),
    "solution": ('<details class="solution"><summary>Solution</summary>', "</details>"),
}


def tags(cell: Any) -> list[str]:
    """A cell's tags."""
    return cell.metadata.get("tags", [])


def dressed(cell: Any) -> list:
    """A cell ready for MyST-NB, after any labels that it carries."""
    options = cell.metadata.setdefault("mystnb", {})
    for tag, what in FOLDED.items():
        if tag in tags(cell):
            cell.metadata.tags += ["hide-cell" if tag == "check" else "hide-input"]
            options.update(code_prompt_show=f"Show the {what}", code_prompt_hide=f"Hide the {what}")
            break
    for output in cell.get("outputs", []):
        if alt := output.get("metadata", {}).get("image/png", {}).get("alt"):
            options["image"] = {"alt": alt}
    labels = [new_markdown_cell(f"({tag})=") for tag in tags(cell) if tag.startswith("paper-")]
    return [*labels, cell]


def dress_notebook(app: Any, name: str, source: list[str]) -> None:
    """Rewrite a notebook as Sphinx reads it."""
    if Path(app.env.doc2path(name)).suffix != ".ipynb":
        return
    notebook, cells = nbformat.reads(source[0], as_version=4), []
    for kind, group in groupby(
        notebook.cells, lambda c: min(WRAPPERS.keys() & tags(c), default="")
    ):
        inner = [part for cell in group for part in dressed(cell)]
        if kind:
            opening, closing = map(new_markdown_cell, WRAPPERS[kind])
            inner = [opening, *inner, closing]
        cells += inner
    notebook.cells = cells
    source[0] = nbformat.writes(notebook)
