"""Whether the forbidden pairs leave any allocation, and who is to blame if not."""

from collections.abc import Sequence

import numpy as np

from pitter.checks import InputError, Matrix
from pitter.solvers.problem import hungarian


def require_feasible(cost: Matrix, workers: Sequence = (), tasks: Sequence = ()) -> None:
    """If the forbidden pairs leave no allocation, name a group with too few partners."""
    allowed = np.isfinite(cost)
    if allowed.all():
        return
    names = {
        "worker": np.array(workers or range(1, cost.shape[0] + 1), dtype=str),
        "task": np.array(tasks or range(1, cost.shape[1] + 1), dtype=str),
    }
    causes = []
    for can, kind, partner in (allowed, "worker", "task"), (allowed.T, "task", "worker"):
        if len(can) > can.shape[1]:
            continue  # some of these are left over anyway
        match = hungarian(1.0 - can)
        matched = can[np.arange(len(can)), match]
        if matched.all():
            return
        # Hall's theorem: start from one without a partner, and add whoever blocks the group.
        group = np.arange(len(can)) == np.argmin(np.where(matched, np.inf, can.sum(axis=1)))
        while (blocking := matched & can[group].any(axis=0)[match] & ~group).any():
            group |= blocking
        members, options = ", ".join(names[kind][group]), names[partner][can[group].any(axis=0)]
        cause = f"{kind} {members} has no allowed {partner}"
        if len(options):
            partners = f"{partner}{'s' * (len(options) > 1)} {', '.join(options)}"
            cause = f"{kind}s {members} have only {partners} between them"
        causes.append((group.sum(), cause))
    cause = min(causes, key=lambda found: found[0])[1]
    raise InputError(f"No allocation exists: {cause}. Allow another pair, or leave one out.")
