"""A page folds its solutions away. Paper cannot, so they go to the back of the book."""

import re

from bs4 import Tag

from pitter.press.pdf.calls import block, element, enclose, quoted


def move_solutions(pages: dict[str, Tag]) -> Tag | None:
    """Box the exercises, and return a chapter of their solutions if the book has any."""
    chapter, count = element("article"), 0
    chapter.append(element("h1", "Solutions"))
    for page in pages.values():
        exercise, title = None, page.find("h1")
        for part in page.select("div.exercise, details.solution"):
            if part.name == "div":
                exercise = part
                continue
            if exercise is None:
                continue
            if title:
                chapter.append(block(f"#subheading({quoted(title.get_text())})"))
                title = None
            count += 1
            name = re.match(r"Exercise \d+|", exercise.get_text().strip())
            for summary in part.select(":scope > summary"):
                summary.extract()
            exercise.append(block(f"#see-solution({count})"))
            part.name = "div"
            chapter.append(block(f"#solution({count}, {quoted(name and name[0] or 'Exercise')})"))
            chapter.append(part)
        for exercise in page.select("div.exercise"):
            enclose(exercise, "exercise")
    return chapter if count else None
