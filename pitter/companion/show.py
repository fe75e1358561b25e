"""Prose, tables, figures and checks that read alike in the book and in JupyterLab."""

import base64
import html
import io
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from inspect import cleandoc
from typing import Any

import numpy as np
import pandas as pd
from IPython.display import display
from matplotlib.figure import Figure

from pitter.companion.marking import check as check
from pitter.files.state import guarded


def say(text: str) -> None:
    """A paragraph of Markdown that holds computed numbers. Keep users' names out of it."""
    display({"text/markdown": cleandoc(text)}, raw=True)


def markup(content: str) -> None:
    """Ready-made HTML, in which a dollar sign is not mathematics."""
    display({"text/html": f'<div class="tex2jax_ignore mathjax_ignore">{content}</div>'}, raw=True)


def plain(*paragraphs: object) -> None:
    """Paragraphs that stay text, whatever names they hold."""
    markup("".join(f"<p>{html.escape(str(paragraph))}</p>" for paragraph in paragraphs))


@contextmanager
def noted() -> Iterator[None]:
    """Show each distinct warning of a block as a paragraph."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        yield
    if messages := dict.fromkeys(f"Warning: {warning.message}" for warning in caught):
        plain(*messages)


def listed(words: Iterable[object], empty: str = "none") -> str:
    """Words joined as in a sentence: a, b and c."""
    *most, last = [str(word) for word in words] or [empty]
    return f"{', '.join(most)} and {last}" if most else last


def rounded(data: pd.DataFrame, decimals: int) -> pd.DataFrame:
    """A table as text, with fractions rounded and gaps as dashes."""

    def text(value: Any) -> str:
        if isinstance(value, float):
            return f"{value:z.{decimals}f}" if np.isfinite(value) else "–"
        return str(value)

    return data.map(text)


def beside(ours: pd.DataFrame, published: pd.DataFrame | None, decimals: int = 0) -> pd.DataFrame:
    """Our values as text, each with the published one in brackets if there is one."""
    shown = rounded(ours, decimals)
    return shown if published is None else shown + " (" + rounded(published, decimals) + ")"


def table(data: pd.DataFrame, caption: str, decimals: int = 0) -> None:
    """A table under its caption. A named index is shown; a wide table scrolls."""
    shown = rounded(data, decimals).rename_axis(columns=None)
    if any(data.index.names):
        shown = shown.reset_index()
    with pd.option_context("display.max_colwidth", None):
        body = shown.to_html(index=False, border=0)
    body = "".join(line.strip() for line in body.splitlines())
    markup(
        f'<p class="exhibit-caption"><em>{html.escape(caption)}</em></p>'
        f'<div class="scrolls" tabindex="0" style="overflow-x: auto">{body}</div>'
    )


def figure(drawing: Figure, caption: str, alt: str) -> None:
    """A figure above its caption.

    Its plain-text form sums the plotted numbers, so that tests of stored outputs see them.
    """
    image = io.BytesIO()
    drawing.savefig(image, format="png", dpi=150, metadata={"Software": None})
    plotted: list[Any] = [[]]
    for ax in drawing.axes:
        plotted += [line.get_xydata() for line in ax.lines]
        plotted += [
            bar.get_bbox().size for bars in ax.containers for bar in getattr(bars, "patches", [])
        ]
        plotted += [c.get_array() for c in ax.collections if c.get_array() is not None]
    values = np.concatenate([np.ravel(part) for part in plotted])
    summary = f"<figure of {len(values)} numbers, summing to {np.nansum(np.abs(values)):.6g}>"
    data = {"image/png": base64.b64encode(image.getvalue()).decode(), "text/plain": summary}
    display(data, raw=True, metadata={"image/png": {"width": 640, "alt": alt}})
    markup(f'<p class="exhibit-caption"><em>{html.escape(caption)}</em></p>')


def download(tables: dict[str, pd.DataFrame]) -> None:
    """Links that save tables as CSV under the names given. The data is in the page."""
    links = []
    for name, data in tables.items():
        text = data.map(guarded).to_csv(index=False, float_format="%.10g", lineterminator="\n")
        content = base64.b64encode(text.encode("utf-8-sig")).decode()
        links.append(f'<a download="{name}" href="data:text/csv;base64,{content}">{name}</a>')
    markup(f"<p>Download {listed(links)}.</p>")
