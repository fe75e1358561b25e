"""Cold and unchanged builds of the book, beside those of another version.

    git worktree add ../released COMMIT
    python tests/benchmarks/book.py ../released quick paper

Cold means that no solver is compiled and no result is cached. Both versions run from fresh copies,
with this interpreter and its packages. Rows of other profiles stay in the table.
"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import pandas as pd
import psutil
from common import ROOT, report

SOURCES = ("pitter", "book", "notebooks", "_config.yml", "_toc.yml")


def memory(process):
    """The bytes of a process and its descendants; on Linux, what they share counts once."""
    total = 0
    with suppress(psutil.Error):
        for member in [process, *process.children(recursive=True)]:
            with suppress(psutil.Error):
                sizes = member.memory_full_info()
                total += getattr(sizes, "pss", sizes.rss)
    return total


def build(folder, profile):
    """The seconds that one build takes, and its peak memory."""
    places = {"PYTHONPATH": folder, "PITTER_CACHE": folder / "cache"}
    environment = os.environ | {name: str(path) for name, path in places.items()}
    for name in "NUMBA_CACHE_DIR", "PYTHONDONTWRITEBYTECODE":
        environment.pop(name, None)
    command = [sys.executable, "-m", "pitter", "build", "--profile", profile]
    began, peak = time.perf_counter(), 0
    process = subprocess.Popen(command, cwd=folder, env=environment)
    watched = psutil.Process(process.pid)
    while process.returncode is None:
        peak = max(peak, memory(watched))
        with suppress(subprocess.TimeoutExpired):
            process.wait(2)
    if process.returncode:
        sys.exit("The build failed.")
    return time.perf_counter() - began, peak


def cold_and_unchanged(checkout, profile):
    """The measures of two builds in a row, in a fresh copy of a checkout."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name).resolve()
        for part in SOURCES:
            if (checkout / part).is_dir():
                compiled = shutil.ignore_patterns("__pycache__")
                shutil.copytree(checkout / part, folder / part, ignore=compiled)
            else:
                shutil.copy(checkout / part, folder)
        return {"cold": build(folder, profile), "unchanged": build(folder, profile)}


parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
parser.add_argument("other", type=Path, help="a checkout of the version to compare with")
parser.add_argument("profiles", nargs="+", choices=["quick", "paper"])
arguments = parser.parse_args()

stored = ROOT / "book/measured/book.csv"
rows = pd.read_csv(stored, dtype=str).to_dict("records") if stored.is_file() else []
for profile in arguments.profiles:
    ours, theirs = (cold_and_unchanged(place, profile) for place in (ROOT, arguments.other))
    rows = [row for row in rows if row["Profile"] != profile]
    for kind, (seconds, peak) in ours.items():
        rows.append(
            {
                "Profile": profile,
                "Build": kind,
                "Time (s)": f"{seconds:.0f}",
                "Other version (s)": f"{theirs[kind][0]:.0f}",
                "Ratio": f"{seconds / theirs[kind][0]:.2f}",
                "Memory (GB)": f"{peak / 1e9:.1f}",
            }
        )
    report("book", rows)
