"""Made-up sheets in the shapes that people's staffing sheets have."""

import warnings

import numpy as np
import pandas as pd
import pytest

import pitter
from pitter.files import Dialect, read_pair

WORKERS, TASKS = ["Ivo", "Jun", "Kai"], ["Saw", "Glue", "Wrap"]
SCORES = [[4, 2, 1], [2, 5, 3], [1, 3, 4]]
PLAIN = "worker,Saw,Glue,Wrap/Ivo,4,2,1/Jun,2,5,3/Kai,1,3,4"
NO = np.inf


@pytest.fixture
def file(tmp_path, monkeypatch):
    """Write a CSV file, in which a slash ends a line."""
    monkeypatch.chdir(tmp_path)

    def write(text, name="p.csv"):
        if text is None:
            return None
        (tmp_path / name).write_text(text.replace("/", "\n"), "utf-8")
        return name

    return write


@pytest.fixture
def read(file):
    return lambda p, c=None, **dialect: read_pair(file(p), file(c, "c.csv"), Dialect(**dialect))


def rows(header, line, workers=WORKERS):
    """A matrix, from a pattern for each line: w is the worker, s the scores and n a count."""
    scores = [",".join(map(str, row)) for row in SCORES]
    lines = [line.format(w=w, s=scores[n], n=n + 1, half=n // 2) for n, w in enumerate(workers)]
    return "/".join([header, *lines])


def pairs(header, line):
    """The same in long form: t is the task."""
    cells = [(w, t, SCORES[i][j]) for i, w in enumerate(WORKERS) for j, t in enumerate(TASKS)]
    lines = [
        line.format(w=w, t=t, s=s, n=n, i=n // 3, half=n // 6) for n, (w, t, s) in enumerate(cells)
    ]
    return "/".join([header, *lines])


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


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("text", ORDINARY)
def test_ordinary_sheets_are_read_in_either_role(read, text):
    expected = pd.DataFrame(SCORES, WORKERS, TASKS, float)
    pd.testing.assert_frame_equal(read(text)[0], expected)
    if not any(word in text.lower() for word in ("cost", "score", "level", "rating")):
        pd.testing.assert_frame_equal(read(PLAIN.replace("4", "3"), text)[1], expected)


PER_WORKER, PER_TASK = [[7] * 3, [8] * 3, [9] * 3], [[7, 8, 9]] * 3


@pytest.mark.filterwarnings("error")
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
def test_one_cost_for_each_worker_or_task(read, text, expected):
    assert read(PLAIN, text)[1].values.tolist() == expected


@pytest.mark.filterwarnings("error")
def test_numbered_names(read):
    numbered = "worker,1,2,3/1,4,2,1/2,2,5,3/3,1,3,4"
    assert read(numbered, "task,cost/1,7/2,8/3,9")[1].values.tolist() == PER_TASK
    assert read(numbered, "worker,cost/1,7/2,8/3,9")[1].values.tolist() == PER_WORKER
    assert list(read("Wer,101,102/Ivo,4,2/Jun,1,3")[0]) == ["101", "102"]
    assert list(read("Name,Hall,,Yard/,1,2,3/Ivo,4,2,1/Jun,1,3,2")[0]) == ["1", "2", "3"]
    assert list(read("Nr,Werk,Saw,Glue/7,A,4,2/9,A,1,3")[0].index) == ["7", "9"]
    table = read("Wer,Raum,Punkte/1,7,4/1,8,2/2,7,1/2,8,3")[0]
    assert table.to_dict("index") == {"1": {"7": 4, "8": 2}, "2": {"7": 1, "8": 3}}


def test_first_and_last_names_are_joined(read):
    scores = "Last name,First name,a/Ek,Ivo,4/Li,Ivo,2/Ek,Jun,1"
    cost = read(scores, "Name,Wage/Ivo Li,8/Ivo Ek,7/Jun Ek,9")[1]
    assert cost.a.to_dict() == {"Ivo Ek": 7, "Ivo Li": 8, "Jun Ek": 9}


def test_workers_as_columns_may_have_a_row_of_text(read):
    text = "task,Ivo,Jun,Kai/Team,Blue,Blue,Red/Saw,4,2,1/Glue,2,5,3/Wrap,1,3,4"
    assert read(text, tasks_are_rows=True)[0].values.tolist() == SCORES


def test_names_that_differ_only_in_case_stay_apart_where_both_are_used(read):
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
def test_means(read, text, means, expected):
    performance, cost = read(text, means=means)
    assert (performance + cost).values.tolist() == expected


def test_a_forbidden_pair_needs_no_cost_or_resistance(file):
    both = file("worker,task,performance,cost,resistance/A,a,3,5,0/B,b,2,6,1/B,a,x,,")
    advice = pitter.assign(both, both, both, means={"blank": "forbidden"})
    assert advice.table.task.tolist() == ["a", "b"] and advice.totals.cost.iloc[0] == 11
    pair = file("worker,a,b/A,3,x/B,x,2"), file("worker,a,b/A,5,/B,,6", "c.csv")
    assert pitter.assign(*pair).totals.cost.iloc[0] == 11


@pytest.mark.filterwarnings("error")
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
def test_ignore(read, text, ignore):
    expected = pd.DataFrame(SCORES, WORKERS, TASKS, float)
    pd.testing.assert_frame_equal(read(text, ignore=ignore)[0], expected)


@pytest.mark.parametrize(
    "p, c, message",
    [
        (PLAIN.replace("5", "five"), None, "row 3, column 3: 'five' is not a number"),
        ("worker,a,b/A,1,x/B,2,4o", None, "'4o' is not a number"),
        ("worker,a,b/A,1,-/B,2,five", None, "'five' is not a number"),
        (PLAIN, "Name,Hours,Wage/Ivo,40,a/Jun,30,b/Kai,20,c", "'a' is not a number"),
        ("Name,Years,a,b/A,3,good,bad/B,7,bad,", None, "'good' is not a number.*--means good"),
        ("worker,a,b/A,1,l2", None, "'l2' is not a number"),
        ("worker,a,b/A,1,5 min/B,2,7 min", None, "'5 min' is not a number"),
        ("worker,a,b/A,1,#REF!/B,2,#REF!", None, "'#REF!' is not a number"),
        ("worker,a,b/A,1,?/B,2,?", None, "is not a number"),
        ("worker,a,b/A,1,/B,2,", None, "blank for 'A' on 'b'.*--means blank"),
        ("worker,a,b/A,good,bad/B,bad,good", None, "'good' is not a number.*--means good"),
        (PLAIN, "worker,Saw,Glue,Wrap/Ivo,a,2,1/Jun,b,5,3/Kai,c,3,4", "'a' is not a number"),
        (PLAIN.replace("Glue", "Wrap"), None, "--seats Wrap 2"),
        (
            rows("Name,Role,Saw,Glue,Wrap", "{w},Fitter {n},{s}") + "/Ivo,Lead,1,1,1",
            None,
            "'Ivo' is also",
        ),
        (PLAIN + "/Total,7,10,8", None, "--ignore Total"),
        ("Ivo,4,4,1/Jun,2,5,3", None, "Ivo.*looks like data"),
        ("Ivo,Saw,4/Ivo,Glue,2/Jun,Saw,2/Jun,Glue,5", None, "Ivo.*looks like data"),
        (PLAIN, "Ivo,20/Jun,22/Kai,21", "Ivo.*looks like data"),
        (PLAIN, "Name,A,B/Ivo,1,2/Jun,1,2/Kai,1,2", "just one column of numbers.*--ignore A"),
        (pairs("worker,task,May,June", "{w},{t},{s},1"), None, "which of 'May', 'June'"),
    ],
)
def test_a_fault_is_refused_with_its_remedy(read, p, c, message):
    with pytest.raises(pitter.InputError, match=message):
        read(p, c)


WAGES = "worker,wage/Ivo,20/Jun,22/Kai,21"


@pytest.mark.parametrize(
    "p, c, message",
    [
        (rows("Name,Kennung,Saw,Glue,Wrap", "{w},{n}041,{s}"), WAGES, "ID.*--ignore Kennung"),
        ("Name,Saw,Glue,Wrap,Σ/Ivo,4,2,1,7/Jun,2,5,3,10/Kai,1,3,4,8", WAGES, "sum.*--ignore Σ"),
        ("Name,Saw,Glue,Wrap,Ø/Ivo,4,2,1,2.3/Jun,2,5,3,3.3/Kai,1,3,4,2.7", None, "'Ø' is the mean"),
        ("Name,K,a,b/A,104,94,82/B,231,72,85/C,377,72,85", None, "'K' looks like an ID"),
        ("Name,K,J,a,b,c/A,1041,1980,4,2,1/B,1107,1991,2,5,3", None, "'K' looks like an ID"),
        ("Name,a,b,c/A,4,high,1/B,2,low,3", None, "text column 'b'.*--ignore b"),
        (PLAIN.replace("5", "-1"), None, "--means -1 forbidden"),
        (PLAIN + "/Summe,7,10,8", None, "worker 'Summe' is the sum"),
        ("Name,a,b,c,N/A,90,x,70,2/B,80,85,60,3/C,x,x,75,1/D,70,71,x,2", None, "'N' is a count"),
        (PLAIN + "/Required,1,1,2", None, "count or a total.*--ignore Required"),
        (rows("Name,Saw,Glue,Wrap,Total score", "{w},{s},3"), WAGES, "--ignore 'Total score'"),
        (rows("Name,Saw,Glue,Wrap,Wage", "{w},{s},2"), None, "cost.*--ignore Wage"),
        (rows("Name,Team,Saw,Glue,Wrap", "{w},{half},{s}"), None, "--ignore Team"),
        (PLAIN, PLAIN.replace("5", "999999"), "row 3, column 3.*--means 999999 forbidden"),
        (PLAIN, PLAIN.replace("5", "1e9").replace("1/", "9999/"), "--means 9999 forbidden"),
        (PLAIN, "worker,wage/Ivo,2900/Jun,9999/Kai,3100", "--means 9999 forbidden"),
        (PLAIN.replace("5", "-999"), None, "--means -999 forbidden"),
        (PLAIN.replace("5", "99"), None, "--means 99 forbidden"),
        ("Ivo,4,2,1/Jun,2,5,3/Kai,1,3,4", None, "'Ivo' is left out"),
        ("Ivo,1,2,3/Jun,2,5,3/Kai,1,3,4", None, "'Ivo' is left out"),
        ("Ivo,North,4,2,1/Jun,South,2,5,3/Kai,North,1,3,4", None, "'Ivo' is left out"),
        (pairs("worker,task,cost", "{w},{t},{s}"), WAGES, "read as performance.*headed 'cost'"),
        (PLAIN, WAGES.replace("wage", "resistance"), "read as cost.*headed 'resistance'"),
        (PLAIN.replace("worker", "Time (min)"), None, "--lower-is-better"),
        ("worker,a,b/A,x,0/B,0,x", None, "every allowed score is 0.*--means x 1"),
        ("worker,a,b/A,4,1/B,1,0", None, "row 3, column 3.*'B' on 'b'.*--means 0 forbidden"),
    ],
)
def test_a_doubt_names_its_place_and_option(file, p, c, message):
    with pytest.warns(UserWarning) as caught:
        pitter.assign(file(p), file(c, "c.csv"), scale="range")
    assert pd.Series([str(one.message) for one in caught]).str.contains(message).any()


def test_sound_tables_rarely_draw_a_warning():
    rng, doubted = np.random.default_rng(0), 0
    for _ in range(40):
        for low, high in (1, 5), (60, 100), (1, 100):
            shape = rng.integers(3, 7, 2)
            tables = rng.integers(low, high + 1, shape), rng.integers(20, 40, shape)
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always")
                read_pair(*map(pd.DataFrame, tables), Dialect())
            doubted += bool(caught)
    assert doubted <= 3


@pytest.mark.parametrize(
    "text",
    [
        "Name,Department,Task,Notes/ivo,North,GLUE,new/Jun,South,Saw,/Kai,North,,",
        "Name,Role,Current job/Ivo,Fitter,Glue/Jun,Lead,Saw/Kai,Fitter,-",
        "Employee ID,Name,Station,Training notes/1,Ivo,Glue,due/2,Jun,Saw,/3,Kai,,done",
        "Wer,Was/Ivo,Glue/Jun,Saw/Kai,",
        "worker,task/Ivo,Glue,new/Jun,Saw/Kai,",
    ],
)
def test_the_current_allocation_in_other_shapes(file, text):
    advice = pitter.assign(file(PLAIN), current=file(text, "now.csv"))
    assert advice.table.previous_task.tolist() == ["Glue", "Saw", ""]


def test_ignore_reaches_every_table_and_refuses_a_typo(file):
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


def test_a_scenario_takes_means_and_ignore(file):
    path = file("worker,Age,a,b/A,30,good,/B,41,poor,good")
    means = {"good": 2, "poor": 1, "blank": "forbidden"}
    scenario = pitter.Scenario.from_files(path, None, means=means, ignore=["Age"])
    assert scenario.task_names == ("a", "b") and scenario.cost.tolist() == [[0, NO], [0, 0]]
