"""Workbooks as other programs write them, and text in old encodings. All are made up here."""

import zipfile
from pathlib import Path

import pytest
from openpyxl import Workbook
from openpyxl.chart import BarChart

from pitter import InputError, assign
from pitter.files import Dialect, read_table

SAVED = Path(__file__).parent / "workbooks"  # see the README there
ROWS = [["worker", "Saw", "Glue"], ["Ivo", 4, 2], ["Jun", 1, 5]]


def read(path, **dialect):
    return read_table(path, "performance", Dialect(**dialect))


def book(rows=ROWS):
    made = Workbook()
    for row in rows:
        made.active.append(row)
    return made


@pytest.fixture
def save(tmp_path):
    """Save a workbook, with some of its XML replaced."""

    def write(made, *replacements):
        made.save(tmp_path / "plain.xlsx")
        with zipfile.ZipFile(tmp_path / "plain.xlsx") as plain:
            parts = {
                name: plain.read(name).decode().replace(" />", "/>") for name in plain.namelist()
            }
        parts = {name: text.replace("<v></v>", "<v/>") for name, text in parts.items()}
        for old, new in replacements:
            assert any(old in text for text in parts.values()), old
            parts = {name: text.replace(old, new) for name, text in parts.items()}
        with zipfile.ZipFile(tmp_path / "book.xlsx", "w") as changed:
            for name, text in parts.items():
                changed.writestr(name, text)
        return tmp_path / "book.xlsx"

    return write


@pytest.mark.parametrize("place", ["B2", "A2", "B1"])
@pytest.mark.parametrize("result", ["<v/>", "", "<v>0</v>"])
def test_formulas_never_calculated_are_refused(save, place, result):
    made = book()
    made.active[place] = "=Z9"
    with pytest.raises(InputError, match="'=Z9' was never calculated.*save it"):
        read(save(made, ("<v/>", result)))


def test_calculated_formulas(save):
    made = book([*ROWS[:2], ["Jun", "=1-1", "=2+3"]])
    results = ("1-1</f><v/>", "1-1</f><v>0</v>"), ("2+3</f><v/>", "2+3</f><v>5</v>")
    assert read(save(made, *results, ('fullCalcOnLoad="1"', ""))).loc["Jun"].tolist() == [0, 5]
    with pytest.warns(UserWarning, match="row 3, column 2: this formula's 0 may be a placeholder"):
        read(save(made, *results))


def test_a_formula_that_is_left_out_need_not_be_calculated(save):
    rows = [["=TODAY()"], *ROWS, ["Total", "=SUM(B3:B4)", "=SUM(C3:C4)"]]
    assert read(save(book(rows)), ignore=["Total"]).values.tolist() == [[4, 2], [1, 5]]


def test_empty_text_is_a_blank_and_an_error_is_not(save):
    made, means = book([*ROWS[:2], ["Jun", '=""', 5]]), {"blank": 0}
    assert read(save(made, ('<c r="B3">', '<c r="B3" t="str">')), means=means).iloc[1, 0] == 0
    with pytest.raises(InputError, match="the cell shows the error #DIV/0!"):
        read(save(book([*ROWS[:2], ["Jun", "#DIV/0!", 5]])), means=means)


@pytest.mark.parametrize(
    "code, factor",
    [("0.00_%_)", 1), ('0"%"', 1), ("0\\%", 1), ("0*%", 1), ("0%", 100), ("[Red]0.0%_)", 100)],
)
def test_only_a_true_percent_format_multiplies(save, code, factor):
    made = book()
    for place in "B2", "C2", "B3", "C3":
        made.active[place].number_format = code
    assert read(save(made)).iloc[0, 0] == 4 * factor


@pytest.mark.parametrize(
    "replacements",
    [
        [("<fill><patternFill/></fill>", "<fill/>")],
        [('<family val="2"/>', '<family val="99"/>')],
        [
            ("schemas.openxmlformats.org/spreadsheetml/2006", "purl.oclc.org/ooxml/spreadsheetml"),
            (
                "schemas.openxmlformats.org/officeDocument/2006",
                "purl.oclc.org/ooxml/officeDocument",
            ),
        ],
    ],
    ids=["empty fill", "odd font", "strict OOXML"],
)
def test_odd_workbooks_are_read(save, replacements):
    assert read(save(book(), *replacements)).values.tolist() == [[4, 2], [1, 5]]


def test_notes_and_charts_are_passed_over(save):
    made = book()
    made.create_chartsheet("Chart", 0).add_chart(BarChart())
    made.create_sheet("First", 0).append(["1 is low, 5 is high"])
    for title, rows in ("Key", [["Level", "Points"], ["low", 1]]), ("Who", ["ab", "cd"]):
        sheet = made.create_sheet(title, 0)
        for row in rows:
            sheet.append(list(row))
    path = save(made)
    assert read(path).values.tolist() == [[4, 2], [1, 5]]
    with pytest.raises(InputError, match="Unknown sheet"):
        read(f"{path}#Chart")


def test_a_sheet_of_facts_is_no_table_but_one_of_words_is(save):
    made = book()
    facts, words = made.create_sheet("Hinweise"), made.create_sheet("Stufen")
    for row in ["Autor", "Lou"], ["Version", 2], ["Werk", "Nord"]:
        facts.append(row)
    assert read(save(made)).values.tolist() == [[4, 2], [1, 5]]
    for row in ["Wer", "a", "b"], ["Ivo", "gut", "neu"], ["Jun", "neu", "gut"]:
        words.append(row)
    with pytest.raises(InputError, match="'Sheet', 'Stufen'.*Name one"):
        read(save(made))


def test_a_hidden_sheet_is_named_and_a_row_of_no_height_is_hidden(save):
    made = book()
    made.copy_worksheet(made.active).sheet_state = "hidden"
    with pytest.warns(UserWarning, match="hidden row is read: 'Jun'"):
        advice = assign(save(made, ('<row r="3"', '<row r="3" ht="0" customHeight="1"')))
    assert "every sheet but 'Sheet' ('Sheet Copy')" in advice.summary


def test_a_damaged_or_sprawling_workbook_is_refused(save, tmp_path):
    with pytest.raises(InputError, match="cannot be read as a workbook"):
        read(save(book(), ("</sheetData>", "")))
    with pytest.raises(InputError, match="than the limit"):
        read(save(book(), ('r="C3"', 'r="XFD3"'), ('<row r="3"', '<row r="1048576"')))
    (tmp_path / "cut.xls").write_bytes((SAVED / "skills.xls").read_bytes()[:900])
    with pytest.raises(InputError, match="cannot be read as a workbook"):
        read(tmp_path / "cut.xls")


@pytest.mark.parametrize("suffix", ["xlsx", "ods", "xls"])
def test_each_format_as_libreoffice_saves_it(suffix):
    path, means = SAVED / f"skills.{suffix}", {"blank": "forbidden"}
    with pytest.warns(UserWarning) as caught:
        table = read(f"{path}#Skills", means=means)
    assert table.to_dict("index") == {
        "Ivo": {"Saw": 90, "007": 50, "Glue": float("inf")},
        "Jun": {"Saw": 70, "007": 80, "Glue": 60},
        "Lou": {"Saw": 10, "007": 20, "Glue": 30},
    }
    rows, columns = (str(one.message) for one in caught)
    assert "hidden row" in rows and "--ignore Lou" in rows
    assert "hidden column" in columns and "--ignore Glue" in columns
    with pytest.raises(InputError, match="row 2, column 2: the cell shows the error #DIV/0!"):
        read(f"{path}#Broken", means=means)


@pytest.mark.parametrize(
    "encoding, names",
    [
        ("cp1252", "Iñaki María Almacén Caja"),
        ("cp1252", "Hélène François Scie Contrôle"),
        ("cp1252", "Þór Guðrún Sög Lím"),
        ("cp1250", "Łukasz Małgorzata Piła Klej"),
        ("cp1250", "Jiří Dvořák Řezání Lepení"),
        ("cp1251", "Иван Ольга Пила Клей"),
        ("cp1253", "Νίκος Μαρία Ταμείο Αποθήκη"),
        ("cp1254", "Ayşe Çağrı Kesim Yapıştırma"),
        ("cp1254", "Işıl Gökhan Kasa Depo"),
        ("iso8859_2", "Łukasz Śliwa Piła Klej"),
        ("cp1255", "דוד שרה קופה מחסן"),
        ("cp1257", "Jānis Bērziņš Zāģis Līme"),
        ("cp932", "田中 佐藤 受付 レジ"),
        ("gb18030", "张伟 王芳 仓库 收银"),
        ("cp949", "김민수 이영희 창고 계산"),
    ],
)
def test_short_files_in_old_encodings(tmp_path, encoding, names):
    one, other, *tasks = names.split()
    text = f"worker,{','.join(tasks)}\n{one},4,2\n{other},1,5\n"
    (tmp_path / "p.csv").write_bytes(text.encode(encoding))
    with pytest.warns(UserWarning, match=r"name another: \S+ gives"):
        table = read(tmp_path / "p.csv")
    assert [*table.index, *table.columns] == names.split()


def test_one_stray_byte_spoils_nothing_else(tmp_path):
    (tmp_path / "p.csv").write_bytes("worker,Säge\nŁukasz,4\n".encode() + b"Jos\xe9,1\n")
    with pytest.warns(UserWarning, match="stray byte, first in line 3"):
        assert read(tmp_path / "p.csv").to_dict() == {"Säge": {"Łukasz": 4, "José": 1}}
