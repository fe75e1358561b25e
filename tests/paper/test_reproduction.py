"""The published tables against full-size runs. A point is 1% of full performance."""

from dataclasses import replace

import numpy as np
import pytest

from pitter import metrics, paper
from pitter.companion.study import Study
from pitter.methods import METHODS
from pitter.paper import claims, scorecard, verdicts

STUDY = Study()


@pytest.fixture(scope="module")
def runs():
    long = STUDY.run(STUDY.small, repetitions=1000)
    large = STUDY.run(STUDY.large, repetitions=100)
    return {"short": long[long.repetition < 100], "long": long, "large": large}


def largest(gaps):
    return np.abs(gaps.to_numpy()).max()


@pytest.mark.slow
@pytest.mark.parametrize(
    "sample, table, workers, points",
    [("long", 9, 10, 1.5), ("short", 8, 10, 3.5), ("large", 13, 100, 3.5)],
)
def test_mean_performance(runs, sample, table, workers, points):
    assert largest(metrics.mean(runs[sample]) - paper.series(table)) / workers <= points


@pytest.mark.slow
def test_coefficient_of_variation(runs):
    assert largest((metrics.cv(runs["long"]) / paper.series(9, "cv_percent") - 1).loc[2:]) <= 0.15


@pytest.mark.slow
@pytest.mark.parametrize(
    "sample, table, size, share",
    [("large", 15, 100, 0.03), ("short", 11, 100, 0.03), ("long", 11, 1000, 0.045)],
)
def test_mean_cost(runs, sample, table, size, share):
    published = paper.series(table, repetitions=size)
    assert largest(metrics.mean(runs[sample], "cost") / published - 1) <= share


def test_the_printed_reading_would_fail():
    printed = STUDY.run(STUDY.scenario(reading="printed"))
    assert largest(metrics.mean(printed) - paper.series(9)) / 10 > 20


def test_tables_5_and_6_obey_what_our_draws_obey():
    resistance, training = paper.table(5).to_numpy(), paper.table(6).to_numpy()
    assert set(resistance.flat) <= set(range(21)) and (training <= 0.1 * resistance + 0.005).all()
    assert (np.arange(1, 11) == np.sort(paper.table(12), axis=0).T).all()


@pytest.mark.slow
@pytest.mark.parametrize("wrong", ["never moves", "never trains"])
def test_a_wrong_pitter_differs_on_every_block_that_should_show_it(wrong, runs):
    change = {"allocate": "stay"} if wrong == "never moves" else {"train": None}
    method, samples = replace(METHODS["PITTER"], **change), {}
    for name, firm, count in ("long", STUDY.small, 1000), ("large", STUDY.large, 100):
        instead = verdicts.stack(STUDY.run(firm, [method], count), ["PITTER"])
        ours = verdicts.stack(runs[name], claims.NAMES)
        samples[name] = scorecard.instead_of_pitter(ours, instead)
    shows = ("cost",) if wrong == "never moves" else ("performance", "improvement")
    tables = [one for one in claims.exhibits() if any(word in one.item for word in shows)]
    compared = scorecard.compare_all(samples | {"short": samples["long"]}, 0, tables)
    assert len(compared) == 3 * len(shows) and {one.verdict for one in compared} == {"differs"}
