"""A rebuild reuses our own unchanged chapters, and runs all others."""

import re

import pytest

from pitter.companion.study import cache
from pitter.press import sources
from pitter.press.build import chapter, known, reuse, stamps


def ran(printed):
    return re.findall(r"\] +(\S+): \d+ s", printed.out)


def shown_in(root):
    return (root / "_build/book/only.txt").read_text("utf-8")


@pytest.fixture
def as_ours(tmp_path, monkeypatch):
    """A call lists a book's chapters, as they are now, as our own."""
    monkeypatch.setattr(known, "LIST", tmp_path / "known.txt")

    def list_chapters(root):
        known.LIST.write_text(known.listing(root))
        return root

    return list_chapters


def test_our_chapters_are_listed():
    advice = "A chapter's code has changed. Run: python -m pitter.press.build.known"
    assert known.LIST.read_text() == known.listing(sources.shipped()), advice


def test_an_unchanged_chapter_keeps_its_outputs_and_results(tiny_book, build, as_ours):
    code = "import os; print(open(os.environ['PITTER_RESULTS'] + '/a.csv', 'w').write('123'))"
    root = as_ours(tiny_book(code))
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


def test_an_edited_chapter_always_runs_even_in_a_clone(tiny_book, build, as_ours, monkeypatch):
    root = as_ours(tiny_book("print(1)"))
    monkeypatch.setattr(sources, "shipped", lambda: root)
    tiny_book("import os; print(os.environ['WAGE'])")
    for wage in "10", "20":
        monkeypatch.setenv("WAGE", wage)
        assert ran(build(root)) == ["only"] and shown_in(root) == f"# Only\n{wage}\n"


def test_our_chapter_always_runs_when_it_is_given_a_users_methods(tiny_book, as_ours):
    root = as_ours(tiny_book(declares="methods_file = None"))
    place = sources.chapters(root)["only"]
    assert chapter.Chapter.prepare(root, place, {}, "").known
    assert not chapter.Chapter.prepare(root, place, {"methods_file": "mine.py"}, "").known


def test_our_chapters_share_a_kernel_but_no_names_and_a_users_has_its_own(
    tiny_book, build, as_ours
):
    code = (
        "import os; print(os.getpid(), 'left' in dir(), len(In), os.environ['PITTER_RESULTS'][-1])"
    )
    for name in "abcd":
        root = as_ours(tiny_book(code, "left = 1", name=name))
    for name in "bd":
        tiny_book(code, "left = 2", name=name)
    build(root, "-p", "jobs", 1)
    shown = {name: (root / f"_build/book/{name}.txt").read_text().split()[2:] for name in "abcd"}
    assert all(words[1:] == ["False", "4", name] for name, words in shown.items())
    assert shown["a"][0] == shown["c"][0] and len({words[0] for words in shown.values()}) == 3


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
    declares = "seed, workers, performance_file = 0, 10, None"
    root, data = tiny_book("1", declares=declares), tmp_path / "p.csv"
    entries = [entry(root), entry(root, seed=1), entry(root, frictions={"workers": 7})]
    entries.append(entry(tiny_book("2", declares=declares)))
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


def test_our_chapters_ignore_the_parameters_of_others(as_ours):
    root = as_ours(sources.shipped())
    before = entry(root, "hundred-workers")
    assert entry(root, "hundred-workers", repetitions=7, sobol_samples=8) == before
    assert entry(root, "hundred-workers", large_repetitions=7) != before
