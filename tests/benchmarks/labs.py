"""Each notebook of the student's copy, on one core with an empty cache and compiled solvers.

    python tests/benchmarks/labs.py [CHAPTER ...]

The time is what a student waits after "Run All Cells", and includes the start of the kernel.
With chapters named, the table is printed and not stored.
"""

import os
import sys
import tempfile
import time
from pathlib import Path

import psutil
from common import report
from nbclient import NotebookClient

from pitter.press import copies, sources
from pitter.press.build.compiling import compile_solvers

LIMIT = 30  # seconds


def seconds_to_run(path):
    """Run a notebook in a new kernel, with a cache of its own."""
    with tempfile.TemporaryDirectory() as cache:
        os.environ["PITTER_CACHE"] = cache
        client = NotebookClient(sources.read_notebook(path), timeout=None)
        began = time.perf_counter()
        client.execute(cwd=str(path.parent))
        return time.perf_counter() - began


def main(names):
    compile_solvers()
    this = psutil.Process()
    if not hasattr(this, "cpu_affinity"):
        sys.exit("This system cannot hold a process to one core.")
    this.cpu_affinity(this.cpu_affinity()[:1])  # the kernels inherit it
    with tempfile.TemporaryDirectory() as folder:
        copies.for_students(Path(folder), "quick")
        places = sources.chapters(Path(folder))
        times = {name: seconds_to_run(folder / places[name]) for name in names or places}
    rows = [
        {
            "Chapter": name,
            "One core (s)": round(seconds, 1),
            "Ratio to the quickest": round(seconds / min(times.values()), 1),
            f"Within {LIMIT} s": "yes" if seconds <= LIMIT else "no",
        }
        for name, seconds in times.items()
    ]
    if names:
        print(*rows, sep="\n")
    else:
        report("labs", rows)


if __name__ == "__main__":
    main(sys.argv[1:])
