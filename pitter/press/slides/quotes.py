"""What a slide can quote from the chapters. Each thing is found by a few of its words."""

import html
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from bs4 import BeautifulSoup
from nbformat import NotebookNode

from pitter.press import folds, sources, your_run
from pitter.press.your_run import record_of

EXERCISE = re.compile(r"\*\*Exercise (\d+(?:\.\d+)?)(?: \(\w+\))?\.\*\*")


class Missing(Exception):
    """This copy of the book does not have what a slide quotes."""


@dataclass(frozen=True)
class Piece:
    """A chapter's figure, table, printout, paragraph, explanation or note on settings."""

    kind: str
    content: str  # a figure's PNG in base 64, a table's HTML, or a paragraph's Markdown
    words: str  # a caption, or the paragraph itself
    code: str = ""  # of the cell that made it
    alt: str = ""
    name: str = ""  # of a figure's or a table's files
    yours: "Piece | None" = None  # the same thing in the reader's run, if it differs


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
    if "explanation" in cell.metadata.get("tags", []):
        yield Piece("explanation", cell.source, cell.source)
    outputs = cell.get("outputs", [])
    for output, following in zip(outputs, [*outputs[1:], NotebookNode()]):
        data, record = output.get("data", {}), record_of(output)
        name = record.get("name", "")
        if "image/png" in data:
            alt = output.metadata.get("image/png", {}).get("alt", "")
            yield Piece(
                "figure",
                data["image/png"],
                record.get("caption") or caption_in(following),
                cell.source,
                alt,
                name,
            )
        elif "text/markdown" in data:
            yield from paragraphs(data["text/markdown"], cell.source)
        elif output.get("name") == "stdout":
            yield Piece("printout", output.text, output.text, cell.source)
        elif "<table" in data.get("text/html", ""):
            yield Piece("table", data["text/html"], caption_in(output), cell.source, name=name)
        elif note := soup(output).select_one(".settings:has(code)"):
            yield Piece("settings", "", note.get_text())


def holds(text: str, words: str) -> bool:
    """Whether the words are in the text, whatever its case and line breaks."""
    return words.lower() in " ".join(text.lower().split())


def escaped(text: str) -> str:
    """Text as HTML on one line, which Markdown leaves alone."""
    return html.escape(" ".join(text.split()))


def as_image(piece: Piece) -> str:
    """A figure as HTML, with its caption and its alt text."""
    details = f'alt="{escaped(piece.alt)}" title="{escaped(piece.words)}"'
    return f'\n\n<div><img data-png="{"".join(piece.content.split())}" {details}></div>\n\n'


class Quotes:
    """The executed notebooks of a book, and what the slide being filled has taken from them."""

    def __init__(self, root: Path) -> None:
        paths = sources.chapters(root)
        self.cells: dict[str, list[NotebookNode]] = {}
        for name, path in paths.items():
            notebook = sources.read_notebook(root / path)
            your_run.set_beside(root, name, notebook)
            folds.unfold_solutions(notebook)
            self.cells[name] = notebook.cells
        self.compared = {name for name in paths if your_run.staged(root, name).is_file()}
        self.pieces: dict[str, list[Piece]] = {}
        self.begin_slide()

    def begin_slide(self) -> None:
        """Forget what the last slide quoted."""
        self.read: list[str] = []
        self.untrue: list[str] = []  # claims that the run on show does not bear out
        self.yours: list[tuple[str, str]] = []  # the chapter and Markdown of what differs

    def shown(self, chapter: str) -> list[Piece]:
        """All that a chapter shows."""
        if chapter not in self.cells:
            raise Missing(f"this copy has no chapter {chapter}.ipynb")
        if chapter not in self.pieces:
            found: list[Piece] = []
            last = 0  # where the pieces of the latest cell begin
            for cell in self.cells[chapter]:
                if your_run.TAG not in cell.metadata.get("tags", []):
                    last = len(found)
                    found += pieces(cell)
                elif cell.cell_type == "code":
                    yours = {(piece.kind, piece.name): piece for piece in pieces(cell)}
                    found[last:] = [
                        replace(p, yours=yours.get((p.kind, p.name))) for p in found[last:]
                    ]
            self.pieces[chapter] = found
        return self.pieces[chapter]

    def find(self, kind: str, chapter: str, wordings: Sequence[str]) -> Piece:
        """The first piece that has one of the wordings, or else whose cell's code has it."""
        candidates = [piece for piece in self.shown(chapter) if piece.kind == kind]
        for words in wordings:
            found = [piece for piece in candidates if holds(piece.words, words)]
            found += [piece for piece in candidates if holds(piece.code, words)]
            if found:
                self.read.append(chapter)
                self.untrue += [c for c in self.failed(chapter) if holds(found[0].words, c)]
                return found[0]
        raise Missing(f'{chapter}.ipynb shows no {kind} with the words "{wordings[0]}"')

    def failed(self, chapter: str) -> list[str]:
        """The claims that the run on show does not bear out."""
        cells = [] if chapter in self.compared else self.cells[chapter]
        records = [record_of(output) for cell in cells for output in cell.get("outputs", [])]
        return [words for r in records for words, true in r.get("claims", {}).items() if not true]

    def figure(self, chapter: str, *wordings: str) -> str:
        """A figure with its caption and its alt text."""
        return self.with_yours(chapter, self.find("figure", chapter, wordings), as_image)

    def table(
        self, chapter: str, *wordings: str, columns: Sequence[str] = (), corner: str = ""
    ) -> str:
        """A table, or its first column and the `columns` named. `corner` renames the first."""

        def as_table(piece: Piece) -> str:
            table = BeautifulSoup(piece.content, "html.parser")
            rows = [list(row.select("th, td")) for row in table.select("tr")]
            head = [cell.get_text() for cell in rows[0]]
            for name in columns:
                if name not in head:
                    raise Missing(f'the table "{wordings[0]}" of {chapter}.ipynb has no "{name}"')
            if columns:
                rows = [[row[0], *(row[head.index(name)] for name in columns)] for row in rows]
            if corner:
                rows[0][0].string = corner
            lines = [f"<tr>{''.join(map(str, row))}</tr>" for row in rows]
            return f"\n\n<table>{' '.join(''.join(lines).split())}</table>\n\n"

        return self.with_yours(chapter, self.find("table", chapter, wordings), as_table)

    def printed(self, chapter: str, *wordings: str) -> str:
        """What a cell printed."""
        piece = self.find("printout", chapter, wordings)
        return self.with_yours(chapter, piece, lambda one: f"\n\n```printout\n{one.content}```\n\n")

    def with_yours(self, chapter: str, piece: Piece, written: Callable[[Piece], str]) -> str:
        """A piece as Markdown. The reader's, if it differs, is kept for a slide of its own."""
        if piece.yours:
            with suppress(Missing):
                self.yours.append((chapter, written(piece.yours)))
        return written(piece)

    def claim(self, chapter: str, words: str) -> str:
        """These very words, provided that one of the chapter's explanations has them."""
        self.find("explanation", chapter, [words])
        return words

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

    def from_exercise(self, number: int | str) -> list[NotebookNode]:
        """An exercise's cell, and the rest of its chapter."""
        for chapter, cells in self.cells.items():
            for place, cell in enumerate(cells):
                if (label := EXERCISE.match(cell.source)) and label[1] == str(number):
                    self.read.append(chapter)
                    return cells[place:]
        raise Missing(f"this copy has no Exercise {number}")

    def exercise(self, number: int | str) -> str:
        """The question of an exercise."""
        question = EXERCISE.sub("", self.from_exercise(number)[0].source, count=1)
        return "\n\n".join(piece.content for piece in paragraphs(question))

    def solution(self, number: int | str) -> str:
        """The words of an exercise's solution, without its code or what that printed."""
        cells = []
        for cell in self.from_exercise(number)[1:]:
            if cell.source.startswith("**Exercise"):
                break
            tags = cell.metadata.get("tags", [])
            if "solution" in tags and your_run.TAG not in tags:
                cells.append(cell)
        if not cells:
            return "This copy of the book has no solution to this exercise."
        words = [piece.content for cell in cells for piece in pieces(cell) if piece.kind == "text"]
        return "\n\n".join(words) or f"The book solves Exercise {number} in code."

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
