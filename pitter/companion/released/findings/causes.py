"""The tables again, under the explanations that the 0.1.0 chapter "What still differs" tries."""

from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pandas as pd

from pitter.companion.released.findings import firms, large
from pitter.companion.study import Study
from pitter.paper import claims, measures
from pitter.paper.verdicts import Claim, Comparison, compare, compare_firms, stack


class Explainer:
    """The explanations' experiments for a study."""

    def __init__(self, study: Study) -> None:
        self.study = study
        self.short_firms = firms.matching_firms(study, claims.SHORT)
        self.long_firms = firms.matching_firms(study, claims.LONG)

    def attempt(self, table: Claim) -> SimpleNamespace:
        """A table's `comparison` on matching firms, or after the fitted first search."""
        rng = np.random.default_rng(self.study.seed)
        if table.experiment == claims.LARGE:
            sample = stack(large.longer_start(self.study), claims.NAMES)
            return SimpleNamespace(comparison=compare(table, sample, rng))
        matching = self.short_firms if table.experiment == claims.SHORT else self.long_firms
        return SimpleNamespace(comparison=compare_firms(table, matching, rng))


def predicted(whole: Comparison) -> Comparison:
    """A table's comparison without the values that the explanations are fitted to."""
    claim, fitted = whole.claim, []
    if claim.measure is measures.cost:
        fitted = ["CCMM"] if claim.experiment == claims.LARGE else ["CCMM", "CoMoRe"]
    keep = [i for i, value in enumerate(claim.values) if value.t and value.method not in fitted]
    claim = replace(claim, values=[claim.values[i] for i in keep])
    kept = whole.ours[keep], whole.error[keep], whole.chance[keep]
    return Comparison(claim, *kept, whole.repetitions)


def before_and_after(before: list[Comparison], after: list[Comparison], how: str) -> pd.DataFrame:
    """Each table's largest gap and verdict without an explanation and with it, if not fitted."""
    rows = [
        [np.abs(old.gaps).max(), np.abs(new.gaps).max(), old.verdict, new.verdict]
        for old, new in zip(map(predicted, before), map(predicted, after))
    ]
    columns = ["gap by default", f"gap {how}", "verdict by default", f"verdict {how}"]
    return pd.DataFrame(rows, columns=columns)
