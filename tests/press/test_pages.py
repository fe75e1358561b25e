"""The Sphinx extension, on a small book of one chapter that was run and one that was not."""

import io
import os
import shutil
import subprocess
import sys

import nbformat
import pandas as pd
import pytest
from browsing import DESK, served, violations
from bs4 import BeautifulSoup
from nbclient import NotebookClient
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from playwright.sync_api import expect
from pypdf import PdfReader

from pitter.press import sources
from pitter.press.site import citations

CONTENTS = "format: jb-book\nroot: notebooks/run\nchapters:\n"
CONTENTS += "- file: notebooks/stored\n- file: book/bibliography\n- file: book/names\n"
NAMES = f"""# Names

[Equation 7](../notebooks/run.ipynb), [our Equation 7.1](../notebooks/run.ipynb) and
[Equation 7 again](../notebooks/stored.ipynb).

| {" | ".join(f"Column{number}" for number in range(25))} |
{"|---" * 25}|

## All

<!-- table of parameters -->
"""
IMPORTS = """
import pandas as pd
from pitter import plots
from pitter.companion import show
show.plain("Other settings.")
"""
EXHIBITS = r"""
data = pd.DataFrame({"PITTER": [1.5, 2.25]}).rename_axis("t")
show.runs(data)
for caption in "Figure 4. From $1 to $2.", "Figure 4, again.":
    figure, ax = plots.canvas(height=2)
    plots.lines(ax, data, "Points")
    show.figure(figure, caption, 'A "line" that rises.')
show.table(data, "Table 8. Means.", tab="Mean", published=data + 1, differs=data > 2)
show.table(data * 2, "Table 8, continued.", tab="Spread")
show.say(r"$\boldsymbol{x}$, as in [Kuhn (1955)](../book/bibliography.md#kuhn1955).")
"""


@pytest.fixture(scope="module")
def site_folder(tmp_path_factory):
    root = tmp_path_factory.mktemp("pages")
    sources.copy(sources.shipped(), root)
    (root / "_toc.yml").write_text(CONTENTS)
    (root / "book/names.md").write_text(NAMES)
    config = (root / "_config.yml").read_text("utf-8")
    address = "url: https://github.com/owner/name.git/"
    (root / "_config.yml").write_text(config.replace(' url: ""', f" {address}"), "utf-8")
    cells = [
        new_markdown_cell("# A chapter\n\n$$x = 1 \\tag{7}$$"),
        new_code_cell("seed = 0", metadata={"tags": ["parameters"]}),
        new_code_cell("seed = 1", metadata={"tags": ["injected-parameters"]}),
        new_code_cell(IMPORTS, metadata={"tags": ["hide-input"]}),
        new_markdown_cell("On paper only.", metadata={"tags": ["print-only"]}),
        new_code_cell(EXHIBITS, metadata={"tags": ["remove-input"]}),
    ]
    kernel = {"name": "python3", "language": "python", "display_name": "Python 3"}
    notebook = new_notebook(cells=cells, metadata={"kernelspec": kernel})
    built = {"PITTER_RESULTS": str(root / "_results/run"), "PITTER_DOWNLOADS": "book.pdf"}
    NotebookClient(notebook).execute(env=os.environ | built)
    nbformat.write(notebook, root / "notebooks/run.ipynb")
    shutil.copyfile(root / "notebooks/run.ipynb", root / "notebooks/stored.ipynb")
    (root / "_results/parameters.yml").write_text("seed: 1")
    line = [sys.executable, "-c", "from jupyter_book.cli.main import main; main()", "build", "."]
    subprocess.run([*line, "-Wq"], cwd=root, env=os.environ | built, check=True)
    (root / "_build/html/book.pdf").touch()
    return root / "_build/html"


@pytest.fixture(scope="module")
def site(site_folder):
    with served(site_folder) as address:
        yield address


def read(site_folder, chapter):
    return BeautifulSoup((site_folder / f"notebooks/{chapter}.html").read_bytes(), "html.parser")


@pytest.mark.parametrize("chapter", ["run", "stored"])
def test_a_page_links_to_all_its_files_and_to_no_others(site_folder, chapter):
    expected = {"figure-4.svg", "figure-4-2.svg"}
    narrow = {"figure-4.narrow.svg", "figure-4-2.narrow.svg"}  # shown, and not offered
    expected |= {f"{name}.{kind}" for name in ("table-8", "table-8-2") for kind in ("csv", "tex")}
    if chapter == "run":
        expected |= {"figure-4.pdf", "figure-4-2.pdf", "runs.csv.gz"}
    links = {link["href"] for link in read(site_folder, chapter).select(".exhibit-files a")}
    assert links == {f"../results/{chapter}/{name}" for name in expected}
    assert {
        path.name for path in (site_folder / "results" / chapter).iterdir()
    } == expected | narrow
    assert list(pd.read_csv(site_folder / f"results/{chapter}/table-8-2.csv").PITTER) == [3, 4.5]


def test_only_the_downloads_that_were_asked_for_are_linked(site_folder):
    links = [link["href"] for link in read(site_folder, "run").select(".downloads a")]
    assert links == ["../book.pdf", "../book.pdf", "../results/parameters.yml"]
    assert (site_folder / "results/parameters.yml").read_text() == "seed: 1"


def test_the_set_up_is_one_bar_and_what_it_says_stays_in_view(site_folder):
    (bar,) = read(site_folder, "run").select("article details")
    assert all(code in bar.text for code in ("seed = 0", "seed = 1", "import pandas"))
    assert bar.find_next_sibling().text.strip() == "Other settings."


def test_a_page_can_hold_the_table_of_parameters(site_folder):
    soup = BeautifulSoup((site_folder / "book/names.html").read_bytes(), "html.parser")
    assert "seed" in [cell.text for cell in soup.select("td:first-child")]


def test_colab_gets_a_clean_address_and_keeps_its_kernel(site_folder):
    assert "name.git" not in str(read(site_folder, "run"))
    code = nbformat.read(site_folder / "colab/run.ipynb", as_version=4).cells[1].source
    package, others = code.splitlines()
    assert package.endswith("--no-deps git+https://github.com/owner/name")
    assert "pymoo" in others and "numba" in others
    assert not [
        name for name in ("kernel", "jupyter", "papermill", "myst", "numpy") if name in others
    ]


@pytest.mark.parametrize(
    "text, citation",
    [
        ("[Deb et al.\n(2002)]", "{cite:t}`deb2002`"),
        ("[Deb et al., 2002]", "{cite:alp}`deb2002`"),
        ("[the article]", "the article {cite:p}`deb2002`"),
    ],
)
def test_a_link_becomes_a_citation_unless_it_is_code(text, citation):
    link = f"{text}(../book/bibliography.md#deb2002)"
    assert citations.cited(link) == citation
    example = f"`{link}`".replace("\n", " ")
    assert citations.cited(example) == example


def test_exhibits_in_a_browser(page):
    page.goto("notebooks/run.html")
    page.evaluate("MathJax.startup.promise")
    expect(page.locator("mjx-container")).to_have_count(2)  # the caption's dollars are no formula
    expect(page.get_by_text("On paper only.")).to_be_hidden()
    figure = page.get_by_alt_text('A "line" that rises.').first
    picture, text = figure.bounding_box(), page.locator("h1").last.bounding_box()
    for side in "x", "width":  # what sticks out of the column is cut off
        assert picture[side] == pytest.approx(text[side], abs=1)
    assert "invert" in figure.evaluate("image => getComputedStyle(image).filter")
    expect(page.locator("td.differs")).to_have_text("2 (3)")
    assert not violations(page)

    expect(page.locator("#table-8-2")).to_be_hidden()
    page.get_by_label("Mean", exact=True).press("ArrowRight")
    expect(page.locator("#table-8-2")).to_be_visible()
    expect(page.locator("#table-8")).to_be_hidden()
    page.get_by_role("link", name="1955").click()
    expect(page.locator(":target")).to_contain_text("The Hungarian method")


def test_a_link_leads_to_the_item_that_it_names_only_within_the_chapter_that_it_gives(page):
    page.goto("book/names.html")
    links = page.locator("article a.internal").all()
    assert [link.get_attribute("href").removeprefix("../notebooks/") for link in links] == [
        "run.html#paper-equation-7",
        "run.html",
        "stored.html",
    ]


def test_the_browser_prints_the_last_column_of_a_very_wide_table(page):
    page.goto("book/names.html")
    sheet = PdfReader(io.BytesIO(page.pdf(format="A4"))).pages[0]
    assert "Column24" in sheet.extract_text()


def test_only_a_phone_gets_a_figures_narrow_layout(page):
    page.goto("notebooks/stored.html")
    image = page.locator("#figure-4 img")
    assert image.evaluate("image => image.currentSrc").endswith("figure-4.narrow.svg")
    box = image.bounding_box()
    assert box["width"] / box["height"] == pytest.approx(4.2 / 2, abs=0.02)
    page.set_viewport_size(DESK)
    page.wait_for_function("i => i.currentSrc.endsWith('4.svg')", arg=image.element_handle())
