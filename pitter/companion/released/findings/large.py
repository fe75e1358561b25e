"""The second experiment's start, after a longer first search."""

import numpy as np
import pandas as pd

from pitter import metrics
from pitter.companion.released.findings.firms import opening
from pitter.companion.study import Study
from pitter.paper import series

FIRST_SEARCHES = (200, 500, 1000, 2000)  # the generations tried at t = 0


def starts(study: Study) -> pd.DataFrame:
    """The mean start after first searches of several lengths, and how far the published one is."""
    scenarios = [opening(study.large).replace(start_generations=g) for g in FIRST_SEARCHES]
    results = study.sweep(scenarios, ["CCMM"], max(study.large_repetitions // 5, 2))
    means = [runs.loc[runs.t == 0, ["performance", "cost"]].mean() for runs in results]
    table = pd.DataFrame(means, pd.Index(FIRST_SEARCHES, name="generations at t = 0"))
    table["distance"] = np.hypot(
        table.performance - series(13).PITTER[0], table.cost - series(15).PITTER[0]
    )
    return table


def fitted_generations(study: Study) -> int:
    """The length of the first search whose start is nearest the published one."""
    return int(starts(study).distance.idxmin())


def longer_start(study: Study) -> pd.DataFrame:
    """The second experiment again, with the fitted first search."""
    scenario = study.large.replace(start_generations=fitted_generations(study))
    return study.run(scenario, repetitions=study.large_repetitions)


def misses(runs: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Our mean performance less Table 13, and our mean cost less Table 15."""
    return metrics.mean(runs) - series(13), metrics.mean(runs, "cost") - series(15)
