"""Marking the explanations that do not describe this run."""

import re

from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from pitter.companion.show import results

NOTICE = "Written for the paper's settings. It does not describe this run."
HEADINGS = re.compile(r"^(#+ .*)$", re.MULTILINE)


def holds(cell: NotebookNode) -> bool:
    """Whether a cell tagged `claims` found nothing untrue. One that has not run finds nothing."""
    records = [output.get("metadata", {}).get(results.KEY, {}) for output in cell.outputs]
    return all(record.get("holds", True) for record in records)


def marked(cell: NotebookNode) -> list[NotebookNode]:
    """An explanation in boxes that carry the notice. Headings stay outside, to keep sections."""
    opening = f'<div class="other-settings"><p class="notice">{NOTICE}</p>'
    sources = []
    for part in filter(str.strip, HEADINGS.split(cell.source)):
        if HEADINGS.fullmatch(part):
            sources.append(part)
        else:
            sources += [opening, part.strip(), "</div>"]
    return [new_markdown_cell(source, metadata=dict(cell.metadata)) for source in sources]


def mark(cells: list[NotebookNode]) -> list[NotebookNode]:
    """The cells, with each explanation marked unless the next `claims` cell bears it out.

    One after the last such cell, such as the takeaways, rests on all the chapter's claims.
    """
    checks = [cell for cell in cells if "claims" in cell.metadata.get("tags", [])]
    describes = all(map(holds, checks))
    result: list[NotebookNode] = []
    for cell in reversed(cells):
        tags = cell.metadata.get("tags", [])
        if "claims" in tags:
            describes = holds(cell)
        result[:0] = marked(cell) if "explanation" in tags and not describes else [cell]
    return result
