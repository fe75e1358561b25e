"""Compile the solvers once, before the many processes that would each do it for themselves."""

import subprocess
import sys

PROGRAM = "import pitter; pitter.trace(pitter.Scenario.from_paper(generations=2), solver={!r})"


def compile_solvers() -> None:
    """Fill Numba's cache, with a process for each solver. If it is full, this takes a moment."""
    quiet = subprocess.DEVNULL  # any fault will show again where the solver is used
    processes = []
    try:
        for solver in "nsga2", "exact":
            command = [sys.executable, "-P", "-c", PROGRAM.format(solver)]
            processes.append(subprocess.Popen(command, stdout=quiet, stderr=quiet))
        for process in processes:
            process.wait()
    finally:
        for process in processes:
            process.kill()
            process.wait()
