"""The scorecard's rule: how a published number and ours get a verdict."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from scipy.special import stdtrit

from pitter.checks import Matrix

WITHIN, NEAR, DIFFERS = VERDICTS = ("within sampling error", "close", "differs")
CLOSE = 0.1  # of the effect that a result is there to show
RESAMPLES = 400
QUANTITIES = ("performance", "cost", "moves")
ROUND_OFF = 1e-9  # an error below this comes from the arithmetic, not from chance

Measure = Callable[[Matrix], Matrix | float]


@dataclass(frozen=True)
class Value:
    """One published number, as the interval that its wording or rounding allows."""

    wording: str
    low: float
    high: float
    method: str = ""
    t: int | None = None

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
    array with a row for each repetition. `effect` is the difference between methods that the row
    is there to show. A number that stands alone, such as a count of moves, is its own effect.
    """

    item: str
    experiment: Experiment
    measure: Measure
    values: Sequence[Value]
    effect: float
    decimals: int = 0
    kind: str = "claim"

    def ours(self, sample: Matrix) -> Matrix:
        """Our number for each of the values."""
        return np.ravel(self.measure(sample))


@dataclass(frozen=True)
class Comparison:
    """Our numbers for a claim, with an entry in each array for each published value.

    `error` is our standard error. `chance` is that of the gap, so it includes the paper's.
    Both are estimated from our `repetitions`.
    """

    claim: Claim
    ours: Matrix
    error: Matrix
    chance: Matrix
    repetitions: int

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
    def misses(self) -> Matrix:
        """What sampling error leaves of each gap, as a share of the effect; 0 if nothing."""
        # Student's t. Many values at once share the 5% (Bonferroni).
        allowance = stdtrit(self.repetitions - 1, 1 - 0.025 / len(self.ours)) * self.chance
        return np.maximum(np.abs(self.gaps) - allowance, 0) / self.claim.effect

    @property
    def scores(self) -> Matrix:
        """Each gap in standard errors; infinite for a gap where our runs do not vary at all."""
        certain = np.where(self.gaps == 0, 0, np.copysign(np.inf, self.gaps))
        return np.divide(self.gaps, self.chance, out=certain, where=self.chance > ROUND_OFF)

    @property
    def verdict(self) -> str:
        """The verdict on the value that agrees least."""
        return verdict_on(self.misses.max())

    def row(self) -> dict[str, str | float]:
        """The scorecard's row: ours and its 95% uncertainty, at the value that agrees least."""
        disagreement = np.abs(self.gaps) if self.verdict == WITHIN else self.misses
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
            "miss_percent": round(100 * float(self.misses.max()), 1),
            "verdict": self.verdict,
        }


def verdict_on(miss: float) -> str:
    """The verdict for one value of :attr:`Comparison.misses`."""
    if miss == 0:
        return WITHIN
    return NEAR if miss <= CLOSE else DIFFERS


def separately(sample: Matrix, rng: np.random.Generator) -> Matrix:
    """A sample as if each method had been run on draws of its own."""
    if sample.ndim < 4:  # it is of one method
        return sample
    return np.stack([rng.permutation(method) for method in np.moveaxis(sample, -1, 0)], axis=-1)


def standard_error(claim: Claim, sample: Matrix, size: int, rng: np.random.Generator) -> Matrix:
    """How much a claim's numbers vary between runs of `size` repetitions, by the bootstrap."""
    again = [claim.ours(sample[rng.integers(len(sample), size=size)]) for _ in range(RESAMPLES)]
    return np.std(again, axis=0, ddof=1)


def compare(claim: Claim, sample: Matrix, rng: np.random.Generator) -> Comparison:
    """Measure a claim on a sample, with our sampling error and the paper's."""
    ours = standard_error(claim, sample, len(sample), rng)
    # Our methods share their draws. The paper does not say that its methods do.
    size = min(claim.experiment.repetitions, len(sample))
    theirs = standard_error(claim, separately(sample, rng), size, rng)
    theirs = theirs * np.sqrt(size / claim.experiment.repetitions)
    return Comparison(claim, claim.ours(sample), ours, np.hypot(ours, theirs), len(sample))


def compare_firms(claim: Claim, firms: Matrix, rng: np.random.Generator) -> Comparison:
    """Compare a claim with one more firm like these; `firms` holds a sample for each.

    Ours is measured on all firms together, and chance includes how far firms truly differ.
    Only copies of the 0.1.0 book call this.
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
