"""Moodle's download, its worksheet, and the table of marks. No notebook is run here."""

import zipfile

import pytest
from made_up_class import moodle_zip, table, worksheet

from pitter import InputError
from pitter.press.marking import download, marks
from pitter.press.marking.marks import Mark
from pitter.press.marking.worksheet import Worksheet


def zipped(path, files):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return path


@pytest.mark.parametrize("join", ["/", "_/", "_"])
@pytest.mark.parametrize("top", ["", "Course-Essay-7/"])
def test_each_of_moodles_layouts_zipped_or_not(join, top, tmp_path):
    files = {
        f"{top}Zoë O 2nd_41_assignsubmission_file{join}my_1_work.ipynb": "a",
        f"{top}Zoë O 2nd_41_assignsubmission_onlinetext{join}onlinetext.html": "b",
        f"{top}Teilnehmer_7_assignsubmission_file{join}work": "c",
        f"__MACOSX/{top}Teilnehmer_7_assignsubmission_file{join}._work": "d",
    }
    path = zipped(tmp_path / "all.zip", files)
    zipfile.ZipFile(path).extractall(tmp_path / "unzipped")
    work = {"41": {"my_1_work.ipynb": b"a", "onlinetext.html": b"b"}, "7": {"work": b"c"}}
    for source in path, tmp_path / "unzipped":
        assert download.by_student(source, "a", []) == (
            work,
            {"41": "Zoë O 2nd", "7": "Teilnehmer"},
        )


def test_without_moodle_a_student_is_a_folder_or_a_notebook(tmp_path):
    files = {"s1 [resit]/a/x.ipynb": "1", "s1 [resit]/b/y.ipynb": "2", "s2.ipynb": "3", "n.txt": ""}
    path = zipped(tmp_path / "all.zip", {f"all/{name}": text for name, text in files.items()})
    with pytest.warns(match="'n.txt' belongs to no student"):
        work, _ = download.by_student(path, "a", ["b"])
    assert work == {"s1 [resit]": {"x.ipynb": b"1"}, "s2": {"s2.ipynb": b"3"}}


@pytest.mark.parametrize("name", ["../x", "a/../../x", "/x", "C:/x", "a\\..\\..\\x"])
def test_a_path_outside_the_zip_is_refused(name, tmp_path):
    with pytest.raises(InputError, match="outside its folder"):
        download.by_student(zipped(tmp_path / "a.zip", {"s/a.ipynb": "", name: ""}), "a", [])


def test_a_zip_that_is_too_large_or_cut_short_is_refused(tmp_path):
    path = zipped(tmp_path / "a.zip", {"s/a": bytes(1_000_001)})
    with pytest.raises(InputError, match="limits are 10,000 files and 1 MB"):
        download.read_zip(path, "a.zip", megabytes=1)
    path.write_bytes(path.read_bytes()[:-30])
    with pytest.raises(InputError, match="cannot be read as a zip"):
        download.by_student(path, "a", [])


def test_new_work_replaces_the_old_which_is_kept_and_a_mended_file_stays(tmp_path):
    def receive(content):
        path = moodle_zip(tmp_path / "a.zip", {("A", 1): {"a.ipynb": content}})
        work, _ = download.by_student(path, "a", [])
        download.receive(work, (tmp_path / "submitted").joinpath, tmp_path / "records")
        return (tmp_path / "submitted/1/a.ipynb").read_bytes()

    assert receive(b"damaged") == b"damaged"
    (tmp_path / "submitted/1/a.ipynb").write_bytes(b"mended")
    assert receive(b"damaged") == b"mended"
    assert receive(b"new") == b"new"
    assert (tmp_path / "records/replaced/1/1/a.ipynb").read_bytes() == b"mended"


def test_the_worksheet_gets_only_final_grades_and_nothing_else_changes(tmp_path):
    people = [("Zoë O'Hara", 1), ("B", 2), ("C", 3), ("=1+1", 4), ("Not the group", 5)]
    path = worksheet(tmp_path / "sheet.csv", people)
    found = [Mark("1", "Zoë OHara", total=12.75), Mark("2", "B", 14), Mark("4", "=1+1", total=0)]
    found += [Mark("5", "Team5", total=20), Mark("6", "Gone", total=20)]
    with pytest.warns(match="number and name of 6, 5"):
        Worksheet(path).fill(found, 20, tmp_path / "filled.csv")
    expected = table(path)
    expected[0]["Bewertung"] = "12,75"
    expected[3] |= {"Bewertung": "0", "Vollständiger Name": "'=1+1"}
    assert table(tmp_path / "filled.csv") == expected


@pytest.mark.parametrize(
    "text",
    [
        "Identifier,Status,Grade,Maximum grade,Can be changed,Modified\n"
        "Participant 9,Submitted,3.00,100.00,Yes,-",
        "識別子;氏名;ID;学科;状態;評点;最大評点;変更;最終更新\n参加者9;;12;7;提出済み;;100;Yes;-",
    ],
)
def test_the_grade_is_found_in_any_language_and_scaled_to_moodles_maximum(text, tmp_path, capsys):
    (tmp_path / "sheet.csv").write_text(text, "utf-8")
    Worksheet(tmp_path / "sheet.csv").fill([Mark("9", "", total=15)], 20, tmp_path / "filled.csv")
    (row,) = table(tmp_path / "filled.csv")
    assert list(row.values())[-4] == "75" and "scaled" in capsys.readouterr().out


@pytest.mark.parametrize(
    "content",
    [b"", b"a,b\n", b"PK\x03\x04\xff", b"a,b\nx,1", b"I,S,G,Scale,C,M\nP 1,s,,Pass Fail,Yes,-"],
)
def test_another_file_is_not_taken_for_a_worksheet(content, tmp_path):
    (tmp_path / "sheet.csv").write_bytes(content)
    with pytest.raises(InputError, match="sheet.csv is not a grading worksheet"):
        Worksheet(tmp_path / "sheet.csv")


def test_names_stay_text_in_the_table(tmp_path):
    marks.write(tmp_path / "a.csv", [Mark("@s", '=SUM(1,"2")', 0.1 + 0.2, note="-x")])
    (row,) = table(tmp_path / "a.csv")
    assert list(row.values()) == ["'@s", '\'=SUM(1,"2")', "0.3", "", "", "unreadable", "'-x"]
