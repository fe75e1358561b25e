"""What a cell's tags do on a page: labels, exercise boxes and folded code."""

from itertools import groupby

from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from pitter.press.live.exercises import with_editors
from pitter.press.your_run import record_of

FOLDED = {
    "parameters": "set-up",
    "injected-parameters": "set-up",
    "check": "check",
    "claims": "check of these claims",
    "hide-input": "code",
}
WRAPPERS = {
    "exercise": ('<div class="exercise">', "</div>"),
    "solution": ('<details class="solution"><summary>Solution</summary>', "</details>"),
    "quiz": ('<div class="quiz">', "</div>"),
    "web-only": ('<div class="web-only">', "</div>"),
    "print-only": ('<div class="print-only" hidden>', "</div>"),
}


def tags(cell: NotebookNode) -> list[str]:
    """A cell's tags."""
    return cell.metadata.get("tags", [])


def wrappers(cell: NotebookNode) -> list[str]:
    """The boxes that a cell is in, the outermost first."""
    return [tag for tag in WRAPPERS if tag in tags(cell)]


def folded_as(cell: NotebookNode) -> str | None:
    """What the bar that hides a cell's code calls it, if there is one."""
    if cell.cell_type != "code" or {"remove-input", "remove-cell"} & set(tags(cell)):
        return None
    return next((what for tag, what in FOLDED.items() if tag in tags(cell)), None)


def share_a_bar(first: NotebookNode, second: NotebookNode) -> bool:
    """Whether two neighbours would show as two bars with nothing between them, or are set-up."""
    kinds = {folded_as(first), folded_as(second)}
    if not kinds <= {"set-up", "code"} or wrappers(first) != wrappers(second):
        return False
    if "remove-output" in tags(first) + tags(second):
        return False
    return folded_as(first) == "set-up" or not first.outputs


def joined(cells: list[NotebookNode]) -> list[NotebookNode]:
    """The cells, with each run of folded code made into one."""
    result: list[NotebookNode] = []
    for cell in cells:
        if result and share_a_bar(result[-1], cell):
            result[-1].source = f"{result[-1].source.rstrip()}\n\n{cell.source}"
            result[-1].outputs += cell.outputs
            result[-1].metadata.tags += [tag for tag in tags(cell) if tag not in tags(result[-1])]
        else:
            result.append(cell)
    return result


def dressed(cell: NotebookNode) -> list[NotebookNode]:
    """A cell ready for MyST-NB, after any labels that it carries."""
    options = cell.metadata.setdefault("mystnb", {})
    if what := folded_as(cell):
        holds = all(record_of(output).get("holds", True) for output in cell.outputs)
        whole = what == "check" or ("claims" in tags(cell) and holds)
        cell.metadata.tags += ["hide-cell" if whole else "hide-input"]
        options.update(code_prompt_show=f"Show the {what}", code_prompt_hide=f"Hide the {what}")
    for output in cell.get("outputs", []):
        if alt := output.get("metadata", {}).get("image/png", {}).get("alt"):
            options["image"] = {"alt": alt}
    labels = [new_markdown_cell(f"({tag})=") for tag in tags(cell) if tag.startswith("paper-")]
    return [*labels, cell]


def dress(cells: list[NotebookNode]) -> list[NotebookNode]:
    """A notebook's cells as the page shows them."""
    result = []
    for boxes, group in groupby(joined(with_editors(cells)), wrappers):
        inner = [part for cell in group for part in dressed(cell)]
        for box in reversed(boxes):
            opening, closing = map(new_markdown_cell, WRAPPERS[box])
            inner = [opening, *inner, closing]
        result += inner
    return result
