"""The whole student book, built far from the paper's settings."""

import re

import pandas as pd
import pytest
from bs4 import BeautifulSoup

from pitter import metrics
from pitter.press import sources, your_run

pytestmark = pytest.mark.slow

FAR = """
workers: 7
large_workers: 12
resistance_limits: [90, 160, 120, 40, -10, -900]
training_factor: 0.5
solver: exact
population: 8
generations: 1e1
repetitions: 20
large_repetitions: 4
study_repetitions: 6
sobol_samples: 8
seed: 5
performance_file: data/p.csv
cost_file: data/c.csv
"""
FALSE_PHRASES = {
    "a missing number": r"\b(nan|inf)\b",
    "a negative zero": r"(?<![\w.])-0(\.0+)?(?![\d.])",
    "a lead of nothing, or less": r"(?<![\d.])(0|-[\d.]+) (point|unit)s? (ahead|behind|more|less)",
    "a change in percent": r"(changes|falls|fallen|rises) by -?[\d.]+%",
    "a change to the same": r"(rises|falls) from (\S+) to \2 ",
    "a negative price": r"(stops? paying at( a price of)?|until a point of training costs) -",
    "a ratio of sizes": r"times the size",
    "a stray warning": r"\wWarning: ",
}


def article_of(page):
    return BeautifulSoup(page.read_text("utf-8"), "html.parser").select_one("article.bd-article")


def text_of(page):
    """The words that this run made: all of a page about the reader's input, and else its boxes."""
    whole = article_of(page)
    parts = [whole] if page.stem in your_run.OF_THE_READER else whole.select(".your-run, .settings")
    article = "".join(map(str, parts))
    prose = re.sub("<(script|style|pre)\\b.*?</\\1>", "", article, flags=re.S)
    return " ".join(re.sub("<[^>]*>", "", re.sub("</t[dh]>", " ", prose)).split())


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


@pytest.fixture(scope="module")
def pages(far):
    """The text of each chapter, without its code."""
    return {p.stem: text_of(p) for p in (far / "_build/book/notebooks").glob("*.html")}


def test_a_far_book_says_what_differs_and_compares_nothing(pages):
    for name in pages.keys() - {"problem"}:
        assert re.search("differs from the paper.{1,6}s settings: ", pages[name]), name
    for name in "index", "ten-workers", "hundred-workers", "two-readings":
        assert not re.search(r"\d \(-?\d+(\.\d+)?\)|farthest apart|Published values", pages[name])
    assert "No verdicts are given" in pages["scorecard"]


@pytest.mark.parametrize("kind", FALSE_PHRASES)
def test_no_page_has_a_false_phrase(pages, kind):
    found = {name: re.search(FALSE_PHRASES[kind], text) for name, text in pages.items()}
    assert not {name: match[0] for name, match in found.items() if match}


def exhibits_of(article):
    """The captions and the cells of a page's figures and tables."""
    return [" ".join(exhibit.get_text().split()) for exhibit in article.select("figure.exhibit")]


def test_outside_its_boxes_a_page_has_the_books_own_results(far, site_folder):
    for name in sources.chapters(far).keys() - {*your_run.OF_THE_READER, "pilot"}:
        ours, books = (
            article_of(b / f"notebooks/{name}.html") for b in (far / "_build/book", site_folder)
        )
        for box in ours.select(".your-run"):
            assert "seed = 5" in box.extract().get_text()
            assert not re.search("With the paper.s settings", str(box)), name
        numberless = [
            [re.sub(r"^Figure \w+\.\d+", "", e) for e in exhibits_of(a)] for a in (ours, books)
        ]
        assert numberless[0] == numberless[1], name


def test_a_chapter_that_only_the_seed_reaches_shows_one_run(far, site_folder):
    ours, books = (
        article_of(b / "notebooks/pilot.html") for b in (far / "_build/book", site_folder)
    )
    assert not ours.select(".your-run")
    assert exhibits_of(ours) != exhibits_of(books)


def test_every_link_to_a_file_leads_to_the_run_that_it_stands_under(far):
    for page in (far / "_build/book/notebooks").glob("*.html"):
        for link in article_of(page).select(".exhibit-files a"):
            assert (page.parent / link["href"]).is_file(), link
            assert not (link.find_parent(class_="your-run") and "book-results" in link["href"])
    tops = "results", "book-results"
    yours, books = (pd.read_csv(far / f"_build/book/{top}/ten-workers/table-9.csv") for top in tops)
    assert (len(yours), len(books)) == (7, 16)


def test_the_notebooks_hold_this_run_and_name_the_claims_that_fail(far):
    for path in (far / "_build/book/_sources/notebooks").glob("*.ipynb"):
        records = your_run.records(sources.read_notebook(path))
        assert not [r for r in records if "paper's settings" in r.get("caption", "")], path.name
    ten = sources.read_notebook(far / "_build/book/_sources/notebooks/ten-workers.ipynb")
    assert re.search(
        "does not pass its check of [^.]*“about three quarters”", str(ten.cells[8].outputs)
    )


def test_the_sweep_shows_only_the_readers_run(pages):
    assert "This is the paper’s firm" not in pages["sweep"] and "Your run" not in pages["sweep"]


def test_every_file_of_runs_names_a_model_without_the_late_clock(far):
    files = list((far / "_build/book/results").glob("*/*.csv.gz"))
    assert len(files) > 15
    for path in files:
        assert pd.read_csv(path).model.str.contains("late_clock off.*seed 5").all(), path


@pytest.mark.parametrize(("name", "table"), [("ten-workers", 9), ("hundred-workers", 13)])
def test_a_negative_total_has_no_cv(far, name, table):
    results = far / "_build/book/results" / name
    means = metrics.mean(pd.read_csv(results / "runs.csv.gz").query("repetition < 20"))
    assert means.PITTER.min() > means.CCMM.min() < 0
    cv = pd.read_csv(results / f"table-{table}-cv.csv", index_col="t")
    assert (cv.isna() == (means <= 0)).all(axis=None)


def test_every_method_meets_the_last_step(far):
    # That step is worth hundreds of points a worker, so a method that missed it would end last.
    ends = pd.read_csv(far / "_build/book/results/index/this-run.csv", index_col=0)["end"]
    assert ends.is_monotonic_decreasing


def test_users_names_stay_text_in_a_page(far):
    page = (far / "_build/book/notebooks/own-organisation.html").read_text("utf-8")
    assert all(f">{name}</td>" in page for name in ("&lt;b&gt;", "=1+1", "NA", "$x$", "007"))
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
        ran = (far / "_build/book/_sources" / path).read_text("utf-8")
        checks = sum("check" in cell.metadata.get("tags", []) for cell in copy)
        assert ran.count("Not attempted yet.") == checks
