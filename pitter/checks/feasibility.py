"""Whether the forbidden pairs leave any allocation, and who is to blame if not."""

from collections.abc import Sequence

import numpy as np

from pitter.checks.tables import Mask, Matrix
from pitter.checks.values import InputError


def stuck_group(can: Mask) -> Mask:
    """Rows that have too few allowed columns between them; none if every row can get one.

    By Hall's theorem such a group exists whenever no allocation does.
    """
    from scipy.optimize import linear_sum_assignment

    rows, partner = linear_sum_assignment(1.0 - can)
    matched = can[rows, partner]
    group = np.zeros(len(can), dtype=bool)
    if matched.all():
        return group
    # Start from the row with the least choice among those left without a partner.
    group[np.argmin(np.where(matched, np.inf, can.sum(axis=1)))] = True
    while True:  # add whoever holds a column that the group could use
        usable = can[group].sum(axis=0) > 0
        blocking = matched & usable[partner] & ~group
        if not blocking.any():
            return group
        group |= blocking


def require_feasible(
    cost: Matrix, workers: Sequence[object] = (), tasks: Sequence[object] = ()
) -> None:
    """If the forbidden pairs leave no allocation, name a group with too few partners."""
    allowed = np.isfinite(cost)
    if allowed.all():
        return
    names = {
        "worker": np.array([str(name) for name in workers or range(1, cost.shape[0] + 1)]),
        "task": np.array([str(name) for name in tasks or range(1, cost.shape[1] + 1)]),
    }
    causes = []
    for can, kind, partner in (allowed, "worker", "task"), (allowed.T, "task", "worker"):
        if len(can) > can.shape[1]:
            continue  # some of these are left over anyway
        group = stuck_group(can)
        if not group.any():
            return
        members = ", ".join(names[kind][group])
        options = names[partner][can[group].any(axis=0)]
        if len(options) == 0:
            cause = f"{kind} {members} has no allowed {partner}"
        else:
            noun = partner if len(options) == 1 else f"{partner}s"
            cause = f"{kind}s {members} have only {noun} {', '.join(options)} between them"
        causes.append((group.sum(), cause))
    _, smallest = min(causes, key=lambda found: found[0])
    raise InputError(f"No allocation exists: {smallest}. Allow another pair, or leave one out.")
