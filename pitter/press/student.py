"""The student's copy of the book: no solutions, a place for each answer, and a way in."""

import posixpath
import re
import shutil
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import nbformat
import yaml
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from pitter.companion.study import parameters
from pitter.press import folds, sources
from pitter.press.build.chapter import given_to
from pitter.press.handout import library, start
from pitter.press.parameters_cell import as_code, set_parameters

# The lecturer's and the contributors' pages, and what only they use
LEFT_OUT = ["notebooks/teaching.ipynb", "book/lecture.md", "book/marking.md"]
LEFT_OUT += ["book/contributing.md", "book/upgrading.md", "book/speed.md", "book/measured"]
FIRST_PAGE = "start-here.ipynb"
CHECK_LABEL = "# Run this cell to check your answer\n"  # a folded cell shows only its first line

README = """\
# A companion to PITTER: student copy

These notebooks teach PITTER, a method that trains and reallocates people during an organisational
change.

## Start

You need a 64-bit Python 3.11, 3.12, 3.13 or 3.14, such as those from python.org. On an Intel Mac,
take 3.11 to 3.13. On Windows for ARM, take the x64 installer.

Open a terminal in this folder, and type:

```bash
python start.py
```

On Windows that may be `py start.py`, and on a Mac or Linux `python3 start.py`. The first time, it
downloads what the notebooks need into the folder `.venv` here, which takes a few minutes. Then, and
every later time, it opens JupyterLab at a page that lists the chapters. Save your assignments in
this folder too. To remove the install, delete `.venv`.

## If you already have Jupyter

Install the library in its environment, and open `{first_page}`:

```bash
python -m pip install ./{wheel}
```

This copy of the library runs the chapters, the assignments and `pitter assign`. It has no
`pitter build`: where the book uses that to change a parameter, change the chapter's first cell.
"""

WELCOME = """\
# Start here

Take the chapters in this order.

| Chapter | Exercises |
|---|---|
{rows}

## Working through a chapter

1. Choose **Run > Run All Cells** first, to make the chapter's tables and figures. The very first
   run is slow, because the solvers are being compiled.
2. The exercises are near the end. Double-click the cell marked *Your answer* to write in it. If
   there is a starter, replace its `None` and run it with Shift+Enter.
3. Under a starter is a folded check. Run it too: it prints "Correct." or a hint.

Code that only sets up or draws is folded to one grey line, which a click opens. The first such
cell holds the chapter's parameters. If you are given a `seed`, set it there, change nothing else,
and run all the cells again.
{settings}
Two pages are plain text: [the method's limits](book/limits.md), and
[the notation](book/notation.md), which explains every symbol.
"""

SETTINGS = """
The text describes the book's own run, and this copy is set to {values}. So your numbers can differ
from those in the text. If your run does not bear out an explanation, the notebook says so under it.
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
        place.metadata.tags = ["answer", "remove-cell"]  # nobody can write on a site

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
    folds.fold(notebook)


def unlinked(text: str, page: Path) -> str:
    """A page's Markdown, with plain words in place of each link to what is left out."""

    def words(link: re.Match[str]) -> str:
        target = posixpath.normpath(posixpath.join(page.parent.as_posix(), link[2]))
        is_gone = any(Path(target).is_relative_to(name) for name in LEFT_OUT)
        return f"{link[1]} (in the full book)" if is_gone else link[0]

    return re.sub(r"\[([^\[\]]+)\]\(([^()#\s]+)[^()\s]*\)", words, text)


def pruned(contents: Any) -> Any:
    """A table of contents without the pages that are left out, or a part that had no others."""
    gone = [*LEFT_OUT, *(posixpath.splitext(name)[0] for name in LEFT_OUT)]
    if isinstance(contents, list):
        entries = [pruned(entry) for entry in contents if entry.get("file") not in gone]
        return [entry for entry in entries if entry.get("chapters") != []]
    if isinstance(contents, dict):
        return {key: pruned(value) for key, value in contents.items()}
    return contents


def leave_out(folder: Path) -> None:
    """Remove what a student does not need, from the folder and from its contents."""
    for name in LEFT_OUT:
        if (folder / name).is_dir():
            shutil.rmtree(folder / name)
        (folder / name).unlink(missing_ok=True)
    contents = pruned(yaml.safe_load((folder / "_toc.yml").read_bytes()))
    text = yaml.safe_dump(contents, sort_keys=False, allow_unicode=True)
    (folder / "_toc.yml").write_text(text, "utf-8")


def contents_row(path: Path, notebook: NotebookNode) -> str:
    """A chapter's line on the first page: its title as a link, and its exercises."""
    text = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    heading = re.search(r"^# (.+)", text, re.MULTILINE)
    title = heading[1] if heading else path.stem
    exercises = ", ".join(re.findall(r"\*\*Exercise (\w+(?:\.\d+)?)", text))
    return f"| [{title}]({path.as_posix()}) | {exercises} |"


def first_page(folder: Path, values: Mapping[str, Any]) -> NotebookNode:
    """A notebook that lists the chapters in the book's order, and this copy's settings."""
    paths = sources.chapters(folder).values()
    rows = [contents_row(path, sources.read_notebook(folder / path)) for path in paths]
    listed = ", ".join(f"`{name} = {as_code(value)}`" for name, value in values.items())
    settings = SETTINGS.format(values=listed) if values else ""
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    cell = new_markdown_cell(WELCOME.format(rows="\n".join(rows), settings=settings))
    return new_notebook(cells=[cell], metadata={"kernelspec": kernel})


def prepare(folder: Path, values: Mapping[str, Any]) -> None:
    """Take the solutions out of a copy, give it these parameters, and add all that starts it."""
    for path in folder.rglob("*.md"):
        path.write_text(unlinked(path.read_text("utf-8"), path.relative_to(folder)), "utf-8")
    for path in folder.rglob("*.ipynb"):
        notebook, place = sources.read_notebook(path), path.relative_to(folder)
        given = given_to(notebook, values)  # as in the key
        if sources.contract_of(notebook) or "Study.of(" not in nbformat.writes(notebook):
            given = parameters.for_chapter(given, sources.taken(notebook))  # to keep the cell short
        set_parameters(notebook, given)
        for_students(notebook)
        for cell in notebook.cells:
            cell.source = unlinked(cell.source, place)
            if given and cell.cell_type == "code":  # its stored results are those of other values
                cell.outputs, cell.execution_count = [], None
        nbformat.write(notebook, path)
    nbformat.write(first_page(folder, values), folder / FIRST_PAGE)
    shutil.copyfile(start.__file__, folder / "start.py")
    readme = README.format(first_page=FIRST_PAGE, wheel=library.write_wheel(folder).name)
    (folder / "README.md").write_text(readme, "utf-8")
