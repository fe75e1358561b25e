"""A copy of the book from release 0.1.0 builds with today's library.

`released/book.zip` is what `pitter new` made then. To keep it small, only two chapters keep their
stored outputs.
"""

import zipfile
from pathlib import Path

TINY = """
workers: 6
large_workers: 8
resistance_limits: [20, 300, 5, -10, -30]  # so deep that totals turn negative
population: 12
generations: 6
repetitions: 10
large_repetitions: 3
study_repetitions: 4
sobol_samples: 8
"""


def unpacked(folder):
    with zipfile.ZipFile(Path(__file__).parent / "released/book.zip") as archive:
        archive.extractall(folder)
    return folder / "_build/book/notebooks"


def test_the_released_book_builds(tmp_path, command):
    pages = unpacked(tmp_path)
    (tmp_path / "tiny.yml").write_text(TINY)
    done = command("build", "--profile", "tiny.yml", cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    texts = {page.stem: page.read_text("utf-8") for page in pages.glob("*.html")}
    assert len(texts) == 17
    assert "Table 9" in texts["ten-workers"] and "workers = 6" in texts["ten-workers"]
    assert "Correct." in texts["teaching"]
    assert not [name for name, text in texts.items() if "Not yet." in text]


def test_its_stored_outputs_still_render(tmp_path, command):
    pages = unpacked(tmp_path)
    done = command("build", "--no-execute", cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    assert "<img alt=" in (pages / "problem.html").read_text("utf-8")
    assert 'id="curves"' in (pages / "explorer.html").read_text("utf-8")
