"""The book's own rules, against the chapters' code and against the truth."""

import subprocess
import sys
from types import SimpleNamespace

import numpy as np
import pytest
from exercise_harness import functions

import pitter
from pitter import Method, Scenario, metrics, rules

FAIR = {"switches": {"late_clock": False}}
COSTLY = {"move_cost": 20, "observation_noise": 22, "training_budget": 30, **FAIR}
FIRMS = [
    Scenario.from_paper(**COSTLY),
    Scenario.from_paper(**COSTLY | {"observation_noise": 0}),
    Scenario.random(5, tasks=3, **COSTLY),
    Scenario.random(4, tasks=6, allowed=~np.eye(4, 6, dtype=bool), **COSTLY),
]


def run(scenario, method):
    steps = pitter.trace(scenario, method, 3, "exact")
    return [(step.tasks.tolist(), step.performance, step.cost) for step in steps]


@pytest.mark.parametrize("scenario", FIRMS)
def test_the_filter_gives_the_runs_of_the_chapters_own(scenario):
    chapter = functions("12.3")
    for name, error in ("from_memory", None), ("no_forecasts", np.inf):

        def ours(performance, cost, held, now, error=error):
            return rules.hungarian(cost - rules.remember(performance, held, now, error))

        assert run(scenario, Method("ours", ours)) == run(scenario, Method(name, chapter[name]))


@pytest.mark.parametrize("scenario", FIRMS)
def test_the_best_rule_gives_the_runs_of_the_chapters_entry(scenario):
    chapter = functions("14.2", budget=30, at_work=min(scenario.shape))
    chapter["tuned"] = chapter["look_ahead"]
    entry = Method("entry", chapter["careful"], chapter["all_at_first"])
    assert run(scenario, rules.BEST) == run(scenario, entry)
    assert len({tuple(tasks) for tasks, *_ in run(scenario, entry)}) > 1  # somebody moves


def test_the_belief_is_the_mean_of_a_random_walk_given_its_forecasts():
    limits, error = np.array([20, 44, 0, -8, 30]), 15
    scenario = Scenario(performance=np.full((2, 2), 70), cost=np.ones((2, 2)))
    now = SimpleNamespace(scenario=scenario.replace(resistance_limits=limits), memory={})
    trend = 70 - np.cumsum(limits) / 2  # which the tasks held follow
    surprises = np.random.default_rng(0).normal(0, 20, len(limits))
    for now.t, (level, surprise) in enumerate(zip(trend, surprises), 1):
        belief = rules.remember(level + surprise * (1 - np.eye(2)), np.arange(2), now, error)
    spread = np.cumsum(limits**2 / 12)
    walk = np.minimum.outer(spread, spread)
    weights = np.linalg.solve(walk + error**2 * np.eye(len(limits)), walk[-1])
    assert belief[0].tolist() == pytest.approx([trend[-1], trend[-1] + weights @ surprises])
    assert now.memory["belief"][1][0].tolist() == pytest.approx(
        [0, spread[-1] - weights @ walk[-1]]
    )


def test_an_infinite_error_never_looks_at_a_forecast():
    method = Method("unaided", functions("12.3")["no_forecasts"])
    assert run(FIRMS[0], method) == run(FIRMS[1], method)


def test_the_example_on_the_api_page(request):
    page = (request.config.rootpath / "book/api.md").read_text("utf-8")
    example = page.partition("## The book's own rules")[2].split("```")[1].removeprefix("python")
    exec(example.replace("repetitions=20", "repetitions=4, jobs=1"), names := {})
    gains = metrics.net_gain(names["runs"]).mean()
    assert gains[rules.BEST.name] > gains["PITTER"] > 0


def test_bad_input_is_named():
    with pytest.raises(pitter.InputError, match="give the scenario a training_budget"):
        run(Scenario.from_paper(**FAIR), rules.BEST)
    for error in -1, np.nan:
        with pytest.raises(pitter.InputError, match="must be 0 or more"):
            rules.remember(np.eye(2), np.arange(2), None, error)


def test_the_rules_need_only_numpy_to_load():
    code = "import sys, pitter; pitter.rules; print(*{'scipy', 'pandas', 'numba'} & {*sys.modules})"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == ""
