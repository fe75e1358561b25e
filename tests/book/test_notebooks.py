"""What nbval cannot see in the stored notebooks."""

import re

import pytest

from pitter.companion.study import parameters
from pitter.companion.study.notebook import assigned
from pitter.paper.claims import NOT_COUNTED
from pitter.parameters import TABLE
from pitter.press import pages, sources
from pitter.scenario import OPTIONS

ROOT = sources.shipped()
BOOK = {name: sources.read_notebook(ROOT / p).cells for name, p in sources.chapters(ROOT).items()}
CELLS = [cell for cells in BOOK.values() for cell in cells]
EXHIBITS = [f"table-{n}" for n in range(1, 16)] + [f"figure-{n}" for n in range(1, 6)]


def tagged(tag, cells=CELLS):
    return [cell for cell in cells if tag in cell.metadata.get("tags", [])]


def declared(name):
    (cell,), values = tagged("parameters", BOOK[name]), {}
    exec(cell.source, {}, values)
    return values


@pytest.mark.parametrize("name", BOOK)
def test_outputs_are_stored(name):
    code = [cell for cell in BOOK[name] if cell.cell_type == "code"]
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    outputs = [output for cell in code for output in cell.outputs]
    assert outputs and not [o for o in outputs if o.get("name") == "stderr" or "ename" in o]


@pytest.mark.parametrize("name", BOOK)
def test_the_first_cell_has_the_tables_defaults(name):
    for parameter, value in declared(name).items():
        default = TABLE[parameter].in_chapter.get(name, TABLE[parameter].default)
        assert value == (list(default) if isinstance(default, tuple) else default), parameter


@pytest.mark.parametrize("name", BOOK)
def test_no_later_cell_overwrites_a_parameter(name):
    later = [cell for cell in BOOK[name] if cell.cell_type == "code"][1:]
    assert not declared(name).keys() & set(assigned(cell.source for cell in later))


def test_the_manual_has_the_table_and_each_row_is_within_a_users_reach():
    assert pages.PARAMETERS in (ROOT / "book/rerunning.md").read_text("utf-8")
    listed = {parameter for name in BOOK for parameter in declared(name)}
    assert TABLE.keys() <= listed | set(OPTIONS)


@pytest.mark.parametrize("exhibit", EXHIBITS)
def test_each_exhibit_is_shown_once_and_is_on_the_scorecard(exhibit):
    (cell,), title = tagged(f"paper-{exhibit}"), exhibit.capitalize().replace("-", " ")
    assert re.search(rf"<em>{title}[.,]", str(cell.outputs))
    assert re.search(rf"\[{title}[: ]", str([c.get("outputs") for c in BOOK["scorecard"]]))


def test_all_twelve_equations_are_numbered():
    numbers = re.findall(r"\\tag\{(\d+)\}", "".join(cell.source for cell in CELLS))
    assert sorted(map(int, numbers)) == list(range(1, 13))
    assert {chapter for *_, chapter in NOT_COUNTED} <= BOOK.keys()


def test_every_exercise_has_a_solution_and_every_starter_a_passing_check():
    kinds = ""
    for cell in CELLS:
        tags = cell.metadata.get("tags", [])
        if "exercise" in tags:
            kinds += "Q" if cell.cell_type == "markdown" else "s"
        kinds += "A" * ("solution" in tags) + "c" * ("check" in tags)
    assert re.fullmatch("(QA+|QsA+c){24,}", kinds)
    numbers = re.findall(r"\*\*Exercise (\d+)", "".join(cell.source for cell in CELLS))
    assert sorted(map(int, numbers)) == list(range(1, kinds.count("Q") + 1))
    marks = {"".join(output.text for output in cell.outputs) for cell in tagged("check")}
    assert marks == {"Correct.\n"}


@pytest.mark.parametrize("name", ["book", "calls", "search", "fronts", "scaling"])
def test_the_speed_page_has_its_measurements(name):
    header, *rows = (ROOT / f"book/measured/{name}.csv").read_text().splitlines()
    assert "s)" in header and len(rows) > 1  # a column of times
    assert f"measured/{name}.csv" in (ROOT / "book/speed.md").read_text("utf-8")


def test_the_quick_profile_keeps_the_papers_model():
    names = parameters.read_profile(ROOT / "notebooks/profiles/quick.yml")
    assert all(name.endswith(("repetitions", "samples")) for name in names)
