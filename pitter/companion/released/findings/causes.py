"""The scorecard's rows again, each under the explanation that "What still differs" tries."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd

from pitter.checks import Matrix, Tasks
from pitter.companion.released.findings import firms, large
from pitter.companion.study import Study
from pitter.paper import claims, measures
from pitter.paper.verdicts import WITHIN, Claim, Comparison, compare, compare_firms, stack
from pitter.simulation import trace

UNEXPLAINED = "unexplained"
FIRM, SEARCH = "an unprinted firm", "a longer first search"


def every_move(history: Tasks) -> float:
    """How often a worker changes task; `history` has a row for each t."""
    return float((history[1:] != history[:-1]).sum(axis=0).mean())


def new_tasks(history: Tasks) -> float:
    """How many tasks a worker meets besides their first; `history` has a row for each t."""
    return float(np.mean([len(set(tasks)) - 1 for tasks in history.T]))


def histories(study: Study) -> list[Tasks]:
    """Who holds which task under PITTER in each of some repetitions, by the exact solver."""
    firm, repetitions = study.small, range(study.study_repetitions)
    traces = [trace(firm, "PITTER", study.seed, "exact", repetition) for repetition in repetitions]
    return [np.array([step.tasks for step in steps]) for steps in traces]


class Attempt(NamedTuple):
    """An explanation, and how a claim fares under it."""

    cause: str
    comparison: Comparison


@dataclass
class Explainer:
    """Runs the explanations' experiments for a study, each only when it is first needed."""

    study: Study

    @cached_property
    def short_firms(self) -> Matrix:
        """A sample for each firm that matches the short run."""
        return firms.matching_firms(self.study, claims.SHORT)

    @cached_property
    def long_firms(self) -> Matrix:
        """A sample for each firm that matches the long run."""
        return firms.matching_firms(self.study, claims.LONG)

    @cached_property
    def longer_start(self) -> Matrix:
        """The second experiment's sample, after the fitted first search."""
        return stack(large.longer_start(self.study), claims.NAMES)

    def by_new_tasks(self, claim: Claim) -> Comparison:
        """The claim on reallocations, if a return to an earlier task is not counted."""
        counts = np.array([new_tasks(history) for history in histories(self.study)])
        rng = np.random.default_rng(self.study.seed)
        return compare(replace(claim, measure=np.mean), counts, rng)

    def attempt(self, claim: Claim) -> Attempt | None:
        """A claim under the explanation that bears on it, if one does."""
        rng = np.random.default_rng(self.study.seed)
        if claim.item == claims.REALLOCATIONS:
            return Attempt("counting only new tasks", self.by_new_tasks(claim))
        if claim.item == claims.LATE_TRAINING:
            training = self.study.training(self.study.small).to_numpy()
            on_time = training[:, 1:]  # PITTER meets each of Table 1's draws a step late
            return Attempt("counting t by Table 1's clock", compare(claim, on_time, rng))
        if claim.item == claims.START_CV:
            spreads = np.array([measures.cv(firm)[0, 0] for firm in self.long_firms])
            one_firm = replace(claim.experiment, repetitions=1)  # the paper's is one of these
            of_firms = replace(claim, measure=np.mean, experiment=one_firm)
            return Attempt("a searched start", compare(of_firms, spreads, rng))
        if claim.experiment == claims.SHORT:
            return Attempt(FIRM, compare_firms(claim, self.short_firms, rng))
        if claim.experiment == claims.LONG:
            return Attempt(FIRM, compare_firms(claim, self.long_firms, rng))
        if claim.experiment == claims.LARGE:
            return Attempt(SEARCH, compare(claim, self.longer_start, rng))
        return None

    def explain(self, before: Comparison) -> dict[str, str]:
        """The cause of a row that is not within sampling error, and the verdict under it."""
        if before.verdict == WITHIN:
            return {"cause": "", "under_it": ""}
        attempt = self.attempt(before.claim)
        if attempt is None:
            return {"cause": UNEXPLAINED, "under_it": ""}
        if all(value.used for value in before.claim.values):
            return {"cause": attempt.cause, "under_it": "not counted: it is fitted to this number"}
        after = attempt.comparison.predicted()
        row = after.row()
        place = f"{row['at']}: " if row["at"] else ""
        against = f" against {row['published']}" if len(after.ours) > 1 else ""
        return {
            "cause": credited(attempt.cause, before.predicted(), after),
            "under_it": f"{after.verdict} ({place}{row['ours']}{against})",
        }


def credited(cause: str, before: Comparison, after: Comparison) -> str:
    """Full credit for a cause that leaves only chance, and part if it halves what is beyond it."""
    if after.verdict == WITHIN:
        return cause
    # A noisier sample leaves less beyond chance too, so the gap itself must not grow.
    if after.excess.max() <= before.excess.max() / 2 and after.largest_gap <= before.largest_gap:
        return f"in part {cause}, the rest {UNEXPLAINED}"
    return f"{UNEXPLAINED} (tried: {cause})"


def before_and_after(before: list[Comparison], after: list[Comparison], how: str) -> pd.DataFrame:
    """Each table's largest gap and verdict without an explanation and with it, if not fitted."""
    rows = []
    for old, new in zip(before, after):
        old, new = old.predicted(), new.predicted()
        rows.append([old.largest_gap, new.largest_gap, old.verdict, new.verdict])
    columns = ["gap by default", f"gap {how}", "verdict by default", f"verdict {how}"]
    return pd.DataFrame(rows, columns=columns)
