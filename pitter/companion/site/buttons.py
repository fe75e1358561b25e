"""The buttons that open a chapter on Binder or Colab."""

import re
from pathlib import Path
from typing import Any

import nbformat
from nbformat.v4 import new_code_cell
from sphinx.errors import ConfigError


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
