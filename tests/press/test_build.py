import json
import os
import re
import stat
import subprocess
import sys
from pathlib import Path

import pytest

import pitter
from pitter.cli.main import main
from pitter.press import sources
from pitter.press.build import execute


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
        ("-p cost_file c.csv", "give performance_file too"),
        ("-p performance_file p.csv -p cost_file c.csv", "p.csv: there is no such file"),
        ("""-p vary {"learnin":[1]}""", "Did you mean 'learning'"),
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


@pytest.mark.slow
def test_a_failed_page_is_named_and_the_last_book_is_kept(tiny_book, command):
    root = tiny_book("print('seed is', seed)")
    done = command("build", "-p", "seed", "7", cwd=root)
    assert str(root.resolve() / "_build/book/index.html") in done.stdout
    assert "seed is 7" in text_of(root / "_build/book/notebooks/only.html")
    tiny_book("print('seed is', seed)", text="# Only\n[a](missing.md)")
    before = snapshot(root)
    done = command("build", "-p", "seed", "7", cwd=root)
    assert done.returncode == 1 and re.search("WARNING.*missing.md", done.stderr)
    assert snapshot(root) == before


def test_a_failed_cell_is_named_as_the_user_counts(tiny_book, build):
    printed = build(tiny_book("1 + 1", "1 / 0"), "-p", "seed", 8, status=1)
    assert re.search(r"only.ipynb failed in cell 4:\s+1 / 0\s+ZeroDivision", printed.err)


def test_the_kernel_is_this_interpreter(tiny_book, build, tmp_path, monkeypatch):
    theirs = tmp_path / "jupyter/kernels/python3"
    theirs.mkdir(parents=True)
    spec = {"argv": ["another-python", "{connection_file}"], "display_name": "", "language": ""}
    (theirs / "kernel.json").write_text(json.dumps(spec))
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path / "jupyter"))
    root = tiny_book("import sys; print(sys.executable)")
    build(root)
    assert sys.executable in (root / "_build/book/only.txt").read_text("utf-8")


def test_what_a_build_leaves_aside_is_said(tiny_book, build):
    tiny_book(name="other", declares="sobol_samples = 8\nrepetitions = 9")
    arguments = ["--only", "only", "--profile", "quick", "-p", "seed", 1, "-p", "sobol_samples", 16]
    printed = build(tiny_book(), *arguments)
    (warning,) = printed.err.splitlines()
    assert warning.startswith("Warning: sobol_samples reaches no chapter") and "other" in warning
    assert "The other chapters keep their stored results" in printed.out
    assert re.search(r"\[1/1\] +only: \d+ s", printed.out)


def test_a_long_chapter_says_how_far_it_is(tiny_book, build, monkeypatch):
    monkeypatch.setattr(execute, "REPORT_EVERY", 0)
    told = "from pitter.companion.study import cache; cache.tell_build(3, 10)"
    printed = build(tiny_book(f"{told}; import time; time.sleep(2.5)", "pass"))
    assert "only: cell 3 of 4, repetition 3 of 10" in printed.out


def test_the_saved_profile_builds_the_same_book_anywhere(tiny_book, build, tmp_path):
    theirs = tmp_path / "private name.csv"
    theirs.write_text("worker,a,b\nAnn,80,95\nBo,90,70")
    root = tiny_book(
        "print(seed, performance_file, open(cost_file).read())",
        declares="seed = 0\nperformance_file = None\ncost_file = None",
    )
    files = ["-p", "performance_file", theirs, "-p", "cost_file", theirs]
    assert "copies of your files" in build(root, *files, "-p", "seed", 12).out
    moved = (root / "_build/book").rename(tmp_path / "moved")
    theirs.unlink()
    build(root, "--profile", moved / "results/parameters.yml", "--force")
    first, second = (list(snapshot(book).values()) for book in (moved, root / "_build/book"))
    assert sorted(first) == sorted(second) and b"private name" not in b"".join(first)
    assert "12 performance_file.csv worker,a,b" in (moved / "only.txt").read_text()


def test_a_book_that_cannot_replace_the_last_is_kept(tiny_book, build, monkeypatch):
    root, rename = tiny_book(text="# First"), Path.rename
    build(root, "--no-execute")

    def as_on_windows(path, target):
        if path.name == "book":
            raise PermissionError(13, "Access is denied")
        return rename(path, target)

    monkeypatch.setattr(Path, "rename", as_on_windows)
    printed = build(tiny_book(text="# Second"), "--no-execute", status=1)
    assert f"The new book is at {root.resolve() / '_build/book-2/index.html'}" in printed.err
    pages = {page.parent.name: page.read_text() for page in root.glob("_build/*/only.txt")}
    assert pages == {"book": "# First\n", "book-2": "# Second\n"}


def test_a_copy_of_a_read_only_install_can_be_edited(tiny_book, tmp_path, monkeypatch):
    root = tiny_book()
    for path in root.rglob("*"):
        path.chmod(0o555)
    monkeypatch.setattr(sources, "shipped", lambda: root)
    monkeypatch.chdir(tmp_path)
    assert main(["new", "copy"]) == 0
    copied = list((tmp_path / "copy").rglob("*"))
    assert copied and all(path.stat().st_mode & stat.S_IWUSR for path in copied)


def test_open_shows_the_finished_book(tiny_book, build, monkeypatch):
    root, opened = tiny_book(), []
    monkeypatch.setattr("webbrowser.open", opened.append)
    assert "No browser" in build(root, "--no-execute", "--open").err
    assert opened == [(root.resolve() / "_build/book/index.html").as_uri()]


def test_a_missing_extra_is_named_before_anything_runs(tiny_book, build, monkeypatch):
    monkeypatch.setitem(sys.modules, "typst", None)
    printed = build(tiny_book(), "--pdf", status=2)
    assert '".[print]"' in printed.err and not printed.out


def test_the_version_and_the_parameters_are_printed(capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["--version"])
    assert re.fullmatch(r"pitter \d+\.\d+\.\d+\n", capsys.readouterr().out)
    assert main(["parameters"]) == 0
    assert re.search(
        r"sobol_samples = \d+\n(    .*\n)+?    Chapters: .*sensitivity", capsys.readouterr().out
    )


def test_a_closed_pipe_is_no_error():
    reader, writer = os.pipe()
    os.close(reader)
    line = [sys.executable, "-m", "pitter", "parameters"]
    done = subprocess.run(line, stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")


@pytest.mark.slow
def test_the_address_turns_on_binder_and_colab(tiny_book, command):
    root, address = tiny_book(), "https://github.com/owner/name"
    config = root / "_config.yml"
    config.write_text(re.sub(r"(?m)^  url: .*", f"  url: {address}", config.read_text()))
    assert command("build", cwd=root).returncode == 0
    page = (root / "_build/book/notebooks/only.html").read_text("utf-8")
    assert "mybinder.org/v2/gh/owner/name/main?urlpath=lab/tree/notebooks/only.ipynb" in page
    assert "colab.research.google.com/github/owner/name/blob/gh-pages/colab/only.ipynb" in page
    assert f"git+{address}" in (root / "_build/book/colab/only.ipynb").read_text("utf-8")


def test_a_build_on_a_cluster(tiny_book, build):
    distributed = pytest.importorskip("distributed")
    root = tiny_book(
        "import pitter; scenario = pitter.Scenario.from_paper()",
        "print(pitter.simulate(scenario, ['CoMoRe'], 8).performance.sum(), 'in all')",
    )
    options = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    with distributed.LocalCluster(n_workers=2, **options) as cluster:
        build(root, "--cluster", cluster.scheduler_address)
        assert cluster.scheduler.n_tasks > 0
    total = pitter.simulate(pitter.Scenario.from_paper(), ["CoMoRe"], 8, jobs=1).performance.sum()
    assert f"{total} in all" in (root / "_build/book/only.txt").read_text("utf-8")


@pytest.mark.slow
def test_plain_papermill(tmp_path):
    notebook = sources.shipped() / "notebooks/starting-point.ipynb"
    line = [sys.executable, "-m", "papermill", notebook, "out.ipynb", "-p"]
    subprocess.run([*line, "workers", "4"], cwd=tmp_path, check=True)
    assert "workers = 4</code>" in (tmp_path / "out.ipynb").read_text("utf-8")
    done = subprocess.run([*line, "wrokers", "4"], cwd=tmp_path, capture_output=True)
    assert done.returncode and b"Did you mean 'workers'" in done.stderr


@pytest.mark.slow
def test_matplotlib_does_not_tell_a_page_of_its_folders(tiny_book, command, tmp_path):
    (tmp_path / "a file").touch()
    root = tiny_book("import matplotlib.font_manager")
    done = command("build", "--refresh", cwd=root, MPLCONFIGDIR=str(tmp_path / "a file/below"))
    assert done.returncode == 0 and "MPLCONFIGDIR" in done.stderr
    assert "MPLCONFIGDIR" not in (root / "notebooks/only.ipynb").read_text("utf-8")
