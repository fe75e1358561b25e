"""What we tried on two differences that the other explanations leave."""

import numpy as np
import pandas as pd

from pitter import metrics
from pitter.checks import Matrix
from pitter.companion.released import words
from pitter.companion.released.findings.large import longer_start
from pitter.companion.study import Study
from pitter.paper import measures, series, table

LEAD, COST = "lead at the end (points a worker)", "extra cost (units a step)"
PUBLISHED, DEFAULT = "Tables 13 and 15", "our default"
WORKERS = REPETITIONS = 100  # of the second experiment


def totals(runs: pd.DataFrame, method: str) -> pd.DataFrame:
    """For each repetition of a method: its end in points a worker, and its mean cost."""
    end = metrics.paths(runs, method).iloc[:, -1] / WORKERS
    cost = metrics.paths(runs, method, "cost").iloc[:, 1:].mean(axis=1)
    return pd.DataFrame({LEAD: end, COST: cost})


def published_excess() -> pd.Series:
    """PITTER less NSGA-II in Tables 13 and 15."""
    both = pd.DataFrame({LEAD: series(13).iloc[-1] / WORKERS, COST: series(15).iloc[1:].mean()})
    return both.loc["PITTER"] - both.loc["NSGA-II"]


def excess(study: Study) -> pd.DataFrame:
    """PITTER less NSGA-II as published and under each idea tried, with what each idea misses."""
    usual = study.run(study.large, repetitions=study.large_repetitions)
    longer, few = longer_start(study), max(study.large_repetitions // 10, 4)
    booked_after = study.large.replace(switches={"train_before_choice": False})
    after = study.run(booked_after, ["PITTER", "NSGA-II"], few)
    hurried = study.large.replace(generations=100, start_generations=200)
    trials = {  # the runs of PITTER, and those of NSGA-II
        DEFAULT: (usual, usual),
        "the fitted first search": (longer, longer),
        "training booked after the choice": (after, after),
        "later searches half as long for PITTER": (study.run(hurried, ["PITTER"], 2 * few), usual),
    }
    # The paper's two methods may not share their draws, so their errors are taken to add up.
    their_variance = (totals(usual, "PITTER").var() + totals(usual, "NSGA-II").var()) / REPETITIONS
    published = published_excess()
    rows = {PUBLISHED: {**published, "misses": ""}}
    for name, (pitter, rival) in trials.items():
        paired = (totals(pitter, "PITTER") - totals(rival, "NSGA-II")).dropna()
        far = (paired.mean() - published).abs() > 2 * np.sqrt(paired.sem() ** 2 + their_variance)
        missed = [word for word, column in (("lead", LEAD), ("cost", COST)) if far[column]]
        rows[name] = {**paired.mean(), "misses": words.listed(missed, "neither")}
    return pd.DataFrame.from_dict(rows, "index").rename_axis("run")


def on_excess(trials: pd.DataFrame) -> str:
    """What to conclude from :func:`excess`."""
    ten = series(9).iloc[-1]
    text = f"With ten workers, Table 9's lead is {(ten.PITTER - ten['NSGA-II']) / 10:.1f}."
    standing = list(trials.index[trials.misses == "neither"])
    if DEFAULT in standing:
        return f"{text} At this number of repetitions, chance could explain our default's gap."
    if standing:
        return f"{text} Not ruled out, but with no support in the text: {words.listed(standing)}."
    return f"{text} No idea gives both figures, and neither does chance. **This is unexplained.**"


def on_table_12(sample: Matrix) -> str:
    """What Table 12's allocations cost, beside those of PITTER in a sample of the long run."""
    cost, history, workers = table(3).to_numpy(), table(12).to_numpy().T - 1, np.arange(10)
    typical = np.median(cost[workers, history].sum(axis=1))
    turned = cost[history, workers].sum(axis=1)
    ours = np.median(sample[:, measures.COST, :, measures.PITTER], axis=1)
    return f"""
    Its median step costs {typical:.0f}, where PITTER's in Table 11's short run costs
    {series(11).PITTER.median():.0f}.

    - *Luck?* Of our {len(ours)} runs on this firm, the number with so dear a median
      is {(ours >= typical).sum()}. The dearest has {ours.max():.0f}.
    - *Workers and tasks exchanged?* The median is then {np.median(turned):.0f}, but the start costs
      {turned[0]}, and no longer Table 4's {table(4).cost.sum()}.
    - *Chosen on another firm's matrices?* Its allocations would then be as good as random here, and
      those cost {cost.sum() / 10:.0f} on average, with a standard deviation of
      {random_spread(cost):.0f}. That fits, but it does not say why the example starts from Table 4,
      and nothing in the paper can test it. **This is unexplained.**
    """


def random_spread(cost: Matrix) -> float:
    """The standard deviation of the total over all allocations of a square matrix."""
    # A constant added to a row or a column moves all totals alike, so take those out first.
    centred = cost - cost.mean(axis=0) - cost.mean(axis=1, keepdims=True) + cost.mean()
    return float(np.sqrt((centred**2).sum() / (len(cost) - 1)))
