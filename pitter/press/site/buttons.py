"""The buttons that open a chapter on Binder or Colab."""

import re
from importlib.metadata import requires
from pathlib import Path

import nbformat
from nbformat.v4 import new_code_cell
from packaging.requirements import Requirement
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.errors import ConfigError

# Colab's kernel has these loaded before the first cell runs, and breaks if they are replaced.
LOADED = ("ipykernel", "ipython", "jupyter", "matplotlib", "numpy", "pandas", "pillow", "psutil")
# These only run notebooks and render the book, and would bring a newer kernel with them.
BUILDING = ("myst", "nbclient", "papermill", "sphinx")
COLAB = {"sys_platform": "linux", "platform_machine": "x86_64", "extra": ""}


def repository(config: Config) -> str:
    """The address in `_config.yml` as a browser shows it, or nothing."""
    address = config.html_theme_options.get("repository_url") or ""
    return address.strip().rstrip("/").removesuffix(".git")


def enable_buttons(app: Sphinx, config: Config) -> None:
    """Turn on Binder and Colab if, and only if, the repository has an address."""
    if address := repository(config):
        if not re.fullmatch(r"https://github\.com/[\w.-]+/[\w.-]+", address):
            raise ConfigError("repository.url must look like https://github.com/OWNER/NAME.")
        config.html_theme_options["repository_url"] = address
        config.html_theme_options["use_repository_button"] = True
        config.html_theme_options["launch_buttons"] = {
            "notebook_interface": "jupyterlab",
            "binderhub_url": "https://mybinder.org",
            "colab_url": "https://colab.research.google.com",
        }


def install_cell(address: str) -> str:
    """Code that installs the package and what chapters import, and leaves Colab's kernel alone."""
    needed = [
        f'"{requirement.name}{requirement.specifier}"'
        for requirement in map(Requirement, requires("pitter") or [])
        if not requirement.name.lower().startswith(LOADED + BUILDING)
        and (requirement.marker is None or requirement.marker.evaluate(COLAB))
    ]
    return f"%pip install -q --no-deps git+{address}\n%pip install -q {' '.join(needed)}"


def point_colab(app: Sphinx, name: str, template: str, context: dict, doctree: object) -> None:
    """Colab starts without pitter, so its button opens a published copy that installs it."""
    for group in context.get("header_buttons", []):
        for button in group.get("buttons", []):
            if button.get("text") == "Colab":
                path = f"colab/{Path(name).name}.ipynb"
                notebook = nbformat.read(app.env.doc2path(name), as_version=4)
                notebook.cells.insert(1, new_code_cell(install_cell(repository(app.config))))
                (Path(app.outdir) / "colab").mkdir(exist_ok=True)
                nbformat.write(notebook, Path(app.outdir) / path)
                button["url"] = f"{button['url'].partition('/blob/')[0]}/blob/gh-pages/{path}"
