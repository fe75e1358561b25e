"""The chapters' self-checks, read from their cells with the tag `quiz`."""

import re
import warnings
from collections.abc import Iterator
from pathlib import Path

from pitter.press import sources
from pitter.press.bank.question import Question

CHOICE = re.compile(r"<details>\s*<summary>(.*?)</summary>(.*?)</details>", re.DOTALL)
RIGHT = "**Right.**"


def self_checks(root: Path) -> Iterator[tuple[str, Question]]:
    """Each one in the book's order, with a name that says where it stands."""
    for name, place in sources.chapters(root).items():
        cells = [c for c in sources.read_notebook(root / place).cells if c.cell_type == "markdown"]
        heading = re.search(r"^# (.+)", "\n".join(cell.source for cell in cells), re.MULTILINE)
        title = heading[1].strip() if heading else name
        quizzes = [cell.source for cell in cells if "quiz" in cell.metadata.get("tags", [])]
        for number, quiz in enumerate(quizzes, start=1):
            choices = [(choice.strip(), why.strip()) for choice, why in CHOICE.findall(quiz)]
            right = [choice for choice in choices if choice[1].startswith(RIGHT)]
            if len(right) != 1 or len(choices) < 2:
                warnings.warn(
                    f"Question {number} of {place.name} is left out of the bank. It needs two "
                    f"choices or more, of which one is answered with {RIGHT}",
                    stacklevel=1,
                )
                continue
            text = re.sub(r"\*\*Question [\d.]+\*\*", "", quiz.partition("<details")[0]).strip()
            (answer, why), wrong = right[0], [choice for choice in choices if choice not in right]
            question = f"*From the chapter “{title}”*\n\n{text}"
            working = why.removeprefix(RIGHT).strip()
            yield f"{title}, question {number}", Question(question, working, answer, wrong)
