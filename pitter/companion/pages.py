"""A Sphinx extension that dresses the notebooks as pages.

The notebooks hold plain Markdown, which JupyterLab shows well. What only the book needs comes
from their cell tags: labels, exercise boxes and folded solutions.
"""

from typing import Any

from pitter.companion.site.buttons import enable_buttons, point_colab
from pitter.companion.site.cells import dress_notebook


def setup(app: Any) -> dict[str, bool]:
    """Register the extension."""
    app.connect("config-inited", enable_buttons)
    app.connect("source-read", dress_notebook)
    app.connect("html-page-context", point_colab, priority=600)
    return {"parallel_read_safe": True}
