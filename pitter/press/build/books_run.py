"""Find the results that the text was written about, for each chapter whose model has changed."""

import json
from pathlib import Path

from nbformat import NotebookNode

from pitter.press import sources, your_run
from pitter.press.build import known


def stored_outputs(place: Path, root: Path) -> dict[str, list[NotebookNode]]:
    """The book's own outputs by the hash of their code, from this copy or else from the package.

    A reader may have run a notebook with other values and saved it, so each is checked.
    """
    ours, found = known.our_cells(), {}
    for path in [path for path in (sources.shipped() / place, root / place) if path.is_file()]:
        for cell in sources.read_notebook(path).cells:
            if cell.cell_type == "code" and (stamps := known.cell_stamps(cell, place)) in ours:
                found[stamps[0]] = cell.outputs
    return found


def stage_all(stage: Path, root: Path) -> None:
    """Put the book's outputs beside each staged chapter that needs them, cell by cell."""
    our_code = {code for code, _ in known.our_cells()}
    for name, place in sources.chapters(stage).items():
        notebook = sources.read_notebook(stage / place)
        if not your_run.needs_the_books(name, notebook):
            continue
        stored, outputs, is_whole = stored_outputs(place, root), {}, True
        for count, cell in enumerate(notebook.cells):
            if cell.cell_type == "code" and (code := known.cell_stamps(cell, place)[0]) in our_code:
                outputs[count] = stored.get(code, [])
                is_whole &= code in stored
        path = your_run.staged(stage, name)
        path.parent.mkdir(exist_ok=True)
        path.write_text(json.dumps({"outputs": outputs, "is_whole": is_whole}), "utf-8")
