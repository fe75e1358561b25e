"""Tables and figures as a notebook shows them, and the files that they carry."""

import io
import re
import shutil
import subprocess
import sys
from itertools import pairwise

import numpy as np
import pandas as pd
import pytest
from bs4 import BeautifulSoup
from PIL import Image
from pypdf import PdfReader

from pitter import InputError, plots
from pitter.companion import show
from pitter.companion.show import figures, results, tables

NAMES = ["=1+1", "<b>Bo</b>", "$x$ & 5%", r"\input{a}", "[a]_#^~", "*Zoë", "a--b|c", 'x, "y"']
OURS = pd.DataFrame({"A": [1.26, -20.0], "B": [3.0, np.nan]}, pd.Index([0, 1], name="t"))


@pytest.fixture
def shown(monkeypatch, tmp_path):
    """What `show` displays, outside a build and in an empty folder."""
    outputs = []
    monkeypatch.setattr(
        "IPython.display.display", lambda data, raw, metadata: outputs.append(data | metadata)
    )
    monkeypatch.delenv("PITTER_RESULTS", raising=False)
    monkeypatch.chdir(tmp_path)
    return outputs


def named():
    return pd.DataFrame(np.eye(len(NAMES)), pd.Index(NAMES, name=NAMES[0]), NAMES).assign(n=NAMES)


@pytest.mark.parametrize(
    "kind, caption, name",
    [
        ("table", "Table 8. Means.", "table-8"),
        ("table", "Table 12, as published.", "table-12"),
        ("figure", "Figure 4. Curves.", "figure-4"),
        ("figure", "Table 12 as a picture.", "figure-table-as-a-picture"),
        ("table", "PITTER's 100 runs, in brief.", "table-pitters-runs"),
        ("table", "../…", "table"),
    ],
)
def test_names(kind, caption, name):
    assert results.name_for(kind, caption, None) == name


def test_a_name_is_no_path(shown):
    with pytest.raises(InputError, match="small letters"):
        show.table(OURS, "Ours.", name="../ours")


def test_published_values_and_shading_go_by_label_and_stay_out_of_our_numbers():
    published = pd.DataFrame({"A": [-25, 1]}, [1, 0])
    table = tables.Table(OURS, "Ours.", {"A": 1}, published, differs=published < 0)
    soup = BeautifulSoup(table.html(), "html.parser")
    cells = [cell.text for cell in soup.select("td")]
    assert cells == ["0", "1.3 (1)", "3", "1", "-20.0 (-25)", "–"]
    assert [cell.text for cell in soup.select("td.differs strong")] == ["-20.0 (-25)"]
    assert table.csv() == "t,A,B,A (published)\n0,1.26,3,1\n1,-20,,-25\n"
    assert r"1 & \textbf{$-$20.0 ($-$25)} & – \\" in table.latex()


def test_names_stay_text_in_html_and_csv():
    table = tables.Table(named(), NAMES[1])
    soup = BeautifulSoup(table.html(), "html.parser")
    assert not soup.select("b")
    for selector in "td:first-child", "td:last-child", "th:not(:first-child, :last-child)":
        assert [cell.text for cell in soup.select(selector)] == NAMES
    rows = pd.read_csv(io.BytesIO(table.csv().encode()), header=None, dtype=str)
    for line in rows.iloc[0, 1:-1], rows.iloc[1:, 0], rows.iloc[1:, -1]:
        assert list(line) == ["'=1+1", *NAMES[1:]]


def test_words_are_aligned_left_and_numbers_right():
    data = pd.DataFrame({"back": [3, "never", -2], "verdict": ["close", "", "differs"]})
    table = tables.Table(data.rename_axis("t"), "Ours.")
    left = BeautifulSoup(table.html(), "html.parser").select('th[style="text-align: left"]')
    assert [heading.text for heading in left] == ["t", "verdict"]
    assert r"\begin{tabular}{lrl}" in table.latex()


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="no pdflatex on the PATH")
def test_latex_prints_names_as_they_were_typed_and_fits_the_page(tmp_path):
    table = tables.Table(named(), "Table 8. Within ±5% ≤ 7 − 2, or {so}.")
    (tmp_path / "table.tex").write_text(table.latex(), "utf-8")
    (tmp_path / "main.tex").write_text(
        r"\documentclass{article}\usepackage{booktabs,graphicx}"
        r"\begin{document}\input{table}\end{document}"
    )
    line = ["pdflatex", "-interaction=batchmode", "-halt-on-error", "main"]
    subprocess.run(line, cwd=tmp_path, check=True, capture_output=True)
    assert "Overfull" not in (tmp_path / "main.log").read_text("latin-1")
    text = re.sub(r"\s", "", PdfReader(tmp_path / "main.pdf").pages[0].extract_text())
    for name in "=1+1", "<b>Bo</b>", "x$&5%", r"\input{a}", "[a]", "*Zo", "a--b|c":
        assert name in text


def curve():
    figure, ax = plots.canvas(height=2)
    plots.lines(ax, OURS, "Points")
    return figure


def test_a_run_outside_a_build_writes_nothing_and_shows_the_same(shown, tmp_path, monkeypatch):
    def run():
        show.figure(curve(), "Figure 1. A curve.", "Two lines.")
        show.table(OURS, "Ours.")
        show.runs(named())

    run()
    assert not list(tmp_path.iterdir())
    monkeypatch.setenv("PITTER_RESULTS", "built")
    run()
    assert shown[:4] == shown[4:]
    assert len(PdfReader("built/figure-1.pdf").pages) == 1
    assert pd.read_csv("built/runs.csv.gz").n[0] == "'=1+1"


def bitmap(figure):
    with figures.laid_out(figure):
        return Image.open(io.BytesIO(figures.png(figure))).convert("RGB")


@pytest.mark.parametrize("options", [{}, {"vmin": 0}, {"vmin": 0, "vmax": 0}, None])
def test_a_heat_map_of_zeros_looks_empty(options):
    figure, ax = plots.canvas(height=2)
    zeros = pd.DataFrame(np.zeros((3, 3)))
    plots.heatmap(ax, zeros, "Points", **plots.diverging(zeros) if options is None else options)
    image = bitmap(figure)
    assert min(image.getpixel((image.width // 2, image.height // 2))) > 235
    assert ax.collections[0].norm.vmax == 1


def test_ticks_do_not_collide_and_still_name_their_own_rows():
    figure, axes = plots.canvas(2, 2, height=5)
    names = [f"Worker {number}" for number in range(120)]
    plots.heatmap(axes[0, 0], pd.DataFrame(np.eye(120), names, names), "Points")
    plots.heatmap(axes[0, 1], pd.DataFrame(np.eye(12, 300)), "Points", xticklabels=True)
    plots.lines(axes[1, 0], pd.DataFrame({"PITTER": range(1000)}), "Points")
    plots.points(axes[1, 1], {"performance": [-130000, 700000], "cost": [1, 2]})
    with figures.laid_out(figure):
        figure.draw_without_rendering()
    for ax in axes.flat:
        for axis in ax.xaxis, ax.yaxis:
            boxes = [label.get_window_extent() for label in axis.get_ticklabels()]
            assert len(boxes) > 1 and not any(a.overlaps(b) for a, b in pairwise(boxes))
    for place, label in zip(axes[0, 0].get_yticks(), axes[0, 0].get_yticklabels()):
        assert label.get_text() == names[int(place)]


def test_a_chart_loads_neither_seaborn_nor_scipy_stats():
    program = """
import sys
from pitter.companion import show
assert "matplotlib" not in sys.modules
from pitter import plots
plots.canvas()
assert not {"seaborn", "scipy.stats"} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", program], check=True)
