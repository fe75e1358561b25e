"""The parameter `methods_file`, in a study and in a build."""

import re

import pytest

from pitter import InputError, metrics
from pitter.companion.study import Study, own_methods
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
