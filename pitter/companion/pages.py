"""A Sphinx extension that dresses the notebooks as pages.

The notebooks hold plain Markdown, which JupyterLab shows well. What only the book needs comes
from their cell tags: labels, exercise boxes and folded solutions.
"""

import re
from itertools import groupby
from pathlib import Path
from typing import Any

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell
from sphinx.errors import ConfigError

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


def repository(config: Any) -> str:
    """The address in `_config.yml`, or nothing."""
    return (config.html_theme_options.get("repository_url") or "").rstrip("/")


def enable_buttons(app: Any, config: Any) -> None:
    """Turn on Binder and Colab if, and only if, the repository has an address."""
    if address := repository(config):
        if not re.fullmatch(r"https://github\.com/[\w.-]+/[\w.-]+", address):
            raise ConfigError("repository.url must look like https://github.com/OWNER/NAME.")
        config.html_theme_options["use_repository_button"] = True
        config.html_theme_options["launch_buttons"] = {
            "notebook_interface": "jupyterlab",
            "binderhub_url": "https://mybinder.org",
            "colab_url": "https://colab.research.google.com",
        }


def point_colab(app: Any, name: str, template: str, context: dict, doctree: Any) -> None:
    """Colab starts without pitter, so its button opens a published copy that installs it."""
    for group in context.get("header_buttons", []):
        for button in group.get("buttons", []):
            if button.get("text") == "Colab":
                address, path = repository(app.config), f"colab/{Path(name).name}.ipynb"
                notebook = nbformat.read(app.env.doc2path(name), as_version=4)
                notebook.cells.insert(1, new_code_cell(f"%pip install -q git+{address}"))
                (Path(app.outdir) / "colab").mkdir(exist_ok=True)
                nbformat.write(notebook, Path(app.outdir) / path)
                button["url"] = f"{button['url'].partition('/blob/')[0]}/blob/gh-pages/{path}"


def setup(app: Any) -> dict[str, bool]:
    """Register the extension."""
    app.connect("config-inited", enable_buttons)
    app.connect("source-read", dress_notebook)
    app.connect("html-page-context", point_colab, priority=600)
    return {"parallel_read_safe": True}
