"""A Sphinx extension that dresses the notebooks as pages.

The notebooks hold plain Markdown and outputs that JupyterLab shows well. What only the book needs
is added as Sphinx reads them, by the parts in `site/`.
"""

from pathlib import Path

import nbformat
from sphinx.application import Sphinx

from pitter.companion.study import parameters
from pitter.press import folds, sources
from pitter.press.site import (
    access,
    assets,
    buttons,
    cells,
    citations,
    files,
    numbering,
    outputs,
    paper_items,
)

PARAMETERS = "<!-- table of parameters -->"  # a Markdown page gets the table in its place
ITEMS = "<!-- list of the paper's items -->"


def dress_source(app: Sphinx, name: str, source: list[str]) -> None:
    """Rewrite a page's source as Sphinx reads it."""
    suffix = Path(app.env.doc2path(name)).suffix
    has_bibliography = "sphinxcontrib.bibtex" in app.extensions
    number = numbering.chapter_numbers(Path(app.srcdir)).get(name)
    if suffix == ".md" and number:
        source[0] = numbering.titled(source[0], number)
    if suffix == ".md" and PARAMETERS in source[0]:
        table = parameters.markdown(sources.declarations(Path(app.srcdir)))
        source[0] = source[0].replace(PARAMETERS, table)
    if suffix == ".md" and ITEMS in source[0]:
        source[0] = source[0].replace(ITEMS, paper_items.as_markdown(Path(app.srcdir)))
        app.env.note_reread()  # whenever the book is built, since any chapter may have changed
    if suffix == ".md" and has_bibliography:
        source[0] = citations.cited(citations.listed(source[0]))
    if suffix == ".ipynb":
        notebook = nbformat.reads(source[0], as_version=4)
        files.set_beside(Path(app.srcdir), Path(name).name, notebook)
        folds.unfold_solutions(notebook)
        outputs.as_text(notebook)
        if number:
            numbering.number_notebook(notebook, number)
        if has_bibliography:
            citations.cite_in(notebook)
        if app.builder.format == "html":
            files.link_exhibits(app, name, notebook)
        notebook.cells = cells.dress(notebook.cells)
        source[0] = nbformat.writes(notebook)


def setup(app: Sphinx) -> dict[str, bool]:
    """Register the extension."""
    citations.register_style()
    app.setup_extension("pitter.press.live.extension")
    app.connect("config-inited", buttons.enable_buttons)
    app.connect("config-inited", assets.add_assets)
    app.connect("source-read", dress_source)
    app.connect("doctree-read", paper_items.mark)
    app.connect("doctree-resolved", paper_items.point_links)
    app.connect("html-page-context", buttons.point_colab, priority=600)  # after the theme's turn
    app.connect("html-page-context", files.link_downloads)
    app.connect("html-page-context", access.repair)
    app.connect("html-page-context", assets.drop_repeated_scripts, priority=900)
    app.connect("build-finished", files.write_results)
    app.connect("build-finished", assets.trim_mathjax, priority=900)  # after it has been copied
    return {"parallel_read_safe": True}
