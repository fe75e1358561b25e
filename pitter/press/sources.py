"""The book's sources: which folder holds them, and what their chapters are."""

import re
import shutil
from pathlib import Path

import nbformat
import yaml

from pitter.checks import InputError
from pitter.companion.sources import shipped as shipped

PARTS = ("_config.yml", "_toc.yml", "book", "notebooks")
LITTER = (".ipynb_checkpoints", "__pycache__", "_build")


def current() -> Path:
    """The working folder if it is a copy of this book, and the shipped sources otherwise."""
    config = Path.cwd() / "_config.yml"
    if not (config.is_file() and re.search(rb"pitter\.(press|companion)", config.read_bytes())):
        return shipped()
    for part in PARTS:
        if not Path(part).exists():
            raise InputError(
                f"This copy of the book has no {part}. 'pitter new' makes a whole one."
            )
    return Path.cwd()


def chapters(root: Path) -> dict[str, Path]:
    """The notebooks that the table of contents lists, by name, in its order."""

    def listed(node: object) -> list[str]:
        if isinstance(node, dict):
            own = [str(node[key]) for key in ("root", "file") if key in node]
            return own + listed(list(node.values()))
        return [name for item in node for name in listed(item)] if isinstance(node, list) else []

    try:
        contents = yaml.safe_load((root / "_toc.yml").read_bytes())
    except yaml.YAMLError as error:
        raise InputError(f"_toc.yml is not valid YAML: {error}") from error
    paths = [Path(name.removesuffix(".ipynb") + ".ipynb") for name in listed(contents)]
    return {path.stem: path for path in paths if (root / path).is_file()}


def read_notebook(path: Path) -> nbformat.NotebookNode:
    """A notebook, or an error that names it."""
    try:
        return nbformat.read(path, as_version=4)
    except (ValueError, nbformat.ValidationError) as error:
        raise InputError(f"{path.name} is not a valid notebook: {error}") from error


def declared(notebook: nbformat.NotebookNode) -> list[str]:
    """The names in a notebook's parameters cell."""
    cells = [cell for cell in notebook.cells if "parameters" in cell.metadata.get("tags", [])]
    return re.findall(r"^(\w+) *[:=]", "\n".join(cell.source for cell in cells), re.MULTILINE)


def declarations(root: Path) -> dict[str, list[str]]:
    """For each chapter, the parameters that its first cell lists."""
    places = chapters(root).items()
    return {name: declared(read_notebook(root / place)) for name, place in places}


def copy_tree(source: Path, target: Path) -> None:
    """Copy a file or a folder without its permissions, since an install may be read-only."""
    if not source.is_dir():
        shutil.copyfile(source, target)
        return
    target.mkdir(parents=True, exist_ok=True)
    for item in source.iterdir():
        if item.name not in LITTER and item.exists():  # an editor's lock is a link to nothing
            copy_tree(item, target / item.name)


def copy(root: Path, target: Path) -> None:
    """Copy the sources into a folder."""
    target.mkdir(parents=True, exist_ok=True)
    for part in PARTS:
        copy_tree(root / part, target / part)
