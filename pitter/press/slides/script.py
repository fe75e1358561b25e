"""Read `book/lecture.md`: Markdown in which each heading begins a slide, with Jinja's braces."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import jinja2
import jinja2.meta
from bs4 import BeautifulSoup, Tag

from pitter.checks import InputError
from pitter.press import your_run
from pitter.press.slides.quotes import Missing, Quotes, escaped, holds
from pitter.press.typeset import convert

QUOTES = (
    "figure",
    "table",
    "printed",
    "claim",
    "said",
    "perhaps",
    "equation",
    "exercise",
    "solution",
)
HEADING = re.compile(r"(##?) (.*?) *(?:\((\d+(?:\.\d+)?) min(, class)?\))? *")
MINUS = re.compile(r"(?<=[\s(])-(?=\d)")  # as a hyphen, it can be left behind at the end of a line


@dataclass(frozen=True)
class Slide:
    """One slide, with its body and notes as HTML."""

    kind: str  # "title", "content", or "class" for a question to the class
    title: str
    body: Tag
    notes: Tag
    footer: str
    untrue: Sequence[str] = ()  # its claims that the run does not bear out


@dataclass(frozen=True)
class Draft:
    """One slide as it is typed."""

    line: int
    kind: str
    title: str
    minutes: float
    lines: list[str]


def drafts(source: str) -> list[Draft]:
    """Split the source at its headings. What comes before the first is for the author alone."""
    found: list[Draft] = []
    in_code = False
    for number, line in enumerate(source.splitlines(), start=1):
        if line.startswith("```"):
            in_code = not in_code
        if not in_code and (heading := HEADING.fullmatch(line)):
            level, title, minutes, for_class = heading.groups()
            kind = "title" if level == "#" else "class" if for_class else "content"
            found.append(Draft(number, kind, title, float(minutes or 0), []))
        elif found:
            found[-1].lines.append(line)
    if not found:
        raise InputError("book/lecture.md has no slides. Each begins with a line such as ## Title.")
    return found


def sentence(paragraph: str, words: str) -> str:
    """The first sentence of a paragraph that has the words, or else the whole paragraph."""
    sentences = re.split(r"(?:(?<=[.?!])|(?<=[.?!]\*\*))\s+(?=[A-Z])", paragraph)
    return next((one for one in sentences if holds(one, words)), paragraph)


def filled(draft: Draft, quotes: Quotes) -> str:
    """A slide's Markdown, with its title first and all its quotations in place."""
    jinja = jinja2.Environment(undefined=jinja2.StrictUndefined)
    jinja.filters["sentence"] = sentence
    names = {name: getattr(quotes, name) for name in QUOTES}
    text = "\n".join([f"# {draft.title}", *draft.lines])
    try:
        template = jinja.parse(text)
        if jinja2.meta.find_undeclared_variables(template) & {"numbers", "paper", "words"}:
            from pitter.companion.released import lecture  # only a 0.1.0 copy's lecture gets here

            names |= lecture.names(quotes)
        return jinja.from_string(template).render(names)
    except jinja2.TemplateSyntaxError as error:
        line = draft.line + error.lineno - 1
        raise InputError(f"book/lecture.md, line {line}: {error.message}") from error
    except (jinja2.TemplateError, ArithmeticError, LookupError, TypeError, ValueError) as error:
        raise InputError(f"book/lecture.md, the slide at line {draft.line}: {error}") from error


def as_html(markdown: str) -> BeautifulSoup:
    """Markdown as HTML. A formula on its own line is kept as TeX, and others become text."""

    def kept(formula: re.Match[str]) -> str:
        return f'\n\n<div><img data-tex="{escaped(formula[1])}"></div>\n\n'

    text = re.sub(r"\$\$(.*?)\$\$", kept, markdown, flags=re.DOTALL)
    text = re.sub(r"\\sqrt\{([^{}]*)\}", r"\\text{√}(\1)", text)  # Pandoc has no root in text
    text = re.sub(r"^Notes:", '\n<hr class="notes">\n\n', text, count=1, flags=re.MULTILINE)
    language = "commonmark+tex_math_dollars+pipe_tables+smart"
    return BeautifulSoup(convert(text, language, "html"), "html.parser")


def finished(draft: Draft, quotes: Quotes, start: float) -> Slide:
    """A slide that begins at the minute `start`."""
    quotes.begin_slide()
    body, notes = as_html(filled(draft, quotes)), BeautifulSoup("", "html.parser")
    title = body.select("h1")[0].extract().get_text()
    if draft.minutes:
        notes.append(notes.new_tag("p", string=f"Minute {start:g} to {start + draft.minutes:g}."))
    notes.extend(body.select("hr.notes ~ *"))
    for printout in notes.select("pre.printout"):  # a speaker cannot read out what Python prints
        printout.replace_with(notes.new_tag("p", string="(The chapter prints this.)"))
    for paragraph in body.select(":is(p, li):not(table *, :has(code))"):
        for string in paragraph.find_all(string=MINUS):
            string.replace_with(MINUS.sub("−", str(string)))
    footer = [
        quotes.title(chapter)
        + (
            " (with changed settings)"
            if quotes.settings(chapter) and chapter not in quotes.compared
            else ""
        )
        for chapter in dict.fromkeys(quotes.read)
    ]
    credit = f"In the book: {'; '.join(footer)}" if footer else ""
    return Slide(draft.kind, title, body, notes, credit, quotes.untrue)


def of_your_run(quotes: Quotes) -> list[Slide]:
    """A slide for each thing on the last one that is different in the reader's run."""
    slides = []
    for chapter, markdown in quotes.yours:
        notes = BeautifulSoup("", "html.parser")
        notes.append(notes.new_tag("p", string=quotes.settings(chapter)))
        footer = f"{quotes.title(chapter)}, with changed settings; the notes list them"
        slides.append(Slide("content", your_run.TITLE, as_html(markdown), notes, footer))
    return slides


def read_slides(source: str, quotes: Quotes) -> tuple[list[Slide], list[str]]:
    """The slides that this book can fill, and a sentence on each one that it cannot."""
    slides, gaps, minute = [], [], 0.0
    for draft in drafts(source):
        try:
            slides += [finished(draft, quotes, minute), *of_your_run(quotes)]
        except Missing as reason:
            gaps.append(f'The slide "{draft.title}" is left out: {reason}.')
        minute += draft.minutes
    return slides, gaps
