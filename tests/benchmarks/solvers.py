"""Searches of 20,000 evaluations in five firms of a hundred, against each one's true front."""

import numpy as np
from common import report, timed

import pitter
from pitter.companion.experiments import peers
from pitter.solvers.problem import hungarian


def eleven_lines(performance, cost, rng, previous):
    return [hungarian(cost - worth * performance) for worth in np.geomspace(0.1, 100, 11)]


SOLVERS = {
    "NSGA-II, usual operators": ("nsga2", {}),
    "SMS-EMOA, usual operators": (peers.sms_emoa(100), {}),
    "MOEA/D, usual operators": (peers.moead(100), {}),
    "NSGA-II, better operators": ("nsga2", {"operators": "assignment"}),
    "Swap descent": (peers.swap_descent, {}),
    "Eleven Hungarian solves": (eleven_lines, {}),
    "Exact": ("exact", {}),
}

shares, seconds = {name: [] for name in SOLVERS}, {name: [] for name in SOLVERS}
for seed in range(5):
    P, C = pitter.Scenario.random(100).matrices(np.random.default_rng(seed))
    true = pitter.pareto_front(P, C)
    pitter.pareto_front(P, C, "nsga2", generations=2)  # compile before timing
    for name, (solver, options) in SOLVERS.items():
        time, front = timed(pitter.pareto_front, P, C, solver, seed, **options)
        shares[name].append(peers.covered(front, true, P, C))
        seconds[name].append(time)
rows = [
    {
        "Solver": name,
        "Hypervolume": f"{np.mean(shares[name]):.2f}",
        "Range": f"{min(shares[name]):.2f} to {max(shares[name]):.2f}",
        "Time (ms)": round(1000 * np.median(seconds[name])),
    }
    for name in SOLVERS
]
report("solvers", rows)
