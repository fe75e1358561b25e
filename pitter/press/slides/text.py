"""HTML's paragraphs and lists as text that PowerPoint can edit."""

import math
import re
from collections.abc import Sequence

from bs4 import Comment, Tag
from pptx.oxml.xmlchemy import OxmlElement
from pptx.text.text import TextFrame, _Paragraph
from pptx.util import Inches, Pt

from pitter.press.slides.theme import Box

SIZES = 32, 28, 26, 24, 22, 20, 18, 16, 14, 12  # in points
LETTER, LINE, GAP = 0.5, 1.2, 0.6  # a mean letter's width, a line and a gap, in font sizes
INDENT = 0.55  # of a list, in inches
BASELINES = {"sub": "-25000", "sup": "30000"}  # in thousandths of a percent


def paragraphs(body: Tag) -> list[Tag]:
    """The paragraphs, list items and blocks of code, outside any table."""
    found = body.select(":is(p, li, pre, h3, h4):not(li p, table *)")
    return [part for part in found if part.get_text().strip()]


def own_text(part: Tag) -> list[tuple[str, set[str]]]:
    """Each stretch of a paragraph's text, with the names of the elements around it."""
    stretches = []
    for string in part.find_all(string=True):
        nested = part.name == "li" and string.find_parent("li") is not part
        if not nested and not isinstance(string, Comment):
            text = str(string) if part.name == "pre" else re.sub(r"[ \n]+", " ", str(string))
            stretches.append((text, {parent.name for parent in string.parents}))
    return stretches


def lines(text: str, width: float, size: float) -> int:
    """About how many lines a text takes in a width in inches."""
    letters = max(width * 72 / (LETTER * size), 1)
    return sum(max(math.ceil(len(line) / letters), 1) for line in text.split("\n"))


def fitting_size(parts: Sequence[Tag], box: Box, largest: int) -> int:
    """The largest font size at which the paragraphs fit a box."""
    texts = ["".join(text for text, _ in own_text(part)) for part in parts]
    for size in SIZES:
        count = sum(lines(text, box.width - 0.2 - INDENT, size) for text in texts)
        if size <= largest and (LINE * count + GAP * len(parts)) * size / 72 <= box.height:
            return size
    return SIZES[-1]


def add_runs(paragraph: _Paragraph, part: Tag, size: float | None = None) -> None:
    """Add the text of an element to a paragraph, with its emphasis."""
    stretches = own_text(part)
    for place, (text, around) in enumerate(stretches):
        for number, line in enumerate(text.split("\n")):
            if number:
                paragraph.add_line_break()
            run = paragraph.add_run()
            run.text = line.lstrip() if place == 0 and part.name != "pre" else line
            run.font.size = Pt(size) if size else None
            run.font.bold = bool(around & {"strong", "th", "h3", "h4"}) or None
            run.font.italic = "em" in around or None
            run.font.name = "Courier New" if "code" in around else None
            for name in around & BASELINES.keys():
                run.font._element.set("baseline", BASELINES[name])


def set_bullet(paragraph: _Paragraph, part: Tag) -> None:
    """The layout bullets every paragraph: number those of a numbered list, and bare the rest."""
    lists = part.find_parents(["ul", "ol"])
    paragraph.level = max(len(lists) - 1, 0)
    properties = paragraph._p.get_or_add_pPr()
    properties.set("marL", str(Inches(INDENT * len(lists))))
    properties.set("indent", str(-Inches(INDENT) if lists else 0))
    if not lists:
        properties.append(OxmlElement("a:buNone"))
    elif lists[0].name == "ol":
        numbering = OxmlElement("a:buAutoNum")
        numbering.set("type", "arabicPeriod")
        properties.append(numbering)


def write(frame: TextFrame, parts: Sequence[Tag], size: int) -> None:
    """Fill a placeholder with paragraphs."""
    for place, part in enumerate(parts):
        paragraph = frame.add_paragraph() if place else frame.paragraphs[0]
        paragraph.space_before = Pt(GAP * size if place else 0)
        set_bullet(paragraph, part)
        add_runs(paragraph, part, size)


def write_notes(frame: TextFrame, notes: Tag) -> None:
    """Fill a slide's notes."""
    for place, part in enumerate(paragraphs(notes)):
        add_runs(frame.add_paragraph() if place else frame.paragraphs[0], part)
