"""A notebook in the staging folder, with the parameters that it is given."""

import logging
import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import nbformat
import papermill
from nbformat import NotebookNode

from pitter.companion.show.results import KEY
from pitter.companion.study import SHARED, parameters
from pitter.companion.study.notebook import assigned
from pitter.files.formats.sources import split_sheet
from pitter.press import folds, sources
from pitter.press.build import corrections, known, stamps


def code_cells(notebook: NotebookNode) -> list[NotebookNode]:
    """The cells that run."""
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def given_to(notebook: NotebookNode, ours: bool, values: Mapping[str, object]) -> dict[str, object]:
    """The parameters for a notebook, in a fixed order.

    Our own chapters declare all that affects them, so that no other parameter makes them run
    again. One that a user wrote or edited may use any of the shared ones.
    """
    declared = sources.declared(notebook)
    if ours:
        values = parameters.for_chapter(values, declared)
    return {name: values[name] for name in [*declared, *SHARED] if name in values}


def warn_of_lost(notebook: NotebookNode, place: Path, given: Mapping[str, object]) -> None:
    """Warn of each parameter that a notebook sets again before its `Study` has read it."""
    cells = code_cells(notebook)
    tagged = [i for i, cell in enumerate(cells) if "injected-parameters" in cell.metadata.tags]
    for cell in cells[tagged[0] + 1 :] if tagged else []:
        before, study, _ = cell.source.partition("Study.of(")
        for name in sorted(given.keys() & assigned([before])):
            warnings.warn(
                f"{place.name} sets {name} itself, which overrides your value. "
                "Move that line to a first cell with the tag 'parameters'.",
                stacklevel=1,
            )
        if study:
            return


def stamp_neighbours(stage: Path) -> str:
    """A hash of the helper modules and data that lie beside the notebooks."""
    files = stamps.files_in(stage / "notebooks")
    kept = [file for file in files if file.suffix != ".ipynb" and file.parent.name != "profiles"]
    return stamps.of_files(kept, stage)


@dataclass
class Chapter:
    """One notebook to be run."""

    stage: Path
    path: Path
    notebook: NotebookNode
    files: str  # a hash of the files beside it, and of those that its parameters name
    known: bool  # whether all its code is ours, so that we know what it reads and leaves behind

    @classmethod
    def prepare(
        cls, stage: Path, place: Path, values: Mapping[str, object], neighbours: str
    ) -> "Chapter":
        """Read a staged notebook, and have papermill add the cell that sets its parameters."""
        logging.getLogger("papermill").setLevel(logging.CRITICAL)
        notebook = sources.read_notebook(stage / place)
        ours = known.is_ours(notebook, place)
        given = given_to(notebook, ours, values)
        notebook = papermill.execute_notebook(
            notebook, None, given, kernel_name="python3", language="python", prepare_only=True
        )
        warn_of_lost(notebook, place, given)
        for cell in code_cells(notebook):
            cell.source = corrections.corrected(cell.source)
            if "injected-parameters" in cell.metadata.tags:
                cell.id = "injected-parameters"  # a random one would make every build differ
        named = [split_sheet(str(given[name]))[0] for name in parameters.FILES if given.get(name)]
        contents = [stamps.of_path(stage / "notebooks" / file) for file in named]
        files = stamps.of(neighbours, contents)
        return cls(stage, stage / place, notebook, files, ours and not given.get("methods_file"))

    @property
    def name(self) -> str:
        """As in its page's address."""
        return self.path.stem

    @property
    def results(self) -> Path:
        """The folder for the results that are too large to keep in the notebook."""
        return self.stage / "_results" / self.name

    @property
    def scratch(self) -> Path:
        """The folder for its kernel's own files, outside the book."""
        return self.stage.with_name("scratch") / self.name

    def save(self, executed: NotebookNode) -> None:
        """Write the notebook with the outputs of a run of the same code, and no times or paths."""
        notebook = self.notebook
        for cell, ran in zip(code_cells(notebook), code_cells(executed), strict=True):
            cell.outputs, cell.execution_count = ran.outputs, ran.execution_count
            cell.metadata[KEY] = ran.metadata.get(KEY)  # the values that an exercise knows
        for cell in notebook.cells:
            kept = cell.metadata.keys() - {"papermill", "execution"}
            cell.metadata = {key: cell.metadata[key] for key in kept if cell.metadata[key]}
        folds.fold(notebook)
        notebook.metadata.pop("papermill")
        notebook.metadata.language_info = {"name": "python", "pygments_lexer": "ipython3"}
        if "widgets" in executed.metadata:
            notebook.metadata.widgets = executed.metadata.widgets
        nbformat.write(notebook, self.path)
