"""`pitter assign` on large made-up files, and on files past the limits.

python tests/benchmarks/sheets.py [ANOTHER_CHECKOUT]
"""

import argparse
import os
import subprocess
import sys
import zipfile
from contextlib import chdir
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from common import ROOT, report
from openpyxl import Workbook


def write_matrix(path, workers, tasks, seed=0, decimals=0):
    """Numbers from 50 to 150, a line at a time, so that this process stays small."""
    rng = np.random.default_rng(seed)
    with open(path, "w") as file:
        print("worker", *(f"task {j}" for j in range(tasks)), sep=",", file=file)
        for i in range(workers):
            numbers = rng.integers(50, 150, tasks).tolist()
            if decimals:
                numbers = rng.uniform(50, 150, tasks).round(decimals).tolist()
            print(f"w{i},{','.join(map(str, numbers))}", file=file)


def write_long(path, workers, tasks):
    """Whole numbers again, with a row for each pair."""
    rng = np.random.default_rng(0)
    with open(path, "w") as file:
        print("worker,task,performance", file=file)
        for i in range(workers):
            scores = enumerate(rng.integers(50, 150, tasks).tolist())
            file.writelines(f"w{i},task {j},{score}\n" for j, score in scores)


def write_workbook(path, size):
    """A square sheet of ones, without the cells' addresses, which are optional."""
    Workbook().save("empty.xlsx")
    with zipfile.ZipFile("empty.xlsx") as empty, zipfile.ZipFile(path, "w", 8) as full:
        for name in empty.namelist():
            with full.open(name, "w") as part:
                if not name.endswith("sheet1.xml"):
                    part.write(empty.read(name))
                    continue
                part.write(empty.read(name).partition(b"<sheetData")[0] + b"<sheetData>")
                for _ in range(size):
                    part.write(b"<row>" + b"<c><v>1</v></c>" * size + b"</row>")
                part.write(b"</sheetData></worksheet>")


def measured(checkout, files, status):
    """The command's seconds of processor time, and its most memory in MB."""
    command = [sys.executable, "-P", "-m", "pitter", "assign", *files]
    environment = os.environ | {"PYTHONPATH": str(checkout)}
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    process = subprocess.Popen(command, env=environment, **quiet)
    _, ending, usage = os.wait4(process.pid, 0)
    assert os.waitstatus_to_exitcode(ending) == status, files
    megabyte = 2**20 if sys.platform == "darwin" else 2**10
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / megabyte


CASES = {
    "Advice from two tables of 1000 by 1000": (["p.csv", "c.csv"], 0),
    "Advice from a million rows of long form": (["long.csv"], 0),
    "Refusing a CSV file of 2100 by 2100": (["cells.csv"], 2),
    "Refusing a workbook of 2100 by 2100": (["cells.xlsx"], 2),
    "Refusing 6000 workers by 600 tasks": (["workers.csv"], 2),
    "Refusing 600 workers by 6000 tasks": (["tasks.csv"], 2),
    "Refusing 6000 by 600, with four decimals": (["fractions.csv"], 2),
    "Refusing 6000 by 150 in long form": (["too_long.csv"], 2),
}

parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
parser.add_argument("other", type=Path, nargs="?", help="a checkout to compare with")
other = parser.parse_args().other
other = other and other.resolve()

rows = []
with TemporaryDirectory() as folder, chdir(folder):
    write_matrix("p.csv", 1000, 1000)
    write_matrix("c.csv", 1000, 1000, seed=1)
    write_matrix("cells.csv", 2100, 2100)
    write_matrix("workers.csv", 6000, 600)
    write_matrix("tasks.csv", 600, 6000)
    write_matrix("fractions.csv", 6000, 600, decimals=4)
    write_long("long.csv", 1000, 1000)
    write_long("too_long.csv", 6000, 150)
    write_workbook("cells.xlsx", 2100)
    for name, case in CASES.items():
        time, memory = measured(ROOT.resolve(), *case)
        row = {"Command": name, "Time (s)": f"{time:.1f}", "Memory (MB)": f"{memory:.0f}"}
        if other:
            other_time, other_memory = measured(other, *case)
            row["Share of the other's time"] = f"{time / other_time:.2f}"
            row["Share of its memory"] = f"{memory / other_memory:.2f}"
        rows.append(row)
report("sheets", rows)
