"""An explanation is held to the run, whatever its settings."""

import numpy as np
import pandas as pd
import pytest
from nbformat import v4

import pitter
from pitter import metrics
from pitter.companion import show
from pitter.companion.study import Study
from pitter.press.your_run import record_of

NUMBERS = pd.DataFrame({"trough": [12.0]})


@pytest.fixture
def checked(monkeypatch):
    """A cell tagged `claims`, with the outputs of one call."""

    def run(study, tests):
        cell = v4.new_code_cell(metadata={"tags": ["claims"]})

        def keep(data, raw, metadata):
            cell.outputs.append(v4.new_output("display_data", data, metadata=metadata))

        monkeypatch.setattr("IPython.display.display", keep)
        show.claims(study, tests, NUMBERS)
        return cell

    return run


@pytest.mark.parametrize("study", [None, Study(), Study(seed=3, repetitions=5, jobs=1)])
def test_nothing_is_said_of_a_true_explanation(study, checked):
    (output,) = checked(study, {"half": lambda: True}).outputs
    assert output.data == {"text/html": ""} and record_of(output)["holds"]


@pytest.mark.parametrize("tests", [lambda: {"half": False, "deep": True}, {"half": lambda: False}])
def test_an_untrue_claim_is_named(tests, checked):
    verdict, numbers = (o.data["text/html"] for o in checked(Study(seed=1), tests).outputs)
    assert "“half”" in verdict and "deep" not in verdict and ">12<" in numbers


@pytest.mark.parametrize("name, value", [("workers", 4), ("move_cost", 0), ("periods", 2)])
def test_under_another_model_each_claim_is_judged_alone(name, value, checked):
    tests = {"broken": lambda: 1 / 0, "true": lambda: True, "false": lambda: False}
    tests["of nothing"] = lambda: np.float64(0) / 0 < 0.1
    said = checked(Study.of({name: value}), tests).outputs[0].data["text/html"]
    assert "check of “false”." in said and "“broken” and “of nothing” cannot be checked" in said
    said = checked(Study.of({name: value}), lambda: 1 / 0).outputs[0].data["text/html"]
    assert "cannot be checked" in said


def test_at_the_papers_settings_a_broken_claim_is_an_error(checked):
    with pytest.raises(ZeroDivisionError):
        checked(Study(), {"broken": lambda: 1 / 0})


def test_a_caption_speaks_of_the_papers_settings_only_over_their_run(monkeypatch):
    shown = []
    monkeypatch.setattr("IPython.display.display", lambda data, **_: shown.append(data))
    for changes in {"workers": 6}, {"seed": 1}:
        Study.of(changes)
        show.table(NUMBERS, "Table 8. With the paper's settings, it is 1.5 deep. Means of 3.")
    assert "<em>Table 8. Means of 3.</em>" in shown[0]["text/html"]
    assert "it is 1.5 deep" in shown[1]["text/html"]


def test_the_late_clock_is_used_only_beside_published_numbers():
    def late(**changes):
        return [Study(**changes).experiment(which).rules.late_clock for which in (1, 2)]

    assert (
        late()
        == late(seed=1)
        == late(training_factor=0, switches={"late_clock": True})
        == [True, True]
    )
    assert late(workers=4) == [False, True] and late(frictions={"move_cost": 5}) == [False, False]


def test_a_chapters_own_defaults_are_no_departure():
    assert not Study.of({"move_cost": None, "keep": [], "sobol_samples": 8}).departures


def test_all_methods_meet_the_same_step_unless_the_user_says_otherwise():
    assert Study().small.rules.late_clock and not Study().fair().rules.late_clock
    assert Study(switches={"late_clock": True}).fair(5).rules.late_clock
    rules = Study(switches={"dash_is_one": False}).fair(switches={"uniform_draws": False}).rules
    assert not (rules.dash_is_one or rules.uniform_draws or rules.late_clock)


@pytest.mark.parametrize(
    "options, words",
    [
        ({"resistance_limits": [0.2, None]}, "write 0 instead"),
        ({"cost_range": [30_000, 60_000]}, "ignores performance. To give both a say, set scale"),
        ({"performance_range": [1, 5000]}, "ignores cost"),
    ],
)
def test_surprising_settings_are_named(options, words):
    (caution,) = Study(**options).cautions
    assert words in caution and words in Study(**options)._repr_html_()


def test_ordinary_settings_are_not():
    assert not Study().cautions
    assert not Study(resistance_limits=[5, None], reading="printed").cautions
    assert not Study(cost_range=[30_000, 60_000], frictions={"scale": "range"}).cautions


def test_a_mean_that_is_zero_but_for_rounding_has_no_percentages():
    values = [0.1 + 0.2, -0.3, 1, 3]
    names = ["CCMM", "CCMM", "PITTER", "PITTER"]
    runs = pd.DataFrame({"method": names, "t": 0, "performance": values})
    assert metrics.mean(runs).CCMM[0] > 0
    assert metrics.cv(runs).loc[0].isna().tolist() == [True, False]
    assert metrics.tpi(metrics.mean(runs)).isna().all(axis=None)


@pytest.mark.filterwarnings("error")
def test_a_user_who_sets_the_late_clock_is_told_on_the_page_and_not_by_a_raw_warning():
    study = Study(switches={"late_clock": True}, jobs=1)
    study.run(study.fair(3), ["PITTER", pitter.Method("mine", "stay")], 2)
    assert "not fair" in study._repr_html_() and not Study().cautions
