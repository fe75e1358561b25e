"""Figures, formulas and tables on a slide. Each function returns the room that is left."""

import base64
import io
import re
import tempfile
from collections.abc import Sequence
from pathlib import Path

from bs4 import Tag
from pptx.dml.color import RGBColor
from pptx.enum.text import MSO_ANCHOR, PP_ALIGN
from pptx.shapes.picture import Picture
from pptx.slide import Slide
from pptx.util import Inches, Pt

from pitter.press.slides import text
from pitter.press.slides.theme import Box, place
from pitter.press.typeset import PPI, convert, readable_math, typeset

GUTTER = 0.3  # in inches, as is the next
TEXT_WIDTH = 4.0  # the least that a figure leaves for text
CAPTION = 14  # in points
BOLD = 0.66  # a bold letter's width in a wide font, in font sizes
SHADE = "F8DC9C"  # of a cell that the book shades


def add_picture(slide: Slide, png: bytes, alt: str) -> Picture:
    """A picture at its own size, with a description for those who cannot see it."""
    picture = slide.shapes.add_picture(io.BytesIO(png), Inches(0), Inches(0))
    picture.element.xpath(".//p:cNvPr")[0].set("descr", alt)
    return picture


def add_caption(slide: Slide, words: str, room: Box) -> Box:
    """A caption at the foot of the room."""
    height = text.lines(words, room.width - 0.2, CAPTION) * text.LINE * CAPTION / 72 + 0.15
    frame = slide.shapes.add_textbox(*map(Inches, room.below(room.height - height))).text_frame
    frame.word_wrap = True
    run = frame.paragraphs[0].add_run()
    run.text, run.font.size = words, Pt(CAPTION)
    return room._replace(height=room.height - height)


def add_figure(slide: Slide, image: Tag, room: Box, alone: bool) -> Box:
    """A figure as large as will fit, on the left if it is not `alone`.

    Its caption is below it or, if it is tall and needs all the height, below the text.
    """
    picture = add_picture(slide, base64.b64decode(str(image["data-png"])), str(image["alt"]))
    shape = picture.width / picture.height
    widest = room.width if alone else room.width - TEXT_WIDTH - GUTTER
    column = room._replace(width=widest if alone else min(widest, shape * room.height))
    rest = room.beside(column.width + GUTTER)
    if column.width < 0.55 * room.width:
        rest = add_caption(slide, str(image["title"]), rest)
    else:
        column = add_caption(slide, str(image["title"]), column)
    width = min(column.width, shape * column.height)
    left, top = (column.width - width) / 2, (column.height - width / shape) / 2
    place(picture, Box(column.left + left, column.top + top, width, width / shape))
    return rest


def formula_png(tex: str) -> bytes:
    """A formula as a picture, since PowerPoint's own formulas are blank in other programs."""
    tex = re.sub(r"\\tag\{(.*?)\}", r"\\qquad\\text{(\1)}", readable_math(tex))
    page = "#set page(width: auto, height: auto, margin: 6pt, fill: none)\n#set text(38pt)\n"
    with tempfile.TemporaryDirectory(prefix="pitter-") as folder:
        source, target = Path(folder, "formula.typ"), Path(folder, "formula.png")
        source.write_text(page + convert(f"$${tex}$$", "markdown", "typst"), "utf-8")
        typeset(source, target, "png")
        return target.read_bytes()


def add_formula(slide: Slide, image: Tag, room: Box) -> Box:
    """A formula at the top of the room."""
    tex = str(image["data-tex"])
    picture = add_picture(slide, formula_png(tex), tex)
    width, height = (pixels / PPI for pixels in picture.image.size)
    scale = min(1, room.width / width, 0.5 * room.height / height)
    place(picture, Box(room.left + 0.1, room.top, width * scale, height * scale))
    return room.below(height * scale + GUTTER)


def measured(rows: list[list[Tag]], room: Box) -> tuple[int, list[float], list[float]]:
    """The largest font size at which a table fits, with its columns' widths and rows' heights."""
    texts = [[" ".join(cell.get_text().split()) for cell in row] for row in rows]
    longest = [min(max(map(len, column)), 45) + 4 for column in zip(*texts)]
    for size in text.SIZES[3:]:
        letter = min(1.15 * text.LETTER * size / 72, room.width / sum(longest))
        widths = [letter * count for count in longest]
        lines = [max(text.lines(c, w - 0.2, size) for c, w in zip(row, widths)) for row in texts]
        heights = [count * text.LINE * size / 72 + 0.15 for count in lines]
        if sum(heights) <= room.height and letter >= 0.8 * text.LETTER * size / 72:
            break
    return size, widths, heights


def heading_size(headings: list[Tag], widths: list[float], size: int) -> int:
    """The font size of a table's first row, small enough that no word is broken."""
    letters = [max(map(len, cell.get_text().split()), default=1) for cell in headings]
    fitting = min(72 * (width - 0.2) / (BOLD * count) for width, count in zip(widths, letters))
    return max(min(size, int(fitting)), text.SIZES[-1])


def add_table(slide: Slide, table: Tag, room: Box, alone: bool) -> Box:
    """A table that PowerPoint can edit. Text goes beside a narrow one, and below a wide one."""
    rows = [list(row.select("th, td")) for row in table.select("tr")]
    size, widths, heights = measured(rows, room)
    narrow = sum(widths) < room.width - TEXT_WIDTH - 2 * GUTTER
    if not (narrow or alone):
        size, widths, heights = measured(rows, room._replace(height=0.6 * room.height))
    box = Box(room.left + 0.1, room.top, sum(widths), sum(heights))
    grid = slide.shapes.add_table(len(rows), len(widths), *map(Inches, box)).table
    heading = heading_size(rows[0], widths, size)
    for x, width in enumerate(widths):
        grid.columns[x].width = Inches(width)
        numeric = x > 0 and all(re.match(r"[-–]|\d", row[x].get_text()) for row in rows[1:])
        for y, row in enumerate(rows):
            grid.rows[y].height = Inches(heights[y])
            cell = grid.cell(y, x)
            cell.vertical_anchor = MSO_ANCHOR.MIDDLE
            if "differs" in row[x].get_attribute_list("class"):
                cell.fill.solid()
                cell.fill.fore_color.rgb = RGBColor.from_string(SHADE)
            paragraph = cell.text_frame.paragraphs[0]
            paragraph.alignment = PP_ALIGN.RIGHT if numeric else PP_ALIGN.LEFT
            paragraph.font.size = Pt(size)  # an empty cell has no run to size
            text.add_runs(paragraph, row[x], size if y else heading)
    return room.beside(box.width + 2 * GUTTER) if narrow else room.below(box.height + GUTTER)


def add_pile(slide: Slide, tables: Sequence[Tag], room: Box) -> Box:
    """Several tables on the left, one above another."""
    width, share = room.width - TEXT_WIDTH - GUTTER, (room.height + GUTTER) / len(tables)
    for number, table in enumerate(tables):
        box = Box(room.left, room.top + number * share, width, share - GUTTER)
        add_table(slide, table, box, alone=True)
    return room.beside(width + GUTTER)
