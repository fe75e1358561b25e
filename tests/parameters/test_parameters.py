"""The table of parameters, values as they are typed, and the study that they describe."""

import dataclasses
import html
import math

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pitter import InputError, Scenario, parameters
from pitter.companion.study import Study
from pitter.companion.study.parameters import (
    as_profile,
    for_chapter,
    listing,
    parse,
    read_profile,
    unused,
)


def test_every_default_is_allowed_and_is_the_librarys():
    parameters.check(parameters.DEFAULT)
    for name, value in dataclasses.asdict(Scenario()).items():
        assert name == "switches" or parameters.DEFAULT.get(name, value) == value
    text = listing({"one": ["seed"], "other": [], "third": []})
    assert all(f"\n{name} = " in text for name in parameters.TABLE)
    assert "seed = 0\n    Fixes all random draws.\n    Range: 0 or more, whole.\n" in text


@pytest.mark.parametrize(
    "name, text, value",
    [
        ("seed", "012", 12),
        ("seed", "1e3", 1000),
        ("seed", "1:30", "1:30"),
        ("seed", "2024-13-45", "2024-13-45"),
        ("seed", "123456789012345678901", 123456789012345678901),
        ("training_factor", "1e-3", 0.001),
        ("tasks_are_rows", "false", False),
        ("tasks_are_rows", "Yes", True),
        ("resistance_limits", "010, None, null, -08", [10, None, None, -8]),
        (
            "frictions",
            "{move_cost: 050, work_limit: .inf}",
            {"move_cost": 50, "work_limit": math.inf},
        ),
        ("vary", "{ceiling: [1e2, null]}", {"ceiling": [100, None]}),
        ("keep", "[007, no, null]", ["007", "no", "null"]),
        ("ignore", "Smith, J: 007", ["Smith, J: 007"]),
        ("means", "{yes: 1, 0: forbidden}", {"yes": 1, "0": "forbidden"}),
        ("decimal", ",", ","),
        ("cost_file", "2024", "2024"),
        ("my_own", "{1: ['07', 07]}", {1: ["07", 7]}),
    ],
)
def test_a_value_means_what_was_typed(name, text, value, tmp_path):
    assert repr(parse(name, text)) == repr(value)
    (tmp_path / "p.yml").write_text(as_profile({name: value}))
    assert read_profile(tmp_path / "p.yml") == {
        name: str(tmp_path / value) if name == "cost_file" else value
    }


WORDS = st.text("ab0 1.:#,'\"é[-", max_size=5)


@given(st.recursive(WORDS | st.integers() | st.floats(allow_nan=False) | st.none(), st.lists))
def test_a_written_profile_reads_back(tmp_path_factory, value):
    path = tmp_path_factory.getbasetemp() / "written.yml"
    path.write_text(as_profile({"my_own": value}), "utf-8")
    assert read_profile(path) == {"my_own": value}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_profiles_as_windows_saves_them(encoding, tmp_path):
    path = tmp_path / "p.yml"
    path.write_bytes("# Zoë’s run\r\nseed: 012\r\ncost_range: 5, 9\r\n".encode(encoding))
    assert read_profile(path) == {"seed": 12, "cost_range": [5, 9]}
    path.write_bytes("seed: 1\r\nkeep: Zoë\r\n".encode(encoding))
    if encoding == "cp1252":
        with pytest.raises(InputError, match="line 2: the file is not saved as UTF-8"):
            read_profile(path)
    else:
        assert read_profile(path)["keep"] == ["Zoë"]


def test_a_notebook_gets_values_for_what_papermill_left_as_text():
    namespace = {"seed": "012", "tasks_are_rows": "false"}
    assert Study.of(namespace, "survive").differences == {"seed": 12}
    assert namespace["tasks_are_rows"] is False


@pytest.mark.parametrize("chapter", [None, "ten-workers"])
def test_the_first_cells_can_be_changed_and_run_again_after_the_others(chapter):
    namespace = {"In": ["", "# Parameters\nseed = 0"], "seed": 0, "means": {"high": 3}}
    Study.of(namespace, chapter)
    namespace["In"] += ["study = Study.of(globals())", "means = metrics.mean(runs)"]
    namespace.update(means=pd.DataFrame({"a": [1]}), tasks=[0, 1], worker=3, firm=(np.eye(2),))
    exec('ignore = ["Years"]; seed, frictions = 3, {"ceiling": 100}', namespace)
    study = Study.of(namespace, chapter)
    assert (study.ignore, study.seed, study.small.ceiling) == (["Years"], 3, 100)
    assert study.means == {"high": 3} and study.firm == "paper" and not study.notes
    with pytest.raises(InputError, match="workers must be"):
        Study.of(namespace | {"workers": 1}, chapter)


def test_a_value_in_the_wrong_place_is_told_where_it_belongs():
    study = Study.of({"seed": 0, "move_cost": 50, "sobol_samples": 8}, "ten-workers")
    assert html.unescape(study._repr_html_()).endswith("frictions = {'move_cost': 50}.</p>")
    assert not Study.of({"move_cost": 50}, "realistic-firm").notes


def test_a_misspelled_name_and_a_first_cell_that_has_not_run_are_refused():
    older = {"In": ["", "seed = 0", "# Parameters\nwrokers = 4"]}
    for namespace, chapter in ({"seed": 0, "wrokers": 4}, "gain"), (older, None):
        with pytest.raises(InputError, match="Did you mean 'workers'"):
            Study.of(namespace, chapter)
    with pytest.raises(InputError, match="must run before this one"):
        Study.of({}, "gain")
    assert not Study.of({"seed": 0, "my_budget": 4}, "gain").changed


def test_a_chapter_can_read_any_shared_value_but_reports_only_what_it_takes():
    study = Study.of({"seed": 0, "workers": 7, "repetitions": 9}, "hundred-workers")
    assert (study.workers, study.repetitions) == (7, 9)
    assert not study.changed and not study._repr_html_() and study.compares("large_workers")


def test_a_table_of_runs_knows_its_model():
    study = Study(seed=2, jobs=1)
    late = study.run(study.small, ["CCMM"], 2).attrs["model"]
    assert late.startswith("the paper's firm; late_clock on") and late.endswith("nsga2; seed 2")
    fair = study.run(study.fair(3, move_cost=5), ["CCMM"], 2, "exact").attrs["model"]
    assert "3 workers and 3 tasks; late_clock off" in fair and "; move_cost 5; solver exact" in fair


BOOK = {
    "ten": ["seed", "firm", "frictions", "performance_file"],
    "own": ["performance_file", "move_cost", "decimal"],
}


def test_a_value_that_reaches_no_chapter_is_named():
    values = {"seed": 1, "performance_file": "p.csv", "move_cost": 5, "decimal": ","}
    assert not unused(values, BOOK, BOOK)
    file, cost, _ = unused(values, {"ten": BOOK["ten"]}, BOOK)
    assert file.startswith("performance_file") and "-p firm own" in file
    assert "used by own" in cost and '-p frictions "{move_cost: ...}"' in cost
    own = values | {"firm": "own"}
    assert for_chapter(own, BOOK["ten"]).keys() == own.keys() - {"move_cost"}


def test_frictions_reach_every_firm_and_leave_the_papers_settings():
    allowed = (~np.eye(10, dtype=bool)).tolist()
    study = Study(frictions={"move_cost": 50, "training_factor": 0.3, "allowed": allowed})
    assert study.small.move_cost == study.large.move_cost == 50 and study.training_factor == 0.3
    assert study.small.permitted.sum() == 90 and study.large.permitted.all()
    assert study.scenario(move_cost=1).move_cost == 1
    assert study.published(9) is None and not Study(frictions={"ceiling": 100}).compares()
    for frictions, message in [
        ({"move_cots": 1}, "'move_cost'"),
        ({"learning": -1}, "from 0"),
        (3, "look like"),
    ]:
        with pytest.raises(InputError, match=message):
            Study(frictions=frictions)


def test_an_own_firm_keeps_its_names_pairs_and_numbers(tmp_path):
    (tmp_path / "p.csv").write_text("worker,a,b\n<b>,80,95\nNA,x,70\nC,60,75")
    (tmp_path / "c.csv").write_text("worker,a,b\n<b>,8,9\nNA,9,7\nC,5,6")
    files = {"performance_file": str(tmp_path / "p.csv"), "cost_file": str(tmp_path / "c.csv")}
    study = Study(firm="own", frictions={"learning": 1}, **files)
    firm = dataclasses.replace(study, seed=1).small
    assert (study.workers, firm.shape, firm.worker_names) == (3, (3, 2), ("<b>", "NA", "C"))
    assert not firm.permitted[1, 0] and firm.learning == 1 and not study.compares()
    assert Study(**files).compares() and not Study(**files).differences
    with pytest.raises(InputError, match="both performance_file and cost_file"):
        Study(firm="own")
