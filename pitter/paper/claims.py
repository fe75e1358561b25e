"""Every table, figure and numeric claim of the paper, and how each is measured on our runs."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
import pandas as pd

from pitter.checks import Matrix
from pitter.methods import METHODS
from pitter.metrics import recovery
from pitter.paper.published import series
from pitter.paper.verdicts import Claim, judge

NAMES = list(METHODS)
TEN, HUNDRED, WHOLE = "ten-workers", "hundred-workers", "whole-change"
# Each sample's chapter, and the repetitions that the paper ran
SAMPLES = {
    "short": (TEN, 100),
    "long": (TEN, 1000),
    "double": (TEN, 2000),
    "large": (HUNDRED, 100),
    "training": (WHOLE, 1000),
}
NOT_COUNTED = [
    ("Figure 1: three stages of change", "our drawing", "problem"),
    ("Figure 2: the flowchart", "our drawing", WHOLE),
    ("Figure 3: the fronts over time", "single draw", WHOLE),
    ("Figure 5: the heat maps", "single draw", WHOLE),
    ("Table 1: limits of resistance", "input", "resistance-and-training"),
    ("Table 2: initial performance", "input", "starting-point"),
    ("Table 3: initial cost", "input", "starting-point"),
    ("Table 4: the first allocation, and its totals", "input", "starting-point"),
    ("Table 5: a resistance matrix", "single draw", "resistance-and-training"),
    ("Table 6: a training matrix", "single draw", "resistance-and-training"),
    ("Table 7: NSGA-II's settings", "input", "choosing"),
    ("Table 12: one history of moves", "single draw", WHOLE),
    ("Section 4.2: Employee 6's resistance, training and moves", "single draw", WHOLE),
    ("Section 4: a source curve that falls to about 70%", "input", "resistance-and-training"),
    ("Section 1: about 70% of changes fail, from the literature", "input", "problem"),
]


# Each takes a sample from `verdicts.stack`, and gives a matrix by t and method.
def _mean(sample: Matrix) -> Matrix:
    return sample[:, 0].mean(axis=0)


def _cost(sample: Matrix) -> Matrix:
    return sample[:, 1].mean(axis=0)


def _cv(sample: Matrix) -> Matrix:
    return 100 * sample[:, 0].std(axis=0, ddof=1) / _mean(sample)


def _tpi(sample: Matrix) -> Matrix:
    means = _mean(sample)
    return 100 * (means[:, :1] / means[:, 1:] - 1)


def _margin(sample: Matrix, dearer: int, cheaper: int) -> Matrix:
    return 100 * (_cost(sample)[1:, dearer] / _cost(sample)[1:, cheaper] - 1)


def _exhibit(
    item: str, sample: str, *parts: tuple[Callable, pd.DataFrame], tpi: bool = False
) -> Claim:
    values = np.concatenate([np.ravel(table) for _, table in parts])
    places = [f"{name}, t = {t}" for _, table in parts for t in table.index for name in table]
    half, (chapter, repetitions) = 0.005 if tpi else 0.5, SAMPLES[sample]

    def measure(runs: Matrix) -> Matrix:
        return np.concatenate([quantity(runs).ravel() for quantity, _ in parts])

    published = values - half, values + half, [f"{value:g}" for value in values]
    return Claim(
        item, chapter, sample, repetitions, measure, *published, places, int(tpi), int(tpi)
    )


def _claim(item: str, sample: str, measure: Callable, wording: str, *limits: float) -> Claim:
    """A claim in the text: numbers as printed, one a method, or words and their `limits`.

    A number stands for all that rounds to it, unless it is a time step, written as ``t=6``.
    """
    chapter, repetitions = SAMPLES[sample]
    if limits:
        low, high = limits
        return Claim(item, chapter, sample, repetitions, measure, low, high, [wording], decimals=2)
    words = wording.removeprefix("t=").split()
    decimals = np.array([len(word.partition(".")[2]) for word in words])
    values, half = np.array(words, dtype=float), 0.5 / 10**decimals * ("t=" not in wording)
    places = NAMES if len(words) > 1 else [""]
    published = values - half, values + half, words
    return Claim(item, chapter, sample, repetitions, measure, *published, places, decimals.max())


def _tables() -> Iterator[Claim]:
    short, long = (_mean, series(8)), (_mean, series(9))
    short_cost, long_cost = ((_cost, series(11, repetitions=size)) for size in (100, 1000))
    yield _exhibit("Table 8: mean performance, 100 repetitions", "short", short)
    yield _exhibit("Table 9: mean performance, 1000 repetitions", "long", long)
    for sample, size, cost in ("short", 100, short_cost), ("long", 1000, long_cost):
        tpi = _tpi, series(10, repetitions=size)
        yield _exhibit(f"Table 10: improvement (%), {size} repetitions", sample, tpi, tpi=True)
        yield _exhibit(f"Table 11: mean cost, {size} repetitions", sample, cost)
    yield _exhibit("Table 13: mean performance, n = 100", "large", (_mean, series(13)))
    yield _exhibit("Table 14: improvement (%), n = 100", "large", (_tpi, series(14)), tpi=True)
    yield _exhibit("Table 15: mean cost, n = 100", "large", (_cost, series(15)))
    yield _exhibit("Figure 4 (a, b): Tables 8 and 11, drawn", "short", short, short_cost)
    yield _exhibit("Figure 4 (c, d): Tables 9 and 11, drawn", "long", long, long_cost)


def _time_saved(sample: Matrix) -> float:
    back = recovery(_mean(sample).T)
    return 100 * (back[1:].max() - back[0]) / 15


def _drift(sample: Matrix) -> float:
    return np.abs(_mean(sample) - _mean(sample[: len(sample) // 2])).max() / 10


def _last_lead(sample: Matrix) -> int:
    return np.flatnonzero(_tpi(sample)[:, 2] < 0).max(initial=0)


def _drop(sample: Matrix, method: int) -> float:
    return 100 * (1 - _mean(sample)[:, method].min() / _mean(sample)[0, method])


def _late_training(sample: Matrix) -> float:
    return 100 * sample[:, 7:].sum() / sample.sum()


def _text() -> Iterator[Claim]:
    rows: list[tuple] = [
        (
            "Peak improvement on CoMoRe, 100 repetitions (%)",
            "short",
            lambda s: _tpi(s)[:, 2].max(),
            "55",
        ),
        (
            "Peak improvement on NSGA-II, 100 repetitions (%)",
            "short",
            lambda s: _tpi(s)[:, 1].max(),
            "90",
        ),
        (
            "Peak improvement on CCMM, 100 repetitions (%)",
            "short",
            lambda s: _tpi(s)[:, 0].max(),
            "211",
        ),
        ("Shorter time to recover (% of the change)", "short", _time_saved, "27"),
        *(
            (f"Drop of {NAMES[i]} to its trough (%)", "long", lambda s, i=i: _drop(s, i), drop)
            for i, drop in enumerate(["28.6", "75.3", "56.1", "52.3"])
        ),
        ("The troughs", "long", lambda s: _mean(s).min(axis=0), "693 240 426 463"),
        ("When the troughs come", "long", lambda s: _mean(s).argmin(axis=0), "t=6 8 9 8"),
        ("The start, 100 repetitions", "short", lambda s: _mean(s)[0, 0], "969"),
        ("Performance at t = 6", "short", lambda s: _mean(s)[6], "695 277 527 509"),
        ("CCMM's trough, 100 repetitions", "short", lambda s: _mean(s)[:, 1].min(), "233"),
        ("Performance at t = 11", "short", lambda s: _mean(s)[11], "1017 436 535 687"),
        ("CV at the start (%)", "long", lambda s: _cv(s)[0, 0], "0.02"),
        ("Highest CV (%)", "long", lambda s: _cv(s).max(axis=0), "5.52 25.63 7.50 6.69"),
        ("CoMoRe's last CV (%)", "long", lambda s: _cv(s)[15, 3], "3.44"),
        ("CCMM's cost throughout", "short", lambda s: _cost(s)[15, 1], "904"),
        ("PITTER's last cost", "short", lambda s: _cost(s)[15, 0], "954"),
        ("n = 100: the start", "large", lambda s: _mean(s)[0, 0], "9694"),
        ("n = 100: performance at t = 8", "large", lambda s: _mean(s)[8], "6614 2356 3888 6386"),
        (
            "n = 100: performance at t = 12",
            "large",
            lambda s: _mean(s)[12],
            "11204 5456 6041 10125",
        ),
        ("n = 100: CV at the start (%)", "large", lambda s: _cv(s)[0, 0], "0.24"),
        ("n = 100: highest CV (%)", "large", lambda s: _cv(s).max(axis=0), "2.49 7.76 3.55 0.93"),
        ("n = 100: peak improvement on CCMM (%)", "large", lambda s: _tpi(s)[:, 0].max(), "180"),
        ("n = 100: peak improvement on NSGA-II (%)", "large", lambda s: _tpi(s)[:, 1].max(), "92"),
        ("n = 100: last step of CoMoRe's early lead", "large", _last_lead, "t=7"),
    ]
    yield from (_claim(*row) for row in rows)


def _words() -> Iterator[Claim]:
    """Claims made in words. The limits in brackets are our reading of them."""
    item = "Peak improvement on CCMM in the abstract, 1000 repetitions (%)"
    yield _claim(item, "long", lambda s: _tpi(s)[:, 0].max(), "over 200", 200, np.inf)
    item = "PITTER's median cost above CCMM (%)"
    yield _claim(item, "long", lambda s: np.median(_margin(s, 0, 1)), "below 4", -np.inf, 4)
    item = "CoMoRe's mean cost above PITTER (%)"
    yield _claim(item, "long", lambda s: _margin(s, 3, 0).mean(), "6 to 7", 6, 7)
    item, words = "Reallocations of a worker, counting every move", "about two (1.5 to 2.5)"
    yield _claim(item, "long", lambda s: s[:, 2, :, 0].sum(axis=1).mean() / 10, words, 1.5, 2.5)
    item = "Share of training after t = 6 (%)"
    yield _claim(item, "training", _late_training, "near zero (under 5)", 0, 5)
    item = "Largest change as the repetitions double (points a worker)"
    yield _claim(item, "double", _drift, "converged (under 0.5)", 0, 0.5)
    item = "n = 100: mean improvement on CoMoRe from t = 10 (%)"
    yield _claim(item, "large", lambda s: _tpi(s)[10:, 2].mean(), "7 to 10", 7, 10)


def scorecard(samples: dict[str, Matrix], rng: np.random.Generator) -> pd.DataFrame:
    """A verdict on every published result.

    Parameters
    ----------
    samples : dict
        For each name in `SAMPLES`, runs at the paper's settings from `verdicts.stack`;
        for "training", PITTER's total training by repetition and t.
    rng : numpy.random.Generator
        For the bootstrap.
    """
    rows: list[dict[str, Any]] = [
        {"kind": kind, "item": claim.item, "chapter": claim.chapter}
        | judge(claim, samples[claim.sample], rng)
        for kind, claims in (("exhibit", _tables()), ("claim", _text()), ("claim", _words()))
        for claim in claims
    ]
    return pd.DataFrame(rows)
