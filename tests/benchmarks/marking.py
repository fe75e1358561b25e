"""`pitter mark` beside `nbgrader autograde`, on a made-up class that has `allocating` right.

    python tests/benchmarks/marking.py [STUDENTS]

Nobody has a written answer to mark, so `pitter mark` also makes all the feedback. With another
number than 60, the table is printed and not stored. It needs Linux or macOS.
"""

import resource
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import nbformat
from common import report
from made_up_class import box, moodle_zip, nbgrader, solved, table, worksheet

from pitter.press import copies


def seconds(folder, *command):
    """A command's processor time, with that of its kernels, and the wait for it."""

    def used():
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    before, began = used(), time.perf_counter()
    subprocess.run([sys.executable, "-m", *command], cwd=folder, check=True, capture_output=True)
    return used() - before, time.perf_counter() - began


def main(size):
    with tempfile.TemporaryDirectory() as scratch:
        ours, theirs = Path(scratch, "ours"), Path(scratch, "theirs")
        copies.graded(ours, 11)
        nbgrader(ours, "generate_assignment", "allocating")
        shutil.copytree(ours, theirs)
        work = {}
        for number in range(1, size + 2):
            notebook = solved(ours, "allocating")
            box(notebook, "best-swap").source += f"\n# {number}"
            work[f"Student {number}", number] = {"allocating.ipynb": notebook}
            if number <= size:
                folder = theirs / f"submitted/{number}/allocating"
                folder.mkdir(parents=True)
                nbformat.write(notebook, folder / "allocating.ipynb")
        moodle_zip(ours / "first.zip", dict(list(work.items())[:size]))
        moodle_zip(ours / "second.zip", work)
        worksheet(ours / "sheet.csv", work)

        mark = ["pitter", "mark", "allocating", "--worksheet", "sheet.csv"]
        times = {
            "nbgrader autograde": seconds(theirs, "nbgrader", "autograde", "allocating"),
            "pitter mark": seconds(ours, *mark[:3], "first.zip", *mark[3:]),
            "pitter mark, one more": seconds(ours, *mark[:3], "second.zip", *mark[3:]),
        }
        assert [row["total"] for row in table(ours / "marks/allocating.csv")] == ["14"] * (size + 1)
    base = times["nbgrader autograde"]
    rows = [
        {
            "Command": name,
            "Processor (s)": round(processor),
            "Processor ratio": round(processor / base[0], 3),
            "Wait (s)": round(wait),
            "Wait ratio": round(wait / base[1], 3),
        }
        for name, (processor, wait) in times.items()
    ]
    if size == 60:
        report("marking", rows)
    else:
        print(*rows, sep="\n")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 60)
