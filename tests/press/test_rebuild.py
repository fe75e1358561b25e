"""A rebuild runs what has changed, and nothing else."""

import re

import pytest

from pitter.companion.study import cache
from pitter.press import sources
from pitter.press.build import chapter, reuse, stamps


def ran(printed):
    return re.findall(r"\] +(\S+): \d+ s", printed.out)


def shown_in(root):
    return (root / "_build/book/only.txt").read_text("utf-8")


def test_an_unchanged_chapter_keeps_its_outputs_and_results(tiny_book, build):
    code = "import os; print(open(os.environ['PITTER_RESULTS'] + '/a.csv', 'w').write('123'))"
    root = tiny_book(code)
    assert ran(build(root)) == ["only"]
    assert "The pages are up to date" in build(root).out
    (root / "_build/book/only.txt").write_text("damaged")
    assert not ran(build(root)) and shown_in(root) == "# Only\n3\n"
    assert not ran(build(tiny_book(code, text="# New"))) and shown_in(root) == "# New\n3\n"
    assert (root / "_build/book/results/only/a.csv").read_text() == "123"
    assert ran(build(root, "--force")) == ["only"]
    (entry,) = cache.folder().glob("*.zip")
    entry.write_bytes(entry.read_bytes()[:-40])
    assert ran(build(root)) == ["only"]


def test_a_module_or_a_file_outside_the_copy_is_an_input(tiny_book, build, tmp_path):
    outside = tmp_path / "outside"
    (outside / "data").mkdir(parents=True)
    (outside / "far.py").write_text("x = 1")
    (outside / "data/a.txt").write_text("2")
    root = tiny_book(
        f"import sys, pathlib; sys.path.append({str(outside)!r}); import far",
        "files = pathlib.Path(far.__file__).parent.glob('data/*')",
        "print(far.x, *sorted(file.read_text() for file in files))",
    )
    build(root)
    assert shown_in(root).endswith("1 2\n") and not ran(build(root))
    for name, text, shown in [
        ("data/a.txt", "3", "1 3\n"),
        ("far.py", "x = 44", "44 3\n"),
        ("data/b.txt", "5", "44 3 5\n"),
    ]:
        (outside / name).write_text(text)
        build(root)
        assert shown_in(root).endswith(shown)


def test_a_chapter_that_writes_a_file_always_runs(tiny_book, build):
    root = tiny_book("open('picture.svg', 'w').close()")
    assert ran(build(root)) == ran(build(root)) == ["only"]


def entry(root, name="only", **values):
    place = sources.chapters(root)[name]
    return reuse.entry(chapter.Chapter.prepare(root, place, values, chapter.stamp_neighbours(root)))


@pytest.mark.parametrize(
    "name, counts",
    [
        ("notebooks/helper.py", True),
        ("notebooks/data/staff.db", True),
        ("notebooks/profiles/mine.yml", False),
        ("notebooks/Untitled.ipynb", False),
        ("book/limits.md", False),
    ],
)
def test_which_files_of_a_copy_count(tiny_book, name, counts):
    root = tiny_book()
    before = entry(root)
    (root / name).parent.mkdir(exist_ok=True)
    (root / name).write_text("new")
    assert (entry(root) != before) == counts


def test_code_parameters_input_files_and_library_count(tiny_book, tmp_path, monkeypatch):
    root, data = tiny_book("1"), tmp_path / "p.csv"
    entries = [entry(root), entry(root, seed=1), entry(root, workers=7), entry(tiny_book("2"))]
    for text in "one", "two":
        data.write_text(text)
        entries.append(entry(root, performance_file=str(data)))
    (tmp_path / "pitter/plots").mkdir(parents=True)
    monkeypatch.setattr(cache, "PACKAGE", tmp_path / "pitter")
    monkeypatch.setattr(stamps, "of_library", stamps.of_library.__wrapped__)
    for text in "one", "two":
        (tmp_path / "pitter/plots/live.js").write_text(text)
        entries.append(entry(root))
    assert len(set(entries)) == len(entries)


def test_our_chapters_ignore_the_parameters_of_others():
    root = sources.shipped()
    before = entry(root, "hundred-workers")
    assert entry(root, "hundred-workers", repetitions=7, sobol_samples=8) == before
    assert entry(root, "hundred-workers", large_repetitions=7) != before
