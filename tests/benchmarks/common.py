"""What the benchmarks share: a clock, and the tables that the book's page "Speed" shows."""

import sys
import time
from pathlib import Path

import pandas as pd

ROOT = Path(__file__).parents[2]
sys.path.insert(0, str(ROOT / "tests/support"))


def timed(function, *arguments, **options):
    """The seconds of processor time that a call takes, and its result."""
    began = time.process_time()
    result = function(*arguments, **options)
    return time.process_time() - began, result


def report(name, rows):
    """Print a table, and store it for the book."""
    table = pd.DataFrame(rows)
    print(table.to_string(index=False))
    (ROOT / "book/measured").mkdir(exist_ok=True)
    table.to_csv(ROOT / f"book/measured/{name}.csv", index=False, lineterminator="\n")
