"""However a build ends, it leaves no process and no file."""

import os
import signal
import subprocess
import sys
import time
from contextlib import contextmanager, suppress

import psutil
import pytest
import yaml

from pitter.press.build import folders

pytestmark = pytest.mark.skipif(os.name == "nt", reason="needs POSIX signals")

# Each worker leaves a mark once it is simulating.
SIMULATING = """
import os, pathlib, pitter

def stay(performance, cost, held):
    pathlib.Path({marks!r}, str(os.getpid())).touch()
    return held

pitter.simulate(pitter.Scenario.from_paper(), [pitter.Method("mine", stay)], 1_000_000, jobs=2)
"""
FAILING = """
import os, time
while not os.path.exists({word!r}):
    time.sleep(0.05)
1 / 0
"""


def as_in_a_terminal():  # a background job would otherwise pass on its deafness to Ctrl-C
    os.setsid()
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def alive(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() != psutil.STATUS_ZOMBIE


def until(condition, seconds=240):
    deadline = time.time() + seconds
    while not condition():
        assert time.time() < deadline
        time.sleep(0.02)


@pytest.fixture
def simulating(tiny_book, tmp_path):
    """Begin a build, and afterwards require that its processes are gone and its book unchanged."""
    marks, temporary = tmp_path / "marks", tmp_path / "temporary"
    marks.mkdir()
    temporary.mkdir()
    root = tiny_book(SIMULATING.format(marks=str(marks)))

    @contextmanager
    def begin(early=False):
        before = {path: path.read_bytes() for path in root.rglob("*") if path.is_file()}
        line = [sys.executable, "-m", "pitter", "build", "--refresh", "-p", "jobs", "2"]
        variables = dict.fromkeys(["TMPDIR", "JUPYTER_RUNTIME_DIR"], str(temporary))
        options = {"env": os.environ | variables, "preexec_fn": as_in_a_terminal, "text": True}
        with psutil.Popen(line, cwd=root, stderr=subprocess.PIPE, **options) as build:
            family = []
            try:
                if early:
                    until(lambda: any(temporary.rglob("connection.json")))
                else:
                    until(lambda: {mark.name for mark in marks.iterdir()} & workers(build))
                family = build.children(recursive=True)
                yield build
                until(lambda: not any(map(alive, family)), seconds=30)
            finally:
                for process in filter(alive, [build, *family]):
                    process.kill()
        assert before == {path: path.read_bytes() for path in root.rglob("*") if path.is_file()}

    return begin


def workers(build):
    assert build.poll() is None, build.stderr.read()
    return {str(child.pid) for child in set(build.children(recursive=True)) - set(build.children())}


@pytest.mark.parametrize("early", [False, True], ids=["SIGTERM", "an early Ctrl-C"])
def test_an_interrupt(simulating, tmp_path, early):
    with simulating(early) as build:
        os.killpg(build.pid, signal.SIGINT) if early else build.terminate()
        assert build.stderr.read().strip() == "Interrupted." and build.wait() == 130
    assert not list((tmp_path / "temporary").iterdir())


def test_another_chapters_failure(simulating, tiny_book, tmp_path):
    tiny_book(FAILING.format(word=str(tmp_path / "now")), name="sibling")
    with simulating() as build:
        (tmp_path / "now").touch()
        assert "sibling.ipynb failed in cell 3" in build.stderr.read() and build.wait() == 1
    assert not list((tmp_path / "temporary").iterdir())


@pytest.mark.slow
def test_a_kernel_that_dies(simulating, tmp_path):
    with simulating() as build:
        (kernel,) = (child for child in build.children() if child.children())
        kernel.kill()
        assert "its kernel died" in build.stderr.read() and build.wait() == 1
    assert not list((tmp_path / "temporary").iterdir())


@pytest.mark.slow
def test_a_killed_builds_folder_is_cleared_by_the_next(simulating, tmp_path):
    temporary = tmp_path / "temporary"
    with simulating() as build:
        folders.clear_abandoned(temporary)
        (staging,) = temporary.glob(f"{folders.WORKING}*")  # it is in use, and stays
        build.kill()
        build.wait()
    assert staging.exists()
    with folders.working_folder(temporary):
        assert not staging.exists()


@contextmanager
def killed_afterwards(root, *arguments):
    """Begin a build that prints to `log`. Then kill it, and require that its processes end."""
    line = [sys.executable, "-m", "pitter", "build", *arguments]
    variables = os.environ | {"TMPDIR": str(root.parent)}
    with (
        (root / "log").open("w") as log,
        psutil.Popen(line, cwd=root, stdout=log, env=variables) as build,
    ):
        family = []
        try:
            yield build
            family = build.children(recursive=True)
            build.kill()
            until(lambda: not any(map(alive, family)), seconds=30)
        finally:
            for process in filter(alive, [*family, *build.children(recursive=True), build]):
                process.kill()


def test_a_killed_build_leaves_no_sphinx(tiny_book, tmp_path, monkeypatch):
    root, mark = tiny_book(), tmp_path / "rendering"
    (tmp_path / "endless.py").write_text(f"open({str(mark)!r}, 'w')\nwhile True: pass")
    config = yaml.safe_load((root / "_config.yml").read_bytes())
    config["sphinx"]["local_extensions"] = {"endless": str(tmp_path)}
    (root / "_config.yml").write_text(yaml.safe_dump(config))
    with killed_afterwards(root, "--no-execute") as build:
        until(lambda: mark.exists() or build.poll() is not None)
        assert any("jupyter_book" in str(child.cmdline()) for child in build.children())


ENDLESS = """import itertools, pitter, time

def train(resistance, factor, now):
    {}
    return 0 * factor

mine = pitter.Method("Mine", "stay", train)
{}
"""
LATER = """
from pitter.companion.study import Study
study = Study.of(globals())
study.run(study.fair(7), study.own_methods, 4, solver="exact")
"""
RULE = "The training rule of Mine (mine.py, line 3), at step "


@pytest.mark.slow
@pytest.mark.parametrize(
    "in_rule, at_top, named",
    [
        ("sum(itertools.repeat(0))", "", RULE + "1 of repetition 0,"),  # no thread runs beside it
        ("while IN_WORKER() and now.t == 2: time.sleep(1)", "", RULE + "2 of repetition"),
        ("pass", "time.sleep(999)", "The top level of mine.py"),
    ],
    ids=["in the trial", "on a worker", "at the top level"],
)
def test_code_that_never_returns_is_named(in_rule, at_top, named, tiny_book):
    root = tiny_book(LATER, declares="methods_file = None")
    at_top += "\nimport os; PID = os.getpid(); IN_WORKER = lambda: os.getpid() != PID"
    (root / "mine.py").write_text(ENDLESS.format(in_rule, at_top))
    with killed_afterwards(root, "-p", "methods_file", "mine.py", "-p", "jobs", "2") as build:
        until(lambda: "not returned" in (root / "log").read_text() or build.poll() is not None)
        assert named in (root / "log").read_text()
    assert not list(root.parent.glob("pitter-notes-*"))
