"""Links within the book. Each leads to a label that is put at its target."""

import posixpath
import re
from urllib.parse import unquote, urlsplit

from bs4 import Tag

from pitter.press.pdf.calls import block, element, enclose_words, inline, quoted

MENTION = re.compile(r"((?:Equation|Exercise|Figure|Table)[ \n]\d+(?:\.\d+)?)\b")
NO_MENTIONS = ["a", "code", "pre", "script", "h1", "h2", "h3", "h4"]


def destination(name: str, address: str) -> str:
    """Where a link on the page `name` leads, as page#place."""
    parts = urlsplit(address)
    page = posixpath.join(posixpath.dirname(name), unquote(parts.path)) if parts.path else name
    return f"{posixpath.normpath(page)}#{unquote(parts.fragment)}"


def places(pages: dict[str, Tag]) -> dict[str, Tag]:
    """All that a link can lead to, by page#place, and by names such as "Equation 8"."""
    found: dict[str, Tag] = {}
    for name, page in pages.items():
        found[f"{name}#"] = page
        for part in page.select("[id]"):
            found[f"{name}#{part['id']}"] = part
            if exhibit := re.fullmatch(r"paper-(table|figure)-(\d+)", str(part["id"])):
                found.setdefault(f"{exhibit[1].title()} {exhibit[2]}", part)
        for formula in page.select("[data-equation]"):
            found.setdefault(f"Equation {formula['data-equation']}", formula)
        for exercise in page.select("div.exercise"):
            if title := MENTION.match(exercise.get_text().strip()):
                found.setdefault(title[1], exercise)
    return found


def mark(place: Tag, label: str) -> None:
    """Put a label at a place: after its heading, since a chapter's heading turns the page."""
    code = f"#anchor({quoted(label)});"
    if place.name in ("article", "section") and (title := place.find(re.compile(r"^h\d$"))):
        title.insert_after(block(code))
    elif place.name in ("span", "a", "p"):
        place.insert(0, inline(code))
    else:
        place.insert_before(block(code))


def link_mentions(page: Tag, known: dict[str, Tag]) -> set[str]:
    """Link each "Equation 8" or "Table 9" in the prose to that thing; returns their names."""
    used = set()
    for text in page.find_all(string=MENTION):
        if text.find_parent(NO_MENTIONS):
            continue
        pieces: list[Tag | str] = []
        for words in MENTION.split(str(text)):
            name = words.replace("\n", " ")
            if name in known and not any(parent is known[name] for parent in text.parents):
                mention = element("span", words)
                enclose_words(mention, f"mention({quoted(name)})")
                pieces.append(mention)
                used.add(name)
            else:
                pieces.append(words)
        text.replace_with(*pieces)
    return used


def target(name: str, link: Tag, known: dict[str, Tag]) -> str:
    """A link's label. "Table 9: ..." leads to the table, where the site names only its chapter."""
    label = destination(name, str(link["href"]))
    chapter = label.partition("#")[0] + "#"
    if label in known and label != chapter:
        return label
    named = MENTION.match(link.get_text())
    exhibit = known.get(named[1]) if named else None
    if named and exhibit and any(parent is known.get(chapter) for parent in exhibit.parents):
        return named[1]
    return chapter


def spell_out(link: Tag) -> None:
    """Paper cannot be clicked, so a link's address follows it, unless its words say it."""
    address = str(link["href"])
    if link.get_text().removeprefix("doi:") not in address or "." not in link.get_text():
        link.insert_after(inline(f"#address({quoted(address)});"))


def link_anchors(name: str, page: Tag, known: dict[str, Tag]) -> set[str]:
    """Point a page's links at labels, and return those. A link to a file becomes plain text."""
    used = set()
    for link in page.select("a"):
        address = str(link.get("href", ""))
        if urlsplit(address).scheme in ("http", "https", "mailto"):
            spell_out(link)
        elif address and (label := target(name, link, known)) in known:
            citation = "bibliography" in label and re.search(r"\d{4}", link.get_text())
            nearby = label.startswith(f"{name}#") or citation or link.find("code")
            enclose_words(link, f"refer({quoted(label)}, paged: {str(not nearby).lower()})")
            used.add(label)
        else:
            link.name = "span"
    return used


def set_links(pages: dict[str, Tag]) -> None:
    """Join the pages by links, which give a page number if they lead to another chapter."""
    known, used = places(pages), set()
    for name, page in pages.items():
        used |= link_mentions(page, known)
        used |= link_anchors(name, page, known)
    for label in sorted(used):
        mark(known[label], label)
