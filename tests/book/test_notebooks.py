"""What nbval cannot see in the stored notebooks."""

import ast
import builtins
import re
from pathlib import Path

import pytest

from pitter.companion import released
from pitter.companion.study import parameters
from pitter.companion.study.contracts import CONTRACTS
from pitter.paper.claims import NOT_COUNTED
from pitter.parameters import TABLE
from pitter.press import folds, pages, parameters_cell, sources
from pitter.press.site import numbering
from pitter.press.site.files import record_of
from pitter.scenario import OPTIONS

ROOT = sources.shipped()
BOOK = {name: sources.read_notebook(ROOT / p).cells for name, p in sources.chapters(ROOT).items()}
CELLS = [cell for cells in BOOK.values() for cell in cells]
METHOD, APPENDIX = list(BOOK)[1:7], ["two-readings", "scorecard", "differences"]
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
def test_the_first_cell_is_the_one_that_the_table_gives(name):
    (cell,) = tagged("parameters", BOOK[name])
    if name != "problem":  # which has no parameters
        assert cell.source == parameters_cell.written(name) and len(declared(name)) <= 8
        assert f'Study.of(globals(), "{name}")' in str([cell.source for cell in BOOK[name]])


@pytest.mark.parametrize("name", BOOK)
def test_no_later_cell_overwrites_a_parameter(name):
    later = [cell for cell in BOOK[name] if cell.cell_type == "code"][1:]
    assigned = {variable for cell in later for variable in sources.assigned(cell.source)}
    assert assigned & TABLE.keys() <= {
        "means",
        "tasks",
        "firm",
    }  # none gets a value that could be one


@pytest.mark.parametrize("name", CONTRACTS)
def test_a_chapter_takes_every_parameter_that_its_code_asks_the_study_for(name):
    code = "\n".join(cell.source for cell in BOOK[name] if cell.cell_type == "code")
    asked = set(re.findall(r"\bstudy\.(\w+)", code))
    needs = {"large": "large_workers", "methods": "methods_file", "few": "repetitions"}
    assert {needs.get(word, word) for word in asked} & TABLE.keys() <= set(CONTRACTS[name].names)
    for call in re.findall(r"\bstudy\.run\((?:[^()]|\([^()]*\))*\)", code):
        assert '"exact"' in call or "solver" in CONTRACTS[name].names, call


def test_the_manual_has_the_table_and_each_row_is_within_a_users_reach():
    assert pages.PARAMETERS in (ROOT / "book/rerunning.md").read_text("utf-8")
    listed = {parameter for contract in CONTRACTS.values() for parameter in contract.names}
    assert TABLE.keys() <= listed | set(OPTIONS)


# These tables come from no simulation.
NO_RUNS = ("hypervolumes", "ward-", "one-point", "sizes", "ranges", "advice", "outlook")


@pytest.mark.parametrize("name", [name for name in BOOK if name != "sweep"])
def test_a_simulated_table_has_its_runs_beside_it(name):
    for cell in BOOK[name]:
        records = [record_of(output) for output in cell.get("outputs", [])]
        for record in [record for record in records if record.get("kind") == "table"]:
            if not (record["name"].startswith(NO_RUNS) or ", as published" in record["caption"]):
                assert records[-1]["kind"] == "runs", record["name"]


@pytest.mark.parametrize("exhibit", EXHIBITS)
def test_each_exhibit_is_shown_once_and_is_on_the_scorecard(exhibit):
    (cell,), title = tagged(f"paper-{exhibit}"), exhibit.capitalize().replace("-", " ")
    assert re.search(rf"<em>{title}[.,]", str(cell.outputs))
    assert re.search(rf"\[{title}[: ]", str([c.get("outputs") for c in BOOK["scorecard"]]))


def test_all_twelve_equations_are_numbered():
    numbers = re.findall(r"\\tag\{(\d+)\}", "".join(cell.source for cell in CELLS))
    assert sorted(map(int, numbers)) == list(range(1, 13))
    assert {chapter for *_, chapter in NOT_COUNTED} <= BOOK.keys()


def test_every_exercise_has_a_solution_and_every_check_comes_before_it():
    kinds = ""
    for cell in CELLS:
        tags = cell.metadata.get("tags", [])
        if "exercise" in tags:
            kinds += "Q" if cell.cell_type == "markdown" else "s"
        kinds += "A" * ("solution" in tags) + "c" * ("check" in tags)
    assert re.fullmatch("(Q(sc?)?A+){24,}", kinds)
    marks = {"".join(output.text for output in cell.outputs) for cell in tagged("check")}
    assert marks == {"Not attempted yet.\n"}


@pytest.mark.parametrize("name", BOOK)
def test_jupyterlab_folds_what_the_page_folds(name):
    for cell in BOOK[name]:
        is_folded = cell.cell_type == "code" and bool(
            folds.FOLDED & {*cell.metadata.get("tags", [])}
        )
        assert cell.metadata.get("jupyter", {}).get("source_hidden", False) == is_folded
    for cell in tagged("solution", BOOK[name]):  # running a cell unfolds all else
        if cell.cell_type == "markdown":
            assert folds.WRITTEN.fullmatch(cell.source)
        else:
            assert (
                isinstance(*ast.parse(cell.source).body, ast.With) and folds.OPENING in cell.source
            )
            assert all(output.data["text/html"].startswith("<details>") for output in cell.outputs)
    for cell in tagged("claims", BOOK[name]):
        assert [output.data for output in cell.outputs] == [{"text/html": ""}]


@pytest.mark.parametrize("name", BOOK)
def test_exercises_are_numbered_by_chapter(name):
    questions = [cell for cell in tagged("exercise", BOOK[name]) if cell.cell_type == "markdown"]
    chapter = numbering.chapter_numbers(ROOT).get(f"notebooks/{name}")
    for place, cell in enumerate(questions, start=1):
        assert cell.source.startswith(f"**Exercise {chapter}.{place} (")


@pytest.mark.parametrize("name", BOOK)
def test_every_claim_quotes_its_explanation_and_holds(name):
    explained = ""
    for cell in BOOK[name]:
        if tagged("explanation", [cell]):
            explained += " " + " ".join(cell.source.split())
        if tagged("claims", [cell]):
            records = [record_of(output) for output in cell.outputs]
            (claims,) = [record["claims"] for record in records if record.get("kind") == "claims"]
            assert claims and all(claims.values()), claims
            assert [words for words in claims if words not in explained] == []
            explained = ""
    assert tagged("claims", BOOK[name]) or not explained


@pytest.mark.parametrize("name", BOOK)
def test_each_takeaway_with_a_figure_is_held_by_a_claim(name):
    figure = r"\d|\b(half|(third|quarter|fifth|sixth|tenth)s?|twice|\w+ times|per ?cent)\b"
    no_result = (
        r"(?i)`.*?`|\]\(.*?\)|\$.*?\$|95% interval|(chapter|equation|figure|step|table)s? \d+"
    )
    for place, cell in enumerate(BOOK[name]):
        section = cell.source.partition("## Takeaways")[2].partition("\n## ")[0]
        for takeaway in [" ".join(text.split()) for text in re.split(r"\n(?:- |\n)", section)]:
            if re.search(figure, re.sub(no_result, "", takeaway)):
                following = tagged("claims", BOOK[name][place:])[:1]
                records = [record_of(output) for one in following for output in one.outputs]
                claims = [words for record in records for words in record.get("claims", [])]
                assert tagged("explanation", [cell]), takeaway
                assert any(words in takeaway for words in claims), takeaway


@pytest.mark.parametrize("name", [*METHOD, "ten-workers", "hundred-workers"])
def test_a_chapter_of_the_method_has_questions_with_one_right_choice(name):
    questions = [cell.source for cell in tagged("quiz", BOOK[name])]
    assert len(questions) in (2, 3)
    for text in questions:
        assert text.count("**Right.**") == 1
        assert text.count("**Not quite.**") == text.count("<details>") - 1 > 0


@pytest.mark.parametrize("name", [name for name in BOOK if name not in APPENDIX])
def test_the_main_line_has_none_of_the_appendixs_words(name):
    prose = " ".join(cell.source for cell in BOOK[name] if cell.cell_type == "markdown")
    prose = re.sub(r"`.*?`|\]\(.*?\)", "", " ".join(prose.split()))
    private = (
        r"(?i)\b(one clock|late clock|step late|(the|a) switch|(printed|reconstructed) reading)\b"
    )
    assert not re.findall(private, prose)


def test_the_printed_set_up_gives_all_that_the_printed_code_needs():
    """Print leaves out folded code, so a name must come from the set-up or from code on show."""
    (set_up,) = re.findall(
        r"(?s)```python\n(.*?)```", "".join(c.source for c in BOOK["ten-workers"])
    )
    known = {}
    exec(set_up, known)
    assert known["study"].fair().workers == 10
    known = {*known, *dir(builtins)}
    for name in *METHOD, "ten-workers", "hundred-workers":
        for cell in BOOK[name]:
            tags = {*cell.metadata.get("tags", [])} - {
                "solution",
                "parameters",
            }  # the text names these
            if cell.cell_type == "code" and not tags & folds.FOLDED:
                nodes = list(ast.walk(ast.parse(cell.source)))
                names = [node for node in nodes if isinstance(node, ast.Name)]
                known |= {node.id for node in names if isinstance(node.ctx, ast.Store)}
                known |= {node.arg for node in nodes if isinstance(node, ast.arg)}
                known |= {n.name for n in nodes if isinstance(n, ast.FunctionDef | ast.alias)}
                assert {node.id for node in names} <= known, name


def test_no_chapter_uses_what_is_kept_for_older_copies():
    kept = "|".join(path.stem for path in Path(released.__file__).parent.iterdir())
    imports = rf"pitter\.companion(\.| import .*\b)(released|{kept})\b"
    assert not re.findall(imports, "\n".join(cell.source for cell in CELLS))


@pytest.mark.parametrize(
    "name", ["book", "calls", "search", "fronts", "scaling", "page", "marking"]
)
def test_the_speed_page_has_its_measurements(name):
    header, *rows = (ROOT / f"book/measured/{name}.csv").read_text().splitlines()
    assert "s)" in header and len(rows) > 1  # a column of times
    assert f"measured/{name}.csv" in (ROOT / "book/speed.md").read_text("utf-8")


def test_the_quick_profile_keeps_the_papers_model():
    names = parameters.read_profile(ROOT / "notebooks/profiles/quick.yml")
    assert all(name.endswith(("repetitions", "samples")) for name in names)
