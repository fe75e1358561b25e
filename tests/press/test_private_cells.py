"""A book that is built from the user's tables holds no cell that was skipped."""

import gzip
import shutil

import pytest

REMARK = "often late on Mondays"
SKILLS = f"Name,Saw,Glue,Remarks\nAda,4,1,{REMARK}\nBo,2,5,\nCy,3,3,\n"
FILES = ["-p", "performance_file", "p.csv", "-p", "cost_file", "c.csv"]


def write_tables(folder):
    (folder / "p.csv").write_text(SKILLS)
    (folder / "c.csv").write_text("Name,Wage\nAda,20\nBo,22\nCy,21\n")


def holding(book, text):
    """The book's files that hold a text."""
    found = []
    for path in filter(lambda path: path.is_file(), book.rglob("*")):
        data = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
        found += [path.name] * (text.encode() in data)
    return found


def test_a_table_with_a_skipped_column_is_not_copied(tiny_book, build):
    code = "import pitter; print(pitter.assign(performance_file, cost_file).summary)"
    root = tiny_book(code, declares="performance_file = None\ncost_file = None")
    write_tables(root)
    assert "holds no copy" in build(root, *FILES).out
    book = (root / "_build/book").rename(root.parent / "moved")
    assert holding(book, "'Remarks'") == ["only.txt"] and not holding(book, REMARK)

    (book / "results/inputs").mkdir()
    shutil.copy(root / "p.csv", book / "results/inputs/performance_file.csv")
    shutil.copy(root / "c.csv", book / "results/inputs/cost_file.csv")
    build(root, "--profile", book / "results/parameters.yml")
    assert (root / "_build/book/only.txt").read_text() == (book / "only.txt").read_text()


@pytest.mark.slow
def test_no_file_of_the_whole_book_holds_a_skipped_cell(tmp_path, command):
    write_tables(tmp_path)
    options = ["--profile", "quick", "--only", "own-organisation", "--out", "book"]
    done = command("build", *options, *FILES, cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    assert "own-organisation.html" in holding(tmp_path / "book", "Remarks")
    assert not holding(tmp_path / "book", REMARK)
