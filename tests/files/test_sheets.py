"""Made-up sheets in the shapes that people's staffing sheets have."""

import pandas as pd
import pytest
from spreadsheets import (
    NO,
    PLAIN,
    SCORES,
    TASKS,
    WAGES,
    WORKERS,
    file,
    in_empty_folder,  # noqa: F401
    pairs,
    read,
    rows,
)

import pitter

ORDINARY = [
    rows("Name,Department,Saw,Glue,Wrap", "{w},Plant {half},{s}"),
    rows("Department,Name,Saw,Glue,Wrap", "Plant {half},{w},{s}"),
    rows("Abteilung,Wer,Saw,Glue,Wrap", "Werk {half},{w},{s}"),
    rows("Name,Role,Saw,Glue,Wrap", "{w},Fitter {half},{s}"),
    rows("Name,Job title,Shift,Saw,Glue,Wrap", "{w},Fitter {n},Early {half},{s}"),
    rows("Position,Employee,Saw,Glue,Wrap", "Fitter {n},{w},{s}"),
    rows("Name,Driver,First aid,Saw,Glue,Wrap", "{w},yes,yes,{s}"),
    rows("Name,Machine,Saw,Glue,Wrap", "{w},Saw,{s}"),
    rows("Name,Saw,Glue,Wrap,Notes", "{w},{s},"),
    rows("Name,Saw,Glue,Wrap", "{w},{s},see note {n}"),
    rows("Name,Hired,Email,Saw,Glue,Wrap", "{w},2020-01-0{n},w{n}@example.com,{s}"),
    rows("Name,Eintritt,Saw,Glue,Wrap", "{w},0{n}.02.2020,{s}"),
    rows("Employee ID,Name,Saw,Glue,Wrap", "10{n},{w},{s}"),
    rows("Staff no.,Full name,Saw,Glue,Wrap", "E-{n},{w},{s}"),
    rows("No.,Wer,Saw,Glue,Wrap", "{n},{w},{s}"),
    rows(",Wer,Saw,Glue,Wrap", "{n},{w},{s}"),
    rows("Name,ID,Saw,Glue,Wrap", "{w},7{n}04,{s}"),
    rows("worker,Machines,,Packing/,Saw,Glue,Wrap", "{w},{s}"),
    rows(",Machines,Machines,Packing/worker,Saw,Glue,Wrap", "{w},{s}"),
    rows("Name,Team,Skills,,/,,Saw,Glue,Wrap", "{w},Blue,{s}"),
    rows("Name,Skills,,/,Saw,Glue,Wrap", "{w},{s}"),
    rows("Plant 2/,Shop,,Store/,Cut,Join,Pack/Name,Saw,Glue,Wrap", "{w},{s}"),
    rows("Skills matrix,,Updated,3 May/Wer,Saw,Glue,Wrap", "{w},{s}"),
    rows("worker,Machines,,Wrap/,Saw,Glue,", "{w},{s}"),
    PLAIN + "//Levels go from 1 to 5/Source: the foreman",
    "Name,Saw,Glue,Wrap,Notes/Ivo,4,2,1,new/Jun,2,5,3,-/Kai,1,3,4,",
    "Name,Saw,Glue,Wrap,Comments/Ivo,4,2,1,new/Jun,2,5,3,2019/Kai,1,3,4,left hand",
    "Name,Saw,Glue,Wrap,,Key/Ivo,4,2,1,,1 is low/Jun,2,5,3/Kai,1,3,4/,,,,,5 is high",
    "Team,Name,Saw,Glue,Wrap/Blue,Ivo,4,2,1/,Jun,2,5,3/Red,Kai,1,3,4",
    rows("Name,Kennung,Saw,Glue,Wrap", "{w},E00{n},{s}"),
    rows("Name,Staff ID,Saw,Glue,Wrap", "{w},104{n}.0,{s}"),
    rows(",index,Saw,Glue,Wrap", "{n},{w},{s}"),
    rows("Plant:,North,Date:,3 May/Owner:,Lou//Name,Saw,Glue,Wrap", "{w},{s}"),
    rows("Name:,Saw,Glue,Wrap/", "{w},{s}"),
    PLAIN + "/Key: 1 is low",
    PLAIN + "//Asteikko:/1,aloittelija/5,mestari",
    PLAIN + "//Key/novice,1/expert,5",
    "Name,Saw,Glue,Wrap,Notes/Ivo,4,2,1,tbd/Jun,2,5,3,/Kai,1,3,4,?",
    "Name,Saw,Glue,Wrap,Notes/Ivo,4,2,1,on leave/Jun,2,5,3,3/Kai,1,3,4,",
    "Hinweis,Wer,Saw,Glue,Wrap/,Ivo,4,2,1/neu,Jun,2,5,3/,Kai,1,3,4",
    pairs("Nurse,Role,Ward,Points", "{w},Aide {half},{t},{s}"),
    pairs("Role,Nurse,Ward,Points", "Aide {i},{w},{t},{s}"),
    pairs("Email,Nurse,Ward,Points", "n{i}@example.com,{w},{t},{s}"),
    pairs("Wer,Hinweis,Was,Punkte", "{w},,{t},{s}"),
    pairs("Assessed,Points,Activity,Employee", "2024-01-0{n},{s},{t},{w}"),
    pairs("Nurse,Ward,Points", "{w},{t},{s}"),
    pairs("Wer,Was,performance,cost", "{w},{t},{s},9"),
    pairs("Employee,Skill,Level,Notes", "{w},{t},{s},note {n}"),
    pairs("Name,Role,Skill,Rating", "{w},Fitter {half},{t},{s}"),
    pairs("Abteilung,Wer,Was,Punkte", "Werk {half},{w},{t},{s}"),
    pairs("Employee ID,Name,Activity,Score,Wage", "10{i},{w},{t},{s},20"),
    pairs("ID,Who,What,Points", "{n},{w},{t},{s}"),
    pairs(",Who,What,Points", "{n},{w},{t},{s}"),
    pairs("Activity,Employee,Points,Assessed", "{t},{w},{s},2024-01-0{n}"),
    pairs("Points,Task,Worker", "{s},{t},{w}"),
    pairs("worker,task,score", "{w},{t},{s}").replace("Ivo,Glue", "IVO,glue"),
]


@pytest.mark.filterwarnings("error", "ignore::ResourceWarning")
@pytest.mark.parametrize("text", ORDINARY)
def test_ordinary_sheets_are_read_in_either_role(text):
    expected = pd.DataFrame(SCORES, WORKERS, TASKS, float)
    pd.testing.assert_frame_equal(read(text)[0], expected)
    if not any(word in text.lower() for word in ("cost", "score", "level", "rating")):
        pd.testing.assert_frame_equal(read(PLAIN.replace("4", "3"), text)[1], expected)


PER_WORKER, PER_TASK = [[7] * 3, [8] * 3, [9] * 3], [[7, 8, 9]] * 3


@pytest.mark.filterwarnings("error", "ignore::ResourceWarning")
@pytest.mark.parametrize(
    "text, expected",
    [
        ("Name,Department,Wage/Ivo,North,7/Jun,South,8/Kai,North,9", PER_WORKER),
        ("Name,Department,Wage/Ivo,North,7/Jun,North,8/Kai,North,9", PER_WORKER),
        ("Name,Role,Lohn/Ivo,Fitter,7/Jun,Fitter,8/Kai,Fitter,9", PER_WORKER),
        ("Name,Position,Wage/Ivo,Saw,7/Jun,Glue,8/Kai,Wrap,9", PER_WORKER),
        ("Wer,Werk,Schicht,Lohn/Ivo,A,F,7/Jun,A,S,8/Kai,B,F,9", PER_WORKER),
        ("Name,Employee ID,Hours,Hourly rate/KAI,13,40,€9/Ivo,11,20,€7/Jun,12,40,€8", PER_WORKER),
        ("Name,Wage/Ivo,7,new/Jun,8/Kai,9", PER_WORKER),
        ("Name,Wage/Ivo,7/Jun,8/Kai,9,new", PER_WORKER),
        ("Ivo,Jun,Kai/7,8,9", PER_WORKER),
        ("Name,Cost centre,Wage/Ivo,410,7/Jun,410,8/Kai,520,9", PER_WORKER),
        ("task,cost/Wrap,9/Saw,7/Glue,8", PER_TASK),
        ("Was,Ort,Preis/saw,Halle,7/glue,Halle,8/wrap,Lager,9", PER_TASK),
        ("Saw,Glue,Wrap/7,8,9", PER_TASK),
        (",Saw,Glue,Wrap/cost,7,8,9", PER_TASK),
    ],
)
def test_one_cost_for_each_worker_or_task(text, expected):
    assert read(PLAIN, text)[1].values.tolist() == expected


@pytest.mark.filterwarnings("error", "ignore::ResourceWarning")
def test_numbered_names():
    numbered = "worker,1,2,3/1,4,2,1/2,2,5,3/3,1,3,4"
    assert read(numbered, "task,cost/1,7/2,8/3,9")[1].values.tolist() == PER_TASK
    assert read(numbered, "worker,cost/1,7/2,8/3,9")[1].values.tolist() == PER_WORKER
    assert list(read("Wer,101,102/Ivo,4,2/Jun,1,3")[0]) == ["101", "102"]
    assert list(read("Name,Hall,,Yard/,1,2,3/Ivo,4,2,1/Jun,1,3,2")[0]) == ["1", "2", "3"]
    assert list(read("Nr,Werk,Saw,Glue/7,A,4,2/9,A,1,3")[0].index) == ["7", "9"]
    assert read("worker,7/Ivo,4", "Name,Machine,Euro/Ivo,7,9")[1].values.tolist() == [[9]]
    table = read("Wer,Raum,Punkte/1,7,4/1,8,2/2,7,1/2,8,3")[0]
    assert table.to_dict("index") == {"1": {"7": 4, "8": 2}, "2": {"7": 1, "8": 3}}


def test_a_column_that_groups_people_does_not_name_them():
    text = "Wer,Union,Was,Punkte/Ivo,yes,a,4/Ivo,yes,b,3/Jun,no,b,2/Kai,no,a,3"
    assert list(read(text, means={"blank": 0})[0].index) == WORKERS


@pytest.mark.filterwarnings("error", "ignore::ResourceWarning")
@pytest.mark.parametrize(
    "scores",
    [
        rows("Staff ID,Chef,Saw,Glue,Wrap", "10{i},{w},{s}"),
        pairs("Staff ID,Chef,Skill,Score", "10{i},{w},{t},{s}"),
    ],
)
@pytest.mark.parametrize(
    "costs", ["Staff ID,Wage/102,9/100,7/101,8", "Name,Wage/Kai,9/Ivo,7/Jun,8"]
)
def test_a_later_table_may_use_names_or_staff_numbers(scores, costs):
    assert read(scores, costs)[1].values.tolist() == PER_WORKER


def test_costs_for_each_task_are_not_taken_for_those_who_hold_it():
    scores = "Name,Role,Saw,Glue,Wrap/Ivo,Saw,4,2,1/Jun,Glue,2,5,3/Kai,Wrap,1,3,4"
    assert read(scores, "Role,Wage/Saw,7/Glue,8/Wrap,9")[1].values.tolist() == PER_TASK


def test_first_and_last_names_are_joined():
    scores = "Last name,First name,a/Ek,Ivo,4/Li,Ivo,2/Ek,Jun,1"
    cost = read(scores, "Name,Wage/Ivo Li,8/Ivo Ek,7/Jun Ek,9")[1]
    assert cost.a.to_dict() == {"Ivo Ek": 7, "Ivo Li": 8, "Jun Ek": 9}


def test_tasks_named_like_parts_of_a_name_are_not_joined():
    assert list(read("worker,First name,Surname/Ivo,4,2/Jun,1,3")[0]) == ["First name", "Surname"]


@pytest.mark.filterwarnings("error", "ignore::ResourceWarning")
def test_text_columns_beside_levels_in_words_draw_no_warning():
    scores = "Name,Town,Team,a,b/Max,Leeds,Red,low,high/Jun,York,Red,high,low"
    costs = "Name,Town,a,b,Hinweis/Max,Leeds,5,6,/Jun,York,7,8,"
    assert read(scores, costs, means={"low": 1, "high": 2})[1].values.tolist() == [[5, 6], [7, 8]]


def test_the_summary_gives_each_table_its_own_range():
    costs = file(PLAIN.replace("5", "-").replace("4", "9"), "c.csv")
    summary = pitter.assign(file(PLAIN), costs).summary
    assert "Performance: 1 to 5" in summary and "Cost: 1 to 9" in summary


def test_workers_as_columns_may_have_a_row_of_text():
    text = "task,Ivo,Jun,Kai/Team,Blue,Blue,Red/Saw,4,2,1/Glue,2,5,3/Wrap,1,3,4"
    assert read(text, tasks_are_rows=True)[0].values.tolist() == SCORES


def test_names_that_differ_only_in_case_stay_apart_where_both_are_used():
    with pytest.warns(UserWarning, match="worker 'JO' may be 'Jo' again"):
        cost = read("worker,a/Jo,1/JO,2", "worker,A/JO,5/Jo,6")[1]
    assert cost.a.tolist() == [6, 5]
    with pytest.raises(pitter.InputError, match="has the worker 'jO'"):
        read("worker,a/Jo,1/JO,2", "worker,a/jo,5/jO,6")


@pytest.mark.parametrize(
    "text, means, expected",
    [
        ("Name,a,b/A,Expert,novice/B,NOVICE,x", {"expert": 3, "Novice": 1}, [[3, 1], [1, NO]]),
        ("Name,a,b/A,✔\ufe0f,/B,,✔", {"✔": 1, "blank": "forbidden"}, [[1, NO], [NO, 1]]),
        ("Name,a,b/A,x,/B,X,-", {"x": 1, "blank": 0}, [[1, 0], [1, NO]]),
        ("Name,a,b/A,Yes,no/B,TRUE,No", {True: 2, False: "forbidden"}, [[2, NO], [2, NO]]),
        ("Name,a,b/A,0%,90%/B,0.0,5%", {0: "forbidden"}, [[NO, 90], [NO, 5]]),
        ('Name,a,b/A,"€999,999.00",€2/B,€3,€4', {"999999": "forbidden"}, [[NO, 2], [3, 4]]),
        ("Name,a,b/A,1e30,2/B,-1,4", {1e30: "forbidden", -1: "forbidden"}, [[NO, 2], [NO, 4]]),
        ("Name,a,b/A,1,2/B,2,1", {1: 2, 2: 1}, [[2, 1], [1, 2]]),
        (
            "Who,What,Level/A,a,high/A,b,low/B,b,low",
            {"high": 2, "low": 1, "blank": 0},
            [[2, 1], [0, 1]],
        ),
        ("Student,Project,Points/A,a,3/B,b,2", {"blank": 0}, [[3, 0], [0, 2]]),
        ("worker,task,score/A,a,3/B,b,2", {"blank": "forbidden"}, [[3, NO], [NO, 2]]),
        ("Name,Team,a,b/A,Red,A,B/B,Blue,B,B", {"A": 2, "B": 1}, [[2, 1], [1, 1]]),
    ],
)
def test_means(text, means, expected):
    performance, cost = read(text, means=means)
    assert (performance + cost).values.tolist() == expected


def test_a_forbidden_pair_needs_no_cost_or_resistance():
    both = file("worker,task,performance,cost,resistance/A,a,3,5,0/B,b,2,6,1/B,a,x,,")
    advice = pitter.assign(both, both, both, means={"blank": "forbidden"})
    assert advice.table.task.tolist() == ["a", "b"] and advice.totals.cost.iloc[0] == 11
    pair = file("worker,a,b/A,3,x/B,x,2"), file("worker,a,b/A,5,/B,,6", "c.csv")
    assert pitter.assign(*pair).totals.cost.iloc[0] == 11


@pytest.mark.filterwarnings("error", "ignore::ResourceWarning")
@pytest.mark.parametrize(
    "text, ignore",
    [
        (rows("Name,Age,Saw,Glue,Wrap", "{w},3{n},{s}"), ["age"]),
        (rows("Name,Saw,Glue,Wrap,", "{w},{s},7"), ["column 5"]),
        (PLAIN + "/Total,7,10,8/Lou Ek,on leave", ["Total", "lou  ek"]),
        (PLAIN + "/,7,10,8", ["row 5"]),
        (PLAIN.replace("/Jun", "/Night shift/Jun"), ["Night shift"]),
        (rows("Team,Name,Saw,Glue,Wrap", "Red,{w},{s}") + "/Sum,,7,10,8", ["Sum"]),
        (rows("Name,Role,Saw,Glue,Wrap,Mop", "{w},Mop,{s},1"), ["Mop"]),
        (pairs("worker,task,score", "{w},{t},{s}") + "/Lou,Saw,1/Ivo,Mop,2", ["Lou", "Mop"]),
    ],
)
def test_ignore(text, ignore):
    expected = pd.DataFrame(SCORES, WORKERS, TASKS, float)
    pd.testing.assert_frame_equal(read(text, ignore=ignore)[0], expected)


@pytest.mark.parametrize(
    "text",
    [
        "Name,Department,Task,Notes/ivo,North,GLUE,new/Jun,South,Saw,/Kai,North,,",
        "Name,Role,Current job/Ivo,Fitter,Glue/Jun,Lead,Saw/Kai,Fitter,-",
        "Employee ID,Name,Station,Training notes/1,Ivo,Glue,due/2,Jun,Saw,/3,Kai,,done",
        "Name:,Task:/Ivo,Glue/Jun,Saw/Kai,",
        "Wer,Was/Ivo,Glue/Jun,Saw/Kai,",
        "worker,task/Ivo,Glue,new/Jun,Saw/Kai,",
    ],
)
def test_the_current_allocation_in_other_shapes(text):
    advice = pitter.assign(file(PLAIN), current=file(text, "now.csv"))
    assert advice.table.previous_task.tolist() == ["Glue", "Saw", ""]


def test_ignore_reaches_every_table_and_refuses_a_typo():
    paths = (
        file(PLAIN),
        file(WAGES, "c.csv"),
        None,
        file("worker,task/Ivo,Wrap/Jun,Saw/Kai,", "n.csv"),
    )
    advice = pitter.assign(*paths, ignore=["Kai", "Wrap"])
    assert advice.table.previous_task.tolist() == ["", "Saw"]
    with pytest.raises(pitter.InputError, match="no table has.*'Kay'. Is it 'Kai'"):
        pitter.assign(*paths, ignore="Kay")


def test_a_scenario_takes_means_and_ignore():
    path = file("worker,Age,a,b/A,30,good,/B,41,poor,good")
    means = {"good": 2, "poor": 1, "blank": "forbidden"}
    scenario = pitter.Scenario.from_files(path, None, means=means, ignore=["Age"])
    assert scenario.task_names == ("a", "b") and scenario.cost.tolist() == [[0, NO], [0, 0]]


def test_names_with_a_comma_do_not_run_together():
    advice = pitter.assign(pd.DataFrame({"Saw": [3, 1, 2]}, ["Ek, Ivo", "Li, Jun", "Kai"]))
    assert "Workers (3): Ek, Ivo; Li, Jun; Kai." in advice.summary
    assert "left over: Li, Jun; Kai." in str(advice)
