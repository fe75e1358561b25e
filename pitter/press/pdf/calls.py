"""Calls to the functions of `book.typ`, placed in HTML so that `raw.lua` passes them to Typst."""

from bs4 import BeautifulSoup, Tag

MAKER = BeautifulSoup("", "html.parser")


def quoted(text: str) -> str:
    """Any text as a Typst string."""
    escaped = text.replace("\\", "\\\\").replace('"', '\\"')
    return '"' + " ".join(escaped.split()) + '"'


def element(name: str, text: str = "", **attributes: str) -> Tag:
    """A new HTML element."""
    return MAKER.new_tag(name, attrs=attributes, string=text)


def inline(code: str) -> Tag:
    """Typst code within a paragraph."""
    return element("span", **{"data-typst": code})


def block(code: str) -> Tag:
    """Typst code between paragraphs."""
    return element("div", **{"data-typst": code})


def enclose(part: Tag, function: str) -> None:
    """Pass the content of a block to a function."""
    part.name = "div"
    part.insert(0, block(f"#{function}["))
    part.append(block("]"))


def enclose_words(part: Tag, function: str) -> None:
    """Pass the content of an inline element to a function."""
    part.name = "span"
    part.insert(0, inline(f"#{function}["))
    part.append(inline("];"))
