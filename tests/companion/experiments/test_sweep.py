"""The sweep: which settings `vary` gives, what it refuses, and how the runs are measured."""

import pandas as pd
import pytest

import pitter
from pitter import Scenario
from pitter.checks import InputError
from pitter.companion import show
from pitter.companion.experiments import sweep_settings as vary
from pitter.companion.experiments.sweep_results import Sweep
from pitter.companion.study import Study, parameters

CURVE = [20, 30, -40, -40]
SMALL = {"resistance_limits": CURVE, "solver": "exact", "study_repetitions": 3, "jobs": 1}


def compared(study, values):
    settings = vary.grid(study, values)
    return Sweep(settings, vary.run(settings))


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({}, "one or two names"),
        ([0, 1], "one or two names"),
        ({"seed": [0, 1], "ceiling": [1, 2], "learning": [1, 2]}, "one or two names"),
        ({"traning_factor": [0, 1]}, "Did you mean 'training_factor'"),
        ({"large_workers": [5, 6]}, "Vary workers instead"),
        ({"jobs": [1, 2]}, "changes no result"),
        ({"move_cost": 5}, "a list of values for move_cost"),
        ({"move_cost": []}, "a list of values for move_cost"),
        ({"move_cost": [5]}, "at least two values"),
        ({"move_cost": [5, 5.0]}, "move_cost = 5 twice"),
        ({"move_cost": [0, -1]}, "cannot run move_cost = -1"),
        ({"move_cost": [0, "much"]}, "cannot run move_cost = much"),
        ({"workers": [5, 2.5]}, "cannot run workers = 2.5"),
        ({"solver": ["exact", "fast"]}, "cannot run solver = fast"),
        ({"late_clock": [True, 3]}, "true or false"),
        ({"resistance_limits": [20, 44]}, "cannot run resistance_limits = 20"),
        ({"start": [[0, 1, 2]], "workers": [3, 4]}, "and workers = 4"),
        ({"population": [10, 20], "solver": ["exact"]}, "exact solver does not use it"),
        ({"work_limit": [10, 20]}, "only the exact solver"),
        ({"move_cost": list(range(26))}, "the most is 25"),
        ({"move_cost": list(range(20)), "learning": list(range(20))}, "400 settings"),
    ],
)
def test_a_bad_grid_is_refused(values, message):
    with pytest.raises(InputError, match=message):
        vary.check(Study(), values)


def test_too_many_rows_are_refused():
    with pytest.raises(InputError, match="lower study_repetitions"):
        vary.check(Study(study_repetitions=100_000), {"move_cost": list(range(20))})


@pytest.mark.parametrize(
    "name", ["training_forgetting", "resistance_healing", "resistance_persistence"]
)
def test_a_friction_of_time_works_as_typed_and_in_a_sweep(name):
    typed = Study(frictions=parameters.parse("frictions", f"{{{name}: 0.4}}"), **SMALL)
    scenario = Study(**SMALL).fair().replace(**{name: 0.4})
    expected = pitter.simulate(scenario, repetitions=3, solver="exact", jobs=1).performance.tolist()
    assert typed.run(typed.fair()).performance.tolist() == expected
    runs = compared(Study(**SMALL), {name: [0, 0.4]}).runs()
    without, swept = (part.performance.tolist() for _, part in runs.groupby(name))
    assert swept == expected != without


def test_each_setting_is_the_librarys_run_with_the_studys_frictions():
    study = Study(frictions={"move_cost": 9, "ceiling": 98}, **SMALL)
    runs = compared(study, "{move_cost: [0, 2.5], late_clock: [true, false]}").runs()
    assert len(runs.groupby(["move_cost", "late_clock"])) == 4
    for (charge, late), part in runs.groupby(["move_cost", "late_clock"]):
        options = {"move_cost": charge, "ceiling": 98, "switches": {"late_clock": bool(late)}}
        scenario = Scenario.from_paper(resistance_limits=CURVE, **options)
        expected = pitter.simulate(scenario, repetitions=3, solver="exact", jobs=1)
        assert list(part) == [*expected, "move_cost", "late_clock", "model"]
        pd.testing.assert_frame_equal(part[list(expected)].reset_index(drop=True), expected)


@pytest.mark.parametrize("solver", ["nsga2", "exact"])
def test_training_factors_that_run_together_give_the_results_of_separate_runs(solver):
    frictions = {"training_price": 2, "observation_noise": 3, "training_budget": 20}
    study = Study(**SMALL | {"solver": solver}, population=8, generations=4)
    settings = vary.grid(study, {"training_factor": [0.3, 0, 0.07], "frictions": [{}, frictions]})
    for setting, runs in zip(settings, vary.run(settings), strict=True):
        alone = pitter.simulate(setting.scenario, repetitions=3, solver=solver, jobs=1)
        pd.testing.assert_frame_equal(runs, alone, check_exact=True)


def test_sizes_are_compared_on_drawn_firms_and_for_one_worker():
    curves = [CURVE, [5, None]]
    comparison = compared(Study(**SMALL), {"workers": [4, 10], "resistance_limits": curves})
    assert all(setting.scenario.performance is None for setting in comparison.settings)
    assert comparison.by_method["CCMM"]["cost"].between(80, 120).all()
    assert comparison.title(-1) == "workers = 10 and resistance_limits = B"
    assert "resistance_limits B is [5, null]." in comparison.notes()
    assert comparison.runs().query("workers == 10").cost.min() > 800


def test_an_own_firm_is_kept_in_every_setting(tmp_path):
    (tmp_path / "firm.csv").write_text("who,a,b\nx,1,2\ny,3,5\nz,4,4\n")
    files = dict.fromkeys(["performance_file", "cost_file"], str(tmp_path / "firm.csv"))
    study = Study(firm="own", **files)
    settings = vary.grid(study, {"reading": ["printed", "reconstructed"]})
    assert [(s.scenario.shape, s.scenario.reading) for s in settings] == [
        ((3, 2), "printed"),
        ((3, 2), "reconstructed"),
    ]
    with pytest.raises(InputError, match="your own firm"):
        vary.check(study, {"workers": [3, 4]})


def test_the_heat_map_has_the_first_name_down_and_the_second_across():
    comparison = compared(Study(**SMALL), {"training_factor": [0, 0.5], "move_cost": [0, 3, 999]})
    gain = comparison.key_numbers().axes[1].collections[0].get_array().reshape(2, 3)
    assert (gain[0] < gain[1]).all() and gain[0, 0] > gain[0, 1] > gain[0, 2] == 0
    below_the_first = comparison.curves().axes[3]
    assert below_the_first.get_subplotspec().is_first_col()
    assert below_the_first.get_title("left") == "training_factor = 0.5\nmove_cost = 0"


@pytest.mark.parametrize("switches", [{}, {"late_clock": True}])
def test_a_copy_of_pitter_gets_pitters_numbers_under_every_setting(switches, tmp_path):
    (tmp_path / "mine.py").write_text(
        "from pitter import Method\n"
        "copy = Method('copy', 'compromise', lambda resistance, k: k * resistance.clip(0))\n"
    )
    study = Study(**SMALL, methods_file=str(tmp_path / "mine.py"), switches=switches)
    sweep = compared(study, {"training_factor": [0.05, 0.3]})
    pd.testing.assert_frame_equal(sweep.by_method["copy"], sweep.by_method["PITTER"])
    runs = sweep.runs().set_index("method")
    assert (runs.loc["copy"].to_numpy() == runs.loc["PITTER"].to_numpy()).all()


def test_all_methods_meet_the_same_step_unless_the_user_says_otherwise():
    values = {"move_cost": [0, 1]}
    assert not any(one.scenario.rules.late_clock for one in vary.grid(Study(), values))
    asked = Study(switches={"late_clock": True})
    assert all(one.scenario.rules.late_clock for one in vary.grid(asked, values))


def test_methods_that_a_sweep_does_not_affect_get_one_row_each(monkeypatch):
    shown = []
    monkeypatch.setattr(show, "table", lambda table, *_, **__: shown.append(table))
    compared(Study(**SMALL), {"training_factor": [0, 0.1, 0.2]}).show_tables()
    assert [list(table.index.names) for table in shown] == [["training_factor"], ["method"]]
    assert [len(table) for table in shown] == [3, 3]


@pytest.mark.parametrize(
    ("values", "places"),
    [({"move_cost": [9, 0, 1]}, [0, 1, 9]), ({"ceiling": [100, None, 90]}, [0, 1, 2])],
)
def test_numbers_keep_their_distances_and_other_values_their_order(values, places):
    line = compared(Study(**SMALL), values).key_numbers().axes[0].lines[0]
    assert list(line.get_xdata()) == places
