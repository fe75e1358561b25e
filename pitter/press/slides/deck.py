"""Lay the slides out and save the deck."""

import copy
import sys
from pathlib import Path

from pptx.enum.dml import MSO_THEME_COLOR
from pptx.enum.text import MSO_ANCHOR, PP_ALIGN
from pptx.presentation import Presentation
from pptx.slide import Slide as Page
from pptx.util import Inches, Pt

from pitter.checks import InputError
from pitter.press import sources
from pitter.press.slides import exhibits, text, theme
from pitter.press.slides.quotes import Quotes
from pitter.press.slides.script import Slide, read_slides

SOURCE = "book/lecture.md"
NOTICE = "This run does not bear out"


def add_footer(page: Page, words: str) -> None:
    """Show the layout's footer and slide number, which a new slide does not get by itself."""
    for shape in page.slide_layout.shapes:
        kind = shape.placeholder_format.type.name
        if kind == "SLIDE_NUMBER" or (kind == "FOOTER" and words):
            element = copy.deepcopy(shape.element)
            element.xpath(".//p:cNvPr")[0].set("id", str(1 + max(s.shape_id for s in page.shapes)))
            page.element.cSld.spTree.append(element)
            if kind == "FOOTER":
                element.xpath(".//a:p")[0].add_r(words)


def add_notice(page: Page, words: str) -> None:
    """A band across the top of a slide whose findings are not those of this run."""
    band = page.shapes.add_textbox(*map(Inches, theme.BAND))
    band.fill.solid()
    band.fill.fore_color.theme_color = MSO_THEME_COLOR.TEXT_1
    band.text_frame.word_wrap = True
    band.text_frame.paragraphs[0].alignment = PP_ALIGN.CENTER
    run = band.text_frame.paragraphs[0].add_run()
    run.text, run.font.size, run.font.bold = words, Pt(18), True
    run.font.color.theme_color = MSO_THEME_COLOR.BACKGROUND_1


def add_slide(deck: Presentation, slide: Slide) -> None:
    """A figure or a pile of tables goes on the left, others at the top, and text in the rest."""
    page = deck.slides.add_slide(deck.slide_layouts.get_by_name(theme.LAYOUTS[slide.kind]))
    title, body = page.placeholders
    title.text = slide.title
    parts = text.paragraphs(slide.body)
    room = theme.PLACES["SUBTITLE"] if slide.kind == "title" else theme.BODY
    figures, others = slide.body.select("img[data-png]"), slide.body.select("img[data-tex], table")
    if len(figures) > 1 or slide.body.select("img[src]"):
        raise InputError(f'{SOURCE}: "{slide.title}" can show one picture, from figure(...).')
    for figure in figures:
        room = exhibits.add_figure(page, figure, room, alone=not (parts or others))
    piled = len(others) > 1 and all(other.name == "table" for other in others)
    if piled:
        room = exhibits.add_pile(page, others, room)
    else:
        for other in others:
            if other.name == "table":
                room = exhibits.add_table(page, other, room, alone=not parts)
            else:
                room = exhibits.add_formula(page, other, room)
    if parts:
        largest = 32 if room == theme.BODY else 28 if room.width == theme.BODY.width else 24
        text.write(body.text_frame, parts, text.fitting_size(parts, room, largest))
        if figures or others:
            theme.place(body, room)
        if others and not (figures or piled):
            body.text_frame.vertical_anchor = MSO_ANCHOR.TOP  # near what it explains
    else:
        body.element.getparent().remove(body.element)
    if slide.kind != "title":
        add_footer(page, slide.footer)
    if slide.untrue:
        add_notice(page, f"{NOTICE} “{slide.untrue[0]}”.")
    text.write_notes(page.notes_slide.notes_text_frame, slide.notes)


def lecture(stage: Path) -> str:
    """The copy's own lecture or, if it has none, the one that came with the package."""
    path = stage / SOURCE if (stage / SOURCE).is_file() else sources.shipped() / SOURCE
    try:
        return path.read_text("utf-8-sig")
    except UnicodeDecodeError as error:
        raise InputError(f"{SOURCE} is not in UTF-8. Save it in that encoding.") from error


def write_slides(stage: Path, pages: Path) -> None:
    """Write `lecture.pptx` among the built `pages`, from the executed notebooks in `stage`.

    A slide that quotes what this copy lacks is left out, with a warning. The first slide's notes
    list such slides, and any settings that are not the paper's.
    """
    quotes = Quotes(stage)
    slides, gaps = read_slides(lecture(stage), quotes)
    for gap in gaps:
        print(f"Warning: {gap}", file=sys.stderr)
    if not slides:
        raise InputError(f"This copy of the book can fill no slide of {SOURCE}.")
    deck = theme.empty_deck()
    for slide in slides:
        add_slide(deck, slide)
    for line in gaps + quotes.changed_settings():
        deck.slides[0].notes_slide.notes_text_frame.add_paragraph().text = line
    about = deck.core_properties
    about.title, about.author, about.last_modified_by, about.comments = slides[0].title, "", "", ""
    deck.save(str(pages / "lecture.pptx"))
