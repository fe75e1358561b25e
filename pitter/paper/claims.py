"""Every table, figure and numeric claim of the paper, and how each is measured on our runs."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from pitter.checks import Matrix
from pitter.methods import METHODS
from pitter.paper import measures
from pitter.paper.measures import CCMM, COMORE, NSGA, PITTER, cost, cv, improvement, mean, tpi
from pitter.paper.published import series
from pitter.paper.verdicts import Claim, Comparison, Experiment, Measure, Value, compare

NAMES = list(METHODS)
WHOLE = "whole-change"
SHORT = Experiment("short", "ten-workers", repetitions=100)
LONG = Experiment("long", "ten-workers", repetitions=1000)
DOUBLE = Experiment("double", "ten-workers", repetitions=2000)
LARGE = Experiment("large", "hundred-workers", repetitions=100)
TRAINING = Experiment("training", WHOLE, repetitions=1000)

# Rows that have an explanation of their own
START_CV = "CV at the start (%)"
REALLOCATIONS = "Reallocations of a worker, counting every move"
LATE_TRAINING = "Share of training after t = 6 (%)"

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


def cells(table: pd.DataFrame, decimals: int = 0, used: Iterable[str] = ()) -> list[Value]:
    """A table's numbers, row by row. The first row is marked as used, with the columns named."""
    half = 0.5 / 10**decimals
    return [
        Value(f"{value:g}", value - half, value + half, method, t, used=t == 0 or method in used)
        for t, row in table.to_dict("index").items()
        for method, value in row.items()
    ]


def exhibit(item: str, experiment: Experiment, measure: Measure, values: list[Value]) -> Claim:
    """A table or figure of results."""
    claim = Claim(item, experiment, measure, values, kind="exhibit")
    if measure is tpi:  # it passes through zero, where no share of the value is a margin
        return replace(claim, decimals=1, floor=1)
    return claim


def exhibits() -> Iterator[Claim]:
    """The tables and figures of results."""
    # CCMM's cost is that of the start, and CoMoRe's helps to choose the matching firms.
    table_8, table_9 = cells(series(8)), cells(series(9))
    short_cost = cells(series(11, repetitions=100), used=["CCMM", "CoMoRe"])
    long_cost = cells(series(11, repetitions=1000), used=["CCMM", "CoMoRe"])
    yield exhibit("Table 8: mean performance, 100 repetitions", SHORT, mean, table_8)
    yield exhibit("Table 9: mean performance, 1000 repetitions", LONG, mean, table_9)
    for run, table_11 in (SHORT, short_cost), (LONG, long_cost):
        size = run.repetitions
        table_10 = cells(series(10, repetitions=size), decimals=2)
        yield exhibit(f"Table 10: improvement (%), {size} repetitions", run, tpi, table_10)
        yield exhibit(f"Table 11: mean cost, {size} repetitions", run, cost, table_11)
    yield exhibit("Table 13: mean performance, n = 100", LARGE, mean, cells(series(13)))
    yield exhibit("Table 14: improvement (%), n = 100", LARGE, tpi, cells(series(14), decimals=2))
    yield exhibit("Table 15: mean cost, n = 100", LARGE, cost, cells(series(15), used=["CCMM"]))
    both = measures.mean_and_cost
    yield exhibit("Figure 4 (a, b): Tables 8 and 11, drawn", SHORT, both, table_8 + short_cost)
    yield exhibit("Figure 4 (c, d): Tables 9 and 11, drawn", LONG, both, table_9 + long_cost)


def quoted(
    item: str,
    experiment: Experiment,
    measure: Measure,
    printed: str,
    rounded: bool = True,
    used: bool = False,
) -> Claim:
    """A number as the text prints it, or one for each method, parted by spaces.

    It stands for all that rounds to it, unless it is not `rounded`, as a time step is not.
    """
    words = printed.split()
    methods = NAMES if len(words) > 1 else [""]
    decimals = max(len(word.partition(".")[2]) for word in words)
    half = 0.5 / 10**decimals if rounded else 0
    values = [
        Value(word, float(word) - half, float(word) + half, method, used=used)
        for word, method in zip(words, methods)
    ]
    return Claim(item, experiment, measure, values, decimals=decimals)


def first_experiment() -> Iterator[Claim]:
    """The numbers that the text quotes for ten workers."""
    for rival, peak in (COMORE, "55"), (NSGA, "90"), (CCMM, "211"):
        item = f"Peak improvement on {NAMES[rival]}, 100 repetitions (%)"
        yield quoted(item, SHORT, partial(measures.peak, rival=rival), peak)
    yield quoted("Shorter time to recover (% of the change)", SHORT, measures.time_saved, "27")
    for method, drop in enumerate(["28.6", "75.3", "56.1", "52.3"]):
        item = f"Drop of {NAMES[method]} to its trough (%)"
        yield quoted(item, LONG, partial(measures.drop, method=method), drop)
    yield quoted("The troughs", LONG, lambda s: mean(s).min(axis=0), "693 240 426 463")
    item = "When the troughs come"
    yield quoted(item, LONG, lambda s: mean(s).argmin(axis=0), "6 8 9 8", rounded=False)
    item = "The start, 100 repetitions"
    yield quoted(item, SHORT, lambda s: mean(s)[0, PITTER], "969", used=True)
    yield quoted("Performance at t = 6", SHORT, lambda s: mean(s)[6], "695 277 527 509")
    yield quoted("CCMM's trough, 100 repetitions", SHORT, lambda s: mean(s)[:, CCMM].min(), "233")
    yield quoted("Performance at t = 11", SHORT, lambda s: mean(s)[11], "1017 436 535 687")
    yield quoted(START_CV, LONG, lambda s: cv(s)[0, PITTER], "0.02")
    yield quoted("Highest CV (%)", LONG, lambda s: cv(s).max(axis=0), "5.52 25.63 7.50 6.69")
    yield quoted("CoMoRe's last CV (%)", LONG, lambda s: cv(s)[15, COMORE], "3.44")
    yield quoted("CCMM's cost throughout", SHORT, lambda s: cost(s)[15, CCMM], "904", used=True)
    yield quoted("PITTER's last cost", SHORT, lambda s: cost(s)[15, PITTER], "954")


def second_experiment() -> Iterator[Claim]:
    """The numbers that the text quotes for a hundred workers."""
    yield quoted("n = 100: the start", LARGE, lambda s: mean(s)[0, PITTER], "9694", used=True)
    item = "n = 100: performance at t = 8"
    yield quoted(item, LARGE, lambda s: mean(s)[8], "6614 2356 3888 6386")
    item = "n = 100: performance at t = 12"
    yield quoted(item, LARGE, lambda s: mean(s)[12], "11204 5456 6041 10125")
    yield quoted("n = 100: CV at the start (%)", LARGE, lambda s: cv(s)[0, PITTER], "0.24")
    item = "n = 100: highest CV (%)"
    yield quoted(item, LARGE, lambda s: cv(s).max(axis=0), "2.49 7.76 3.55 0.93")
    for rival, peak in (CCMM, "180"), (NSGA, "92"):
        item = f"n = 100: peak improvement on {NAMES[rival]} (%)"
        yield quoted(item, LARGE, partial(measures.peak, rival=rival), peak)
    item = "n = 100: last step of CoMoRe's early lead"
    yield quoted(item, LARGE, measures.last_lead, "7", rounded=False)


def in_words() -> Iterator[Claim]:
    """Claims made in words. The limits in brackets are our reading of them."""

    def worded(item: str, experiment: Experiment, measure: Measure, value: Value) -> Claim:
        return Claim(item, experiment, measure, [value], decimals=2)

    item = "Peak improvement on CCMM in the abstract, 1000 repetitions (%)"
    yield worded(item, LONG, lambda s: measures.peak(s, CCMM), Value("over 200", 200, np.inf))
    item, value = "PITTER's median cost above CCMM (%)", Value("below 4", -np.inf, 4)
    yield worded(item, LONG, lambda s: np.median(measures.extra_cost(s, PITTER, CCMM)), value)
    item, value = "CoMoRe's mean cost above PITTER (%)", Value("6 to 7", 6, 7)
    yield worded(item, LONG, lambda s: measures.extra_cost(s, COMORE, PITTER).mean(), value)
    yield worded(REALLOCATIONS, LONG, measures.moves, Value("about two (1.5 to 2.5)", 1.5, 2.5))
    yield worded(
        LATE_TRAINING, TRAINING, measures.late_training, Value("near zero (under 5)", 0, 5)
    )
    item = "Largest change as the repetitions double (points a worker)"
    yield worded(item, DOUBLE, measures.drift, Value("converged (under 0.5)", 0, 0.5))
    item = "n = 100: mean improvement on CoMoRe from t = 10 (%)"
    yield worded(item, LARGE, lambda s: improvement(s, COMORE)[10:].mean(), Value("7 to 10", 7, 10))


def compare_all(samples: dict[str, Matrix], rng: np.random.Generator) -> list[Comparison]:
    """Every published result beside ours.

    Parameters
    ----------
    samples : dict
        By the name of each experiment, runs at the paper's settings from `verdicts.stack`;
        for "training", PITTER's total training by repetition and t.
    rng : numpy.random.Generator
        For the bootstrap.
    """
    claims = [*exhibits(), *first_experiment(), *second_experiment(), *in_words()]
    return [compare(claim, samples[claim.experiment.name], rng) for claim in claims]


def scorecard(samples: dict[str, Matrix], rng: np.random.Generator) -> pd.DataFrame:
    """A verdict on every published result; the arguments are those of :func:`compare_all`."""
    return pd.DataFrame([comparison.row() for comparison in compare_all(samples, rng)])
