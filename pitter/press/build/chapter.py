"""A notebook in the staging folder, with the parameters that it is given."""

import logging
import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import nbformat
import papermill
from nbformat import NotebookNode

from pitter.checks import InputError
from pitter.companion.released import corrections
from pitter.companion.show.results import KEY
from pitter.companion.study import SHARED, parameters
from pitter.files.formats.sources import split_sheet
from pitter.press import folds, sources
from pitter.press.build import known, stamps


def code_cells(notebook: NotebookNode) -> list[NotebookNode]:
    """The cells that run."""
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def own_cells(notebook: NotebookNode) -> list[NotebookNode]:
    """The cells that run, less the one that papermill adds."""
    cells = code_cells(notebook)
    return [cell for cell in cells if "injected-parameters" not in cell.metadata.get("tags", [])]


def given_to(notebook: NotebookNode, values: Mapping[str, object]) -> dict[str, object]:
    """The values for a notebook, in a fixed order: those that it takes, and all shared ones."""
    return {name: values[name] for name in [*sources.taken(notebook), *SHARED] if name in values}


def check_arrival(notebook: NotebookNode, place: Path, given: Mapping[str, object]) -> None:
    """Refuse a study that is made before its values arrive, and warn of any that is overridden."""
    cells = code_cells(notebook)
    tagged = [i for i, cell in enumerate(cells) if "injected-parameters" in cell.metadata.tags]
    if tagged and any("Study.of(" in cell.source for cell in cells[: tagged[0]]):
        raise InputError(
            f"{place.name} makes its study before its parameters are set, so your values would be "
            "lost. Put the cell with Study.of below the cell of parameters."
        )
    for cell in cells[tagged[0] + 1 :] if tagged else []:
        before, study, _ = cell.source.partition("Study.of(")
        for name in sorted(given.keys() & sources.assigned(before)):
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
    inputs: str  # a hash of the parameters that it takes, their files, and the files beside it
    known: bool  # whether all its code is ours, so that we know what it reads and leaves behind

    @classmethod
    def prepare(
        cls, stage: Path, place: Path, values: Mapping[str, object], neighbours: str
    ) -> "Chapter":
        """Read a staged notebook, and have papermill add the cell that sets its parameters."""
        logging.getLogger("papermill").setLevel(logging.CRITICAL)
        notebook = sources.read_notebook(stage / place)
        ours, given = known.is_ours(notebook, place), given_to(notebook, values)
        taken = parameters.for_chapter(values, set(sources.taken(notebook)) - {"jobs"})
        notebook = papermill.execute_notebook(
            notebook, None, given, kernel_name="python3", language="python", prepare_only=True
        )
        check_arrival(notebook, place, given)
        is_older = sources.contract_of(notebook) is None
        for cell in code_cells(notebook):
            if is_older:
                cell.source = corrections.corrected(cell.source)
            if "injected-parameters" in cell.metadata.tags:
                cell.id = "injected-parameters"  # a random one would make every build differ
        named = [split_sheet(str(taken[name]))[0] for name in parameters.FILES if taken.get(name)]
        contents = [stamps.of_path(stage / "notebooks" / file) for file in named]
        inputs = stamps.of(neighbours, contents, sorted(taken.items()))
        return cls(stage, stage / place, notebook, inputs, ours and not taken.get("methods_file"))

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
        for cell, ran in zip(own_cells(notebook), own_cells(executed), strict=True):
            cell.outputs = ran.outputs
            cell.metadata[KEY] = ran.metadata.get(KEY)  # the values that an exercise knows
        for count, cell in enumerate(code_cells(notebook), start=1):
            cell.execution_count = count
        for cell in notebook.cells:
            kept = cell.metadata.keys() - {"papermill", "execution"}
            cell.metadata = {key: cell.metadata[key] for key in kept if cell.metadata[key]}
        folds.fold(notebook)
        notebook.metadata.pop("papermill")
        notebook.metadata.language_info = {"name": "python", "pygments_lexer": "ipython3"}
        if "widgets" in executed.metadata:
            notebook.metadata.widgets = executed.metadata.widgets
        nbformat.write(notebook, self.path)
