"""Run a student's notebook within limits. A cell that breaks one is left out, and the rest run."""

import os
import tempfile
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

import psutil
from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat import NotebookNode
from nbformat.v4 import new_output
from nbgrader.preprocessors import Execute

from pitter.press.build.kernel import Kernel
from pitter.press.marking.clean_copy import is_part

CELLS_OF_TIME = 10  # a whole notebook may take as long as this many cells
MOST_OUTPUT = 1_000_000  # the characters that are kept of what one cell prints or draws
VARIABLES = {
    "NBGRADER_EXECUTION": "autograde",
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
    "PIP_DRY_RUN": "1",  # a `!pip install`, left over from Colab, must install nothing
    "PIP_NO_INDEX": "1",
}
# IPython's own `exit` would end the kernel. A student's module may lie beside the notebook.
AT_FIRST = "from sys import exit, exit as quit; __import__('sys').path.insert(0, '')"
# A test gives its points as its result, so it must be shown, and in full.
BEFORE_A_TEST = """
get_ipython().ast_node_interactivity = "last_expr"
get_ipython().display_formatter.formatters["text/plain"].float_precision = ""
"""


def processes(kernel: Kernel) -> list[psutil.Process]:
    """The kernel's process, and all that it has started."""
    with suppress(psutil.Error):
        if process := kernel.process:
            return [process, *process.children(recursive=True)]
    return []


def memory(kernel: Kernel) -> float:
    """The megabytes that they hold."""
    total = 0
    for process in processes(kernel):
        with suppress(psutil.Error):
            total += process.memory_info().rss
    return total / 1e6


def kill(kernel: Kernel) -> None:
    """End them at once. An interrupt would not do, since a compiled loop ignores it."""
    for process in processes(kernel):
        with suppress(psutil.Error):
            process.kill()


def error(name: str, text: str) -> NotebookNode:
    """A cell's error. It has no traceback, which would show the hidden tests."""
    return new_output("error", ename=name, evalue=text, traceback=[f"{name}: {text}"])


class Run(Execute):
    """nbgrader's way to run a notebook, with a watch on its time and memory."""

    def __init__(self, megabytes: float, cancelled: threading.Event, **options: Any) -> None:
        super().__init__(**options)
        self.seconds = self.timeout if self.timeout and self.timeout > 0 else float("inf")
        self.timeout: int | None = None
        self.record_timing = False
        self.megabytes, self.cancelled = megabytes, cancelled
        self.reason, self.deadline, self.room = "", float("inf"), 0

    def output(self, outs: list[NotebookNode], msg: dict[str, Any], *rest: Any) -> Any:
        """Keep a cell's result and its error, and of its other output as much as has room."""
        if msg["msg_type"] not in ("error", "execute_result"):
            self.room -= len(str(msg["content"])) + 100
            if self.room < 0:
                return None
        return super().output(outs, msg, *rest)

    def is_over(self, kernel: Kernel) -> bool:
        """Whether the kernel has broken a limit. If so, `reason` says which."""
        if memory(kernel) > self.megabytes:
            self.reason = f"it took more than {self.megabytes:g} MB of memory"
        elif time.monotonic() > self.deadline or self.cancelled.is_set():
            self.reason = f"it took more than {self.seconds:g} seconds"
        return bool(self.reason)

    def watch(self, kernel: Kernel, done: threading.Event) -> None:
        """Kill the kernel once it breaks a limit."""
        while not done.wait(0.2):
            if self.is_over(kernel):
                return kill(kernel)

    def attempt(self, order: list[int], folder: Path, end: float) -> dict[int, str]:
        """Run these cells in a new kernel. Returns any that were stopped, with the reason."""
        self.reason, self.deadline, done = "", float("inf"), threading.Event()
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
            self.km = kernel = Kernel(Path(scratch, "kernel"))
            with kernel.running(folder, VARIABLES):
                threading.Thread(target=self.watch, args=(kernel, done), daemon=True).start()
                try:
                    self.reset_execution_trackers()
                    self.start_new_kernel_client()
                    kernel.run_unseen(AT_FIRST)
                    for k, index in enumerate(order):
                        if time.monotonic() > end:
                            return dict.fromkeys(order[k:], "the notebook had used up its time")
                        self.deadline, self.room = time.monotonic() + self.seconds, MOST_OUTPUT
                        if is_part(self.nb.cells[index]):
                            kernel.run_unseen(BEFORE_A_TEST)
                        try:
                            self.execute_cell(self.nb.cells[index], index)
                        except (DeadKernelError, CellTimeoutError):
                            return {index: self.reason or "it ended Python"}
                        if self.is_over(kernel):  # or the next cell would get the blame
                            return {index: self.reason}
                    return {}
                finally:
                    done.set()
                    kill(kernel)

    def through(self, notebook: NotebookNode, order: list[int], folder: Path) -> dict[int, str]:
        """Run a notebook's cells in this order. Returns those that were stopped, and why."""
        self.nb = notebook
        stopped: dict[int, str] = {}
        end = time.monotonic() + CELLS_OF_TIME * self.seconds
        while not self.cancelled.is_set():
            now = self.attempt([i for i in order if i not in stopped], folder, end)
            stopped |= now
            if not now or time.monotonic() > end:
                break
        for index in order:
            cell = notebook.cells[index]
            cell.outputs = [
                error(out.ename, out.evalue[:2000]) if out.output_type == "error" else out
                for out in cell.outputs
            ]
            if index not in stopped and cell.execution_count is None:
                stopped[index] = "the notebook had used up its time"
            if index in stopped:
                cell.outputs = [error("Stopped", f"{stopped[index]}.")]
        return stopped


def cores() -> int:
    """How many notebooks to run at once."""
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(usable or 1, 4)
