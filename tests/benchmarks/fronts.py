"""The whole front of two published instances, beside an epsilon-constraint loop over milp."""

import numpy as np
from common import report, timed
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp
from truth import published_front

import pitter


def epsilon_constraint(performance, cost):
    """One integer programme a point: the least cost that beats the last point's performance."""
    n, ones, front = len(cost), np.ones((1, len(cost))), []
    once = sparse.vstack([sparse.kron(sparse.eye(n), ones), sparse.kron(ones, sparse.eye(n))])
    goal = cost * (n * np.ptp(performance) + 1) - performance  # cost first, then performance
    while True:
        better = LinearConstraint(performance.ravel(), front[-1][0] + 1 if front else -np.inf)
        result = milp(
            goal.ravel(),
            constraints=[LinearConstraint(once, 1, 1), better],
            integrality=1,
            bounds=Bounds(0, 1),
            options={"mip_rel_gap": 0},
        )
        if not result.success:
            return front
        x = result.x.round()
        front.append((performance.ravel() @ x, cost.ravel() @ x))


pitter.pareto_front(*published_front("Tuyttens00_AP_n10")[:2])  # compile before timing
rows = []
for n in 25, 50:
    performance, cost, truth = published_front(f"Tuyttens00_AP_n{n}")
    ours, front = timed(pitter.pareto_front, performance, cost)
    theirs, points = timed(epsilon_constraint, performance, cost)
    assert list(zip(front.performance, front.cost)) == points == truth
    times = {"exact (s)": f"{ours:.3f}", "milp (s)": f"{theirs:.1f}"}
    rows.append({"Workers": n, "Points": len(truth), **times, "Ratio": round(theirs / ours)})
report("fronts", rows)
