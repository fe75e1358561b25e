"""The Moodle question bank, read as Moodle reads it and answered as a student would."""

import math
import re
from collections import Counter, defaultdict
from itertools import pairwise, permutations
from xml.etree import ElementTree

import nbformat
import numpy as np
import pytest
from bs4 import BeautifulSoup

from pitter.cli.main import main
from pitter.press import sources
from pitter.press.bank import write_bank
from pitter.press.bank.moodle import KINDS

BOOK = sources.shipped()
SEEDS = 0, 11, 179569


def imported(path):
    """The questions by category, each of which holds until the next is named."""
    root, found = ElementTree.parse(path).getroot(), defaultdict(list)
    assert root.tag == "quiz" and {child.tag for child in root} == {"question"}
    for question in root:
        if question.get("type") == "category":
            category = question.findtext("category/text")
        else:
            found[category].append(question)
    return found


@pytest.fixture(scope="module")
def banks(tmp_path_factory):
    folder = tmp_path_factory.mktemp("banks")
    for seed in SEEDS:
        write_bank(folder / f"{seed}.xml", seed, BOOK)
    return {seed: imported(folder / f"{seed}.xml") for seed in SEEDS}


def of_kind(bank, kind):
    (found,) = [bank[name] for name in bank if name.endswith(kind.__doc__.partition(". ")[2])]
    return found


def words(element, field="questiontext"):
    return BeautifulSoup(element.findtext(f"{field}/text"), "html.parser")


def matched(question, response):
    """The answer that Moodle takes a response for: the first within its tolerance, or a choice."""
    for answer in question.findall("answer"):
        if question.get("type") == "multichoice":
            if words(answer, ".").get_text().strip() == response:
                return answer
        elif abs(float(answer.findtext("text")) - response) <= float(answer.findtext("tolerance")):
            return answer


def read(question):
    """The numbers in a question's sentences, those in each of its tables, and the sentences."""
    page, tables = words(question), []
    for table in page.select("table"):
        rows = [row.select("td")[1:] for row in table.extract().select("tbody tr")]
        tables.append(np.array([[float(cell.text) for cell in row] for row in rows]))
    return [float(n) for n in re.findall(r"\d+(?:\.\d+)?", page.text)], tables, page.text


def totals(table):
    return [table[range(len(table)), tasks].sum() for tasks in permutations(range(len(table)))]


def nearest(performance, cost):
    ideal = max(performance), min(cost)
    return min(zip(performance, cost), key=lambda point: math.dist(point, ideal))[0]


def by_hand(kind, n, tables, text):
    """The answer from nothing but what the question says, and without the library."""
    first = tables[0] if tables else None
    match kind:
        case "score":
            return sum(first[nurse, int(task)] for nurse, task in enumerate(n[1:5]))
        case "front":
            points = list(zip(*first))
            return sum(sum(p >= q and c <= d for p, c in points) == 1 for q, d in points)
        case "two_months":
            level, taught = n[0], 0
            for draw in n[1:3]:
                resistance = draw - taught
                taught += n[3] * resistance
                level += taught - resistance
            return level
        case "choose":
            return nearest(*first)
        case "comore":
            return max(totals(first - tables[1]))
        case "handovers":
            return n[1] * sum(a != b for row in first for a, b in pairwise(row))
        case "net_gain":
            return (first[0] - first[1] - first[2] + first[3])[1:].mean()
        case "interval":
            return n[1] - 2 * n[2] / math.sqrt(n[0])
        case "improvement":
            return 100 * (n[1] / n[2] - 1)
        case "in_turn":
            by_turns = min(permutations(range(3)), key=lambda tasks: [*first[range(3), tasks]])
            return first[range(3), by_turns].sum() - min(totals(first))
        case "hollow":
            values = np.outer(np.geomspace(0.01, 100, 3000), first[0]) - first[1]
            (never,) = set(range(6)) - set(values.argmax(axis=1))
            return "ABCDEF"[never]
        case "worth_of_a_lesson":
            size, months = n[0], n[3]
            if "compounds" in text:
                return size * months * (months + 1) / 2
            return size * months if "is kept" in text else size * (1 - 0.8**months) / 0.2
        case "healing":
            return n[0] - n[1] * (1 - n[5] / 100) ** 2 - n[3] * (1 - n[5] / 100)
        case "against_others":
            return (first[0, 0] - first[0, 1]) - (first[1, 0] - first[1, 1])
        case "belief":
            return np.average([n[0], n[3]], weights=[n[1] ** -2, n[2] ** -2])
        case "pilot":
            return 2 * math.sqrt((n[1] ** 2 + n[2] ** 2) / (n[0] / 2))
        case "purchase":
            return 6 * (n[1] - n[2]) / n[0]
        case "look_ahead":
            return (1 + (n[1] - n[0]) / 2) * (n[2] - n[3]) - 2 * n[4]
        case "other_units":
            return nearest(first[0], n[0] * first[1])


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.__name__)
def test_a_pencil_earns_the_mark_and_each_mistake_its_own_feedback(kind, banks):
    right = Counter()
    for bank in banks.values():
        questions = of_kind(bank, kind)
        assert len({words(question).text for question in questions}) == len(questions) >= 20
        for question in questions:
            answer = by_hand(kind.__name__, *read(question))
            best, *mistakes = question.findall("answer")
            assert best.get("fraction") == "100" and matched(question, answer) is best
            assert len(mistakes) >= 2 and len(words(question, "generalfeedback").text) > 60
            for mistake in mistakes:
                assert mistake.get("fraction") == "0" and words(mistake, "feedback").text.strip()
            if question.get("type") == "numerical":
                within = float(best.findtext("tolerance"))
                assert read(question)[0][-1] == within
                for mistake in mistakes:
                    for off in -0.99 * within, 0, 0.99 * within:
                        assert matched(question, float(mistake.findtext("text")) + off) is mistake
            right[answer] += 1
    assert max(right.values()) <= right.total() / 2, "one guess would do too well"


def test_the_questions_cover_every_chapter_of_the_main_line(banks):
    pages = sources.values_of({"file"}, sources.read_yaml(BOOK / "_toc.yml"))
    named = [re.search(r"/Assessed/Chapter (\d+): [^/]+$", name) for name in list(banks[0])[:-1]]
    assert {int(name[1]) for name in named} == set(range(1, pages.index("book/conclusion") + 1))
    assert len(named) == len(KINDS) >= 12


def test_each_question_has_what_moodles_importer_reads(banks):
    for question in [question for category in banks[11].values() for question in category]:
        assert question.get("type") in ("numerical", "multichoice")
        assert 0 < len(question.findtext("name/text")) < 255
        assert [a.get("fraction") for a in question.findall("answer")].count("100") == 1
        for text in question.iter("text"):
            assert len(text) == 0 and text.text  # its HTML is text to the parser
            assert not re.search(r"np\.\w+\d\d|\d\.\d{5}|\*\*|\| --|\$|href=\"(?!http)", text.text)
        for field in *question.iter("feedback"), question.find("questiontext"):
            assert field.get("format") == "html"


def test_the_courses_seed_makes_the_bank(banks, tmp_path):
    def texts(bank):
        return [q.findtext("questiontext/text") for kind in KINDS for q in of_kind(bank, kind)]

    assert main(["new", str(tmp_path), "--graded", "--seed", "11"]) == 0
    assert texts(imported(tmp_path / "questions.xml")) == texts(banks[11])
    assert len(set(texts(banks[0])) & set(texts(banks[11]))) < len(texts(banks[0])) / 20
    assert not banks[0].keys() & banks[11].keys()


def test_every_self_check_of_the_book_is_there_for_practice(banks):
    notebooks = [sources.read_notebook(BOOK / place) for place in sources.chapters(BOOK).values()]
    quizzes = [c.source for n in notebooks for c in n.cells if "quiz" in c.metadata.get("tags", [])]
    questions = banks[0]["PITTER, seed 0/Practice"]
    assert [len(q.findall("answer")) for q in questions] == [q.count("<summary>") for q in quizzes]
    assert len(questions) >= 12


def test_a_lecturers_own_self_checks_go_in_and_a_faulty_one_is_named(
    tiny_book, tmp_path, monkeypatch, capsys
):
    root = tiny_book(text="# R&D / <costs>")
    wrong = "<details><summary>1 &lt; 2</summary>\n\n**Not quite.** Not `a[b[0]]>1`.\n\n</details>"
    right = "<details><summary>Łucja</summary>\n\n**Right.** See [this](gain.ipynb).\n\n</details>"
    notebook = sources.read_notebook(root / "notebooks/only.ipynb")
    for quiz in f"**Question 1.** Is $k < 1$? <b title=']]>'>\n\n{wrong}\n\n{right}", wrong:
        notebook.cells.append(nbformat.v4.new_markdown_cell(quiz, metadata={"tags": ["quiz"]}))
    nbformat.write(notebook, root / "notebooks/only.ipynb")
    monkeypatch.chdir(root)
    assert main(["new", str(tmp_path / "course"), "--graded", "--seed", "1"]) == 0
    assert "Question 2 of only.ipynb is left out" in capsys.readouterr().err
    (question,) = imported(tmp_path / "course/questions.xml")["PITTER, seed 1/Practice"]
    assert r"Is \(k < 1\)?" in words(question).text and "Question 1" not in words(question).text
    assert matched(question, "Łucja").get("fraction") == "100"
    assert words(matched(question, "1 < 2"), "feedback").text.strip().endswith("a[b[0]]>1.")
    assert question.findtext("generalfeedback/text").strip() == "<p>See this.</p>"
