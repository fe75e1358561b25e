"""The parameter `methods_file`, in a study and in a build."""

import re
import shutil
import sys
from pathlib import Path

import pytest

from pitter import InputError, metrics
from pitter.companion.study import Study, own_files, own_methods
from pitter.companion.study.parameters import read_profile

HEAD = "import pitter\nfrom pitter.dynamics import training_needed\n"
COPIES = (
    HEAD
    + """
plain = pitter.Method("plain", "compromise", training_needed)
written = pitter.Method("written", "compromise", lambda r, k: k * r.clip(0))
same_again, papers = plain, pitter.methods.METHODS["PITTER"]
"""
)
ONCE = """from __future__ import annotations
import dataclasses, numpy, pitter

@dataclasses.dataclass
class Count:
    calls: int = 0

count = Count()

def allocate(performance, cost, held):
    count.calls += 1
    return numpy.roll(held, 1) if count.calls == {step} else held

mine = pitter.Method({name!r}, allocate)
"""
CHAPTER = """
from pitter.companion.study import Study
study = Study.of(globals())
runs = study.run(study.fair(), study.own_methods, 2)
print(runs.query("moves > 0").groupby("method").t.max().to_dict())
"""


def study_of(path, **options):
    return Study(methods_file=str(path), generations=5, study_repetitions=4, **options)


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize("switches", [{}, {"late_clock": True}, {"late_clock": False}])
def test_a_copy_of_pitter_gets_pitters_numbers(switches, tmp_path):
    (tmp_path / "mine.py").write_text(COPIES)
    study = study_of(tmp_path / "mine.py", switches=switches, jobs=1)
    assert [method.name for method in study.methods[3:]] == ["CoMoRe", "plain", "written"]
    for scenario in study.fair(), study.small:
        runs = study.run(scenario, study.methods, training=True)
        for column in "performance", "cost", "moves", "training":
            for name in "plain", "written":
                ours, theirs = (metrics.paths(runs, m, column) for m in (name, "PITTER"))
                assert ours.equals(theirs)


def test_a_folder_runs_on_two_cores_and_each_file_keeps_its_own_variables(tmp_path):
    for step, name in enumerate(["<b>Ω</b>", "007"], 1):
        (tmp_path / f"entry {step}.py").write_text(ONCE.format(step=step, name=name), "utf-8-sig")
    (tmp_path / "._entry 1.py").write_bytes(b"\0")
    (tmp_path / "notes.txt").write_text("not code")
    study = study_of(tmp_path, jobs=2)
    moved = study.run(study.fair(), study.own_methods).query("moves > 0")
    assert moved.groupby("method").t.agg(list).to_dict() == {"<b>Ω</b>": [1] * 4, "007": [2] * 4}


@pytest.mark.parametrize(
    "text, message",
    [
        ("def rule(:\n", "mine.py, line 3: SyntaxError"),
        ("\nreturn 1\n", "mine.py, line 4: SyntaxError"),
        ("def f():\n    1 / 0\nf()\n", "mine.py, line 4: ZeroDivisionError"),
        ("raise SystemExit\n", "mine.py, line 3: SystemExit"),
        ("a = pitter.Method('a', 'stai')", "mine.py, line 3: InputError: Unknown allocation rule"),
        ("pitter.Method('a')\n", "mine.py has no method at its top level"),
        ("a = pitter.Method('PITTER')", "mine.py, line 3: the name 'PITTER' is taken by one of"),
        ("a = pitter.Method('a')\nb = pitter.Method('a')", "line 4: the name 'a' is .* line 3"),
        ("a = pitter.Method(7)", "mine.py, line 3: a method's name must be a line of text"),
        ("\na = pitter.Method('a', lambda p, c, held: 0 * held)", r"must fill .*mine.py, line 4"),
        ("a = pitter.Method('a', train=lambda r, k: k[99])", r"mine.py, line 3\). IndexError"),
    ],
)
def test_a_fault_names_the_file_and_the_line(text, message, tmp_path):
    (tmp_path / "mine.py").write_text(HEAD + text)
    study = study_of(tmp_path / "mine.py")
    with pytest.raises(InputError, match=message):
        own_methods.try_out(study.own_methods, study.fair())


def test_a_missing_file_and_an_empty_folder(tmp_path):
    with pytest.raises(InputError, match=r"no file or folder .*mine\.py"):
        own_methods.read(tmp_path / "mine.py")
    with pytest.raises(InputError, match=r"no file that ends in \.py"):
        own_methods.read(tmp_path)


def test_the_build_follows_the_file_and_keeps_the_last_book(tiny_book, build, tmp_path):
    root = tiny_book(CHAPTER, declares="methods_file = None\nlarge_workers = 100")
    file, book = tmp_path / "mine.py", root / "_build/book"
    for step in 1, 2:
        file.write_text(ONCE.format(step=step, name="mine"))
        build(root, "-p", "methods_file", file)
        assert f"{{'mine': {step}}}" in (book / "only.txt").read_text()
    again = read_profile(book / "results/parameters.yml")["methods_file"]
    assert again == str(book / "results/inputs/methods_file/mine.py")
    assert [method.name for method in study_of(again).own_methods] == ["mine"]

    file.write_text(HEAD + "a = pitter.Method('ten only', lambda p, c, held: range(10))")
    error = build(root, "-p", "methods_file", file, status=2).err
    assert re.search(r"ten only must give each of 100 workers .*mine\.py, line 3", error)
    assert "{'mine': 2}" in (book / "only.txt").read_text()


# It moves once, at the step that is the sum of four numbers from the files beside it.
BESIDE = {
    "mine.py": """import pathlib, numpy, pitter, helper
from tools.sums import add

first = int(open("w.txt").read())

def allocate(performance, cost, held, now):
    import late
    helper.calls += 1
    assert helper.count() == late.count() == now.t
    drawn = int(numpy.loadtxt(f"{'drawn'}{1}.txt"))
    seldom = pathlib.Path(__file__).parent / "data" / "seldom.txt"
    last = int(seldom.read_text()) if len(held) == 7 else 0
    return numpy.roll(held, 1) if now.t == add(first, helper.weight, drawn, last) else held

mine = pitter.Method("mine", allocate)
if __name__ == "__main__":
    open("salaries.csv")
""",
    "helper.py": """with open("helper.txt") as file:
    weight = int(file.read())
calls = 0
def count():
    return calls
""",
    "late.py": "calls = []\ndef count():\n    calls.append(1)\n    return len(calls)",
    "tools/__init__.py": "import tools.sums",
    "tools/sums.py": "import tools\nadd = lambda *numbers: sum(numbers)",
    **dict.fromkeys(["w.txt", "helper.txt", "drawn1.txt", "data/seldom.txt"], "1"),
}
PRIVATE = dict.fromkeys(["salaries.csv", "data/staff.txt", "drawn2.txt", ".env"], "private")


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    return folder


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize("jobs", [1, 2])
@pytest.mark.parametrize("name", ["mine.py", "."])
def test_the_files_beside_a_methods_file_work_and_start_afresh(name, jobs, tmp_path, monkeypatch):
    write(tmp_path / "theirs", BESIDE)
    monkeypatch.chdir(write(tmp_path, {"w.txt": "9", "helper.py": "1 / 0"}))
    monkeypatch.syspath_prepend("")
    before = sys.path.copy()
    study = study_of(f"theirs/{name}", jobs=jobs)
    moved = study.run(study.fair(7), study.own_methods).query("moves > 0")
    assert moved.t.tolist() == [4] * 4
    assert (Path.cwd(), sys.path) == (tmp_path, before) and "helper" not in sys.modules


@pytest.mark.parametrize("name", ["mine.py", "."])
def test_a_build_takes_along_only_the_files_that_are_used(name, tiny_book, build, tmp_path):
    root = tiny_book(CHAPTER.replace("fair()", "fair(7)"), declares="methods_file = None")
    theirs = write(tmp_path / "theirs", BESIDE | PRIVATE)
    if name == "mine.py":
        write(theirs, {"diary.py": "'private'"})
    printed = build(root, "-p", "methods_file", theirs / name, "-p", "jobs", 1 + (name == "."))
    assert printed.out.count("Your methods use w.txt") == 1 and not printed.err
    book = (root / "_build/book").rename(tmp_path / "moved")
    copies = book / "results/inputs/methods_file"
    assert {p.relative_to(copies).as_posix() for p in copies.rglob("*.*")} == set(BESIDE)
    shutil.rmtree(theirs)
    build(root, "--profile", book / "results/parameters.yml", "-p", "jobs", 1)
    for built in book, root / "_build/book":
        assert "{'mine': 4}" in (built / "only.txt").read_text()


def test_entries_may_import_each_other_but_a_stray_file_needs_a_method(tmp_path):
    write(tmp_path, {"a.py": HEAD + "a = pitter.Method('a')"})
    write(tmp_path, {"b.py": "from a import *\nb = pitter.Method('b')"})
    assert [method.name for method in own_methods.read(tmp_path)] == ["a", "b"]
    assert [method.name for method in own_methods.read(tmp_path / "b.py")] == ["a", "b"]
    with pytest.raises(InputError, match=r"c\.py has no method"):
        own_methods.read(write(tmp_path, {"c.py": ""}))


def test_a_fault_in_a_helper_names_the_helper(tmp_path):
    write(tmp_path, {"mine.py": "import helper", "helper.py": "\n1 / 0"})
    with pytest.raises(InputError, match=r"helper\.py, line 2: ZeroDivisionError"):
        own_methods.read(tmp_path / "mine.py")


def test_a_file_beside_the_notebook_is_still_found(tmp_path, monkeypatch):
    code = HEAD + "a = pitter.Method(open('name.txt').read())"
    monkeypatch.chdir(write(tmp_path, {"entries/a.py": code, "name.txt": "Ann"}))
    assert [method.name for method in own_methods.read(Path("entries"))] == ["Ann"]


@pytest.mark.parametrize("name", ["../w.txt", ".env"])
def test_a_file_that_is_not_copied_is_warned_of(name, tmp_path):
    write(tmp_path / "theirs", {"mine.py": f"open({name!r})", name: ""})
    with pytest.warns(UserWarning, match="give its full path"):
        assert own_methods.needed([tmp_path / "theirs/mine.py"]) == [Path("mine.py")]


def test_a_library_and_a_file_named_in_full_are_not_copied(tmp_path, monkeypatch):
    secret = tmp_path.resolve() / "secret.txt"
    code = HEAD + f"import library\na = pitter.Method(open({str(secret)!r}).read())"
    write(tmp_path, {"mine.py": code, "secret.txt": "a", "venv/library.py": ""})
    monkeypatch.syspath_prepend(tmp_path / "venv")
    monkeypatch.setattr(own_files, "INSTALLED", [tmp_path.resolve() / "venv"])
    own_methods.read(tmp_path / "mine.py")
    assert sys.modules.pop("library")
    assert own_methods.needed([tmp_path / "mine.py"]) == [Path("mine.py")]
