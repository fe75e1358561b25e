"""The book's sources: which folder holds them, and what their chapters are."""

import ast
import re
import shutil
from pathlib import Path
from typing import Any

import nbformat
import yaml

from pitter.checks import InputError
from pitter.companion.sources import shipped as shipped
from pitter.companion.study.contracts import CONTRACTS

PARTS = ("_config.yml", "_toc.yml", "book", "notebooks")
LITTER = (".ipynb_checkpoints", "__pycache__", "_build", ".ruff_cache")
TWINS = (".md", ".myst", ".rst")  # Sphinx would take a page from these too
# The settings in _config.yml that name files or folders
NAMING = {"html_extra_path", "html_static_path", "templates_path", "bibtex_bibfiles"}
NAMING |= {"logo", "html_logo", "favicon", "html_favicon"}


def current() -> Path:
    """The working folder if it is a copy of this book, and the shipped sources otherwise."""
    config = Path.cwd() / "_config.yml"
    if not (config.is_file() and re.search(rb"pitter\.(press|companion)", config.read_bytes())):
        if not (shipped() / "_toc.yml").is_file():  # the students' library
            raise InputError("Run this in the book's folder, beside start.py.")
        return shipped()
    for part in PARTS:
        if not Path(part).exists():
            raise InputError(
                f"This copy of the book has no {part}. 'pitter new' makes a whole one."
            )
    return Path.cwd()


def read_yaml(path: Path) -> Any:
    """What a YAML file holds, or an error that names it."""
    try:
        return yaml.safe_load(path.read_bytes())
    except yaml.YAMLError as error:
        raise InputError(f"{path.name} is not valid YAML: {error}") from error


def values_of(keys: set[str], node: object) -> list[str]:
    """Whatever these keys hold, at any depth of what a YAML file holds, in its order."""
    if isinstance(node, list):
        return [value for item in node for value in values_of(keys, item)]
    if not isinstance(node, dict):
        return []
    held = [value for key, value in node.items() if key in keys and value]
    own = [str(item) for value in held for item in (value if isinstance(value, list) else [value])]
    return own + values_of(keys, list(node.values()))


def chapters(root: Path) -> dict[str, Path]:
    """The notebooks that the table of contents lists, by name, in its order."""
    contents = read_yaml(root / "_toc.yml")
    names = values_of({"root"}, contents) + values_of({"file"}, contents)
    paths = [Path(name.removesuffix(".ipynb") + ".ipynb") for name in names]
    return {path.stem: path for path in paths if (root / path).is_file()}


def parts(root: Path) -> list[str]:
    """What a book is made from: our four parts, and what else in its folder `_config.yml` names."""
    named = values_of(NAMING, read_yaml(root / "_config.yml"))
    inside = [name for name in named if not Path(name).anchor and ".." not in Path(name).parts]
    return [*PARTS, *(name for name in inside if Path(name).parts and (root / name).exists())]


def only_assigns(source: str) -> bool:
    """Whether some code does nothing but give names to plain values."""
    try:
        statements = ast.parse(source).body
        for statement in statements:
            if not isinstance(statement, ast.Assign | ast.AnnAssign) or not statement.value:
                return False
            ast.literal_eval(statement.value)
    except (SyntaxError, TypeError, ValueError):
        return False
    return bool(statements)


def read_notebook(path: Path) -> nbformat.NotebookNode:
    """A notebook, or an error that names it.

    Some editors drop tags, so a first cell that only sets values gets back the tag `parameters`.
    """
    try:
        notebook = nbformat.read(path, as_version=4)
    except (ValueError, nbformat.ValidationError) as error:
        raise InputError(f"{path.name} is not a valid notebook: {error}") from error
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    if code and not declared(notebook) and only_assigns(code[0].source):
        code[0].metadata.tags = [*code[0].metadata.get("tags", []), "parameters"]
    return notebook


def assigned(source: str) -> list[str]:
    """The names that some code gives a value at its top level."""
    try:
        statements = [
            s for s in ast.parse(source).body if isinstance(s, ast.Assign | ast.AnnAssign)
        ]
    except SyntaxError:  # IPython has some syntax of its own
        return re.findall(r"^(\w+) *[:=]", source, re.MULTILINE)
    names = [node for part in statements for node in ast.walk(part) if isinstance(node, ast.Name)]
    return [name.id for name in names if isinstance(name.ctx, ast.Store)]


def declared(notebook: nbformat.NotebookNode) -> list[str]:
    """The names in a notebook's parameters cell."""
    cells = [cell for cell in notebook.cells if "parameters" in cell.metadata.get("tags", [])]
    return [name for cell in cells for name in assigned(cell.source)]


def contract_of(notebook: nbformat.NotebookNode) -> str | None:
    """The chapter whose contract a notebook's study names, if any."""
    code = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "code")
    named = re.search(r"""Study\.of\(\s*globals\(\),\s*(?:chapter=)?["']([\w-]+)""", code)
    return named[1] if named and named[1] in CONTRACTS else None


def taken(notebook: nbformat.NotebookNode) -> list[str]:
    """The parameters that a notebook takes: those of its first cell and of its contract."""
    chapter = contract_of(notebook)
    return list(dict.fromkeys(declared(notebook) + (CONTRACTS[chapter].names if chapter else [])))


def declarations(root: Path) -> dict[str, list[str]]:
    """For each chapter, the parameters that it takes."""
    return {name: taken(read_notebook(root / place)) for name, place in chapters(root).items()}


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
    for part in parts(root):
        (target / part).parent.mkdir(parents=True, exist_ok=True)
        copy_tree(root / part, target / part)


def drop_twins(stage: Path) -> None:
    """Delete from a staged book the text that Jupytext keeps beside a notebook."""
    for place in chapters(stage).values():
        for ending in TWINS:
            (stage / place).with_suffix(ending).unlink(missing_ok=True)
