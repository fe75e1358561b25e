"""Which chapters are ours and unedited. Only of those do we know all that they read.

A clone's notebooks are the installed ones, so comparing the two would miss an edit there. The
hashes of our chapters' code are listed instead. After changing a chapter, list it again with

    python -m pitter.press.build.known
"""

from pathlib import Path

from nbformat import NotebookNode

from pitter.press import sources
from pitter.press.build import stamps

LIST = Path(__file__).with_name("known.txt")


def line(notebook: NotebookNode, place: Path) -> str:
    """A chapter as the list has it. Its prose is no part of the hash."""
    code = [cell.source for cell in notebook.cells if cell.cell_type == "code"]
    return f"{stamps.of(code)} {place.as_posix()}"


def is_ours(notebook: NotebookNode, place: Path) -> bool:
    """Whether the notebook at this place in a book has exactly the code that we gave it."""
    return line(notebook, place) in LIST.read_text("utf-8").splitlines()


def listing(root: Path) -> str:
    """The list for all the chapters of a book."""
    places = sources.chapters(root).values()
    return "".join(f"{line(sources.read_notebook(root / place), place)}\n" for place in places)


if __name__ == "__main__":
    LIST.write_text(listing(sources.shipped()), "utf-8", newline="\n")
