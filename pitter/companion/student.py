"""The student's copy of the book."""

from pathlib import Path

import nbformat

from pitter.companion.sources import read_notebook


def remove_solutions(path: Path) -> None:
    """Drop a notebook's solutions, and the marks that they earned."""
    notebook = read_notebook(path)
    notebook.cells = [c for c in notebook.cells if "solution" not in c.metadata.get("tags", [])]
    for cell in notebook.cells:
        if "check" in cell.metadata.get("tags", []):
            cell.outputs, cell.execution_count = [], None
    nbformat.write(notebook, path)


def prepare(folder: Path) -> None:
    """Turn a fresh copy of the book into the student's copy."""
    for notebook in folder.rglob("*.ipynb"):
        remove_solutions(notebook)
