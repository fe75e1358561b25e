"""Tables, figures and runs, each shown with the files that the book offers for it."""

import base64
import html
import re
from collections.abc import Collection, Hashable, Iterable
from typing import TYPE_CHECKING

import pandas as pd
from IPython import display

from pitter.companion.show import fonts, results, tables
from pitter.companion.show.tables import for_spreadsheets
from pitter.companion.show.text import NO_MATHS, listed, markup

if TYPE_CHECKING:
    from matplotlib.figure import Figure

OF_THE_PAPER = re.compile(r"With the paper.s settings\b.*?(\.(?=\s)|$)", re.DOTALL)


def _exhibit(data: dict[str, str], record: results.Record, **metadata: object) -> None:
    display.display(data, raw=True, metadata={results.KEY: record, **metadata})


def _true_here(caption: str, otherwise: str = "") -> str:
    """A caption, in which a sentence on the paper's settings gives way if this run has others."""
    if not results.RUN["departs"]:
        return caption
    return " ".join(OF_THE_PAPER.sub(lambda _: otherwise, caption).split())


def table(
    data: pd.DataFrame,
    caption: str,
    decimals: tables.Decimals = 0,
    *,
    name: str | None = None,
    published: pd.DataFrame | None = None,
    differs: pd.DataFrame | None = None,
    tab: str | None = None,
    in_print: Collection[Hashable] | None = None,
    method: str | None = None,
) -> None:
    """A table under its caption. The book also offers it as CSV and LaTeX.

    Parameters
    ----------
    data : DataFrame
        The values, not yet rounded. Its index is shown if it has a name.
    decimals : int or dict
        Places shown, for all columns or for each by name.
    name : str, optional
        The stem of its files. A caption that starts "Table 8" gives ``table-8``.
    published : DataFrame, optional
        Values under the same labels, shown in brackets.
    differs : DataFrame, optional
        True, under the same labels, for each cell to shade.
    tab : str, optional
        A short label. On the web, such tables that follow each other in a cell share one place.
    in_print : collection, optional
        The labels of the only rows that print keeps.
    method : str, optional
        The one method that the table is about. Its CSV file gets a column that says so.
    """
    name, caption = results.name_for("table", caption, name), _true_here(caption)
    whole = tables.Table(data, caption, decimals, published, differs, in_print, method)
    record = results.Record(
        kind="table",
        name=name,
        caption=caption,
        tab=tab,
        files={"csv": results.pack(whole.csv()), "tex": results.pack(whole.latex())},
    )
    content = f'<figure class="exhibit {NO_MATHS}" style="margin: 0">{whole.html()}</figure>'
    _exhibit({"text/html": content}, record)


def figure(drawing: "Figure", caption: str, alt: str, *, name: str | None = None) -> None:
    """A figure above its caption. The book also offers it as SVG and PDF.

    Parameters
    ----------
    alt : str
        What it shows, for a reader who cannot see it.
    name : str, optional
        The stem of its files. A caption that starts "Figure 4" gives ``figure-4``.
    """
    from pitter.companion.show import figures  # a chapter without figures need not load Matplotlib

    name, caption = results.name_for("figure", caption, name), _true_here(caption, alt)
    # Before the layout below thins its ticks. It is slow, so a run with other settings has none.
    narrow = None if results.RUN["departs"] else figures.for_phones(drawing)
    with fonts.noting_missing_letters(), figures.laid_out(drawing):
        bitmap, vector = figures.png(drawing), figures.svg(drawing)
        if path := results.place(name, "pdf"):
            figures.write_pdf(drawing, path)
    record = results.Record(
        kind="figure",
        name=name,
        caption=caption,
        size=figures.size(drawing),
        files={"svg": results.pack(vector)},
    )
    if narrow:
        record["files"]["narrow.svg"], record["narrow_size"] = results.pack(narrow[0]), narrow[1]
    data = {"image/png": base64.b64encode(bitmap).decode(), "text/plain": figures.digest(drawing)}
    _exhibit(data, record, **{"image/png": {"width": 640, "alt": alt}})
    below = f'<p class="exhibit-caption {NO_MATHS}"><em>{html.escape(caption)}</em></p>'
    _exhibit({"text/html": below}, results.Record(kind="caption"))


def runs(data: pd.DataFrame | Iterable[pd.DataFrame], name: str = "runs") -> None:
    """Offer every repetition of some experiments as ``runs.csv.gz``. Only a build writes it.

    A table from ``study.run`` knows its model, which becomes the last column.
    """
    name = results.name_for("runs", "", name)
    if path := results.place(name, "csv.gz"):
        packing = {"method": "gzip", "compresslevel": 1, "mtime": 0}
        parts = []
        for part in [data] if isinstance(data, pd.DataFrame) else data:
            parts.append(for_spreadsheets(tables.with_index(part)))
            if "model" in part.attrs and "model" not in part:
                parts[-1] = parts[-1].assign(model=part.attrs["model"])
        safe = pd.concat(parts)
        safe.to_csv(path, index=False, lineterminator="\n", compression=packing)
    _exhibit({"text/html": ""}, results.Record(kind="runs", name=name))


def download(tables: dict[str, pd.DataFrame]) -> None:
    """Links that save tables as CSV under the names given. The data is in the page."""
    links = []
    for name, data in tables.items():
        safe = for_spreadsheets(data)
        text = safe.to_csv(index=False, float_format="%.10g", lineterminator="\n")
        content = base64.b64encode(text.encode("utf-8-sig")).decode()
        links.append(f'<a download="{name}" href="data:text/csv;base64,{content}">{name}</a>')
    markup(f'<p class="web-only">Download {listed(links)}.</p>')
