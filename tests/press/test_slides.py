"""The deck is read back with python-pptx: from small lectures, and from the book's own."""

import ast
import re
import zipfile
from itertools import accumulate
from pathlib import Path

import nbformat
import numpy as np
import pandas as pd
import pptx
import pytest
from pptx.enum.dml import MSO_FILL
from pptx.util import Pt
from printing import NAMES, figure, shown, text, write_chapters
from pymoo.operators.crossover.ox import ox

from pitter.checks import InputError
from pitter.companion import show, ward
from pitter.companion.study import Study
from pitter.press import sources
from pitter.press.slides import write_slides
from pitter.press.slides.deck import NOTICE
from pitter.press.slides.quotes import holds
from pitter.press.slides.script import drafts

RELEASED = Path(__file__).parents[1] / "released/8845e25/book.zip"
# With `numbers` and `words`, as in the released lecture
LECTURE = """
For the author alone.

## The ends (2 min)

{% set end = numbers("one", "mean curves", column="end") %}
{{ figure("one", "no such words", "a peak") }}

A is {{ words.lead(end.A - end.B) }} B. {{ said("one", "brings") | sentence("brings") }}
It ends at {{ end.A }}, after steps 1-15.

Notes: Say $x_i$ aloud.

## Absent (3 min)

{{ figure("two", "anything") }}

## Try it (1.5 min, class)

{{ equation(8) }}
{{ exercise(6) }}

Notes: {{ solution(6) }} {{ perhaps("two", "anything") }}

## Names

{{ table("one", "awkward") }}
"""


def chapter(*more):
    ends = pd.DataFrame({"end": [-20, 5]}, pd.Index(["A", "B"], name="method"))
    return [
        text("# The first\n\n$$T = k R \\tag{8}$$"),
        shown(show.markup, Study(seed=7)._repr_html_()),
        figure("A peak."),
        shown(show.table, ends, "The mean curves."),
        shown(show.table, pd.DataFrame({"name": NAMES[:11], "n": 1}), "Awkward names."),
        shown(show.say, "**Look.** [Training](gain.ipynb) brings 12 points. That is all."),
        text("**Exercise 6.** What is $k$?", "exercise"),
        *more,
    ]


def deck(root, lecture, cells):
    write_chapters(root, one=cells)
    (root / "book").mkdir()
    (root / "book/lecture.md").write_text(lecture, "utf-8")
    write_slides(root, root)
    return list(pptx.Presentation(root / "lecture.pptx").slides)


def words(slide):
    return " ".join(shape.text for shape in slide.shapes if shape.has_text_frame)


def notes(slide):
    return slide.notes_slide.notes_text_frame.text


@pytest.fixture(scope="module")
def slides(tmp_path_factory):
    return deck(tmp_path_factory.mktemp("slides"), LECTURE, chapter(text("A factor.", "solution")))


def test_a_slide_has_the_builds_figure_and_numbers(slides):
    assert slides[0].shapes.title.text == "The ends"
    assert "A is 25 points behind B. Training brings 12 points." in words(slides[0])
    assert not re.search("Look|That is all|Say", words(slides[0]))
    assert slides[0].element.xpath(".//p:pic//@descr") == ["A line with a peak."]


def test_a_minus_cannot_be_parted_from_its_number(slides):
    assert "It ends at −20, after steps 1-15." in words(slides[0])


def test_a_long_caption_stays_above_the_footer(tmp_path):
    (slide,) = deck(tmp_path, '## A\n{{ figure("one", "long") }}', [figure("A long one. " * 50)])
    picture, caption, footer, _ = list(slide.shapes)[1:]
    assert caption.height > 4 * Pt(14)
    assert picture.top + picture.height <= caption.top + 1
    assert caption.top + caption.height <= footer.top


def test_a_slide_says_if_its_chapter_ran_with_other_settings(slides):
    assert "The first (with changed settings)" in words(slides[0])
    assert ["seed = 7" in notes(slide) for slide in slides] == [True, False, False]


def test_what_python_printed_can_be_on_a_slide_but_not_in_its_notes(tmp_path):
    working = nbformat.v4.new_code_cell("print(score)", metadata={"tags": ["solution"]})
    working.outputs = [nbformat.v4.new_output("stream", name="stdout", text="(373.0, 416.0)\n")]
    quoted = '{{ printed("one", "score") }}'
    lecture = f"## A\n{quoted}\n\nNotes: {{{{ solution(6) }}}}\n{quoted}"
    (slide,) = deck(tmp_path, lecture, chapter(text("It is worse.", "solution"), working))
    assert "(373.0, 416.0)" in words(slide)
    assert notes(slide).startswith("It is worse.\n(The chapter prints this.)")
    assert "373" not in notes(slide)


def test_the_notes_have_the_clock_and_the_solution(slides):
    assert notes(slides[0]).startswith("Minute 0 to 2.\nSay xi aloud.")
    assert notes(slides[1]).startswith("Minute 5 to 6.5.\nA factor.")
    assert "What is k?" in words(slides[1]) and "A factor" not in words(slides[1])
    assert slides[1].slide_layout.name == "For the class"
    assert len(slides[1].element.xpath(".//p:pic")) == 1


def test_names_stay_text(slides):
    (table,) = [shape.table for shape in slides[2].shapes if shape.has_table]
    assert [row.cells[0].text for row in table.rows] == ["name", *NAMES[:11]]


FINDINGS = """
## Claimed
It gains {{ claim("one", "about 12 points") }}.
## In the notes
Notes: {{ said("one", "about 12 points") | sentence("gains") }}
## The ward
{{ claim("one", "24 allocations") }}
## Reworded
{{ claim("one", "about 13 points") }}
## Not an explanation
{{ claim("one", "just typed") }}
"""


@pytest.mark.parametrize(
    ("study", "true", "marked"),
    [
        (Study(), True, False),
        (Study(seed=7), True, False),
        (Study(seed=7), False, True),
    ],
)
def test_a_finding_is_marked_unless_the_run_bears_it_out(tmp_path, study, true, marked):
    cells = [
        text("This is just typed."),
        text("Look. It gains about\n12 points.", "explanation"),
        shown(show.claims, study, lambda: {"about 12 points": true}, tags=["claims"]),
        text("There are 24 allocations.", "explanation"),
        shown(show.claims, None, lambda: {"24 allocations": True}, tags=["claims"]),
    ]
    made = deck(tmp_path, FINDINGS, cells)
    assert [slide.shapes.title.text for slide in made] == ["Claimed", "In the notes", "The ward"]
    assert "It gains about 12 points." in words(made[0])
    assert [NOTICE in words(slide) for slide in made] == [marked, marked, False]


def test_two_tables_are_piled_beside_the_text_and_keep_their_shading(tmp_path):
    held = np.eye(4, dtype=bool)
    cells = [shown(show.table, ward.COST, "The costs.", differs=ward.table(held))]
    lecture = """## A
{{ table("one", "costs", corner="<Cost>") }} {{ table("one", "costs", columns=["rounds"]) }} Add."""
    (slide,) = deck(tmp_path, lecture, cells)
    upper, lower = (shape for shape in slide.shapes if shape.has_table)
    assert upper.top + upper.height < lower.top
    assert upper.left + upper.width < slide.placeholders[1].left
    shaded = [[cell.fill.type == MSO_FILL.SOLID for cell in row.cells] for row in upper.table.rows]
    assert np.array_equal(np.array(shaded)[1:, 1:], held)
    assert upper.table.cell(0, 0).text == "<Cost>"
    assert [cell.text for cell in lower.table.rows[1].cells] == ["Ana", "97"]


def test_an_exercise_is_found_by_its_whole_number(tmp_path):
    cells = [text(f"**Exercise {n} (Predict).** Why {n}?") for n in ("11.1", "1.11", "1.1")]
    (slide,) = deck(tmp_path, '## A\n{{ exercise("1.1") }}', cells)
    assert slide.placeholders[1].text == "Why 1.1?"


def test_the_lecture_of_a_released_copy_still_makes_slides(tmp_path):
    with zipfile.ZipFile(RELEASED) as archive:  # only two of its chapters have outputs
        archive.extractall(tmp_path)
    write_slides(tmp_path, tmp_path)
    made = {s.shapes.title.text: s for s in pptx.Presentation(tmp_path / "lecture.pptx").slides}
    (table,) = [s.table for s in made["Exercise 1: score an allocation"].shapes if s.has_table]
    assert table.cell(1, 1).text == "95 (95)"
    assert made["Two goals, and they conflict"].element.xpath(".//p:pic")
    assert "What to take away" in made


def test_a_slide_without_its_chapter_is_left_out_and_named(tmp_path, capsys):
    lecture = '## Kept\nNotes: {{ solution(6) }}\n## Absent\n{{ figure("two", "any") }}'
    (kept,) = deck(tmp_path, lecture, [text("**Exercise 6.** Why?")])
    warning = 'The slide "Absent" is left out: this copy has no chapter two.ipynb.'
    assert warning in capsys.readouterr().err and warning in notes(kept)
    assert "has no solution" in notes(kept)


@pytest.mark.parametrize(
    ("lecture", "message"),
    [
        ("No heading", "has no slides"),
        ("\n## A\n\n{{ figure( }}", "line 4"),
        ("\n## A\n{{ fogure() }}", "line 2: 'fogure' is undefined"),
        ("## A\n{{ figure('one') }}", "line 1"),
        ("## A\n![A photo](photo.png)", "one picture"),
        ("## A\n{{ equation(3) }}", "can fill no slide"),
    ],
)
def test_a_mistake_in_the_source_is_named(tmp_path, lecture, message):
    with pytest.raises(InputError, match=message):
        deck(tmp_path, lecture, [text("# One")])


def test_the_lecture_keeps_to_the_plan():
    root = sources.shipped()
    cells = sources.read_notebook(root / "notebooks/teaching.ipynb").cells
    plan = re.findall(r"^\| \d+-(\d+) \|", "\n".join(c.source for c in cells), re.MULTILINE)
    ends = list(
        accumulate(d.minutes for d in drafts((root / "book/lecture.md").read_text("utf-8")))
    )
    assert len(plan) == 6 and set(map(float, plan)) <= set(ends) and ends[-1] == 90


def checked_words(chapter, words):
    """The keys of the `claims` cell that follows the first explanation with these words."""
    found = False
    for cell in sources.read_notebook(sources.shipped() / f"notebooks/{chapter}.ipynb").cells:
        tags = cell.metadata.get("tags", [])
        found = found or ("explanation" in tags and holds(cell.source, words))
        if found and "claims" in tags:
            dicts = [n for n in ast.walk(ast.parse(cell.source)) if isinstance(n, ast.Dict)]
            return [key.value for d in dicts for key in d.keys if isinstance(key, ast.Constant)]
    return []


def test_every_claim_of_the_lecture_is_one_that_its_chapter_checks():
    lecture = (sources.shipped() / "book/lecture.md").read_text("utf-8")
    claims = re.findall(r'claim\("(.*?)", "(.*?)"\)', lecture)
    assert len(claims) == lecture.count("claim(") > 30
    for chapter, words in claims:
        assert any(holds(words, key) for key in checked_words(chapter, words)), (chapter, words)


def test_the_child_in_the_notes_is_pymoos():
    root = sources.shipped()
    one, other = np.arange(8), np.array([7, 4, 1, 6, 2, 0, 3, 5])
    assert str(other.tolist()) in (root / "notebooks/choosing.ipynb").read_text("utf-8")
    child = ", ".join(map(str, ox(other, one, seq=(0, 2), shift=False) + 1))
    assert f"The child is {child}." in (root / "book/lecture.md").read_text("utf-8")


def test_the_stored_outputs_fill_every_slide(tmp_path, capsys):
    write_slides(sources.shipped(), tmp_path)
    assert capsys.readouterr().err == ""
    whole = pptx.Presentation(tmp_path / "lecture.pptx")
    for slide in whole.slides:
        assert NOTICE not in words(slide)
        assert len(notes(slide)) > 80 and not re.search(r"[$\\{}]", words(slide) + notes(slide))
        for shape in slide.shapes:
            assert shape.left + shape.width <= whole.slide_width
            assert shape.top + shape.height <= whole.slide_height
