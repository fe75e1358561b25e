"""Every table, figure and numeric claim of the paper, and how each is measured on our runs."""

from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd

from pitter.methods import METHODS
from pitter.paper import measures
from pitter.paper.measures import CCMM, COMORE, NSGA, PITTER, cost, cv, improvement, mean, tpi
from pitter.paper.published import series
from pitter.paper.verdicts import Claim, Experiment, Measure, Value

NAMES = list(METHODS)
WHOLE = "whole-change"
SHORT = Experiment("short", "ten-workers", repetitions=100)
LONG = Experiment("long", "ten-workers", repetitions=1000)
LARGE = Experiment("large", "hundred-workers", repetitions=100)
TRAINING = Experiment("training", WHOLE, repetitions=1000)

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
    ("Section 4.2: 2000 repetitions agree with 1000", "true of any model", "ten-workers"),
    ("Section 4: a source curve that falls to about 70%", "input", "resistance-and-training"),
    ("Section 1: about 70% of changes fail, from the literature", "input", "problem"),
]


def effect(which: int, column: str | None = None, repetitions: int = 100) -> float:
    """The effect that a table shows: PITTER's mean distance from a baseline, after the start.

    For performance that is the strongest baseline, CoMoRe. For cost and spread it is doing nothing,
    with which the paper's text contrasts them.
    """
    table = series(which, column, repetitions).loc[1:]
    if which in (10, 14):  # these hold the distances already
        return table.CoMoRe.abs().mean()
    baseline = "CCMM" if column or which in (11, 15) else "CoMoRe"
    return (table.PITTER - table[baseline]).abs().mean()


def cells(table: pd.DataFrame, decimals: int) -> list[Value]:
    """A table's numbers, row by row."""
    half = 0.5 / 10**decimals
    return [
        Value(f"{value:g}", value - half, value + half, method, t)
        for t, row in table.to_dict("index").items()
        for method, value in row.items()
    ]


def exhibit(which: int, run: Experiment, measure: Measure) -> Claim:
    """One block of a table of results."""
    what: dict[Measure, str] = {
        mean: "mean performance",
        cost: "mean cost",
        tpi: "improvement (%)",
        cv: "CV (%)",
    }
    size = "n = 100" if run == LARGE else f"{run.repetitions} repetitions"
    block = which, "cv_percent" if measure is cv else None, run.repetitions
    decimals = 2 if measure in (tpi, cv) else 0
    item, values = f"Table {which}: {what[measure]}, {size}", cells(series(*block), decimals)
    return Claim(item, run, measure, values, effect(*block), decimals, kind="exhibit")


def exhibits() -> list[Claim]:
    """The blocks of the seven tables of results. Copies of the 0.1.0 book rely on this order."""
    return [
        exhibit(8, SHORT, mean),
        exhibit(9, LONG, mean),
        exhibit(10, SHORT, tpi),
        exhibit(11, SHORT, cost),
        exhibit(10, LONG, tpi),
        exhibit(11, LONG, cost),
        exhibit(13, LARGE, mean),
        exhibit(14, LARGE, tpi),
        exhibit(15, LARGE, cost),
        exhibit(8, SHORT, cv),
        exhibit(9, LONG, cv),
        exhibit(13, LARGE, cv),
    ]


def quoted(
    item: str, experiment: Experiment, measure: Measure, printed: str, shown: float
) -> Claim:
    """A number as the text prints it, or one for each method, parted by spaces.

    `shown` is its effect, which is that of the table that it comes from.
    """
    words = printed.split()
    methods = NAMES if len(words) > 1 else [""]
    decimals = max(len(word.partition(".")[2]) for word in words)
    half = 0.5 / 10**decimals
    values = [
        Value(word, float(word) - half, float(word) + half, method)
        for word, method in zip(words, methods)
    ]
    return Claim(item, experiment, measure, values, shown, decimals)


def steps(item: str, experiment: Experiment, measure: Measure, *times: int) -> Claim:
    """A time step, or one for each method. It is not rounded, and one step is the effect."""
    methods = NAMES if len(times) > 1 else [""]
    values = [Value(str(t), t, t, method) for t, method in zip(times, methods)]
    return Claim(item, experiment, measure, values, effect=1)


def first_experiment() -> Iterator[Claim]:
    """The numbers that the text quotes for ten workers."""
    short, long, spread = effect(8), effect(9), effect(9, "cv_percent")
    for rival, peak in (COMORE, "55"), (NSGA, "90"), (CCMM, "211"):
        item = f"Peak improvement on {NAMES[rival]}, 100 repetitions (%)"
        yield quoted(item, SHORT, partial(measures.peak, rival=rival), peak, effect(10))
    yield quoted("Shorter time to recover (% of the change)", SHORT, measures.time_saved, "27", 27)
    for method, drop in enumerate(["28.6", "75.3", "56.1", "52.3"]):
        item, share = f"Drop of {NAMES[method]} (%)", 100 * long / series(9).PITTER[0]
        yield quoted(item, LONG, partial(measures.drop, method=method), drop, share)
    yield quoted("The lowest points", LONG, lambda s: mean(s).min(axis=0), "693 240 426 463", long)
    yield steps("When they come", LONG, lambda s: mean(s).argmin(axis=0), 6, 8, 9, 8)
    yield quoted("The start, 100 repetitions", SHORT, lambda s: mean(s)[0, PITTER], "969", short)
    yield quoted("Performance at t = 6", SHORT, lambda s: mean(s)[6], "695 277 527 509", short)
    item = "CCMM's lowest point, 100 repetitions"
    yield quoted(item, SHORT, lambda s: mean(s)[:, CCMM].min(), "233", short)
    yield quoted("Performance at t = 11", SHORT, lambda s: mean(s)[11], "1017 436 535 687", short)
    yield quoted("CV at the start (%)", LONG, lambda s: cv(s)[0, PITTER], "0.02", spread)
    item = "Highest CV (%)"
    yield quoted(item, LONG, lambda s: cv(s).max(axis=0), "5.52 25.63 7.50 6.69", spread)
    yield quoted("CoMoRe's last CV (%)", LONG, lambda s: cv(s)[15, COMORE], "3.44", spread)
    yield quoted("CCMM's cost throughout", SHORT, lambda s: cost(s)[15, CCMM], "904", effect(11))
    yield quoted("PITTER's last cost", SHORT, lambda s: cost(s)[15, PITTER], "954", effect(11))


def second_experiment() -> Iterator[Claim]:
    """The numbers that the text quotes for a hundred workers."""
    lead, spread = effect(13), effect(13, "cv_percent")
    yield quoted("n = 100: the start", LARGE, lambda s: mean(s)[0, PITTER], "9694", lead)
    item = "n = 100: performance at t = 8"
    yield quoted(item, LARGE, lambda s: mean(s)[8], "6614 2356 3888 6386", lead)
    item = "n = 100: when the lowest points come"
    yield steps(item, LARGE, lambda s: mean(s).argmin(axis=0), 8, 8, 8, 8)
    item = "n = 100: performance at t = 12"
    yield quoted(item, LARGE, lambda s: mean(s)[12], "11204 5456 6041 10125", lead)
    yield quoted("n = 100: CV at the start (%)", LARGE, lambda s: cv(s)[0, PITTER], "0.24", spread)
    item = "n = 100: highest CV (%)"
    yield quoted(item, LARGE, lambda s: cv(s).max(axis=0), "2.49 7.76 3.55 0.93", spread)
    for rival, peak in (CCMM, "180"), (NSGA, "92"):
        item = f"n = 100: peak improvement on {NAMES[rival]} (%)"
        yield quoted(item, LARGE, partial(measures.peak, rival=rival), peak, effect(14))
    yield steps("n = 100: last step of CoMoRe's early lead", LARGE, measures.last_lead, 7)


def in_words() -> Iterator[Claim]:
    """Claims made in words. The limits in brackets are our reading of them."""

    def worded(item: str, experiment: Experiment, measure: Measure, value: Value) -> Claim:
        return Claim(item, experiment, measure, [value], value.low or value.high, decimals=2)

    item = "Peak improvement on CCMM in the abstract, 1000 repetitions (%)"
    yield worded(item, LONG, lambda s: measures.peak(s, CCMM), Value("over 200", 200, np.inf))
    item, value = "PITTER's median cost above CCMM (%)", Value("slight, below 4 (0 to 4)", 0, 4)
    yield worded(item, LONG, lambda s: np.median(measures.extra_cost(s, PITTER, CCMM)), value)
    item, value = "CoMoRe's mean cost above PITTER (%)", Value("6 to 7", 6, 7)
    yield worded(item, LONG, lambda s: measures.extra_cost(s, COMORE, PITTER).mean(), value)
    item, value = "Reallocations of a worker", Value("about two (1.5 to 2.5)", 1.5, 2.5)
    yield worded(item, LONG, measures.moves, value)
    item, value = "Share of training after t = 6 (%)", Value("near zero (under 5)", 0, 5)
    yield worded(item, TRAINING, measures.late_training, value)
    item = "n = 100: mean improvement on CoMoRe from t = 10 (%)"
    yield worded(item, LARGE, lambda s: improvement(s, COMORE)[10:].mean(), Value("7 to 10", 7, 10))


def in_text() -> list[Claim]:
    """Every numeric claim of the text. Most repeat a cell of a table."""
    return [*first_experiment(), *second_experiment(), *in_words()]
