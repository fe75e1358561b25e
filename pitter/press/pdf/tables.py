"""Tables, which `fitted` in `book.typ` shrinks, wraps or splits until they fit the page."""

import re

from bs4 import Tag

from pitter.press.pdf.calls import element, inline, quoted

NUMBER = re.compile(r"[-−–+\d\s.,%()\[\]±∞]*(to[-−+\d\s.,%)\]]*)?|never|inf")
SHORT = 22  # numbers of up to so many characters stay on one line; a far longer word is broken


def grid(table: Tag) -> list[list[Tag]]:
    """The cells by row. One that spans columns is repeated, and one that spans rows is not."""
    rows: list[list[Tag]] = []
    covered: set[tuple[int, int]] = set()
    for down, row in enumerate(table.select("tr")):
        cells: list[Tag] = []
        for cell in row.find_all(["th", "td"], recursive=False):
            while (down, len(cells)) in covered:
                cells.append(element("td"))
            for repeat in range(int(str(cell.get("colspan", "1")))):
                below = range(down, down + int(str(cell.get("rowspan", "1"))))
                covered |= {(line, len(cells)) for line in below}
                cells.append(element("td", cell.get_text()) if repeat else cell)
        rows.append(cells)
    width = max(map(len, rows), default=0)
    return [row + [element("td") for _ in range(width - len(row))] for row in rows]


def break_long_words(cell: Tag) -> None:
    """Let a very long word, such as a user's name, run on to another line."""
    for text in cell.find_all(string=re.compile(rf"\S{{{SHORT + 9}}}")):
        if text.parent and text.parent.name != "script":
            text.replace_with(re.sub(rf"(\S{{{SHORT}}})", "\\1\u200b", str(text)))


def unbroken(cell: Tag, heading: bool) -> str:
    """The longest piece of a cell that must stay on one line, as Typst's content."""
    text = cell.get_text().strip()
    if cell.find("script"):  # a formula is much shorter than its TeX
        text = re.sub(r"\\[a-zA-Z]+|[_^{}]", "", text)
    if heading or len(text) > SHORT or not NUMBER.fullmatch(text):
        text = max(re.split("[ \n\u200b]", text), key=len)
    return f"raw({quoted(text)})" if cell.find("code") else quoted(text)


def column(cells: list[Tag], headings: int) -> str:
    """What `fitted` needs to know of a column: its side, and what sets its least width."""
    pieces = [unbroken(cell, heading=row < headings) for row, cell in enumerate(cells)]
    longest = sorted(dict.fromkeys(pieces), key=len)[-4:]
    texts = [cell.get_text().strip() for cell in cells[headings:]]
    numbers = [NUMBER.fullmatch(text) for text in texts if text]
    side = "right" if 2 * sum(map(bool, numbers)) > len(numbers) else "left"
    return f"(side: {side}, pieces: ({', '.join(longest)},))"


def add_cell(call: Tag, cell: Tag) -> None:
    """Add a cell to the call, as its content and whether it is shaded."""
    shaded = str("differs" in cell.get_attribute_list("class")).lower()
    call.append(inline(f"(shaded: {shaded}, body: ["))
    for part in cell.select("p, div, ul, ol, li"):
        part.name = "span"
    call.extend(list(cell.contents))
    call.append(inline("]),"))


def set_tables(page: Tag) -> None:
    """Replace each table by a call to `fitted`."""
    for table in page.select("table:not(table table)"):
        rows, headings = grid(table), len(table.select("thead tr"))
        call = element("p")
        if rows and rows[0]:
            for row in rows:
                for cell in row:
                    break_long_words(cell)
            columns = [column(list(cells), headings) for cells in zip(*rows)]
            call.append(inline(f"#fitted(({', '.join(columns)},), {headings}, ("))
            for row in rows:
                call.append(inline("("))
                for cell in row:
                    add_cell(call, cell)
                call.append(inline("),"))
            call.append(inline("))"))
        if title := table.find("caption"):
            title.name = "p"
            table.insert_before(title)
        table.replace_with(call)
