import os
import re
import signal
import subprocess
import sys
import time

import psutil
import pytest

import pitter
from pitter.companion import sources
from pitter.companion.cli import main


def snapshot(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def text_of(page):
    article = re.search("<article.*</article>", page.read_text("utf-8"), re.S)[0]
    return " ".join(re.sub("<[^>]*>", "", article).split())


@pytest.mark.parametrize(
    "arguments, message",
    [
        ("-p repetitons 5", "Did you mean 'repetitions'"),
        ("-p training_factor 2", "from 0 to 1"),
        ("-p workers seven", "whole number from 2 to 1000"),
        ("-p solver exakt", "Did you mean 'exact'"),
        ("-p resistance_limits [1,", "cannot be read"),
        ("-p sobol_samples 100", "power of two"),
        ("-p cost_file c.csv", "both performance_file and cost_file"),
        ("-p performance_file p.csv -p cost_file c.csv", "p.csv: there is no such file"),
        ("--only ten-worker", "Did you mean 'ten-workers'"),
        ("--profile quik", "Did you mean 'quick'"),
        ("--no-execute -p seed 1", "takes no parameters"),
        ("--cluster nonsense://", "No Dask scheduler"),
    ],
)
def test_bad_arguments_are_refused_at_once(arguments, message, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["build", *arguments.split()]) == 2
    printed = capsys.readouterr()
    assert message in printed.err and not printed.out and not any(tmp_path.iterdir())


def test_a_folder_that_is_not_ours_is_left_alone(tmp_path, command):
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine/index.html").write_text("mine")
    before = snapshot(tmp_path)
    assert main(["new", str(tmp_path / "mine")]) == 2
    assert command("build", "--no-execute", "--out", "mine", cwd=tmp_path).returncode == 2
    assert snapshot(tmp_path) == before


def test_a_failed_build_names_its_cause_and_keeps_the_last_book(tiny_book, command):
    root = tiny_book("print('seed is', seed)")
    done = command("build", "-p", "seed", "7", cwd=root)
    assert str(root.resolve() / "_build/book/index.html") in done.stdout
    assert "seed is 7" in text_of(root / "_build/book/notebooks/only.html")
    for change, message in [
        (
            lambda: tiny_book("1 + 1", "1 / 0"),
            r"only.ipynb failed in cell 4:\s+1 / 0\s+ZeroDivision",
        ),
        (lambda: tiny_book(text="# Only\n[a](missing.md)"), "WARNING.*missing.md"),
    ]:
        change()
        before = snapshot(root)
        done = command("build", "-p", "seed", "8", cwd=root)
        assert done.returncode == 1 and re.search(message, done.stderr)
        assert snapshot(root) == before


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX signals")
@pytest.mark.parametrize("stop", ["terminal", "kill"])
def test_an_interrupt_stops_the_kernel_and_changes_nothing(tiny_book, tmp_path, stop):
    mark = tmp_path / "running"
    root = tiny_book(f"import time; open({str(mark)!r}, 'w').close(); time.sleep(90)")
    before = snapshot(root)
    line = [sys.executable, "-m", "pitter", "build", "--refresh"]

    def as_in_a_terminal():  # a background job would otherwise pass on its deafness to Ctrl-C
        os.setsid()
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with subprocess.Popen(
        line, cwd=root, stderr=subprocess.PIPE, preexec_fn=as_in_a_terminal
    ) as build:
        while not mark.exists() and build.poll() is None:
            time.sleep(0.1)
        children = psutil.Process(build.pid).children(recursive=True)
        os.killpg(build.pid, signal.SIGINT) if stop == "terminal" else build.terminate()
        assert build.stderr.read().strip() == b"Interrupted." and build.wait() == 130
    assert snapshot(root) == before and not psutil.wait_procs(children, 20)[1]


def test_the_address_turns_on_binder_and_colab(tiny_book, command):
    root, address = tiny_book(), "https://github.com/owner/name"
    config = root / "_config.yml"
    config.write_text(re.sub(r"(?m)^  url: .*", f"  url: {address}", config.read_text()))
    assert command("build", cwd=root).returncode == 0
    page = (root / "_build/book/notebooks/only.html").read_text("utf-8")
    assert "mybinder.org/v2/gh/owner/name/main?urlpath=lab/tree/notebooks/only.ipynb" in page
    assert "colab.research.google.com/github/owner/name/blob/gh-pages/colab/only.ipynb" in page
    assert f"git+{address}" in (root / "_build/book/colab/only.ipynb").read_text("utf-8")


def test_a_build_on_a_cluster(tiny_book, command, tmp_path):
    distributed = pytest.importorskip("distributed")
    root = tiny_book(
        "import pitter; scenario = pitter.Scenario.from_paper()",
        "print(pitter.simulate(scenario, ['CoMoRe'], 8).performance.sum(), 'in all')",
    )
    options = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    with distributed.LocalCluster(n_workers=2, **options) as cluster:
        done = command("build", "--cluster", cluster.scheduler_address, cwd=root)
        assert done.returncode == 0 and cluster.scheduler.n_tasks > 0
    total = pitter.simulate(pitter.Scenario.from_paper(), ["CoMoRe"], 8, jobs=1).performance.sum()
    assert f"{total} in all" in text_of(root / "_build/book/notebooks/only.html")


def test_plain_papermill(tmp_path):
    notebook = sources.shipped() / "notebooks/starting-point.ipynb"
    line = [sys.executable, "-m", "papermill", notebook, "out.ipynb", "-p"]
    subprocess.run([*line, "workers", "4"], cwd=tmp_path, check=True)
    assert "workers = 4</code>" in (tmp_path / "out.ipynb").read_text("utf-8")
    done = subprocess.run([*line, "wrokers", "4"], cwd=tmp_path, capture_output=True)
    assert done.returncode and b"Did you mean 'workers'" in done.stderr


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
