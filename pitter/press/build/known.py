"""Which code is ours and unedited, and which stored outputs are the book's own.

A clone's notebooks are the installed ones, so comparing the two would miss an edit there. Hashes
are listed instead. After changing or refreshing a chapter, list it again with

    python -m pitter.press.build.known
"""

from pathlib import Path

from nbformat import NotebookNode

from pitter.companion import released
from pitter.press import sources, your_run
from pitter.press.build import stamps

LIST = Path(__file__).with_name("known.txt")
RELEASED = Path(released.__file__).with_name("known.txt")  # the cells of version 0.2.0


def chapter_stamp(notebook: NotebookNode, place: Path) -> str:
    """A hash of a chapter's code. Its prose is no part of it."""
    code = [cell.source for cell in notebook.cells if cell.cell_type == "code"]
    return f"{stamps.of(code)} {place.as_posix()}"


def is_ours(notebook: NotebookNode, place: Path) -> bool:
    """Whether the notebook at this place in a book has exactly the code that we gave it."""
    return chapter_stamp(notebook, place) in LIST.read_text("utf-8").splitlines()


def cell_stamps(cell: NotebookNode, place: Path) -> tuple[str, str]:
    """Short hashes of a cell's code, and of the results that it has stored."""
    results = [result for output in cell.outputs if (result := your_run.result_in(output))]
    return stamps.of(place.stem, cell.source)[:10], stamps.of(results)[:10]


def our_cells() -> set[tuple[str, ...]]:
    """The :func:`cell_stamps` of every cell in this version and the last."""
    lines = (LIST.read_text("utf-8") + RELEASED.read_text("utf-8")).splitlines()
    return {tuple(word.split(":")) for line in lines for word in line.split() if ":" in word}


def listing(root: Path) -> str:
    """The list for a book: a line for each chapter, and under it one for all its cells."""
    lines = []
    for place in sources.chapters(root).values():
        notebook = sources.read_notebook(root / place)
        cells = [cell_stamps(cell, place) for cell in notebook.cells if cell.cell_type == "code"]
        lines += [chapter_stamp(notebook, place), "  " + " ".join(map(":".join, cells))]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    LIST.write_text(listing(sources.shipped()), "utf-8", newline="\n")
