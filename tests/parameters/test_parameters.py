"""The table of parameters, values as they are typed, and the study that they describe."""

import dataclasses
import math

import numpy as np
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
    cells = ["", "seed = 0\ntasks_are_rows = False", "study = Study.of(globals())", "firm = 1"]
    namespace = {"In": cells, "seed": "012", "tasks_are_rows": "false", "firm": object()}
    assert Study.of(namespace).differences == {"seed": 12}
    assert namespace["tasks_are_rows"] is False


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
