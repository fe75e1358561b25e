"""The paper's tables, figures and equations: the links to them, their list, and search for them."""

import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

from docutils import nodes
from nbformat import NotebookNode
from sphinx import addnodes
from sphinx.application import Sphinx

from pitter.press import sources
from pitter.press.site.files import record_of

KINDS = ("table", "figure", "equation")
NAME = re.compile(r"\b(Table|Figure|Equation)s?\s(\d+)\b(?!\.\d)")  # but Figure 4.2 is our own
NUMBER = re.compile(r"\s*\\tag\{(\d+)\}")


class Item(NamedTuple):
    """One thing that the paper numbers, and the page that shows it."""

    kind: str
    number: int
    page: str
    description: str  # in Markdown

    @property
    def name(self) -> str:
        """Such as "Table 9"."""
        return f"{self.kind.title()} {self.number}"

    @property
    def anchor(self) -> str:
        """Its place on the page. That of a table or a figure is also its cell's tag."""
        return f"paper-{self.kind}-{self.number}"


def caption_of(cell: NotebookNode) -> str:
    """The first sentence after the number in a cell's first caption, as Markdown."""
    captions = (record_of(output).get("caption") for output in cell.get("outputs", []))
    sentences = next(filter(None, captions), "").split(". ")
    return re.sub(r"[^\w\s]|_", r"\\\g<0>", "".join(sentences[1:2]).rstrip("."))


@cache
def items_of(root: Path) -> dict[str, Item]:
    """The items in a book's notebooks by name, in the paper's order. The first of a name counts."""
    found = []
    for path in sources.chapters(root).values():
        page = path.with_suffix("").as_posix()
        for cell in sources.read_notebook(root / path).cells:
            for tag in cell.metadata.get("tags", []):
                if named := re.fullmatch(r"paper-(table|figure)-(\d+)", tag):
                    found.append(Item(named[1], int(named[2]), page, caption_of(cell)))
            for formula in cell.source.split("$$")[1::2] if cell.cell_type == "markdown" else []:
                if tagged := NUMBER.search(formula):
                    bare = NUMBER.sub("", " ".join(formula.split()))
                    found.append(Item("equation", int(tagged[1]), page, f"\n\n  $${bare}$$"))
    items: dict[str, Item] = {}
    for item in sorted(found, key=lambda item: item.number):
        items.setdefault(item.name, item)
    return items


def as_markdown(root: Path) -> str:
    """A list of the items, under a heading for each kind."""
    lines = []
    for kind in KINDS:
        lines += ["", f"## {kind.title()}s", ""]
        for item in items_of(root).values():
            if item.kind == kind:
                lines.append(f"- [{item.name}](/{item.page}.ipynb): {item.description}")
    return "\n".join(lines)


def mark(app: Sphinx, doctree: nodes.document) -> None:
    """Give a page's equations their anchors, and enter its items in the index that search uses."""
    here = [item for item in items_of(Path(app.srcdir)).values() if item.page == app.env.docname]
    for item in here:
        doctree += addnodes.index(entries=[("single", item.name, item.anchor, "main", None)])
        if item.kind == "equation":
            for formula in doctree.findall(nodes.math_block):
                if rf"\tag{{{item.number}}}" in formula.astext():
                    formula["ids"].append(item.anchor)
                    break


def point_links(app: Sphinx, doctree: nodes.document, name: str) -> None:
    """Make a link that names an item, and leads to the top of its chapter, lead to the item."""
    for link in doctree.findall(nodes.reference):
        named = NAME.search(link.astext())
        if named and (item := items_of(Path(app.srcdir)).get(f"{named[1]} {named[2]}")):
            chapter = app.builder.get_relative_uri(name, item.page)
            if link.get("refuri") in (chapter, f"{chapter}#"):
                link["refuri"] = f"{chapter}#{item.anchor}"
