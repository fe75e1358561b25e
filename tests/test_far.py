"""The whole student book, built far from the paper's settings."""

import re

import pytest

from pitter.companion import sources

FAR = """
workers: 7
large_workers: 12
resistance_limits: [10, 25, 5, -10, -20, -30]
training_factor: 0
generations: 2e1
repetitions: 20
large_repetitions: 4
study_repetitions: 6
sobol_samples: 16
seed: 5
performance_file: data/p.csv
cost_file: data/c.csv
"""


def text_of(page):
    article = re.search("<article.*</article>", page.read_text("utf-8"), re.S)[0]
    return " ".join(re.sub("<[^>]*>", "", article).split())


@pytest.fixture(scope="module")
def far(tmp_path_factory, command):
    """The student copy, built with settings far from the paper's and with awkward names."""
    folder = tmp_path_factory.mktemp("far")
    (folder / "data").mkdir()
    (folder / "data/p.csv").write_text("worker,$x$,007\n<b>,80,95\n=1+1,90,70\nNA,1,2")
    (folder / "data/c.csv").write_text("worker,$x$,007\n<b>,8,9\n=1+1,9,7\nNA,20,20")
    (folder / "far.yml").write_text(FAR)
    assert command("new", "copy", "--student", cwd=folder).returncode == 0
    done = command("build", "--profile", "../far.yml", cwd=folder / "copy")
    assert done.returncode == 0, done.stderr
    return folder / "copy"


def test_a_far_book_says_what_differs_and_compares_nothing(far):
    pages = {p.stem: text_of(p) for p in (far / "_build/book/notebooks").glob("*.html")}
    for name in pages.keys() - {"problem"}:
        assert re.search("differs from the paper.{1,6}s settings: workers = 7", pages[name]), name
    for name in "index", "ten-workers", "hundred-workers", "two-readings":
        assert not re.search(r"\d \(-?\d+(\.\d+)?\)|farthest apart|Published values", pages[name])
    assert "No verdicts are given" in pages["scorecard"]
    assert "nobody is trained" in pages["gain"] and "nobody is trained" in pages["whole-change"]
    assert "0% over NSGA-II" in pages["ten-workers"]
    assert not [
        name for name, text in pages.items() if re.search(r"\bnan\b|Warning: (?!In these)", text)
    ]


def test_users_names_stay_text_in_a_page(far):
    page = (far / "_build/book/notebooks/own-organisation.html").read_text("utf-8")
    assert all(f"<td>{name}</td>" in page for name in ("&lt;b&gt;", "=1+1", "NA", "$x$", "007"))
    assert str(far.parent) not in page


def test_the_student_copy_runs_and_leaks_no_solution(far):
    for path in sources.chapters(far).values():
        full, copy = (sources.read_notebook(root / path).cells for root in (sources.shipped(), far))
        kept = "\n".join(cell.source for cell in copy)
        for cell in full:
            if "solution" in cell.metadata.get("tags", []):
                assert cell.source.partition("\n")[2] not in kept, (path, cell.source)
        page = (far / "_build/book" / path.with_suffix(".html")).read_text("utf-8")
        assert "Solution" not in kept and 'class="solution"' not in page
        checks = sum("check" in cell.metadata.get("tags", []) for cell in copy)
        assert len(re.findall("(?m)Not attempted yet.$", page)) == checks
