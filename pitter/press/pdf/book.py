"""Join the built pages, in the order of the site's menu, and typeset them."""

import re
import tempfile
from pathlib import Path

import yaml
from bs4 import BeautifulSoup, SoupStrainer, Tag

from pitter.press.errors import BuildError
from pitter.press.pdf import page as parts
from pitter.press.pdf.calls import block, quoted
from pitter.press.pdf.links import destination, set_links
from pitter.press.pdf.solutions import move_solutions
from pitter.press.pdf.tables import set_tables
from pitter.press.typeset import convert, typeset

HERE = Path(__file__).parent
WEB_ONLY = "(web only)"  # print stops at the part whose caption ends so


def read(path: Path, name: str) -> BeautifulSoup:
    """The elements of one kind in a built page."""
    return BeautifulSoup(path.read_text("utf-8"), "html.parser", parse_only=SoupStrainer(name))


def front_page(pages: Path) -> str:
    """The book's first page, which `index.html` is or leads to."""
    index = (pages / "index.html").read_text("utf-8")
    redirect = re.match(r'\s*<meta http-equiv="Refresh" content="0; url=(.*?)"', index)
    return redirect[1] if redirect else "index.html"


def menu(pages: Path) -> dict[str, str]:
    """The pages to print, each with the name of the part that it opens, if it opens one."""
    front = front_page(pages)
    listed, part = {front: ""}, ""
    for entry in read(pages / front, "nav").select(".bd-docs-nav :is(.caption, a.internal)"):
        if entry.name == "a":
            name = destination(front, str(entry["href"])).partition("#")[0]
            listed[name], part = part, ""
        elif (part := entry.get_text().strip()).endswith(WEB_ONLY):
            break
    return listed


def article(path: Path) -> Tag:
    """The text of a built page, without what only a browser can use."""
    found = read(path, "article").select_one("article.bd-article")
    if found is None:
        raise BuildError(f"The PDF needs the book's usual theme, but {path.name} has another.")
    parts.drop_web_parts(found)
    parts.gather_older_figures(found)
    return found


def as_html(pages: Path, work: Path) -> str:
    """The whole book as HTML that calls `book.typ`, with its images copied to `work`."""
    listed = menu(pages)
    chapters = {name: article(pages / name) for name in listed}
    for name, chapter in chapters.items():
        parts.keep_lead_ins(chapter)
        parts.set_math(chapter)
        parts.set_images(chapter, (pages / name).parent, work)
    set_links(chapters)
    if solutions := move_solutions(chapters):
        chapters["solutions"] = solutions
    for name, chapter in chapters.items():
        for change in parts.set_code, parts.set_exhibits, parts.set_notes, set_tables:
            change(chapter)
        if listed.get(name):
            chapter.insert(0, block(f"#part({quoted(listed[name])})"))
        for section in chapter.select("section"):
            section.name = "div"
    return "".join(chapter.decode_contents() for chapter in chapters.values())


def write_pdf(stage: Path, pages: Path) -> None:
    """Write `book.pdf` among the built `pages` of the book whose sources are in `stage`."""
    config = yaml.safe_load((stage / "_config.yml").read_bytes())
    footer = BeautifulSoup(config.get("html", {}).get("extra_footer", ""), "html.parser")
    cover = [config.get("title", ""), config.get("author", ""), footer.get_text()]
    with tempfile.TemporaryDirectory(prefix="pitter-") as folder:
        work = Path(folder)
        html = as_html(pages, work)
        body = convert(html, "html-auto_identifiers", "typst", lua=HERE / "raw.lua")
        opening = f"#show: book.with({', '.join(quoted(str(text)) for text in cover)})"
        style = (HERE / "book.typ").read_text("utf-8")
        (work / "book.typ").write_text(f"{style}\n{opening}\n\n{body}", "utf-8")
        typeset(work / "book.typ", pages / "book.pdf")
