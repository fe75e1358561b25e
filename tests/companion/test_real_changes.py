"""Real records: reading them, finding their changes, and the fit against the simulator."""

import numpy as np
import pandas as pd
import pytest

import pitter
from pitter import metrics
from pitter.companion import real_changes
from pitter.press import copies, sources

HEAD = "team,day,output\n"
STEADY = "".join(f"A,{day},10\n" for day in range(1, 9))


def written(tmp_path, text):
    (tmp_path / "mine.csv").write_bytes(text.encode() if isinstance(text, str) else text)
    return tmp_path / "mine.csv"


def test_the_changes_of_product_against_a_plain_loop():
    records, expected = real_changes.garments(), []
    for _, rows in records.groupby("team"):
        minutes = rows.minutes.tolist()
        jumps = [False] + [abs(b / a - 1) > 0.1 for a, b in zip(minutes, minutes[1:])]
        expected += [i >= 4 and jump and not any(jumps[i - 3 : i]) for i, jump in enumerate(jumps)]
    assert real_changes.new_products(records).tolist() == expected and sum(expected) == 29


def test_a_dip_is_in_percent_of_its_own_team_whatever_the_order_of_rows(tmp_path):
    rows = [f"007,2025-03-{d + 8:02},{x}," for d, x in enumerate([99, 8, 12, 9, 11])]
    rows += ["007,2025-03-20,5,1", "007,2025-03-21,9,0", ",,,"]
    rows += [f"NA,2025-03-0{d + 1},{x},{int(d == 4)}" for d, x in enumerate([2, 2, 2, 2, 3])]
    file = written(tmp_path, "\ufeffTeam, day ,output,change\n" + "\n".join(rows[::-1]))
    found = real_changes.dips(real_changes.read(file))
    np.testing.assert_allclose(found.loc[["007", "NA"], [1, 2]], [[50, 90], [150, np.nan]])


def test_a_change_on_a_day_off_begins_on_the_next_working_day(tmp_path):
    records = real_changes.read(written(tmp_path, HEAD + STEADY + "A,10,5\nA,11,6"), change=9)
    assert records.day[records.change].tolist() == [10]


@pytest.mark.parametrize(("first", "second", "healing"), [(60, 20, 0.3), (30, 0, 0.6)])
def test_the_fit_finds_the_options_that_the_simulator_was_given(first, second, healing):
    options = {"resistance_limits": [first, second] + [0] * 13, "resistance_healing": healing}
    firm = pitter.Scenario.random(
        40, performance_range=[100, 100], start=list(range(40)), **options
    )
    runs = pitter.simulate(firm, ["CCMM"], repetitions=40, solver="exact", jobs=1)
    output = metrics.mean(runs).CCMM.tolist()
    records = pd.DataFrame({"team": "A", "output": output[:1] * 3 + output})
    found = real_changes.fitted_change(records.assign(change=records.index == 4))
    assert found["resistance_limits"] == pytest.approx(options["resistance_limits"], abs=2)
    assert found["resistance_healing"] == pytest.approx(healing, abs=0.02)


@pytest.mark.parametrize("steps", [1, 15, 40])
def test_the_fitted_change_is_a_scenario_of_any_length(steps):
    assert pitter.Scenario.from_paper(**real_changes.fitted_change(steps=steps)).steps == steps


def test_a_hospital_is_compared_with_the_others_and_with_its_own_past(tmp_path, monkeypatch):
    months = pd.period_range("2014-01", periods=40, freq="M").astype(str)
    everyone = np.linspace(0.9, 0.7, 40)
    ours = everyone + 0.05 - 0.1 * (months == "2015-03")
    shares = pd.DataFrame([everyone[::-1], everyone, ours], ["England", "B", "A"], months)
    (tmp_path / "data").mkdir()
    shares.drop(columns="2015-01").to_csv(tmp_path / "data/nhs_four_hours.csv", index_label="trust")
    (tmp_path / "data/nhs_go_lives.csv").write_text("trust,month\nA,2015-02")
    monkeypatch.chdir(tmp_path)
    found = real_changes.hospitals().loc["A", -2:2]
    np.testing.assert_allclose(found, [0, np.nan, 0, -10, 0], atol=1e-9)


@pytest.mark.parametrize(
    ("text", "change", "words"),
    [
        ("", 5, "not a CSV file"),
        (b"PK\x03\x04\xff\xfe", 5, "not a CSV file"),
        (HEAD + "A,1,2,5", 5, "line 2"),
        (HEAD, 5, "no rows"),
        ("team;day;output\nA;1;2", 5, "one column called team"),
        ("team,day,output,day\nA,1,2,3", 5, "one column called day"),
        (HEAD + STEADY, None, "give the first day as change="),
        (HEAD + STEADY + "\nA,9,lots", 5, "row 11: the output 'lots'"),
        (HEAD + STEADY + "A,9", 5, "row 10: the output ''"),
        (HEAD + STEADY + "A,9,inf", 5, "row 10: the output 'inf'"),
        (HEAD + STEADY + "A,9,-1", 5, "row 10: the output '-1'"),
        (HEAD + STEADY + ",9,1", 5, "row 10: the team '' is empty"),
        (HEAD + STEADY + "A,3,1", 5, "row 10: the day '3' comes twice"),
        (HEAD + "A,03/04/2025,1", 5, "row 2: .* is not a date such as"),
        (HEAD + STEADY, "May", "change must be a number"),
        (HEAD + STEADY, 9, "no day on which a change begins"),
        (HEAD + STEADY, 4, "row 5: .* needs 4 earlier days"),
        (HEAD + STEADY.replace(",10", ",0"), 5, "row 6: .* with some output"),
        (HEAD + STEADY, 7, "at least 4 days"),
        ("team,day,output,change\nA,1,2,yes", None, "row 2: the change 'yes'"),
    ],
)
def test_a_fault_in_the_records_is_named_with_its_place(tmp_path, text, change, words):
    with pytest.raises(pitter.InputError, match=words):
        real_changes.fitted_change(real_changes.read(written(tmp_path, text), change))


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(pitter.InputError, match="no file .*absent.csv"):
        real_changes.read(tmp_path / "absent.csv", 5)


def test_a_copy_of_the_book_has_each_file_of_records_and_its_credit(tmp_path):
    copies.new(tmp_path)
    notice = (tmp_path / "notebooks/data/README.txt").read_text("utf-8")
    files = list((sources.shipped() / "notebooks/data").glob("*.csv"))
    assert len(files) == 3
    for file in files:
        assert (tmp_path / "notebooks/data" / file.name).read_bytes() == file.read_bytes()
        assert file.name in notice
