"""Who, which task and which number: asked where a made-up sheet leaves it open, and only there."""

import re
import shlex
import struct
import zipfile
from pathlib import Path

import pandas as pd
import pytest
from spreadsheets import (
    PLAIN,
    SCORES,
    WAGES,
    file,
    in_empty_folder,  # noqa: F401
    pairs,
    read,
    rows,
)

import pitter
from pitter.cli.main import main
from pitter.files import Dialect, read_table

pytestmark = pytest.mark.filterwarnings("default::UserWarning")
SAVED = Path(__file__).parent / "workbooks"
TARGET = "Employee,Skill,Current,Target level/Ada,Saw,4,2/Ada,Glue,1,4/Bo,Saw,1,4/Bo,Glue,4,2"
RECORDS = "1,1,7,4/2,1,12,1/3,2,9,1/4,2,31,4/5,3,7,2/6,3,15,3"
POSITIONS = "Ada,3,1,2/Bo,1,3,2/Cy,2,2,3/Di,1,1,1/Ed,2,3,1/Fay,1,2,2"


def advised(p, c=None, **options):
    table = pitter.assign(file(p), file(c, "c.csv"), scale="range", **options).table
    return dict(zip(table.worker, table.task))


@pytest.mark.parametrize("column", ["Current", " current", "column 3", ["performance:Current"]])
def test_two_columns_of_values_are_a_question(column):
    with pytest.raises(pitter.InputError, match="Current +holds 4, 1, 1\n.*'Target level' +holds"):
        advised(TARGET)
    assert advised(TARGET, value_column=column) == {"Ada": "Saw", "Bo": "Glue"}


@pytest.mark.parametrize("header", ["record_id,employee_id,skill_id,level", "satz,wer,was,stufe"])
def test_record_numbers_are_a_question(header):
    text, means = f"{header}/{RECORDS}", {"blank": "forbidden"}
    with pytest.raises(pitter.InputError, match="--worker-column .* --task-column"):
        advised(text, means=means)
    columns = dict(zip(["worker_column", "task_column", "value_column"], header.split(",")[1:]))
    assert advised(text, means=means, **columns) == {"1": "7", "2": "31", "3": "15"}


def test_an_option_is_about_performance_unless_it_names_a_role():
    path = file(TARGET)
    firm = pitter.Scenario.from_files(path, path, value_column=["Current", "cost:column 4"])
    assert firm.performance.tolist() == [[4, 1], [1, 4]] and firm.cost.tolist() == [[2, 4], [4, 2]]
    with pytest.raises(pitter.InputError, match="no column 'wage'.*cost:wage"):
        advised(PLAIN, WAGES, value_column="wage")


def test_the_columns_reach_the_experiments():
    from pitter.companion.study import Study

    files = {"performance_file": file(TARGET), "cost_file": file("Name,Pay/Ada,2/Bo,3", "c.csv")}
    firm = Study(firm="own", value_column=["Current"], **files).scenario()
    assert firm.performance.tolist() == [[4, 1], [1, 4]]


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize(
    "text, options",
    [
        (rows("Timestamp,Your name,Saw,Glue,Wrap", "3.4.2026 9:0{n}:02,{w},{s}"), {}),
        (rows("S.No,Name,Saw,Glue,Wrap", "{n},{w},{s}"), {}),
        (rows("Staff ID,Chef,Saw,Glue,Wrap", "104{n},{w},{s}"), {}),
        (rows("Role,Name,Saw,Glue,Wrap,Aide 1", "Aide {n},{w},{s},1"), {"ignore": ["Aide 1"]}),
        (pairs(",Nurse,Task,Now,Goal", "{n},{w},{t},{s},5"), {"value_column": "Now"}),
        (rows("Lfd,Wer,Saw,Glue,Wrap", "{n},{w},{s}"), {}),
        (rows("Beruf,Wer,Saw,Glue,Wrap", "Beruf {n},{w},{s}"), {"worker_column": "Wer"}),
        (pairs("Was,Wer,Punkte", "{t},{w},{s}"), {"task_column": "Was"}),
        (pairs("Was,Wer,Punkte", "{t},{w},{s}"), {"worker_column": "column 2"}),
        ("Was,Ivo,Jun,Kai/Saw,4,2,1/Glue,2,5,3/Wrap,1,3,4", {"task_column": "Was"}),
        ("Werk,Nord,Stand,Mai/" + PLAIN.replace("worker", "Wer"), {"worker_column": "Wer"}),
        (rows("Name,Age,Saw,Glue,Wrap", "{w},3{n},{s}"), {"value_column": ["Saw", "Glue", "Wrap"]}),
    ],
)
def test_the_sheet_or_the_user_answers(text, options):
    table = read(text, **options)[0]
    assert table.values.tolist() == SCORES
    assert [*table.index, *table] == ["Ivo", "Jun", "Kai", "Saw", "Glue", "Wrap"]


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize(
    "text, skipped",
    [
        ("Name,Saw,Glue,Wrap,Total/Ivo,4,2,1,7/Jun,2,5,3,10/Kai,1,3,4,8", "column 'Total'"),
        ("Name,Σ,Saw,Glue,Wrap/Ivo,7,4,2,1/Jun,10,2,5,3/Kai,8,1,3,4", "column 'Σ'"),
        (PLAIN + "/Summe,7,10,8", "row 'Summe'"),
        (
            "Name,Saw,Glue,Wrap,Σ/Ivo,4,2,1,7/Jun,2,5,3,10/Kai,1,3,4,8/Total,7,10,8,25",
            "row 'Total'",
        ),
        (pairs("worker,task,score", "{w},{t},{s}") + "/Total,,25", "row 'Total'"),
    ],
)
def test_a_sum_is_skipped_and_named(text, skipped):
    advice = pitter.assign(file(text))
    assert advice.expected.values.tolist() == SCORES
    assert f"the {skipped}, which is the sum" in advice.summary


@pytest.mark.filterwarnings("error::UserWarning")
def test_costs_that_count_up_are_no_id():
    assert advised(PLAIN, "Name,Saw,Glue,Wrap/Ivo,21,23,22/Jun,26,25,24/Kai,27,28,29")


def test_a_list_of_pairs_lacks_its_values():
    with pytest.raises(pitter.InputError, match="a column of values is missing"):
        advised("worker,task/Ada,Saw/Ada,Glue/Bo,Glue/Cy,Pack/Cy,Saw")


HINTED = [  # each draws a refusal or a warning whose every option must then remove it
    (TARGET, None, ""),
    (f"record_id,employee_id,skill_id,level/{RECORDS}", None, "--means blank forbidden"),
    (rows("Beruf,Wer,Saw,Glue,Wrap", "Beruf {n},{w},{s}"), None, ""),
    (rows("Wer,Wer,Saw,Glue,Wrap", "Frau {n},{w},{s}"), None, ""),
    (pairs("Wer,Was,Stufe,Jahre", "{w},{t},a{s},{n}"), None, ""),
    ("Student,Project,Points/A,a,3/B,b,2/C,a,4", None, ""),
    (PLAIN, "Name,Day,Night/Ivo,1,2/Jun,3,4/Kai,5,6", ""),
    (PLAIN, WAGES.replace("wage", "Age"), ""),
    (PLAIN.replace("worker", "Was"), "worker,cost/Saw,1/Glue,2/Wrap,3", ""),
    (PLAIN.replace("worker", "Task"), None, ""),
    (PLAIN.replace("worker", "Minutes"), None, ""),
    (f"Name,Saw,Glue,Pack/Positions,1,4,1/{POSITIONS}", None, "--seats Glue 4"),
    (f"Wer,Saw,Glue,Pack/Soll,1,4,1/{POSITIONS}", None, "--seats Glue 4"),
    (f"Wer,Saw,Glue,Pack/{POSITIONS}//Soll,1,2,1", None, ""),
    ("Saw,Glue,Pack/91%,62%,70%/58%,88%,75%/77%,71%,93%", None, ""),
    (rows("Name,Saw,Glue,Wrap,Mop", "{w},{s},4:3{n}"), None, ""),
    (rows("Mop,Name,Saw,Glue,Wrap", "{half},{w},{s}"), None, ""),
    (rows("Name,Saw,Glue,Wrap,", "{w},{s},2"), None, ""),
    (PLAIN + "/Total,7,10,9", None, ""),
    (PLAIN + "/,3,1,2", None, ""),
    (PLAIN + "/Lou,1,2,3", WAGES, ""),
    (PLAIN.replace("5", "five"), None, ""),
    (PLAIN.replace("5", "#REF!"), None, ""),
    (PLAIN.replace("5", "5%"), None, ""),
    (PLAIN.replace("5", ""), None, ""),
    (PLAIN.replace("5", "999"), None, ""),
    (PLAIN.replace("5", "1e20"), None, ""),
    (PLAIN.replace(",", ";").replace("5", "1.500"), None, ""),
    (pairs("worker,task,score", "{w},{t},{s}") + "/Ivo,Saw,2", None, ""),
    ("worker,task,score/A,a,3/B,b,2", None, ""),
    ("worker,a,b/A,4,1/B,1,0", None, ""),
    ("worker,a,b/A,x,0/B,0,x", None, ""),
    ("worker,a,b/A,x,x/B,1,2", None, ""),
    (PLAIN, None, "--current now.csv"),
    (PLAIN, None, "--current trained.csv"),
    (PLAIN, None, "--current shared.csv"),
    (PLAIN, None, "--current off.csv"),
]


@pytest.mark.parametrize("p, c, options", HINTED)
def test_every_hint_works_when_it_is_followed(capsys, p, c, options):
    file("Name,May,June/Ivo,Saw,Glue/Jun,Glue,Saw/Kai,Wrap,Wrap", "now.csv")
    file("worker,task,Trained/Ivo,Saw,1/Jun,Glue,0/Kai,Wrap,2", "trained.csv")
    file("worker,task/Ivo,Saw/Jun,Saw/Kai,Wrap", "shared.csv")
    file("worker,task/Ivo,Saw/Jun,on leave/Kai,Wrap", "off.csv")
    command = ["assign", file(p), *[file(c, "c.csv")] * bool(c), "--scale=range", *options.split()]

    def complaints(*more):
        main([*command, *more])
        return re.findall(r"^(?:Error|Warning): .*(?:\n  --.*)*", capsys.readouterr().err, re.M)

    first = complaints()[0]
    hints = re.findall(r"\((--.*?)(?:, or forbidden)?\)", first)
    hints += re.findall(r"^  (--.*?)    holds", first, re.M)
    assert hints
    for hint in hints:
        after = complaints(*shlex.split(hint.replace("NUMBER", "3")))
        assert first not in after and not any(one.startswith("Error: --") for one in after), hint


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_what_is_skipped_is_named_and_never_quoted(tmp_path, encoding):
    text = "secrét plan\nName,Remarks,Saw,Wish,Glue\nAda,secrét,4,secrét,1\nZoë,,1,,4\n\nBo: secrét"
    (tmp_path / "p.csv").write_text(text, encoding)
    with pytest.warns(UserWarning) as caught:
        summary = pitter.assign(tmp_path / "p.csv").summary
    published = summary + "".join(str(one.message) for one in caught)
    assert "'Remarks'" in published and "'Wish'" in published
    assert "secr" not in published and str(tmp_path) not in published


@pytest.mark.parametrize(
    "content, what",
    [
        (b"<html><body><table><tr><th>Name</th></tr></table>", "web page.*save it as xlsx"),
        ("\n<!DOCTYPE html><p>a, b".encode("utf-16"), "web page"),
        (b'<?xml version="1.0"?><Workbook>', "XML"),
        (b'[{"name": "Ada", "Saw": 3},\n{"name": "Bo", "Saw": 1}]', "JSON"),
        (b"%PDF-1.7", "PDF"),
    ],
)
def test_another_format_is_called_what_it_is(content, what):
    Path("p.xls").write_bytes(content)
    with pytest.raises(pitter.InputError, match=f"really .*{what}"):
        pitter.assign("p.xls")


def test_a_named_encoding_is_obeyed_even_where_utf_8_would_fit():
    Path("p.csv").write_text("worker,a\nIvo,1\n茅,2", "gb18030")
    with pytest.warns(UserWarning, match="as asked, but it looks like UTF-8"):
        assert list(read_table("p.csv", "cost", Dialect(encoding="gb18030")).index) == ["Ivo", "茅"]
    Path("p.csv").write_text("worker,a\n田中,1", "iso2022_jp")
    assert list(read_table("p.csv", "cost", Dialect(encoding="iso2022_jp")).index) == ["田中"]


@pytest.mark.parametrize("marked", ["utf-8-sig", "utf-16", "utf-32"])
def test_a_named_encoding_that_contradicts_the_file_is_warned_of(marked):
    Path("p.csv").write_text("worker,a\nZoë,1", marked)
    with pytest.warns(UserWarning, match="marked as utf.*not read as cp1253"):
        read_table("p.csv", "cost", Dialect(encoding="cp1253"))
    for agreeing in None, marked, marked.removesuffix("-sig"):
        assert list(read_table("p.csv", "cost", Dialect(encoding=agreeing)).index) == ["Zoë"]


def test_our_own_advice_is_read_back_beside_files_in_another_encoding():
    Path("p.csv").write_text("worker,a,b\nΝίκος,1,3\nΜαρία,4,2", "cp1253")
    pitter.assign("p.csv", encoding="cp1253").save("now.csv")
    advice = pitter.assign("p.csv", current="now.csv", encoding="cp1253")
    assert set(advice.table.action) == {"stay"}


def test_an_ods_error_that_is_stored_as_zero_is_refused():
    with zipfile.ZipFile(SAVED / "skills.ods") as saved, zipfile.ZipFile("c.ods", "w") as changed:
        text = saved.read("content.xml").decode()
        error = r'office:value-type="string" office:string-value="" calcext:value-type="error"'
        assert error in text
        text = text.replace(error, 'office:value-type="float" office:value="0"')
        changed.writestr("content.xml", text)
    with pytest.raises(pitter.InputError, match="row 2, column 2: the cell shows the error #DIV"):
        pitter.assign("c.ods#Broken")


def test_an_xls_formula_that_was_never_calculated_is_refused():
    data = bytearray((SAVED / "skills.xls").read_bytes())
    for record in re.finditer(rb"\x06\0([\x16-\x60])\0[\0-\x09]\0[\0-\x09]\0", data):  # formulas
        struct.pack_into("8s", data, record.start() + 10, b"\x03\0\0\0\0\0\xff\xff")
    Path("c.xls").write_bytes(data)
    with pytest.raises(pitter.InputError, match="row 2, column 2: the formula .* never calculated"):
        pitter.assign("c.xls#Broken", means={"blank": 0})


def test_dates_in_a_workbook_stay_dates():
    days = pd.to_datetime(["2026-03-02", "2026-03-03"])
    pd.DataFrame([[4, 1], [2, 3]], ["Ada", "Bo"], days).rename_axis("Name").to_excel("p.xlsx")
    assert pitter.assign("p.xlsx").table.task.tolist() == list(map(str, days))


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize(
    "sheet, workers, tasks",
    [
        ("Nombre,Glue,Machine,Saw/1108,5,9,6/1236,6,7,7", "1108 1236", "Glue Machine Saw"),
        ("Nombre,Team,Saw,Machine/Bo,S,5,1/Jo,S,3,4/Ada,N,1,5", "Bo Jo Ada", "Saw Machine"),
        ("worker,Machine,Saw/1037,3,3", "1037", "Machine Saw"),
        ("Nombre,Aufgabe,Wert/1099,Sand,9/1311,Sand,6/1314,Sand,10", "1099 1311 1314", "Sand"),
        ("Nurse,Aufgabe,Wert/1816,Weld,5/1816,Saw,3/1816,Pack,9", "1816", "Weld Saw Pack"),
        ("No.,,Aufgabe,Wert/1,1494,a,5/2,1494,b,8/3,1494,c,1/4,1494,d,5", "1494", "a b c d"),
        ("Name,task,Score,Year/Di,Glue,3,23/Jo,Glue,2,21", "Di Jo", "Glue"),
        ("Name,Ort,Shift,task,Score/A,S,x1,a,3/B,S,x2,a,5/C,N,x2,a,1/D,N,x1,a,2", "A B C D", "a"),
        ("Nurse,Ort,Shift,a,b/A,N,L,5,4/B,N,L,1,1/C,S,L,5,1/D,N,F,5,4", "A B C D", "a b"),
        ("Employee,Staff ID,Drill,Sand/Ivy,70,10,10/Ed,36,7,8", "Ivy Ed", "Drill Sand"),
        ("Nurse,Pack/1,7/2,4/3,10/4,4/5,2", "1 2 3 4 5", "Pack"),
    ],
)
def test_a_narrow_sheet_or_one_of_staff_numbers_needs_no_question(sheet, workers, tasks):
    table = read(sheet)[0]
    assert (list(table.index), list(table.columns)) == (workers.split(), tasks.split())


@pytest.mark.parametrize("sheet", ["Nombre,Ort,Weld/Di,S,3", "Ort,worker,Saw/S,Ivy,8/S,Di,5"])
def test_a_place_that_everyone_shares_is_not_taken_for_the_task(sheet):
    with pytest.raises(pitter.InputError, match="one pair, or one worker"):
        read(sheet)


def test_tasks_that_leave_most_pairs_unlisted_are_a_question():
    log = [
        f"{w},R{i}{j},{t},{20 + i + j}" for i, w in enumerate("ABCD") for j, t in enumerate("kqk")
    ]
    text = "/".join(["Attendant,Room,Type,Punkte", *log])
    with pytest.raises(pitter.InputError, match="--task-column Type"):
        read(text, repeats="mean", means={"blank": "forbidden"})
    assert list(read(text, repeats="mean", task_column="Type")[0]) == ["k", "q"]
