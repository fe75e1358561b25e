"""Run notebooks with papermill, each in a process of its own that can be stopped at any time."""

import logging
import pickle
import subprocess
import sys
import time
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import nbformat

from pitter.companion.errors import BuildError


def execute(path: Path, values: dict[str, Any]) -> None:
    """Run one notebook in place, and clear it of times and paths."""
    import papermill
    import zmq
    from nbclient.exceptions import DeadKernelError
    from traitlets.config import Config

    logging.getLogger("papermill").setLevel(logging.ERROR)
    config = Config(KernelManager={"transport_encryption": "auto"} if zmq.has("curve") else {})
    try:
        notebook = papermill.execute_notebook(
            path,
            None,
            values,
            kernel_name="python3",
            cwd=path.parent,
            progress_bar=False,
            config=config,
        )
    except papermill.PapermillExecutionError as error:
        cells = [cell.source for cell in nbformat.read(path, as_version=4).cells]
        ran = error.cell_index  # papermill's count includes the cell that it injected
        place = ran - 1 if cells[ran - 1 : ran] == [error.source] else ran
        raise BuildError(
            f"{path.name} failed in cell {place + 1}:\n\n{error.source}\n\n"
            f"{error.ename}: {error.evalue}"
        ) from error
    except DeadKernelError as error:
        raise BuildError(f"{path.name} failed: its kernel died, perhaps out of memory.") from error
    # After an interrupt papermill returns what it has, as if all were well.
    if any(cell.metadata.papermill.status != "completed" for cell in notebook.cells):
        raise BuildError(f"{path.name} was interrupted.")
    notebook.metadata.pop("papermill")
    notebook.metadata.language_info = {"name": "python", "pygments_lexer": "ipython3"}
    for cell in notebook.cells:
        cell.metadata = {
            k: v for k, v in cell.metadata.items() if v and k not in ("papermill", "execution")
        }
    nbformat.write(notebook, path)


def start(path: Path, values: dict[str, Any]) -> subprocess.Popen:
    """Begin :func:`execute` in a new process, which logs beside the notebook."""
    path.with_suffix(".values").write_bytes(pickle.dumps(values))
    with path.with_suffix(".log").open("wb") as log:
        command = [sys.executable, "-m", __name__, str(path)]
        return subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=log, stderr=log)


def failure(path: Path) -> BuildError:
    """What a failed process reported, or else the last line of its log."""
    if path.with_suffix(".error").is_file():
        return BuildError(path.with_suffix(".error").read_text("utf-8"))
    lines = path.with_suffix(".log").read_text(errors="replace").splitlines() or ["it was killed"]
    return BuildError(f"{path.name} could not be run: {lines[-1]}")


def execute_all(notebooks: Mapping[Path, dict[str, Any]], at_once: int) -> None:
    """Run notebooks with their parameters. The first failure stops them all.

    Much of a notebook's time uses one core only, so it pays to run two at once.
    """
    waiting, done = list(notebooks), 0
    running: dict[Path, subprocess.Popen] = {}
    try:
        while waiting or running:
            while waiting and len(running) < at_once:
                path = waiting.pop(0)
                running[path] = start(path, notebooks[path])
                print(f"[{(done := done + 1)}/{len(notebooks)}] {path.stem}", flush=True)
            time.sleep(0.1)
            for path in [path for path, process in running.items() if process.poll() is not None]:
                if running.pop(path).returncode:
                    raise failure(path)
    finally:
        for process in running.values():
            process.terminate()  # papermill then shuts its kernel down
        for process in running.values():
            try:
                process.wait(15)
            except subprocess.TimeoutExpired:
                process.kill()


if __name__ == "__main__":
    source = Path(sys.argv[1])
    try:
        execute(source, pickle.loads(source.with_suffix(".values").read_bytes()))
    except BuildError as problem:
        source.with_suffix(".error").write_text(str(problem), "utf-8")
        sys.exit(1)
