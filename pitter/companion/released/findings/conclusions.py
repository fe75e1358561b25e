"""The paper's conclusions in plain words, each judged on our runs at the paper's settings."""

import pandas as pd

from pitter import metrics
from pitter.companion.released import clock, words
from pitter.companion.study import Study

SMALL_EXTRA_COST = 0.04  # Section 4.2: "typically below 4%"


def judged(conclusion: str, tests: list[bool], evidence: str) -> str:
    """A line of the list. A conclusion holds if all its tests do, and in part if some do."""
    if all(tests):
        verdict = "holds"
    elif any(tests):
        verdict = "holds in part"
    else:
        verdict = "does not hold"
    return f"- **{conclusion}: {verdict}.** {evidence}"


def shallower(means: pd.DataFrame) -> str:
    """Section 5: PITTER has the smallest drop."""
    troughs = means.min()
    rival = troughs.drop("PITTER").idxmax()
    lead = troughs.PITTER - troughs[rival]
    evidence = f"At the trough it is {words.lead(lead)} the best baseline, {rival}."
    return judged("PITTER makes the dip shallower", [words.side(lead) > 0], evidence)


def sooner(means: pd.DataFrame) -> str:
    """Section 5: PITTER is the first to recover."""
    back = pd.Series(metrics.recovery(means.T), means.columns)
    rivals = back.drop("PITTER").min()

    def when(t: int) -> str:
        return f"at t = {t}" if t < len(means) else "at no step"

    evidence = (
        f"It is back at its start {when(back.PITTER)}, and the first baseline {when(rivals)}."
    )
    return judged("It recovers sooner", [rivals > back.PITTER], evidence)


def cheap(costs: pd.DataFrame) -> str:
    """Section 4.2: PITTER costs little more than CCMM, and less than CoMoRe."""
    typical = costs.iloc[1:].median()
    extra = typical.PITTER - typical.CCMM
    evidence = (
        f"A typical step costs {words.more(extra)} doing nothing, which costs {typical.CCMM:.0f}, "
        f"and {words.more(typical.PITTER - typical.CoMoRe)} CoMoRe."
    )
    tests = [extra < SMALL_EXTRA_COST * typical.CCMM, typical.CoMoRe > typical.PITTER]
    return judged("It costs little more", tests, evidence)


def in_a_large_firm(study: Study) -> str:
    """Section 5: PITTER is ahead of all three baselines in the second experiment too."""
    runs = study.run(study.large, repetitions=study.large_repetitions)
    means, few = metrics.mean(runs), min(study.large_repetitions, 20)
    tests = [not clock.behind(means, rival) for rival in means.columns.drop("PITTER")]
    evidence = (
        f"It {clock.trailing(study, study.large, runs, 'CoMoRe', few)}, and ends "
        f"{words.lead(means.PITTER.iloc[-1] - means.CoMoRe.iloc[-1])} it. "
        "The paper's own tables have CoMoRe ahead early on."
    )
    return judged("It stays ahead in a firm of a hundred", tests, evidence)


def seldom_moved(study: Study, runs: pd.DataFrame) -> str:
    """Section 4.2: a worker faces about two reallocations."""
    moves = metrics.mean(runs, "moves").PITTER.sum() / study.workers
    evidence = f"A worker moves {moves:.1f} times."
    return judged("People are reallocated about twice", [1.5 <= moves <= 2.5], evidence)


def listed(study: Study, runs: pd.DataFrame) -> str:
    """All five as a Markdown list; `runs` is the long run of the first experiment."""
    means, costs = metrics.mean(runs), metrics.mean(runs, "cost")
    lines = [shallower(means), sooner(means), cheap(costs)]
    return "\n".join([*lines, in_a_large_firm(study), seldom_moved(study, runs)])
