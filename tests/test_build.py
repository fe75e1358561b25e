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
