"""A released copy of the book builds with today's library, and stored results are made again.

Each `book.zip` is what `pitter new` made at that commit. To keep it small, few chapters keep
their stored outputs. Each `results-*.zip` holds the paper's own exhibits from a book built then.
"""

import re
import zipfile

import pandas as pd
import pytest
from cases import HERE

pytestmark = pytest.mark.slow

CHAPTERS = {"e152e57": 17, "8845e25": 20, "5be7378": 21}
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


def unpacked(name, folder):
    with zipfile.ZipFile(HERE / name) as archive:
        archive.extractall(folder)
    return folder / "_build/book/notebooks"


@pytest.mark.parametrize("commit", CHAPTERS)
def test_a_released_book_builds(commit, tmp_path, command):
    pages = unpacked(f"{commit}/book.zip", tmp_path)
    (tmp_path / "tiny.yml").write_text(TINY)
    done = command("build", "--profile", "tiny.yml", cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    texts = {page.stem: page.read_text("utf-8") for page in pages.glob("*.html")}
    assert len(texts) == CHAPTERS[commit]
    assert "Table 9" in texts["ten-workers"] and "workers = 6" in texts["ten-workers"]
    assert "Correct." in texts["problem" if commit == "5be7378" else "teaching"]
    assert ('class="your-run"' in texts["index"]) == (commit == "5be7378")
    assert not [name for name, text in texts.items() if "Not yet." in text]


@pytest.mark.parametrize("commit", CHAPTERS)
def test_its_stored_outputs_still_render(commit, tmp_path, command):
    pages = unpacked(f"{commit}/book.zip", tmp_path)
    done = command("build", "--no-execute", cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    assert re.search(r'<img [^>]*alt="A curve runs', (pages / "problem.html").read_text("utf-8"))
    assert re.search('(id|class)="curves"', (pages / "explorer.html").read_text("utf-8"))


@pytest.mark.parametrize(
    "firm, profile",
    [
        ("paper", "results/parameters.yml"),
        ("own", "results/parameters.yml"),
        ("own", HERE / "8845e25/profile/mine.yml"),
    ],
)
def test_a_stored_profile_gives_the_stored_results(firm, profile, tmp_path, command):
    unpacked(f"8845e25/results-{firm}.zip", tmp_path)
    chapters = [f"--only={folder.name}" for folder in tmp_path.glob("results/*-workers")]
    if firm == "own":  # the paper's timing is now kept for the paper's firm, unless it is asked for
        chapters += ["-p", "switches", "{late_clock: true}"]
    done = command("build", "--profile", profile, *chapters, "--out", "now", cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    stored = [path.relative_to(tmp_path) for path in tmp_path.glob("results/*-workers/*")]
    assert len(stored) >= 9
    for path in stored:
        then, now = pd.read_csv(tmp_path / path), pd.read_csv(tmp_path / "now" / path)
        pd.testing.assert_frame_equal(now[then.columns], then, obj=str(path))
