"""A page folds its solutions away. Paper cannot, so they go to the back of the book."""

import re
from string import ascii_lowercase

from bs4 import Tag

from pitter.press.pdf.calls import block, element, enclose, quoted


def letter_choices(quiz: Tag) -> Tag:
    """Make a box of questions plain, with lettered choices, and return their right answers."""
    answers, question = element("div"), ""
    letters = iter(ascii_lowercase)
    for part in quiz.find_all(recursive=False):
        if name := re.match(r"Question \d+\.", part.get_text().strip()):
            question, letters = name[0], iter(ascii_lowercase)
        if part.name != "details" or part.summary is None:
            continue
        letter, choice = f"({next(letters)})", part.summary.extract()
        choice.name = "p"
        choice.insert(0, f"{letter} ")
        part.replace_with(choice)
        if part.strong and part.strong.get_text() == "Right.":
            part.strong.string = f"{question} {letter}"
            part.name = "div"
            answers.append(part)
    return answers


def solved(page: Tag) -> list[tuple[Tag, str, Tag]]:
    """Each box of a page that has a solution, with its name and that solution."""
    found, exercise = [], None
    for part in page.select("div.exercise, details.solution, div.quiz"):
        if "quiz" in part.get_attribute_list("class"):
            found.append((part, "Questions", letter_choices(part)))
        elif part.name == "div":
            exercise = part
        elif exercise is not None:
            name = re.match(r"Exercise \w+(\.\d+)?", exercise.get_text().strip())
            for summary in part.select(":scope > summary"):
                summary.extract()
            part.name = "div"
            found.append((exercise, name[0] if name else "Exercise", part))
    return found


def move_solutions(pages: dict[str, Tag]) -> Tag | None:
    """Box the exercises and questions, and return a chapter of their solutions, if any."""
    chapter, count = element("article"), 0
    chapter.append(element("h1", "Solutions"))
    for page in pages.values():
        solutions, title = solved(page), page.find("h1")
        if solutions and title:
            chapter.append(block(f"#subheading({quoted(title.get_text())})"))
        for box, name, solution in solutions:
            count += 1
            box.append(block(f"#see-solution({count})"))
            chapter.append(block(f"#solution({count}, {quoted(name)})"))
            chapter.append(solution)
        for box in page.select("div.exercise, div.quiz"):
            enclose(box, "exercise")
    return chapter if count else None
