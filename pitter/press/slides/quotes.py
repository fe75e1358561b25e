"""What a slide can quote from the chapters. Each thing is found by a few of its words."""

import html
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import pandas as pd
from bs4 import BeautifulSoup
from nbformat import NotebookNode

from pitter.press import sources


class Missing(Exception):
    """This copy of the book does not have what a slide quotes."""


@dataclass(frozen=True)
class Piece:
    """A figure, a table, a printout or a paragraph of a chapter, or its note on settings."""

    kind: str
    content: str  # a figure's PNG in base 64, a table's HTML, or a paragraph's Markdown
    words: str  # a caption, or the paragraph itself
    code: str = ""  # of the cell that made it
    alt: str = ""


def soup(output: NotebookNode) -> BeautifulSoup:
    """The HTML of an output."""
    return BeautifulSoup(output.get("data", {}).get("text/html", ""), "html.parser")


def caption_in(output: NotebookNode) -> str:
    """The caption that an output holds, if any."""
    caption = soup(output).select_one("figcaption, caption, .exhibit-caption")
    return caption.get_text() if caption else ""


def paragraphs(markdown: str, code: str = "") -> list[Piece]:
    """Markdown's paragraphs, without their links, which lead nowhere from a slide."""
    text = re.sub(r"\[([^\[\]]*)\]\([^()]*\)", r"\1", markdown)
    text = re.sub(r"<!--.*?-->", "", text, flags=re.DOTALL)
    parts = [part.strip() for part in re.split(r"\n\s*\n", text)]
    return [Piece("text", part, part, code) for part in parts if part and part[0] != "#"]


def pieces(cell: NotebookNode) -> Iterator[Piece]:
    """All that a cell shows."""
    if cell.cell_type == "markdown":
        yield from paragraphs(cell.source)
    outputs = cell.get("outputs", [])
    for output, following in zip(outputs, [*outputs[1:], NotebookNode()]):
        data = output.get("data", {})
        if "image/png" in data:
            alt = output.metadata.get("image/png", {}).get("alt", "")
            yield Piece("figure", data["image/png"], caption_in(following), cell.source, alt)
        elif "text/markdown" in data:
            yield from paragraphs(data["text/markdown"], cell.source)
        elif output.get("name") == "stdout":
            yield Piece("printout", output.text, output.text, cell.source)
        elif "<table" in data.get("text/html", ""):
            yield Piece("table", data["text/html"], caption_in(output), cell.source)
        elif note := soup(output).select_one(".settings:has(code)"):
            yield Piece("settings", "", note.get_text())


def holds(text: str, words: str) -> bool:
    """Whether the words are in the text, whatever its case and line breaks."""
    return words.lower() in " ".join(text.lower().split())


def escaped(text: str) -> str:
    """Text as HTML on one line, which Markdown leaves alone."""
    return html.escape(" ".join(text.split()))


class Quotes:
    """The executed notebooks of a book. `read` lists the chapters quoted since it was cleared."""

    def __init__(self, root: Path) -> None:
        paths = sources.chapters(root)
        self.cells = {name: sources.read_notebook(root / paths[name]).cells for name in paths}
        self.pieces: dict[str, list[Piece]] = {}
        self.read: list[str] = []

    def shown(self, chapter: str) -> list[Piece]:
        """All that a chapter shows."""
        if chapter not in self.cells:
            raise Missing(f"this copy has no chapter {chapter}.ipynb")
        if chapter not in self.pieces:
            self.pieces[chapter] = [one for cell in self.cells[chapter] for one in pieces(cell)]
        return self.pieces[chapter]

    def find(self, kind: str, chapter: str, wordings: Sequence[str]) -> Piece:
        """The first piece that has one of the wordings, or else whose cell's code has it."""
        candidates = [piece for piece in self.shown(chapter) if piece.kind == kind]
        for words in wordings:
            found = [piece for piece in candidates if holds(piece.words, words)]
            found += [piece for piece in candidates if holds(piece.code, words)]
            if found:
                self.read.append(chapter)
                return found[0]
        raise Missing(f'{chapter}.ipynb shows no {kind} with the words "{wordings[0]}"')

    def figure(self, chapter: str, *wordings: str) -> str:
        """A figure with its caption and its alt text."""
        piece = self.find("figure", chapter, wordings)
        details = f'alt="{escaped(piece.alt)}" title="{escaped(piece.words)}"'
        return f'\n\n<div><img data-png="{"".join(piece.content.split())}" {details}></div>\n\n'

    def frame(self, chapter: str, wordings: Sequence[str], columns: Sequence[str]) -> pd.DataFrame:
        """A table's text, indexed by its first column, with the columns named or else all."""
        table = BeautifulSoup(self.find("table", chapter, wordings).content, "html.parser")
        head, *body = [[c.get_text() for c in row.select("th, td")] for row in table.select("tr")]
        frame = pd.DataFrame([row[1:] for row in body], [row[0] for row in body], head[1:])
        for name in columns:
            if name not in frame:
                raise Missing(f'the table "{wordings[0]}" of {chapter}.ipynb has no "{name}"')
        return frame[list(columns) or frame.columns].rename_axis(head[0])

    def table(self, chapter: str, *wordings: str, columns: Sequence[str] = ()) -> str:
        """A table, or its first column and the `columns` named."""
        frame = self.frame(chapter, wordings, columns).reset_index()
        with pd.option_context("display.max_colwidth", None):
            return "\n\n" + " ".join(frame.to_html(index=False).split()) + "\n\n"

    def numbers(self, chapter: str, *wordings: str, column: str) -> pd.Series:
        """One column of a table as numbers, rounded as the book shows them."""
        texts = self.frame(chapter, wordings, [column])[column]
        return pd.to_numeric(texts.str.replace(",", "").str.split().str[0], errors="coerce")

    def said(self, chapter: str, *wordings: str) -> str:
        """A paragraph, typed or computed."""
        return self.find("text", chapter, wordings).content

    def perhaps(self, chapter: str, *wordings: str) -> str:
        """A paragraph that only some settings produce, or else nothing."""
        try:
            return self.said(chapter, *wordings)
        except Missing:
            return ""

    def equation(self, number: int) -> str:
        """One of the paper's equations."""
        for chapter, cells in self.cells.items():
            for cell in cells:
                for formula in re.findall(r"\$\$.*?\$\$", cell.source, re.DOTALL):
                    if rf"\tag{{{number}}}" in formula:
                        self.read.append(chapter)
                        return f"\n\n{formula}\n\n"
        raise Missing(f"this copy has no Equation {number}")

    def from_exercise(self, number: int) -> list[NotebookNode]:
        """An exercise's cell, and the rest of its chapter."""
        for chapter, cells in self.cells.items():
            for place, cell in enumerate(cells):
                if cell.source.startswith(f"**Exercise {number}.**"):
                    self.read.append(chapter)
                    return cells[place:]
        raise Missing(f"this copy has no Exercise {number}")

    def exercise(self, number: int) -> str:
        """The question of an exercise."""
        question = self.from_exercise(number)[0].source.removeprefix(f"**Exercise {number}.**")
        return "\n\n".join(piece.content for piece in paragraphs(question))

    def solution(self, number: int) -> str:
        """The words of an exercise's solution, and what its code printed."""
        parts = []
        for cell in self.from_exercise(number)[1:]:
            if cell.source.startswith("**Exercise"):
                break
            if "solution" in cell.metadata.get("tags", []):
                for piece in pieces(cell):
                    if piece.kind == "text":
                        parts.append(piece.content)
                    elif piece.kind == "printout":
                        parts.append(f"```\n{piece.content}```")
        return "\n\n".join(parts) or "This copy of the book has no solution to this exercise."

    def title(self, chapter: str) -> str:
        """A chapter's title."""
        text = "\n".join(c.source for c in self.cells[chapter] if c.cell_type == "markdown")
        heading = re.search(r"^# (.*)", text, re.MULTILINE)
        return heading[1] if heading else chapter

    def changed_settings(self) -> list[str]:
        """A line for each chapter quoted so far whose settings are not the paper's."""
        said = {self.title(chapter): self.settings(chapter) for chapter in self.pieces}
        return [f"From “{title}”: {words}" for title, words in said.items() if words]

    def settings(self, chapter: str) -> str:
        """What a chapter says of its settings, if they are not the paper's."""
        notes = [piece for piece in self.shown(chapter) if piece.kind == "settings"]
        return notes[0].words if notes else ""
