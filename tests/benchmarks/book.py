"""How long a user waits, beside another version.

    python tests/benchmarks/book.py                 # every part, beside commit 5be7378
    python tests/benchmarks/book.py quick tests     # some parts; the others' rows stay

Each version is a fresh copy that its own run.py sets up, with nothing in the installers' caches.
Cold means that no solver is compiled and no result is cached. The first build after set-up is
cold too, and where uv has installed the libraries it also compiles their bytecode.
"""

import argparse
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import pandas as pd
import psutil
from common import ROOT, report

# Each part's rows, with the arguments of run.py. Set-up comes first, since the rest need it.
PARTS = {
    "set-up": {"Set-up": ["--help"], "quick, first after set-up": ["--profile", "quick"]},
    "quick": {
        "quick, cold": ["--profile", "quick"],
        "quick, unchanged": ["--profile", "quick"],
        "quick, changed": [
            "--profile",
            "quick",
            "-p",
            "workers",
            "6",
            "-p",
            "training_factor",
            "0",
        ],
    },
    "paper": {"paper, cold": [], "paper, unchanged": []},
    "tests": {"Tests": ["test", "-q"]},
}
UNSET = ("NUMBA_CACHE_DIR", "PYTHONDONTWRITEBYTECODE", "PYTHONPATH", "PYTHONPYCACHEPREFIX")


def memory(process):
    """The bytes of a process and its descendants; on Linux, what they share counts once."""
    total = 0
    with suppress(psutil.Error):
        for member in [process, *process.children(recursive=True)]:
            with suppress(psutil.Error):
                sizes = member.memory_full_info()
                total += getattr(sizes, "pss", sizes.rss)
    return total


def run(folder, arguments):
    """The seconds that one command of run.py takes, and its peak memory."""
    environment = {name: value for name, value in os.environ.items() if name not in UNSET}
    for name in "PITTER_CACHE", "PIP_CACHE_DIR", "UV_CACHE_DIR":
        environment[name] = str(folder.with_name(f"{folder.name}-{name}"))
    command = [sys.executable, "run.py", *arguments]
    began, peak = time.perf_counter(), 0
    process = subprocess.Popen(command, cwd=folder, env=environment)
    watched = psutil.Process(process.pid)
    while process.returncode is None:
        peak = max(peak, memory(watched))
        with suppress(subprocess.TimeoutExpired):
            process.wait(1)
    if process.returncode:
        sys.exit(f"In {folder.name}, {' '.join(command[1:])} failed.")
    return time.perf_counter() - began, peak


def check_out(commit, folder):
    """Put a commit's files in a folder."""
    archive = folder.with_suffix(".tar")
    subprocess.run(["git", "archive", "--output", archive, commit], cwd=ROOT, check=True)
    with tarfile.open(archive) as files:
        files.extractall(folder, filter="data")


def measure(folder, part):
    """One part's rows for one version, from a cold start."""
    if part == "tests":  # install their extras first
        run(folder, ["test", "--version"])
    for compiled in list((folder / "pitter").rglob("__pycache__")):
        shutil.rmtree(compiled)
    for made in folder / "_build", folder.with_name(f"{folder.name}-PITTER_CACHE"):
        shutil.rmtree(made, ignore_errors=True)
    return {row: run(folder, arguments) for row, arguments in PARTS[part].items()}


parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)}; by default all")
parser.add_argument("--other", default="5be7378", help="the commit to compare HEAD with")
options = parser.parse_args()
if unknown := set(options.parts) - set(PARTS):
    parser.error(f"there is no part {min(unknown)}")

stored = pd.read_csv(ROOT / "book/measured/book.csv", dtype=str).to_dict("records")
rows = {row.get("What"): row for row in stored}
with tempfile.TemporaryDirectory() as name:
    folders = Path(name).resolve() / "this", Path(name).resolve() / "other"
    for commit, folder in zip(("HEAD", options.other), folders):
        check_out(commit, folder)
    for part in PARTS:
        asked = part in (options.parts or PARTS)
        if not asked:
            for folder in folders if part == "set-up" else []:
                run(folder, ["--help"])
                # pip would have compiled the libraries, and the first build is not to pay for that
                subprocess.run([sys.executable, "-m", "compileall", "-qq", "-j0", folder / ".venv"])
            continue
        ours, theirs = (measure(folder, part) for folder in folders)
        for what, (seconds, peak) in ours.items():
            rows[what] = {
                "What": what,
                "Time (s)": f"{seconds:.0f}",
                "Other version": options.other,
                "Its time (s)": f"{theirs[what][0]:.0f}",
                "Ratio": f"{seconds / theirs[what][0]:.2f}",
                "Memory (GB)": f"{peak / 1e9:.1f}",
            }
            report("book", [rows[row] for some in PARTS.values() for row in some if row in rows])
