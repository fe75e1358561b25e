"""Made-up sheets that must be refused, or draw a warning, and sound ones that must not."""

import re
import shlex
import warnings

import numpy as np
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
from pitter.files import Dialect, read_pair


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
        ("worker,a,b/A,1,#REF!/B,2,#REF!", None, "column 3: the cell shows the error #REF!"),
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
        (PLAIN + "/Total,7,10,9", None, "like a summary.*--ignore Total"),
        ("Name,a/A,57.82/B,1:01.58", None, "'1:01.58' is not a number.*written alike"),
        (PLAIN, "Name,Wage/Ivo,4 410 руб./Jun,3 900 руб./Kai,1 руб.", "only in performance"),
        (PLAIN.replace("5", "E5"), None, "'E5' is not a number"),
        (PLAIN, "ID,Wage/11,20/12,22/13,21", "lists 11, 12, 13, but.*workers Ivo, Jun, Kai"),
        (WAGES, PLAIN, "in the right order"),
        ("worker,Saw (s),Glue (s)/A,1,2", "worker,Saw (€),Glue (€)/A,3,4", "Is it 'Glue .s.'"),
        (rows("Name,Saw,Glue,Wrap,Done", "{w},{s},5{n}%"), None, "another unit.*--ignore Done"),
        ("Nome,Turno,a,b/A,1,2%,3%/B,2,4%,5%", None, "'1' has another unit.*--ignore Turno"),
        ("Ivo,4,4,1/Jun,2,5,3", None, "Ivo.*looks like data"),
        ("Ivo,Saw,4/Ivo,Glue,2/Jun,Saw,2/Jun,Glue,5", None, "Ivo.*looks like data"),
        (PLAIN, "Ivo,20/Jun,22/Kai,21", "Ivo.*looks like data"),
        (PLAIN, "Name,A,B/Ivo,1,2/Jun,1,2/Kai,1,2", "--value-column cost:A .*\n.*cost:B"),
        (pairs("worker,task,May,June", "{w},{t},{s},1"), None, "--value-column May .*\n.*June"),
        (pairs("Name,Skill,Punkte,Level", "{w},{t},{s},high"), None, "'high' is not a number"),
        ("Skill,Ivo,Jun,Kai/Saw,4,2,1/Glue,2,5,3", WAGES, "rows are tasks.*--tasks-are-rows"),
    ],
)
def test_a_fault_is_refused_with_its_remedy(p, c, message):
    with pytest.raises(pitter.InputError, match=message):
        read(p, c)


TWO_SUMMARIES = "Name,a,b,c,Summe,Schnitt/A,4,2,1,7,2.33/B,2,5,3,10,3.33/C,1,3,4,8,2.67"
AT_LEAST_THREE = "Name,a,b,c,N/" + "/".join(
    f"w{i},{a},{b},{c},{sum(level >= 3 for level in (a, b, c))}"
    for i, (a, b, c) in enumerate([*SCORES, (5, 4, 3), (1, 1, 2), (3, 1, 5), (2, 2, 4)])
)


@pytest.mark.parametrize(
    "p, c, message",
    [
        (rows("Name,Kennung,Saw,Glue,Wrap", "{w},{n}041,{s}"), WAGES, "ID.*--ignore Kennung"),
        ("Name,Saw,Glue,Wrap,Σ/Ivo,4,2,1,7/Jun,2,5,3,10", None, "sum.*--ignore Σ"),
        ("Name,Saw,Glue,Wrap,Ø/Ivo,4,2,1,2.3/Jun,2,5,3,3.3/Kai,1,3,4,2.7", None, "'Ø' is the mean"),
        ("Name,K,a,b/A,104,94,82/B,231,72,85/C,377,72,85", None, "'K' looks like an ID"),
        ("Name,K,J,a,b,c/A,1041,1980,4,2,1/B,1107,1991,2,5,3", None, "'K' looks like an ID"),
        ("Name,a,b,c/A,4,high,1/B,2,low,3", None, "text column 'b'.*--ignore b"),
        (PLAIN.replace("5", "-1"), None, "--means -1 forbidden"),
        ("Name,a,b,c,N/A,90,x,70,2/B,80,85,60,3/C,x,x,75,1/D,70,71,x,2", None, "'N' is a count"),
        (TWO_SUMMARIES, None, "'Schnitt' is the mean"),
        ("Name,K,a,b,c,S/A,1041,4,2,1,7/B,1042,2,5,3,10/C,1043,1,3,4,8", None, "'S' is the sum"),
        (AT_LEAST_THREE, None, "'N' is a count"),
        (rows("Name,Saw,Glue,Wrap,Lohn", "{w},{s},2{n}.5"), None, "--ignore Lohn"),
        (rows("Name,Saw,Glue,Wrap,Std", "{w},{s},40"), None, "--ignore Std"),
        ("Name,K,a,b/A,3,4,2/B,17,2,5/C,42,1,3", None, "'K' looks like an ID"),
        ("Name,K,a/A,1041,4/B,1107,2", None, "'K' looks like an ID"),
        (rows("Name,Clock no,Saw,Glue,Wrap", "{w},{half},{s}"), None, "--ignore 'Clock no'"),
        (rows("Name,Saw,Glue,Wrap,Pay per day", "{w},{s},2"), None, "--ignore 'Pay per day'"),
        (PLAIN + "/Target level,5,5,5", None, "--ignore 'Target level'"),
        (PLAIN + "/Max,4,5,4", None, "--ignore Max"),
        (rows("Name,Saw,Glue,Wrap,Mop", "{w},{s},4:3{n}"), None, "text column 'Mop'.*--means"),
        ("Lp.,Kto,a,b/1,A,4,2/2,A,1,3/3,B,2,5/4,B,3,1", None, "counts the rows.*--ignore Lp"),
        ("Saw,Glue,Wrap/4,2,1/2,5,3/1,3,4", None, "numbers under 'Saw'.*read as names"),
        (PLAIN, WAGES.replace("wage", "Age"), "read as cost, but is headed 'Age'"),
        (pairs("worker,task,resistance", "{w},{t},{s}"), None, "headed 'resistance'"),
        ("Was,Ivo,Jun,Kai/Saw,4,2,1/Glue,2,5,3", WAGES, "read as tasks.*--tasks-are-rows"),
        (PLAIN + "/Required,1,1,2", None, "count, a target or a total.*--ignore Required"),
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
        ("Ivo,North,4,2,1/Jun,South,2,5,3/Kai,South,1,3,4", None, "'Ivo' is left out"),
        (pairs("worker,task,cost", "{w},{t},{s}"), WAGES, "read as performance.*headed 'cost'"),
        (PLAIN, WAGES.replace("wage", "resistance"), "read as cost.*headed 'resistance'"),
        (PLAIN.replace("worker", "Time (min)"), None, "--lower-is-better"),
        ("worker,a,b/A,x,0/B,0,x", None, "every allowed score is 0.*--means x 1"),
        ("worker,a,b/A,4,1/B,1,0", None, "row 3, column 3.*'B' on 'b'.*--means 0 forbidden"),
    ],
)
def test_a_doubt_names_its_place_and_option(p, c, message):
    with pytest.warns(UserWarning) as caught:
        pitter.assign(file(p), file(c, "c.csv"), scale="range")
    assert pd.Series([str(one.message) for one in caught]).str.contains(message).any()


@pytest.mark.parametrize(
    "p, c, message",
    [
        (
            rows("Name,K,Saw,Glue,Wrap", "{w},{n},{s}"),
            "Name,K,Saw,Glue,Wrap/Ivo,1,9,7,5/Jun,2,6,8,9/Kai,3,7,5,6",
            "'K' is the same in both tables",
        ),
        (rows("Name,K,Ort,Saw,Glue,Wrap", "{w},{n},Werk {half},{s}"), None, "'K' is set apart"),
        (rows("Name,Saw,Glue,Wrap,,K", "{w},{s},,{n}"), None, "'K' is set apart"),
        ("Name,K,a,b/A,4,3.5,2.1/B,2,4.2,2.8/C,3,1.9,4.4", None, "'K' has whole numbers"),
        ("Name,K,a,b/A,40,55%,35%/B,38,80%,60%/C,30,45%,70%", None, "'K' has whole numbers"),
        ("Name,K,a,b,c/A,7,5,1,2/B,2,3,5,4/C,1,2,3,5", None, "'K' looks like"),
        (rows("Name,Saw,Glue,Wrap,Staż (lata)", "{w},{s},{n}"), None, "'Staż .lata.' has a unit"),
        (rows("Name,Saw,Glue,Wrap,Prezzo €", "{w},{s},{n}"), None, "'Prezzo €' has a unit"),
        ("Vem,a,b/E Ek,3,1/S Berg,1,2/A Li,2,4/O Alm,4,2/Norm,2,3", None, "'Norm' is a single"),
        ("Vem,a,b,c/A,22,31,42/B,33,57,54/C,41,28,67/Norm,30,30,60", None, "'Norm' has round"),
        ("Name,K,J,a,b,c/A,34,40,4,2,1/B,51,38,2,5,3/C,27,20,1,3,4", None, "'[KJ]' looks like"),
        ("Name,a,b,c/A,90,72,61/B,66,85,70/C,71,64,93/Soll,1,2,1", None, "--ignore Soll"),
    ],
)
def test_a_column_of_another_kind_is_doubted_under_any_heading(p, c, message):
    with pytest.warns(UserWarning, match=message):
        read(p, c)


def test_a_subheading_is_doubted_once_a_blank_is_a_number():
    with pytest.warns(UserWarning, match="'Nights' has only blanks.*--ignore Nights"):
        read(PLAIN.replace("/Jun", "/Nights/Jun"), means={"blank": 0})


def test_every_subheading_is_named_with_the_first_refusal():
    with pytest.warns(UserWarning) as caught, pytest.raises(pitter.InputError, match="'Days'"):
        read(PLAIN.replace("/Jun", "/Nights/Jun").replace("/Ivo", "/Days/Ivo"))
    assert "'Nights' has only blanks" in str(caught[-1].message)


def test_the_remedy_for_a_double_dash_can_be_typed(capsys):
    command = ["assign", file(PLAIN.replace("5", "--"))]
    assert main(command) == 2
    remedy = re.search(r"\((--means .*) NUMBER", capsys.readouterr().err)[1]
    assert main([*command, *shlex.split(remedy), "forbidden"]) == 0


def test_a_search_that_falls_short_says_so():
    scores = np.random.default_rng(0).integers(1, 100, (40, 40))
    with pytest.warns(UserWarning, match="fell short.*--solver exact"):
        pitter.assign(scores, solver="nsga2", generations=2)


def test_a_rate_is_not_taken_for_a_time():
    with warnings.catch_warnings(action="error", category=UserWarning):
        pitter.assign(file(PLAIN.replace("worker", "Kg per hour")))
        pitter.assign(file(PLAIN.replace("worker", "Full-time staff")))


def said(text, **options):
    with warnings.catch_warnings(record=True, action="always", category=UserWarning) as caught:
        pitter.assign(file(text), **options)
    return " ".join(str(one.message) for one in caught if one.category is UserWarning)


KUKA = PLAIN.replace("worker", "Kuka")


@pytest.mark.parametrize(
    "text, place",
    [
        (f"Virheet/{KUKA}", "row 1"),
        (f"{KUKA}//Virheet: 1 = paras", "row 6"),
        (f"Skills matrix/{KUKA}//Key: 1 = expert", "row 1, row 7"),
        (f"Performance in minutes/{KUKA}", "row 1"),
        (rows("Kuka,Tiimi,Virheet,,/,,a,b,c", "{w},Blue,{s}"), "row 1"),
        ("Kuka,a,b,c,,Key/A,1,2,3,,1 = paras/B,3,1,2,,/C,2,3,1,,", "column 6"),
        ("Kuka,a,b,c,,/A,1,2,3,,1 = paras/B,3,1,2,,/C,2,3,1,,", "column 6"),
    ],
)
def test_a_skipped_title_or_key_brings_out_what_is_assumed(text, place):
    assert re.search(f"text in {place} may.*--lower-is-better.*--tasks-are-rows", said(text))
    assert "Virheet" not in said(text)
    assert "--tasks-are-rows" not in said(text, tasks_are_rows=True)
    assert "--tasks-are-rows" not in said(text.replace("Kuka", "Name"))
    assert not said(text, lower_is_better=True) and not said(text, higher_is_better=True)


def test_so_does_a_sheet_of_notes():
    with pd.ExcelWriter("p.xlsx") as book:
        pd.DataFrame(SCORES, ["A", "B", "C"], ["a", "b", "c"]).to_excel(book, sheet_name="Taidot")
        pd.Series(["Virheet viikossa"]).to_excel(book, sheet_name="Ohje", index=False, header=False)
    with pytest.warns(UserWarning, match="text in the sheet 'Ohje' may say which way"):
        pitter.assign("p.xlsx")


@pytest.mark.parametrize("title", ["Skills matrix, March", "Boxes per hour", "Higher is better"])
def test_a_title_that_speaks_of_scores_or_rates_raises_no_doubt(title):
    assert not said(f'"{title}"/Plant 2/{KUKA}')


@pytest.mark.parametrize(
    "heading, highest, is_doubted",
    [("Minuten", 45, True), ("Dakika", 130, True), ("Points", 45, False)]
    + [("Punkte", 9, False), ("Punkte", 95, False)],
)
def test_an_unknown_heading_is_doubted_unless_its_numbers_look_like_marks(
    heading, highest, is_doubted
):
    text = f"Wer,Was,{heading}/A,a,{highest}/A,b,{highest - 3}/B,a,{highest - 2}/B,b,{highest - 1}"
    assert ("--lower-is-better" in said(text)) == is_doubted


@pytest.mark.filterwarnings("error::UserWarning")
def test_the_name_of_the_file_may_say_that_less_is_better():
    for name in "repair-times.csv", "werkstatt_minuten.csv", "Errors in May.csv":
        with pytest.warns(UserWarning, match="file's name.*--lower-is-better"):
            pitter.assign(file(PLAIN, name))
    for name in "full-time staff.csv", "boxes_per_hour.csv":
        pitter.assign(file(PLAIN, name))


@pytest.mark.filterwarnings("error::UserWarning")
def test_a_file_of_costs_that_is_given_alone_gets_the_reminder():
    for name in "cost_matrix.csv", "Wages 2026.csv", "prices.csv":
        with pytest.warns(UserWarning, match="name speaks of costs.*--lower-is-better"):
            pitter.assign(file(PLAIN, name))
    pitter.assign(file(PLAIN, "costs.csv"), lower_is_better=True)
    pitter.assign(file(PLAIN, "skills and costs.csv"))


@pytest.mark.parametrize("means", [{}, {"blank": "forbidden"}, {"blank": 0}])
@pytest.mark.parametrize("short", ["Bo,3", "Bo,3,", "Saw,3", "Bo,good"])
def test_a_row_of_long_form_that_lacks_a_cell_is_named(short, means):
    text = f"staff,skill,level/Ada,Saw,4/Ada,Glue,2/{short}/Bo,Glue,5/Cy,Saw,1/Cy,Glue,3"
    with pytest.raises(pitter.InputError, match="row 4, column 2: .* no value.*--ignore (3|good)"):
        pitter.assign(file(text), means=means | {"good": 3})
    advice = pitter.assign(file(text), means={"blank": "forbidden"}, ignore=[short.split(",")[1]])
    assert advice.totals.performance.iloc[0] == 9


def test_a_numbered_task_may_have_a_blank():
    text = "staff,task,level/Ada,Saw,4/Ada,7,2/Bo,7,/Bo,Saw,5"
    assert pitter.assign(file(text), means={"blank": "forbidden"}).table.task.tolist() == [
        "7",
        "Saw",
    ]


def test_only_one_way_can_be_better():
    with pytest.raises(pitter.InputError, match="not both"):
        said(PLAIN, lower_is_better=True, higher_is_better=True)


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize("header, line", [("Quem", "{w}"), ("Lp.,Quem", "{n},{w}")])
def test_a_name_that_is_given_once_stands_for_its_group(header, line):
    text = pairs(f"{header},Tarefa,P,R", line + ",{t},{s},1")
    table = read(re.sub("(Ivo|Jun|Kai)(?=,Glue|,Wrap)", "", text), value_column="P")[0]
    assert table.values.tolist() == SCORES and list(table.index) == ["Ivo", "Jun", "Kai"]
    with pytest.raises(pitter.InputError, match="a name is missing"):  # one gap is no group
        read(text.replace("Jun,Glue", ",Glue"), value_column="P")


@pytest.mark.filterwarnings("error::UserWarning")
def test_one_hint_leaves_out_every_subtotal(capsys):
    text = re.sub(r"(\w+),Wrap,\d", r"\g<0>/\1 Total,,9", pairs("Name,Task,Score", "{w},{t},{s}"))
    command = ["assign", file(text)]
    assert main(command) == 2
    hint = re.search(r"\((--.*)\)", capsys.readouterr().err)[1]
    assert main([*command, *shlex.split(hint)]) == 0
    assert "Workers (3): Ivo, Jun, Kai." in capsys.readouterr().err


def test_more_columns_skipped_than_read_draw_a_warning():
    assert "'Fly' is skipped" in said("worker,Lane,Back,Fly/A,1,1m06s8,1m07s6/B,2,1m09s1,1m08s5")
    assert not said("worker,a,b,Town/A,1,2,Oulu/B,3,1,Pori")


@pytest.mark.parametrize(
    "header",
    ["Kuka (min),a,b", "worker,a (s),b (s)", "worker,a [h],b [h]", "x1,a time,b time"]
    + ["worker,a Ausschuss %,b Ausschuss %", "worker,a [perc],b [perc]", "worker,a_min,b_min"],
)
def test_a_unit_in_the_headings_asks_which_way_is_better(header):
    assert "--lower-is-better" in said(f"{header}/A,1,2/B,3,1")
    assert not said(f"{header}/A,1,2/B,3,1", higher_is_better=True)
    assert not said(
        "Name (in full),Saw (kg per hour),Glue (kg per hour),Story time/A,1,2,3/B,3,1,2"
    )


@pytest.mark.parametrize(
    "cells, expected",
    [("8:30,10:15", [8.5, 10.25]), ("0:08:30,1:00:00", [8.5, 60]), ("5 kg,7.5kg", [5, 7.5])]
    + [('1:07.50,"0:01,5"', [1.125, 0.025])],
)
def test_performance_may_be_measured_in_one_unit(cells, expected):
    assert read(f"worker,a,b/A,{cells}")[0].values.tolist() == [expected]
    assert "--lower-is-better" in said(f"worker,a,b/A,{cells}")


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize("marks", range(5))
@pytest.mark.parametrize("line", ["{w},{a},5:15,9:00", "{w},5:15,9:00,{a}"])
def test_a_column_of_times_is_read_however_many_pairs_it_forbids(line, marks):
    cells = ["x"] * marks + ["4:30"] * (4 - marks)
    lines = [line.format(w=w, a=a) for w, a in zip("ABCD", cells)]
    performance, cost = read("/".join(["worker,a,b,c", *lines]))
    assert performance.shape == (4, 3) and np.isinf(cost.values).sum() == marks
    assert performance.values.sum() == 4 * 14.25 + 4.5 * (4 - marks)


def test_the_summary_says_how_a_time_was_read(capsys):
    assert main(["assign", file("worker,a,b/A,x,4:30/B,5:15,6:00"), "--lower-is-better"]) == 0
    assert "Times are read as decimals: 4:30 is 4.5." in capsys.readouterr().err


@pytest.mark.parametrize("cells", ["50 min,1 h", "8:30,0:08:30", "1 low,2 high", "8:30,9"])
def test_measurements_in_two_units_are_refused(cells):
    with pytest.raises(pitter.InputError, match="is not a number"):
        read("worker,a/A,{}/B,{}".format(*cells.split(",")))


def test_two_measures_under_each_task_are_not_taken_for_seats():
    with pytest.raises(pitter.InputError, match="row above names the tasks") as caught:
        read("Name,Saw,,Glue,/,Parts,Scrap,Parts,Scrap/A,40,1,20,2/B,30,3,50,1")
    assert "--seats" not in str(caught.value)


def test_a_guessed_encoding_is_told_before_the_question_that_it_garbles(tmp_path):
    (tmp_path / "p.csv").write_text("氏名,発注,清掃\n佐藤,◎,○\n鈴木,△,◎", "cp932")
    with pytest.warns(match="not Unicode"), pytest.raises(pitter.InputError, match="Say which"):
        pitter.assign("p.csv")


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


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize("seed", range(20))
def test_a_middling_wage_is_not_taken_for_the_mean_of_the_others(seed):
    rng = np.random.default_rng(seed)
    cost = np.outer(rng.integers(15, 45, 8), rng.uniform(0.6, 1.6, 4)).round()
    read_pair(pd.DataFrame(rng.integers(50, 100, (8, 4))), pd.DataFrame(cost), Dialect())


@pytest.mark.filterwarnings("error::UserWarning")
def test_an_untrained_worker_among_last_periods_scores_is_not_doubted():
    scores = np.random.default_rng(0).integers(60, 100, (6, 6)) + np.arange(6)[:, None] / 7
    assert read_pair(pd.DataFrame(scores), None, Dialect())[0].shape == (6, 6)


def test_a_second_table_is_refused_but_a_second_page_is_read():
    with pytest.raises(pitter.InputError, match="row 7, column 1: a second table"):
        read(f"{PLAIN}//Last year/{PLAIN.replace('5', '4')}")
    paged = pairs("worker,task,score", "{w},{t},{s}").replace(
        "Jun,Glue", "worker,task,score/Jun,Glue"
    )
    assert read(paged)[0].values.tolist() == SCORES
    indented = ",worker,a,b/,101,4,2/,102,1,3/,worker,a,b/,103,2,5"
    assert list(read(indented)[0].index) == ["101", "102", "103"]


def test_a_second_spelling_is_named_before_the_pairs_that_it_lacks():
    log = pairs("worker,task,score", "{w},{t},{s}") + "/Ivo,saw,2"
    with pytest.warns(match="'saw' may be 'Saw' again"), pytest.raises(pitter.InputError):
        read(log, repeats="mean")


def test_a_phone_number_is_neither_a_name_nor_a_time():
    table = read("Vem,Mobil,a,b/Erik,070-106 12 30,3:30,2:15/Maja,070-990 12 31,2:45,1:00")[0]
    assert table.to_dict("index") == {"Erik": {"a": 3.5, "b": 2.25}, "Maja": {"a": 2.75, "b": 1}}


def test_long_form_that_may_begin_with_its_tasks_is_offered_the_option():
    text = pairs("Oppgave,Ansatt,Feil (stk)", "{t},{w},{s}")
    assert "(--task-column Oppgave)" in said(text)
    assert "--task-column" not in said(text, task_column="Oppgave")
    assert list(read(text, task_column="Oppgave")[0].index) == ["Ivo", "Jun", "Kai"]


def test_a_mark_among_some_times_does_not_hide_the_other_columns():
    table = read("worker,a,b/A,1:30,x/B,2:00,3:15/C,4:00,2:30")[0]
    assert table.values.tolist() == [[1.5, 0], [2, 3.25], [4, 2.5]]


def test_marks_out_of_ten_are_values_and_not_names(tmp_path):
    (tmp_path / "p.csv").write_text("Wer,a,b\nA,9/10,7/10\nB,7/10,7/10\nC,7/10,9/10")
    assert read_pair("p.csv", None, Dialect())[0].values.tolist() == [[9, 7], [7, 7], [7, 9]]


def test_a_key_beside_the_table_says_nothing_about_its_rows():
    text = "worker,a,b,,Scale/A,1,3,,low/B,3,2,,fair/C,2,1,,good/D,1,2,,best/E,3,3"
    assert not said(text, higher_is_better=True)


@pytest.mark.parametrize(
    "heading, remark, is_doubted",
    [("Keterangan", "sudah keluar", True), ("Comments", "left in March", True)]
    + [("Status", "Resigned", True), ("Notes", "left-handed, likes mornings", False)]
    + [("Hinweis", "neu", False)],
)
def test_a_remark_that_may_rule_someone_out_is_pointed_to(heading, remark, is_doubted):
    text = f'worker,a,b,{heading}/Ivo,1,3,/Jun,3,2,"{remark}"/Kai,2,1,'
    warning = said(text)
    assert (f"remarks under {heading!r}" in warning) == is_doubted
    assert remark not in warning and "Jun" not in warning
    assert not said(text, ignore=["Jun"]) and not said(text, ignore=[heading])


def test_a_unit_may_be_a_rate(tmp_path):
    (tmp_path / "p.csv").write_text("Nama,a,b\nA,15 kg/jam,7 kg/jam")
    assert read_pair("p.csv", None, Dialect())[0].values.tolist() == [[15, 7]]


def test_tasks_left_over_stay_apart_where_a_name_has_a_comma():
    advice = pitter.assign(file('worker,Saw,"Glue, hot",Wrap/Ivo,4,2,1'))
    assert "Tasks left over: Glue, hot; Wrap." in str(advice)
