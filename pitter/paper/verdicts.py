"""The scorecard's rule: how a published number and ours get a verdict."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import ndtri

from pitter.checks import Matrix

VERDICTS = ("within sampling error", "close", "differs")
CLOSE = 0.05  # of the published value
RESAMPLES = 400


@dataclass(frozen=True)
class Claim:
    """Published values, each as the interval that its wording or rounding allows.

    `measure` computes ours from the `sample` named, an array with a row for each repetition.
    `repetitions` is how many the paper ran, and `floor` the least margin that counts as close.
    """

    item: str
    chapter: str
    sample: str
    repetitions: int
    measure: Callable[[Matrix], Any]
    low: Any
    high: Any
    wording: Sequence[str]
    places: Sequence[str] = ("",)
    decimals: int = 0
    floor: float = 0.0


def judge(claim: Claim, sample: Matrix, rng: np.random.Generator) -> dict[str, Any]:
    """Ours, its 95% uncertainty and the verdict, at the value that agrees least."""
    size = len(sample)
    ours = np.ravel(claim.measure(sample))
    again = [claim.measure(sample[rng.integers(size, size=size)]) for _ in range(RESAMPLES)]
    error = np.ravel(np.std(again, axis=0, ddof=1))
    # The paper's mean has sampling error too. Many values at once share the 5% (Bonferroni).
    allowance = ndtri(1 - 0.025 / len(ours)) * error * np.sqrt(1 + size / claim.repetitions)
    nearest = np.clip(ours, np.ravel(claim.low), np.ravel(claim.high))
    excess = np.abs(ours - nearest) - allowance
    strain = excess / np.maximum(CLOSE * np.abs(nearest), max(claim.floor, 1e-12))
    worst = int(np.argmax(strain if strain.max() > 0 else np.abs(ours - nearest)))
    margin = 1.96 * error[worst]
    decimals = claim.decimals + (1e-9 < margin < 10.0**-claim.decimals)  # show a small margin
    return {
        "published": claim.wording[worst],
        "at": claim.places[worst],
        "ours": f"{ours[worst]:z.{decimals}f} ± {margin:.{decimals}f}",
        "verdict": VERDICTS[int(strain.max() > 0) + int(strain.max() > 1)],
    }


def stack(runs: pd.DataFrame, methods: Sequence[str]) -> Matrix:
    """Runs as an array by repetition, quantity (performance, cost, moves), t and method."""
    wide = runs.set_index(["repetition", "t", "method"]).unstack(["t", "method"])
    order = [["performance", "cost", "moves"], sorted(runs.t.unique()), methods]
    return wide[pd.MultiIndex.from_product(order)].to_numpy().reshape(len(wide), *map(len, order))
