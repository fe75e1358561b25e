"""Faults that were seen on Windows, brought about on any system where that can be done."""

import errno
import os
import shutil
import subprocess
import sys
import time

import psutil
import pytest

from pitter.cli import main, parameters
from pitter.press import sources
from pitter.press.build import kernel

# Like Windows, it has no relative path from one drive to another. Here TEMP is a drive.
TWO_DRIVES = """
import os, sys
relative = os.path.relpath

def relpath(path, start="."):
    if len({"Łukasz" in os.path.abspath(place) for place in (path, start)}) > 1:
        raise ValueError("path is on another drive")
    return relative(path, start)

if "-c" in sys.orig_argv and "jupyter_book" in str(sys.orig_argv):
    os.path.relpath = relpath
"""


@pytest.mark.slow
def test_temp_on_another_drive_and_outside_the_code_page(tiny_book, command, tmp_path):
    temporary = tmp_path / "Łukasz"
    temporary.mkdir()
    (tmp_path / "sitecustomize.py").write_text(TWO_DRIVES, "utf-8")
    path = os.pathsep.join(filter(None, [str(tmp_path), os.environ.get("PYTHONPATH")]))
    variables = {"TMPDIR": str(temporary), "PYTHONIOENCODING": "cp1252", "PYTHONPATH": path}
    done = command("build", cwd=tiny_book("print(1)"), **variables)
    assert (done.returncode, done.stderr) == (0, "")


def test_workers_start_though_temp_is_not_ascii(tmp_path):
    (tmp_path / "Zoë").mkdir()
    program = (
        "import functools, numpy; from pitter import batches;"
        "print(*batches.computed([functools.partial(len, numpy.ones(10**6))] * 2, jobs=2))"
    )
    variables = os.environ | {"JOBLIB_TEMP_FOLDER": str(tmp_path / "Zoë")}
    done = subprocess.run([sys.executable, "-c", program], env=variables, capture_output=True)
    assert (done.stdout.split(), done.stderr) == ([b"1000000"] * 2, b"")


def test_redirected_output_is_utf_8(tmp_path, monkeypatch):
    monkeypatch.delenv("PYTHONIOENCODING", raising=False)
    monkeypatch.setattr(parameters, "run", lambda: print("Łukasz"))
    with (tmp_path / "out.txt").open("w", encoding="cp1252") as file:
        monkeypatch.setattr(sys, "stdout", file)
        assert main.main(["parameters"]) == 0
    assert (tmp_path / "out.txt").read_text("utf-8") == "Łukasz\n"


def test_pandoc_is_given_no_path_to_its_filter(tmp_path, monkeypatch):
    typeset = pytest.importorskip("pitter.press.typeset")
    lua = tmp_path / "Łukasz/name.lua"
    lua.parent.mkdir()
    lua.write_text("function Str() return pandoc.Str(PANDOC_SCRIPT_FILE) end")
    assert typeset.convert("word", "markdown", "plain", lua=lua).strip() == "name.lua"


def test_pandoc_ends_its_lines_alike_everywhere(monkeypatch):
    typeset = pytest.importorskip("pitter.press.typeset")
    convert = typeset.pypandoc.convert_text

    def on_windows(text, target, language, arguments, **options):
        return convert(text, target, language, ["--eol=crlf", *arguments], **options)

    monkeypatch.setattr(typeset.pypandoc, "convert_text", on_windows)
    assert "one\ntwo" in typeset.convert("<pre>one\ntwo</pre>", "html", "typst")


def test_an_invalid_argument_from_a_pipe_means_that_it_is_closed(monkeypatch):
    reader, writer = os.pipe()
    with open(reader), open(writer, "w") as pipe:
        monkeypatch.setattr(sys, "stdout", pipe)
        assert main.is_closed_pipe(OSError(errno.EINVAL, "Invalid argument"))
        assert not main.is_closed_pipe(OSError(errno.EINVAL, "Invalid argument", "a?.csv"))
        assert not main.is_closed_pipe(OSError(errno.ENOSPC, "No space left on device"))


def test_refreshing_a_notebook_that_is_held_open(tiny_book, build, monkeypatch):
    tiny_book("print(1)", name="held")
    root, replace = tiny_book("print(2)", name="free"), os.replace

    def as_on_windows(source, target):
        if str(target).endswith("held.ipynb"):
            raise PermissionError(13, "Access is denied")
        replace(source, target)

    monkeypatch.setattr(os, "replace", as_on_windows)
    printed = build(root, "--refresh", status=1)
    assert "could not be stored in held.ipynb (Access is denied). Close" in printed.err
    assert not list(root.rglob("*.part"))
    assert sources.read_notebook(root / "notebooks/free.ipynb").cells[-1].outputs


def test_a_crashed_kernel_takes_its_workers_along_and_zmq_is_quiet(
    tiny_book, build, tmp_path, monkeypatch
):
    asked, ensure = [], kernel.ensure_event_loop
    monkeypatch.setattr(kernel, "ensure_event_loop", lambda **how: asked.append(ensure(**how)))
    root = tiny_book(
        "import os, pathlib; from pitter import batches",
        "workers = list(batches.computed([os.getpid] * 2, jobs=2))",
        f"pathlib.Path({str(tmp_path / 'worker')!r}).write_text(str(workers[0])); os._exit(1)",
    )
    printed = build(root, status=1)
    assert printed.err == "Error: only.ipynb failed: its kernel died, perhaps out of memory.\n"
    assert "Selector" in type(asked[0]).__name__
    worker, deadline = int((tmp_path / "worker").read_text()), time.time() + 30
    with pytest.raises(psutil.NoSuchProcess):
        while time.time() < deadline:
            if psutil.Process(worker).status() == psutil.STATUS_ZOMBIE:
                raise psutil.NoSuchProcess(worker)
            time.sleep(0.05)


@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
@pytest.mark.skipif(not (sources.shipped() / ".git").exists(), reason="needs a clone")
@pytest.mark.parametrize("script", [".ci/run", ".binder/postBuild"])
def test_a_checkout_on_windows_keeps_the_scripts_line_ends(script):
    line = ["git", "-c", "core.autocrlf=true", "cat-file", "--filters", f"HEAD:{script}"]
    text = subprocess.run(line, cwd=sources.shipped(), capture_output=True, check=True).stdout
    assert b"\n" in text and b"\r" not in text
