"""One repetition of the paper's first experiment, beside the same in another version.

git worktree add ../released COMMIT
python tests/benchmarks/repetition.py ../released
"""

import argparse
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
from common import ROOT, report

TURNS = 7
PROGRAM = """
import sys, time, pitter
solver, count, methods = sys.argv[1], int(sys.argv[2]), sys.argv[3:]
scenario = pitter.Scenario.from_paper()
pitter.simulate(scenario, methods, 2, solver=solver, jobs=1)  # compile and import before timing
began = time.process_time()
pitter.simulate(scenario, methods, count, solver=solver, jobs=1)
print(1000 * (time.process_time() - began) / count)
"""
FOUR = ["PITTER", "CCMM", "NSGA-II", "CoMoRe"]
CASES = [("exact", 100, FOUR), ("exact", 100, ["PITTER"]), ("nsga2", 20, FOUR)]


def milliseconds(checkout, solver, count, methods):
    """The processor time of one repetition, in a new process that imports this checkout."""
    command = [sys.executable, "-P", "-c", PROGRAM, solver, str(count), *methods]
    environment = os.environ | {"PYTHONPATH": str(checkout.resolve())}
    return float(subprocess.check_output(command, env=environment))


parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
parser.add_argument("other", type=Path, help="a checkout of the version to compare with")
other = parser.parse_args().other

rows = []
for solver, count, methods in CASES:
    # The versions take turns, so that a change in the machine's speed meets both.
    turns = [
        [milliseconds(place, solver, count, methods) for place in (ROOT, other)]
        for _ in range(TURNS)
    ]
    ours, theirs = np.transpose(turns)
    rows.append(
        {
            "Solver": solver,
            "Methods": "all four" if methods == FOUR else methods[0],
            "Time (ms)": f"{np.median(ours):.1f}",
            "Other version (ms)": f"{np.median(theirs):.1f}",
            "Times as fast": f"{np.median(theirs / ours):.2f}",
        }
    )
report("repetition", rows)
