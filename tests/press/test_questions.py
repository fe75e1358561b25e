"""The questions that are answered on the page: their form, in Chromium, and in the PDF."""

import re

import pytest
from browsing import violations
from playwright.sync_api import expect
from printing import text, write_chapters
from pypdf import PdfReader

from pitter.press import copies, sources

METHOD = ["problem", "starting-point", "resistance-and-training", "choosing", "whole-change"]
CHOICE = r"<details><summary>(.+?)</summary>\s+\*\*(Right|Not quite)\.\*\*\s+\S.+?\n\n</details>"
LONG = "Both of them, because a choice of many words must wrap on a narrow screen"


def question(number, *choices):
    parts = [
        f"<details><summary>{words}</summary>\n\n{why}\n\n</details>" for words, why in choices
    ]
    return text("\n\n".join([f"**Question {number}.** Which is best?", *parts]), "quiz")


@pytest.mark.parametrize("name", METHOD)
def test_a_chapter_of_the_method_has_questions_whose_choices_explain_themselves(name):
    cells = sources.read_notebook(sources.shipped() / f"notebooks/{name}.ipynb").cells
    questions = [cell.source for cell in cells if "quiz" in cell.metadata.get("tags", [])]
    assert len(questions) in (2, 3)
    for number, source in enumerate(questions, 1):
        choices = re.findall(CHOICE, source, re.DOTALL)
        assert source.startswith(f"**Question {number}.** ")
        assert len(choices) == source.count("<details>") >= 2
        assert [verdict for _, verdict in choices].count("Right") == 1
        assert not [words for words, _ in choices if re.search("[$`*]", words)], "not Markdown"


@pytest.fixture(scope="module")
def site_folder(tmp_path_factory, command):
    """In place of the whole book, one page with two questions and an exercise."""
    root = tmp_path_factory.mktemp("questions")
    copies.new(root)
    cells = [
        text("# Front"),
        question(1, ("Ana", "**Not quite.** She is slower."), ("Ben", "**Right.** He is faster.")),
        question(2, (LONG, "**Right.** They tie."), ("Neither", "**Not quite.** One must be.")),
        text("**Exercise 4.2 (Write).** What is hidden?", "exercise"),
        text("The secret answer.", "solution"),
    ]
    write_chapters(root, front=cells)
    done = command("build", "--no-execute", "--pdf", cwd=root)
    assert done.returncode == 0, done.stderr
    return root / "_build/book"


def test_a_question_is_answered_by_keyboard(page):
    page.goto("notebooks/front.html")
    wrong, right = page.get_by_text("She is slower."), page.get_by_text("He is faster.")
    page.locator(".quiz summary").first.focus()
    expect(wrong).to_be_hidden()
    page.keyboard.press("Enter")
    expect(wrong).to_be_visible()
    expect(right).to_be_hidden()
    page.keyboard.press("Tab")
    expect(page.locator(":focus")).to_have_text("Ben")
    expect(page.locator(":focus")).not_to_have_css("outline-style", "none")
    page.keyboard.press("Space")
    expect(right).to_be_visible()


@pytest.mark.parametrize("scheme", ["dark", "light"])
def test_questions_fit_a_phone_and_can_be_read_but_print_without_answers(page, scheme):
    page.emulate_media(color_scheme=scheme)
    page.goto("notebooks/front.html")
    expect(page.locator("html")).to_have_attribute("data-theme", scheme)
    expect(page.locator(".quiz summary")).to_have_count(4)
    for choice in page.locator(".quiz summary").all():
        choice.click()
        box = choice.bounding_box()
        assert box["height"] >= 44 and box["x"] + box["width"] <= page.viewport_size["width"]
    expect(page.get_by_text("They tie.")).to_be_visible()
    assert not violations(page, "color-contrast", "summary-name")
    page.emulate_media(media="print")
    expect(page.get_by_text(LONG)).to_be_visible()
    expect(page.get_by_text("They tie.")).to_be_hidden()


def test_the_pdf_letters_the_choices_and_keeps_the_answers_for_the_back(site_folder):
    pages = [page.extract_text() for page in PdfReader(site_folder / "book.pdf").pages]
    front, _, back = " ".join(" ".join(pages).split()).rpartition("Solutions")
    assert f"(a) Ana (b) Ben Question 2. Which is best? (a) {LONG} (b) Neither" in front
    assert not re.search("Right|Not quite|faster|secret", front)
    assert "Question 1. (b) He is faster. Question 2. (a) They tie." in back
    assert re.search(r"Exercise 4\.2\b.* The secret answer", back)
