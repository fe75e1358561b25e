"""A repetition and a search, beside the same calls in another version.

git worktree add ../released COMMIT
python tests/benchmarks/calls.py ../released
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
import time, numpy as np, pitter
scenario = pitter.Scenario.from_paper()
firms = {{n: pitter.Scenario.random(n).matrices(np.random.default_rng(0)) for n in (10, 100)}}

def repeat(count, solver, methods=("PITTER", "CCMM", "NSGA-II", "CoMoRe")):
    pitter.simulate(scenario, methods, count, solver=solver, jobs=1)

def search(count, n):
    for seed in range(count):
        pitter.solve(*firms[n], "nsga2", seed)

count = 2  # compile and import before timing
{call}
count, began = {count}, time.process_time()
{call}
print(1000 * (time.process_time() - began) / count)
"""
CASES = {
    "A repetition, exact": ("repeat(count, 'exact')", 100),
    "A repetition, exact, PITTER alone": ("repeat(count, 'exact', ['PITTER'])", 100),
    "A repetition, nsga2": ("repeat(count, 'nsga2')", 20),
    "A search through solve, 10 workers": ("search(count, 10)", 200),
    "A search through solve, 100 workers": ("search(count, 100)", 100),
}


def milliseconds(checkout, call, count):
    """The processor time of one call, in a new process that imports this checkout."""
    command = [sys.executable, "-P", "-c", PROGRAM.format(call=call, count=count)]
    environment = os.environ | {"PYTHONPATH": str(checkout.resolve())}
    return float(subprocess.check_output(command, env=environment))


parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
parser.add_argument("other", type=Path, help="a checkout of the version to compare with")
other = parser.parse_args().other

rows = []
for name, (call, count) in CASES.items():
    # The versions take turns, so that a change in the machine's speed meets both.
    turns = [[milliseconds(place, call, count) for place in (ROOT, other)] for _ in range(TURNS)]
    ours, theirs = np.transpose(turns)
    rows.append(
        {
            "Call": name,
            "Time (ms)": f"{np.median(ours):.1f}",
            "Other version (ms)": f"{np.median(theirs):.1f}",
            "Times as fast": f"{np.median(theirs / ours):.2f}",
        }
    )
report("calls", rows)
