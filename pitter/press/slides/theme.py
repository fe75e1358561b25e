"""An empty wide deck. Its look is in the slide master, where a teacher can change it once."""

import copy
import re
from typing import NamedTuple

import pptx
from pptx.enum.dml import MSO_THEME_COLOR
from pptx.opc.constants import RELATIONSHIP_TYPE
from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls
from pptx.presentation import Presentation
from pptx.shapes.base import BaseShape
from pptx.slide import SlideLayout, SlideMaster
from pptx.util import Inches


class Box(NamedTuple):
    """A part of a slide, in inches."""

    left: float
    top: float
    width: float
    height: float

    def below(self, used: float) -> "Box":
        """What is left under a strip of that height."""
        return self._replace(top=self.top + used, height=self.height - used)

    def beside(self, used: float) -> "Box":
        """What is left to the right of a strip of that width."""
        return self._replace(left=self.left + used, width=self.width - used)


PAGE = Box(0, 0, 13.333, 7.5)
BAND = PAGE._replace(height=0.4)
TITLE = Box(0.6, 0.3, 12.13, 1.0)
BODY = Box(0.6, 1.4, 12.13, 5.5)
PLACES = {
    "TITLE": TITLE,
    "BODY": BODY,
    "CENTER_TITLE": Box(0.9, 1.7, 11.5, 1.8),
    "SUBTITLE": Box(0.9, 3.7, 11.5, 2.6),
    "FOOTER": Box(0.6, 7.0, 10.2, 0.35),
    "DATE": Box(10.8, 7.0, 1.1, 0.35),
    "SLIDE_NUMBER": Box(11.9, 7.0, 0.83, 0.35),
}
LAYOUTS = {"title": "Title Slide", "content": "Title and Content", "class": "For the class"}
LARGE = f'<a:lvl1pPr {nsdecls("a")}><a:defRPr sz="4400"/></a:lvl1pPr>'  # the title slide's text
COLOURS = {"dk2": "0B5D8F", "lt2": "FFF4DE", "accent1": "0B5D8F", "accent2": "D55E00"}


def place(shape: BaseShape, box: Box) -> None:
    """Move a shape to a box."""
    shape.left, shape.top = Inches(box.left), Inches(box.top)
    shape.width, shape.height = Inches(box.width), Inches(box.height)


def recolour(master: SlideMaster) -> None:
    """Give the theme the book's colours, and a font that every machine has or can match."""
    theme = master.part.part_related_by(RELATIONSHIP_TYPE.THEME)
    text = theme.blob.decode().replace('typeface="Calibri"', 'typeface="Arial"')
    for name, colour in COLOURS.items():
        text = re.sub(rf'(<a:{name}>\s*<a:srgbClr val=")\w+', rf"\g<1>{colour}", text)
    theme.blob = text.encode()
    title = "p:txStyles/p:titleStyle/a:lvl1pPr"
    master.element.xpath(f"{title}/a:defRPr")[0].attrib.update({"sz": "3000", "b": "1"})
    master.element.xpath(f"{title}//a:schemeClr")[0].set("val", "tx2")
    master.element.xpath("p:txStyles/p:bodyStyle/a:lvl1pPr/a:defRPr")[0].set("sz", "2600")


def arrange(page: SlideMaster | SlideLayout) -> None:
    """Spread a master's or a layout's placeholders over the wide page, and align them left."""
    for shape in page.shapes:
        kind = shape.placeholder_format.type.name
        place(shape, PLACES.get(kind, BODY))
        if kind != "SLIDE_NUMBER":
            for level in shape.element.xpath(".//a:lvl1pPr"):
                level.set("algn", "l")
    for level in page.element.xpath("p:txStyles/p:titleStyle/a:lvl1pPr"):
        level.set("algn", "l")
    for body in page.element.xpath(".//p:sp[.//p:ph[@type='body']]//a:bodyPr"):
        body.set("anchor", "ctr")
    for tint in page.element.xpath(".//a:tint"):  # pale grey is hard to read in a lecture hall
        tint.getparent().remove(tint)


def empty_deck() -> Presentation:
    """A deck with three layouts: the title, a slide, and a tinted slide for the class."""
    deck = pptx.Presentation()
    deck.slide_width, deck.slide_height = Inches(PAGE.width), Inches(PAGE.height)
    for size in deck.element.xpath("p:sldSz"):
        size.attrib.pop("type", None)
    title, content, for_class, *others = deck.slide_layouts
    for layout in others:
        deck.slide_layouts.remove(layout)
    for_class.element.attrib.pop("type")
    for_class.name = LAYOUTS["class"]
    shapes = for_class.element.cSld.spTree
    shapes[:] = [copy.deepcopy(shape) for shape in content.element.cSld.spTree]
    for_class.background.fill.solid()
    for_class.background.fill.fore_color.theme_color = MSO_THEME_COLOR.BACKGROUND_2
    recolour(deck.slide_master)
    for page in deck.slide_master, title, content, for_class:
        arrange(page)
    title.placeholders[0].element.xpath(".//a:lstStyle")[0].append(parse_xml(LARGE))
    return deck
