"""The student's copy of the book: no solutions, a place for each answer, and a way in."""

import re
from pathlib import Path

import nbformat
import yaml
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from pitter.press import sources

FOLDED = {"parameters", "hide-input", "remove-input", "check"}  # as the book's pages fold them
FIRST_PAGE = "start-here.ipynb"
CHECK_LABEL = "# Run this cell to check your answer\n"  # a folded cell shows only its first line

README = """\
# A companion to PITTER: student copy

These notebooks teach PITTER, a method that trains and reallocates people during an organisational
change. You need Python 3.11 or later.

## Install, once

Open a terminal in this folder.{note}

```bash
python -m venv .venv
source .venv/bin/activate        # on Windows: .venv\\Scripts\\activate
python -m pip install "{package}"
```

## Start, each time

```bash
source .venv/bin/activate        # on Windows: .venv\\Scripts\\activate
jupyter lab {first_page}
```

That page lists the chapters in order, and says how to work through one.
"""

WELCOME = """\
# Start here

Take the chapters in this order.

| | Chapter | Exercises |
|---|---|---|
{rows}

## Working through a chapter

1. Choose **Run > Run All Cells** first. Until then you see stored results, and the Explorer's
   views do not start. The very first run is slow, because the solvers are being compiled.
2. The exercises are near the end. Double-click the cell marked *Your answer* to write in it. If
   there is a starter, replace its `None` and run it with Shift+Enter.
3. Under a starter is a folded check. Run it too: it prints "Correct." or a hint.

Code that only sets up or draws is folded to one grey line, which a click opens. The first such
cell holds the chapter's parameters. If you are given a `seed`, set it there, change nothing else,
and run all the cells again.

[Notation and terms](book/notation.md) explains every symbol.
"""


def tags(cell: NotebookNode) -> set[str]:
    """A cell's tags."""
    return set(cell.metadata.get("tags", []))


def split_at_questions(cells: list[NotebookNode]) -> list[list[NotebookNode]]:
    """The cells in runs, of which all but the first begin with an exercise's question."""
    runs: list[list[NotebookNode]] = [[]]
    for cell in cells:
        if cell.cell_type == "markdown" and "exercise" in tags(cell):
            runs.append([])
        runs[-1].append(cell)
    return runs


def unsolved(cells: list[NotebookNode]) -> list[NotebookNode]:
    """An exercise and the text after it, with a place for the answer in place of the solution."""
    solution = [cell for cell in cells if "solution" in tags(cell)]
    if not solution:
        return cells
    if any(cell.cell_type == "code" and "exercise" in tags(cell) for cell in cells):
        places = [new_markdown_cell("*Your answer, in words:*")]  # the code goes in the starter
    else:
        places = [new_markdown_cell("*Your answer:*")]
        if any(cell.cell_type == "code" for cell in solution):
            places.append(new_code_cell("# Your working, if you want Python for it"))
    for place in places:
        place.metadata.tags = ["answer"]

    kept = [cell for cell in cells if "solution" not in tags(cell)]
    own = [i for i, cell in enumerate(kept) if tags(cell) & {"exercise", "check"}]
    end = max(own, default=-1) + 1
    return kept[:end] + places + kept[end:]


def for_students(notebook: NotebookNode) -> None:
    """Drop a notebook's solutions and the marks that they earned, and fold its set-up code."""
    notebook.cells = [cell for run in split_at_questions(notebook.cells) for cell in unsolved(run)]
    for cell in notebook.cells:
        if "check" in tags(cell):
            cell.source = CHECK_LABEL + cell.source.removeprefix(CHECK_LABEL)
            cell.outputs, cell.execution_count = [], None
        if tags(cell) & FOLDED:
            cell.metadata.setdefault("jupyter", {})["source_hidden"] = True


def contents_row(place: int, path: Path, notebook: NotebookNode) -> str:
    """A chapter's line on the first page: its place, its title as a link, and its exercises."""
    text = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    heading = re.search(r"^# (.+)", text, re.MULTILINE)
    title = heading[1] if heading else path.stem
    exercises = ", ".join(re.findall(r"\*\*Exercise (\d+)", text))
    return f"| {place} | [{title}]({path.as_posix()}) | {exercises} |"


def first_page(folder: Path) -> NotebookNode:
    """A notebook that lists the chapters in the book's order."""
    rows = [
        contents_row(place, path, sources.read_notebook(folder / path))
        for place, path in enumerate(sources.chapters(folder).values(), 1)
    ]
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    cell = new_markdown_cell(WELCOME.format(rows="\n".join(rows)))
    return new_notebook(cells=[cell], metadata={"kernelspec": kernel})


def repository(folder: Path) -> str:
    """The project's address in `_config.yml`, or nothing."""
    try:
        return yaml.safe_load((folder / "_config.yml").read_bytes())["repository"]["url"] or ""
    except (yaml.YAMLError, KeyError, TypeError):
        return ""


def readme(address: str) -> str:
    """How to install and start, from the project's address if it has one."""
    if address:
        return README.format(note="", package=f"pitter[lab] @ git+{address}", first_page=FIRST_PAGE)
    note = (
        " Your lecturer will give you the `pitter` library, as a file that\n"
        "ends in `.whl` or as the project's folder. Put its path in place of `LIBRARY`."
    )
    return README.format(note=note, package="LIBRARY[lab]", first_page=FIRST_PAGE)


def prepare(folder: Path) -> None:
    """Turn a fresh copy of the book into the student's copy."""
    for path in folder.rglob("*.ipynb"):
        notebook = sources.read_notebook(path)
        for_students(notebook)
        nbformat.write(notebook, path)
    (folder / "book/lecture.md").unlink(missing_ok=True)  # its notes go through the answers
    nbformat.write(first_page(folder), folder / FIRST_PAGE)
    (folder / "README.md").write_text(readme(repository(folder)), "utf-8")
