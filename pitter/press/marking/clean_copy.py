"""Put a student's answers into a clean copy of the assignment.

A *box* is a cell for an answer. Any other cell that the student wrote or changed is *added*, and
keeps its place among the given ones. A *part* is a cell that has points.
"""

import copy
import re

from nbformat import NotebookNode

ADDED = "**Added by the student:**\n\n"
ELSEWHERE = "# Left empty. The answer may be in an added cell, or in another file."
UNSEEN = "\u200b"  # a space of no width, which keeps a student's text from being read as markup
GUIDE = re.compile(r"(?s)(<!--|\n#) BEGIN HIDDEN TESTS.*?END HIDDEN TESTS( -->)?")


def name_of(cell: NotebookNode) -> str:
    """nbgrader's name for a cell, or nothing."""
    return cell.metadata.get("nbgrader", {}).get("grade_id", "")


def is_box(cell: NotebookNode) -> bool:
    """Whether the student is to write in this cell."""
    return bool(cell.metadata.get("nbgrader", {}).get("solution"))


def is_part(cell: NotebookNode) -> bool:
    """Whether this cell has points: it is a test, or is marked by hand."""
    marks = cell.metadata.get("nbgrader", {})
    return bool(marks.get("grade") or marks.get("task"))


def words(text: str) -> str:
    """A cell's text without its spacing, and without anything that marking has put in."""
    for ours in ADDED, UNSEEN, ELSEWHERE.removeprefix("# "):
        text = text.replace(ours, "")
    return " ".join(GUIDE.sub("", text).split())


def as_text(cell: NotebookNode, kind: str) -> str:
    """A student's text, in which no HTML can hide words, and nothing looks like a hidden test."""
    if kind == "code":
        return cell.source.replace(" HIDDEN TESTS", " hidden tests")
    return re.sub(r"<(?=[A-Za-z/!?])| HIDDEN(?= TESTS)", rf"\g<0>{UNSEEN}", cell.source)


def places(cells: list[NotebookNode], template: NotebookNode) -> list[int | None]:
    """For each of a student's cells, the index of the assignment's cell that it came from."""
    given = template.cells
    named = {name: i for i, cell in enumerate(given) for name in (cell.get("id"), name_of(cell))}
    texts = [words(cell.source) for cell in given]
    found, last = [], -1
    for cell in cells:
        same = [i for i, text in enumerate(texts) if text == words(cell.source)]
        by_name = [named[name] for name in cell.metadata.names if name in named]
        place = next(iter(by_name + [i for i in same if i > last] + same), None)
        found.append(place)
        last = last if place is None else place
    # An editor may have dropped the names. A box is then the first such cell under its question.
    last = -1
    for k, cell in enumerate(cells):
        box = given[last + 1] if last + 1 < len(given) and last + 1 not in found else None
        if found[k] is None and box and is_box(box) and box.cell_type == cell.cell_type:
            found[k] = last + 1
        last = last if (place := found[k]) is None else place
    return found


def sort(
    cells: list[NotebookNode], template: NotebookNode
) -> tuple[dict[int, NotebookNode], dict[int, list[NotebookNode]]]:
    """What the student wrote: the boxes by their index, and the added cells by the one above."""
    boxes: dict[int, NotebookNode] = {}
    added: dict[int, list[NotebookNode]] = {}
    given = {words(cell.source) for cell in template.cells}
    seen, last = set(), -1
    for cell, place in zip(cells, places(cells, template)):
        if place is not None and (place not in seen or place > last):  # a copy stays where it is
            last = place
        seen.add(place)
        if words(cell.source) in given or (place in boxes and cell.source == boxes[place].source):
            continue
        if place is None or place in boxes:
            added.setdefault(last, []).append(cell)
        elif is_box(template.cells[place]):
            boxes[place] = cell
        else:  # a given cell was changed: theirs goes first, so that ours has the last word
            added.setdefault(place - 1, []).append(cell)
    return boxes, added


def fill(
    marked: NotebookNode,
    boxes: dict[int, NotebookNode],
    added: dict[int, list[NotebookNode]],
    has_files: bool,
) -> tuple[NotebookNode, list[int]]:
    """A copy of the assignment with a student's work in it, and the order in which to run it.

    An answer may be anywhere if its box is empty. So that box is not run over it, and its test
    waits until the end. If it is marked by hand, it goes to the marker and does not get 0.
    """
    notebook = copy.deepcopy(marked)
    kinds = {cell.cell_type for cells in added.values() for cell in cells}
    given, notebook.cells = notebook.cells, []
    first, then, is_empty = [], [], False
    for place in range(-1, len(given)):
        if place >= 0:
            cell = given[place]
            if is_box(cell):
                is_empty = place not in boxes
            if place in boxes:
                cell.source = as_text(boxes[place], cell.cell_type)
            elif is_box(cell) and is_part(cell):
                is_near = place in added or place - 1 in added
                if has_files or is_near or cell.cell_type in kinds:
                    is_code = cell.cell_type == "code"
                    cell.source = ELSEWHERE if is_code else ELSEWHERE.removeprefix("# ")
            if not (is_empty and "code" in kinds and (is_box(cell) or is_part(cell))):
                first.append(len(notebook.cells))
            elif not is_box(cell):
                then.append(len(notebook.cells))
            notebook.cells.append(cell)
        for cell in copy.deepcopy(added.get(place, [])):
            cell.source = ADDED * (cell.cell_type != "code") + as_text(cell, cell.cell_type)
            cell.metadata = NotebookNode()
            first.append(len(notebook.cells))
            notebook.cells.append(cell)
    notebook.nbformat_minor = 5
    for index, cell in enumerate(notebook.cells):
        cell.id = f"cell-{index}"
    return notebook, [i for i in first + then if notebook.cells[i].cell_type == "code"]


def answers(notebook: NotebookNode, template: NotebookNode) -> dict[str, list[str]]:
    """For each part, the text on which a mark by hand would rest: its boxes, and added cells."""
    given = {words(cell.source) for cell in template.cells} | {""}
    found: dict[str, list[str]] = {}
    texts: list[str] = []
    above = None  # a box that is marked by hand takes in what is added just below it
    for cell in notebook.cells:
        text = words(cell.source)
        if not name_of(cell) and text and text in given:
            above = None
        elif text not in given and (is_box(cell) or not name_of(cell)):
            (texts if above is None or is_box(cell) else above).append(text)
        if is_part(cell):
            found[name_of(cell)], above, texts = texts, texts if is_box(cell) else None, []
    return found


def add_guides(notebook: NotebookNode, guides: dict[str, str]) -> None:
    """Show the marker each guide beside its answer. Feedback drops it, as it does a hidden test."""
    for cell in notebook.cells:
        lines = guides.get(name_of(cell), "").splitlines()
        if lines and cell.cell_type == "code":
            lines = [
                "BEGIN HIDDEN TESTS: the guide, for the marker only",
                *lines,
                "END HIDDEN TESTS",
            ]
            cell.source += "".join(f"\n# {line}" for line in lines)
        elif lines:
            quoted = "".join(f"> {line}\n" for line in ["**For the marker only**", "", *lines])
            guide = f"<!-- BEGIN HIDDEN TESTS -->\n\n{quoted}\n<!-- END HIDDEN TESTS -->"
            cell.source = f"{guide}\n\n{cell.source}"
