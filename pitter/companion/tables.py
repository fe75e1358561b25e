"""One table in three forms: HTML to read, CSV to compute with and LaTeX to typeset."""

import html
import re
from collections.abc import Hashable, Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from pitter.files.state import guarded

Decimals = int | Mapping[Hashable, int]  # for the whole table, or by column

# The shade is in the cell itself, because JupyterLab has none of the book's style sheets.
SHADED = '<td class="differs" style="background-color: rgba(230, 159, 0, 0.28)">'
LATEX = {character: "\\" + character for character in "&%$#_{}"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "`": r"\textasciigrave{}",
    "[": "{[}",  # at the start of a row, this and the star would be read as options of \\
    "*": "{*}",
    "−": "$-$",
    "≤": r"$\le$",
    "≥": r"$\ge$",
    "≈": r"$\approx$",
    "∞": r"$\infty$",
}


def as_text(value: object, decimals: int) -> str:
    """A value as a table shows it: a fraction is rounded, and a gap is a dash."""
    if isinstance(value, float | np.floating):
        return f"{value:z.{decimals}f}" if np.isfinite(value) else "–"
    return "–" if value is None or value is pd.NA else str(value)


def rounded(data: pd.DataFrame, decimals: Decimals) -> pd.DataFrame:
    """A table as text, with fractions rounded and gaps as dashes."""
    text = data.astype(object)
    for position, (name, column) in enumerate(data.items()):
        places = decimals.get(name, 0) if isinstance(decimals, Mapping) else decimals
        text.isetitem(position, [as_text(value, places) for value in column])
    return text


def beside(
    ours: pd.DataFrame, published: pd.DataFrame | None, decimals: Decimals = 0
) -> pd.DataFrame:
    """Our values as text, each with the published one in brackets if there is one."""
    shown = rounded(ours, decimals)
    if published is None:
        return shown
    brackets = " (" + rounded(published, decimals) + ")"
    brackets = brackets.where(published.notna(), "")
    return shown + brackets.reindex(index=shown.index, columns=shown.columns, fill_value="")


def label(name: object) -> str:
    """A row's or column's name as text. The parts of a name of several levels are joined."""
    if isinstance(name, tuple):
        return " ".join(map(label, name)).strip()
    return f"{name:.10g}" if isinstance(name, float) else str(name)


def with_index(data: pd.DataFrame) -> pd.DataFrame:
    """A table whose index, if it has a name, has become its first columns."""
    data = data.rename_axis(columns=[None] * data.columns.nlevels)
    return data.reset_index(drop=not any(data.index.names), allow_duplicates=True)


def for_spreadsheets(data: pd.DataFrame) -> pd.DataFrame:
    """A table with one row of headings, in which no text can be taken for a formula."""
    safe = data.set_axis([guarded(label(name)) for name in data.columns], axis="columns")
    for position, (_, column) in enumerate(data.items()):
        if not pd.api.types.is_numeric_dtype(column):
            safe.isetitem(position, column.map(guarded))
    return safe


def latex_text(text: str) -> str:
    """Text that LaTeX prints as it stands, with a true minus before a number."""
    text = "".join(LATEX.get(character, character) for character in " ".join(text.split()))
    text = re.sub(r"(?<![^ (])-(?=\d)", "$-$", text)
    return re.sub("-(?=-)", "-{}", text)  # two hyphens would become a dash


@dataclass(frozen=True)
class Table:
    """The arguments of :func:`pitter.companion.show.table`."""

    data: pd.DataFrame
    caption: str
    decimals: Decimals = 0
    published: pd.DataFrame | None = None
    differs: pd.DataFrame | None = None

    def cells(self) -> pd.DataFrame:
        """What is shown, as text."""
        return beside(self.data, self.published, self.decimals).rename(index=label)

    def marked(self) -> np.ndarray:
        """Whether each of the cells differs."""
        if self.differs is None:
            return np.zeros(self.data.shape, dtype=bool)
        return self.differs.reindex_like(self.data).to_numpy(dtype=float, na_value=0) == 1

    def html(self) -> str:
        """The table under its caption. A wide one scrolls, by keyboard too."""
        cells = self.cells().map(html.escape).rename(index=html.escape)
        cells = cells.mask(self.marked(), cells.map("<strong>{}</strong>".format))
        cells = with_index(cells).rename(columns=lambda name: html.escape(label(name)))
        with pd.option_context("display.max_colwidth", None):
            body = cells.to_html(index=False, border=0, escape=False)
        body = "".join(line.strip() for line in body.splitlines())
        body = body.replace("<td><strong>", f"{SHADED}<strong>").replace("<th></th>", "<td></td>")
        return (
            f'<figcaption class="exhibit-caption"><em>{html.escape(self.caption)}</em></figcaption>'
            f'<div class="scrolls" tabindex="0" style="overflow-x: auto">{body}</div>'
        )

    def csv(self) -> str:
        """Plain numbers to ten digits. Published values have columns of their own."""
        data = self.data.set_axis([label(name) for name in self.data], axis="columns")
        if self.published is not None:
            for name in self.data.columns.intersection(self.published.columns, sort=False):
                data[f"{label(name)} (published)"] = self.published[name]
        safe = for_spreadsheets(with_index(data))
        text = safe.to_csv(index=False, float_format="%.10g", lineterminator="\n")
        return text if text.isascii() else "\ufeff" + text  # by this mark Excel knows UTF-8

    def latex(self) -> str:
        """A table to \\input, with the cells that differ in bold."""
        cells = self.cells().map(latex_text).rename(index=latex_text)
        cells = with_index(cells.mask(self.marked(), cells.map(r"\textbf{{{}}}".format)))
        headings = [latex_text(label(name)) for name in cells.columns]
        rows = [" & ".join(row) + r" \\" for row in [headings, *cells.to_numpy()]]
        caption = re.sub(r"^Table \d+\. ", "", self.caption)  # LaTeX gives its own number
        lines = [
            r"% Needs \usepackage{booktabs}. Names outside the Latin alphabet need LuaLaTeX.",
            r"\begin{table}",
            r"\centering\small",
            rf"\caption{{{latex_text(caption)}}}",
            rf"\begin{{tabular}}{{l{'r' * (len(headings) - 1)}}}",
            r"\toprule",
            rows[0],
            r"\midrule",
            *rows[1:],
            r"\bottomrule",
            r"\end{tabular}",
            r"\end{table}",
        ]
        return "\n".join(lines) + "\n"
