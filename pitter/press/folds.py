"""What a notebook folds away, so that JupyterLab shows it as the page does.

A written solution is inside ``<details>``, and a solution's code inside ``with show.solution``.
A page or a slide has its own way to hide them, so there they are taken out again.
"""

import re
from textwrap import dedent

from nbformat import NotebookNode
from nbformat.v4 import new_output

from pitter.companion.show import results

FOLDED = {"parameters", "injected-parameters", "hide-input", "remove-input"}
FOLDED |= {"check", "claims", "solution"}
WRITTEN = re.compile(r"<details><summary>Solution</summary>\s*(.*?)\s*</details>\s*", re.DOTALL)
OPENING = "with show.solution(globals()):\n"


def fold(notebook: NotebookNode) -> None:
    """Have JupyterLab show only the first line of set-up, drawing, checks and solutions."""
    for cell in notebook.cells:
        if cell.cell_type == "code" and FOLDED & set(cell.metadata.get("tags", [])):
            cell.metadata.setdefault("jupyter", {})["source_hidden"] = True


def bare_code(source: str) -> str:
    """A solution's code as a reader would write it."""
    return dedent(source.partition(OPENING)[2]) if OPENING in source else source


def unfold_solutions(notebook: NotebookNode) -> None:
    """Leave only the words, the code and the printout of each solution."""
    for cell in notebook.cells:
        if "solution" not in cell.metadata.get("tags", []):
            continue
        written = WRITTEN.fullmatch(cell.source)
        cell.source = written[1] if written else bare_code(cell.source)
        for place, output in enumerate(cell.get("outputs", [])):
            if output.get("metadata", {}).get(results.KEY, {}).get("kind") == "solution":
                cell.outputs[place] = new_output("stream", text=output.data["text/plain"])
