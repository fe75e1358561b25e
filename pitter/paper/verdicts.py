"""The scorecard's rule: how a published number and ours get a verdict."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from scipy.special import ndtri

from pitter.checks import Matrix

WITHIN, NEAR, DIFFERS = VERDICTS = ("within sampling error", "close", "differs")
CLOSE = 0.05  # of the published value
RESAMPLES = 400
QUANTITIES = ("performance", "cost", "moves")
ROUND_OFF = 1e-9  # an error below this comes from the arithmetic, not from chance

Measure = Callable[[Matrix], Matrix | float]


@dataclass(frozen=True)
class Value:
    """One published number, as the interval that its wording or rounding allows.

    `used` marks a number that the explanations in "What still differs" are fitted to.
    """

    wording: str
    low: float
    high: float
    method: str = ""
    t: int | None = None
    used: bool = False

    @property
    def place(self) -> str:
        """Where the number stands in its table or sentence."""
        return self.method if self.t is None else f"{self.method}, t = {self.t}"


@dataclass(frozen=True)
class Experiment:
    """A run that the paper reports: its name, our chapter on it, and the paper's repetitions."""

    name: str
    chapter: str
    repetitions: int


@dataclass(frozen=True)
class Claim:
    """A row of the scorecard.

    `measure` computes our counterparts of the `values` from a sample of the `experiment`: an
    array with a row for each repetition. `floor` is the least margin that counts as close.
    """

    item: str
    experiment: Experiment
    measure: Measure
    values: Sequence[Value]
    kind: str = "claim"
    decimals: int = 0
    floor: float = ROUND_OFF

    def ours(self, sample: Matrix) -> Matrix:
        """Our number for each of the values."""
        return np.ravel(self.measure(sample))


@dataclass(frozen=True)
class Comparison:
    """Our numbers for a claim, with an entry in each array for each published value.

    `error` is our standard error. `chance` is that of the gap, so it includes the paper's.
    """

    claim: Claim
    ours: Matrix
    error: Matrix
    chance: Matrix

    @property
    def nearest(self) -> Matrix:
        """The point of each published interval that is nearest to ours."""
        values = self.claim.values
        return np.clip(self.ours, [one.low for one in values], [one.high for one in values])

    @property
    def gaps(self) -> Matrix:
        """How far ours lies above each published interval; negative if below it."""
        return self.ours - self.nearest

    @property
    def largest_gap(self) -> float:
        """The size of the largest gap, in the claim's own units."""
        return float(np.abs(self.gaps).max())

    @property
    def excess(self) -> Matrix:
        """How much of each gap chance does not explain; negative if it explains more than all."""
        # Many values at once share the 5% (Bonferroni).
        allowance = ndtri(1 - 0.025 / len(self.ours)) * self.chance
        return np.abs(self.gaps) - allowance

    @property
    def strain(self) -> Matrix:
        """Each excess as a share of the margin that still counts as close."""
        return self.excess / np.maximum(CLOSE * np.abs(self.nearest), self.claim.floor)

    @property
    def scores(self) -> Matrix:
        """Each gap in standard errors; infinite for a gap where our runs do not vary at all."""
        certain = np.where(self.gaps == 0, 0, np.copysign(np.inf, self.gaps))
        return np.divide(self.gaps, self.chance, out=certain, where=self.chance > ROUND_OFF)

    @property
    def verdict(self) -> str:
        """The verdict on the value that agrees least."""
        return verdict_on(self.strain.max())

    def predicted(self) -> "Comparison":
        """The same comparison without the values that the explanations are fitted to."""
        keep = [i for i, value in enumerate(self.claim.values) if not value.used]
        claim = replace(self.claim, values=[self.claim.values[i] for i in keep])
        return Comparison(claim, self.ours[keep], self.error[keep], self.chance[keep])

    def row(self) -> dict[str, str]:
        """The scorecard's row: ours and its 95% uncertainty, at the value that agrees least."""
        disagreement = np.abs(self.gaps) if self.verdict == WITHIN else self.strain
        worst = int(np.argmax(disagreement))
        margin = 1.96 * self.error[worst]
        decimals = self.claim.decimals
        if ROUND_OFF < margin < 10.0**-decimals:
            decimals += 1  # or the margin would read as zero
        return {
            "kind": self.claim.kind,
            "item": self.claim.item,
            "chapter": self.claim.experiment.chapter,
            "published": self.claim.values[worst].wording,
            "at": self.claim.values[worst].place,
            "ours": f"{self.ours[worst]:z.{decimals}f} ± {margin:.{decimals}f}",
            "verdict": self.verdict,
        }


def verdict_on(strain: float) -> str:
    """The verdict for one value of :attr:`Comparison.strain`."""
    if strain <= 0:
        return WITHIN
    if strain <= 1:
        return NEAR
    return DIFFERS


def compare(claim: Claim, sample: Matrix, rng: np.random.Generator) -> Comparison:
    """Measure a claim on a sample, and find the standard errors by the bootstrap."""
    size = len(sample)
    again = [claim.ours(sample[rng.integers(size, size=size)]) for _ in range(RESAMPLES)]
    error = np.std(again, axis=0, ddof=1)
    # The paper's mean has sampling error too, taken to be like ours at its repetitions.
    chance = error * np.sqrt(1 + size / claim.experiment.repetitions)
    return Comparison(claim, claim.ours(sample), error, chance)


def compare_firms(claim: Claim, firms: Matrix, rng: np.random.Generator) -> Comparison:
    """Compare a claim with one more firm like these; `firms` holds a sample for each.

    Ours is measured on all firms together, and chance includes how far firms truly differ.
    """
    count = len(firms)
    pooled = compare(claim, np.concatenate(firms), rng)
    seen = np.var([claim.ours(firm) for firm in firms], axis=0, ddof=1)
    luck = count * pooled.error**2  # what identical firms would show, with so few repetitions each
    between = np.maximum(seen - luck, 0)
    return replace(
        pooled,
        error=np.sqrt(pooled.error**2 + between / count),
        chance=np.sqrt(pooled.chance**2 + between / count + between),
    )


def stack(runs: pd.DataFrame, methods: Sequence[str]) -> Matrix:
    """Runs as an array by repetition, quantity (performance, cost, moves), t and method."""
    times = sorted(runs.t.unique())
    wide = runs.set_index(["repetition", "t", "method"]).unstack(["t", "method"])
    values = wide[pd.MultiIndex.from_product([QUANTITIES, times, methods])].to_numpy()
    # With each repetition in one piece of memory, the bootstrap is quicker.
    return np.ascontiguousarray(values).reshape(-1, len(QUANTITIES), len(times), len(methods))
