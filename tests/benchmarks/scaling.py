"""How time and memory grow with the workers and with the repetitions."""

import subprocess
import sys
import time

import psutil
from common import report

PROGRAM = """
import time, numpy as np, pitter
small = np.random.default_rng(0).random((2, 9, 9))
pitter.solve(*small), pitter.solve(*small, solver="nsga2")
P, C = pitter.Scenario.random(min({n}, 1000)).matrices(np.random.default_rng(0))
began = time.perf_counter()
{call}
print(time.perf_counter() - began)
"""


def measure(what, n, call):
    """Run a call in a new process, and watch the memory of it and its children."""
    line, peak = [sys.executable, "-c", PROGRAM.format(n=n, call=call)], 0
    with psutil.Popen(line, stdout=subprocess.PIPE) as process:
        while process.poll() is None:
            try:
                family = [process, *process.children(recursive=True)]
                peak = max(peak, sum(member.memory_info().rss for member in family))
            except psutil.NoSuchProcess:
                continue
            time.sleep(0.1)
        seconds = f"{float(process.stdout.read()):.3g}"
    return {"Call": what, "Workers": n, "Time (s)": seconds, "Memory (MB)": round(peak / 1e6)}


rows = [
    measure(f"solve, {solver}", n, f"pitter.solve(P, C, {solver!r})")
    for solver in ("nsga2", "exact")
    for n in (10, 100, 300, 1000)
]
for n in 500, 5000:  # the shortlist keeps the longer table from being padded to a square
    tables = "*pitter.Scenario.random({}, tasks=20).matrices(np.random.default_rng(0))"
    rows.append(measure("assign, 20 tasks", n, f"pitter.assign({tables.format(n)})"))
for count in 100, 1000, 10_000:
    call = f"pitter.simulate(pitter.Scenario.from_paper(), repetitions={count}, jobs=2)"
    rows.append(measure(f"simulate, {count:,} repetitions", 10, call))
report("scaling", rows)
