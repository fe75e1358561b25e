"""Questions in Moodle's XML format."""

import html
import re
from pathlib import Path

from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from pitter.press.bank import evidence, method, results
from pitter.press.bank.question import Question, short, variants
from pitter.press.bank.self_checks import self_checks

# A kind's docstring is its category's name, and begins with its chapter's number.
KINDS = [*method.KINDS, *results.KINDS, *evidence.KINDS]
MARKDOWN = MarkdownIt().enable("table")
MARKDOWN.use(dollarmath_plugin, renderer=lambda tex, _: rf"\({html.escape(tex)}\)")


def text(words: str) -> str:
    """The element in which Moodle keeps any text."""
    return f"<text><![CDATA[{words.replace(']]>', ']]]]><![CDATA[>')}]]></text>"


def as_html(markdown: str) -> str:
    """Markdown as HTML, without links to the book's files, which Moodle does not have."""
    page = re.sub(r'<a href="(?!https?:)[^>]*>(.*?)</a>', r"\1", MARKDOWN.render(markdown))
    return page.replace("<table>", '<table border="1" cellpadding="6" style="margin-bottom: 1em">')


def field(name: str, markdown: str) -> str:
    """An element that holds formatted text."""
    return f'<{name} format="html">{text(as_html(markdown))}</{name}>'


def category(*path: str) -> str:
    """What sends the questions after it to a category."""
    return f'<question type="category"><category>{text("/".join(path))}</category></question>'


def as_xml(name: str, question: Question) -> str:
    """A numerical or a multiple-choice question, worth one mark."""
    answers = [(100, question.answer, "Right."), *((0, *wrong) for wrong in question.mistakes)]
    if question.tolerance is None:
        kind, asked = "multichoice", question.text
        parts = ["<single>true</single><shuffleanswers>true</shuffleanswers>"]
        parts += ["<answernumbering>none</answernumbering>"]
        for share, choice, why in answers:
            inside = text(choice) + field("feedback", why)  # a choice is HTML already
            parts.append(f'<answer fraction="{share}" format="html">{inside}</answer>')
    else:
        kind, parts = "numerical", []
        asked = f"{question.text}\n\nType only the number, to within {short(question.tolerance)}."
        for share, value, why in answers:
            inside = text(f"{round(float(value), 4) + 0:.10g}") + field("feedback", why)
            inside += f"<tolerance>{question.tolerance}</tolerance>"
            parts.append(
                f'<answer fraction="{share}" format="moodle_auto_format">{inside}</answer>'
            )
    head = [f'<question type="{kind}">', f"<name>{text(name)}</name>", field("questiontext", asked)]
    head += [field("generalfeedback", question.working), "<defaultgrade>1</defaultgrade>"]
    return "\n".join([*head, *parts, "</question>"])


def write_bank(path: Path, seed: int, book: Path) -> None:
    """Write a seed's variants of every kind, and the self-checks of the book in a folder."""
    top = f"PITTER, seed {seed}"  # so that next year's questions are not dealt with this year's
    parts = ['<?xml version="1.0" encoding="UTF-8"?>', "<quiz>"]
    for kind in KINDS:
        chapter, _, title = str(kind.__doc__).partition(". ")
        parts.append(category(top, "Assessed", f"Chapter {chapter:0>2}: {title}"))
        for number, question in enumerate(variants(kind, seed), start=1):
            parts.append(as_xml(f"{title}, variant {number:02}", question))
    parts.append(category(top, "Practice"))
    for number, (name, question) in enumerate(self_checks(book), start=1):
        parts.append(as_xml(f"{number:02} {name}", question))
    path.write_text("\n".join([*parts, "</quiz>\n"]), "utf-8", newline="\n")
