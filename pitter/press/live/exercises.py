"""Which cells of a notebook the reader can edit in the page, and what each of them knows."""

import ast
import html
import json
import re
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path

from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from pitter.companion.show import results
from pitter.press import folds

Cells = list[NotebookNode]
# What the statements in `values.py` may call
USUAL = {"np": "import numpy as np", "pd": "import pandas as pd", "pitter": "import pitter"}
USUAL |= {"partial": "from functools import partial"}
NOT_THE_CHAPTERS = {"exercise", "race", "check", "solution", "claims"}
UNSEEN = {"remove-input", "remove-cell"}


def tags(cell: NotebookNode) -> set[str]:
    """A cell's tags."""
    return set(cell.metadata.get("tags", []))


def code_in(cells: Cells, without: set[str]) -> list[str]:
    """The code of the cells that have none of these tags."""
    return [c.source for c in cells if c.cell_type == "code" and not tags(c) & without]


def statements(source: str) -> list[ast.stmt]:
    """A cell's statements; none if it is not plain Python."""
    try:
        return ast.parse(source).body
    except SyntaxError:
        return []


@dataclass(frozen=True)
class Exercise:
    """A cell that has an editor."""

    place: int  # among the notebook's cells
    title: str
    check: str  # the code of its check, if it has one


def find(cells: Cells) -> list[Exercise]:
    """The starters, and the cell tagged `race`. An older copy's check needs the notebook."""
    found: list[Exercise] = []
    title = ""
    for place, cell in enumerate(cells):
        if question := re.match(r"\*\*(Exercise \w+(\.\d+)?)", cell.source):
            title = question[1]
        if cell.cell_type != "code" or not tags(cell) & {"exercise", "race"}:
            continue
        own = takewhile(lambda c: tags(c) & {"check", "solution"}, cells[place + 1 :])
        check = "\n".join(c.source for c in own if "check" in tags(c))
        name = "Your rules" if "race" in tags(cell) else title or "Exercise"
        if "show.check(" not in check:
            found.append(Exercise(place, results.unused(name, [e.title for e in found]), check))
    return found


def stops(cells: Cells) -> list[int]:
    """Where the chapter's variables are recorded: at each editor that follows new code."""
    places = [exercise.place for exercise in find(cells)]
    spans = zip([0, *places], places)
    return [end for start, end in spans if code_in(cells[start:end], NOT_THE_CHAPTERS)]


def wanted(cells: Cells) -> list[str]:
    """The names that a page may publish: those in the code that it shows, and in its functions."""
    shown = code_in(cells, UNSEEN | folds.FOLDED - {"solution"})
    parts = [part for source in shown for part in statements(source)]
    parts += [part for source in definitions(cells).values() for part in statements(source)]
    return sorted(
        {node.id for part in parts for node in ast.walk(part) if isinstance(node, ast.Name)}
    )


def definitions(cells: Cells) -> dict[str, str]:
    """The statement of each import, function and class in the chapter's own code."""
    found = {}
    for source in code_in(cells, UNSEEN | NOT_THE_CHAPTERS):
        for part in statements(source):
            if isinstance(part, ast.FunctionDef | ast.ClassDef):
                first = min(node.lineno for node in [part, *part.decorator_list])
                found[part.name] = "\n".join(source.split("\n")[first - 1 : part.end_lineno])
            elif isinstance(part, ast.Import | ast.ImportFrom):
                for alias in list(part.names):
                    part.names = [alias]
                    found[alias.asname or alias.name.partition(".")[0]] = ast.unparse(part)
    return found


def keep_values(cell: NotebookNode, recorded: Path) -> None:
    """Store with an editor's cell the variables that `values.write` recorded there."""
    if recorded.is_file():
        cell.metadata[results.KEY] = {"values": results.pack(recorded.read_text("utf-8"))}


def known_at(cells: Cells, place: int) -> dict[str, str | None]:
    """The statement that makes each name at one of the `stops`; None if the page cannot."""
    packed = cells[place].metadata.get(results.KEY, {}).get("values")
    values = json.loads(results.unpack(packed)) if packed else {}
    return {**USUAL, **definitions(cells[:place]), **values}


def for_the_page(cells: Cells) -> dict[str, object]:
    """All that the page's Python needs of a chapter, which it fetches at the first Run."""
    places, entries = stops(cells), {}
    for exercise in find(cells):
        entries[exercise.title] = {
            "check": exercise.check,
            "race": "race" in tags(cells[exercise.place]),
            "known": sum(place <= exercise.place for place in places),
        }
    return {"exercises": entries, "known": [USUAL, *(known_at(cells, p) for p in places)]}


def opening(cells: Cells, exercise: Exercise) -> str:
    """The element in which `live.js` puts an editor in the starter's place."""
    starter = cells[exercise.place]
    classes = "live" if statements(starter.source) else "live web-only"  # print has no use for it
    attributes = f'class="{classes}" data-title="{html.escape(exercise.title)}"'
    if "race" in tags(starter):
        match statements(known_at(cells, exercise.place).get("tracks") or ""):
            case [ast.Assign(value=ast.Dict(keys=keys))]:
                worlds = [ast.literal_eval(key) for key in keys if key]
                attributes += f' data-worlds="{html.escape(json.dumps(worlds))}"'
    return f"<div {attributes}>"


def with_editors(cells: Cells) -> Cells:
    """The cells as a page has them: each starter in its element, and without its check."""
    result = list(cells)
    for exercise in reversed(find(cells)):
        starter, end = cells[exercise.place], exercise.place + 1
        while end < len(result) and "check" in tags(result[end]):
            end += 1
        boxes = {"tags": sorted(tags(starter) & {"exercise"})}
        around = [
            new_markdown_cell(text, metadata=boxes) for text in (opening(cells, exercise), "</div>")
        ]
        starter.outputs = []
        result[exercise.place : end] = [around[0], starter, around[1]]
    return result
