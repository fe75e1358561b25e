"""One table in three forms: HTML to read, CSV to compute with and LaTeX to typeset."""

import html
import re
from collections.abc import Collection, Hashable, Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from pitter.files.state import guarded

Decimals = int | Mapping[Hashable, int]  # for the whole table, or by column

# Styles are in the cell itself, because JupyterLab has none of the book's style sheets.
SHADED = "background-color: rgba(230, 159, 0, 0.28)"
# LaTeX shrinks a table that is wider than the text, and leaves any other as it is.
FITTED = r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%"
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


def sides(cells: pd.DataFrame) -> list[str]:
    """How to align each column of text: names and words to the left, numbers to the right."""
    aligned = ["left"]
    for _, column in cells.iloc[:, 1:].items():
        starts = [text[0] for text in column if text]
        aligned.append("left" if 2 * sum(map(str.isalpha, starts)) > len(starts) else "right")
    return aligned


def html_cell(tag: str, text: str, side: str, shaded: bool = False) -> str:
    """One cell. A blank heading heads nothing, so it is a plain cell."""
    tag, text = tag if text.strip() else "td", html.escape(text)
    if shaded:
        style = f"text-align: {side}; {SHADED}"
        return f'<td class="differs" style="{style}"><strong>{text}</strong></td>'
    return (
        f'<{tag} style="text-align: left">{text}</{tag}>'
        if side == "left"
        else f"<{tag}>{text}</{tag}>"
    )


@dataclass(frozen=True)
class Table:
    """The arguments of :func:`pitter.companion.show.table`."""

    data: pd.DataFrame
    caption: str
    decimals: Decimals = 0
    published: pd.DataFrame | None = None
    differs: pd.DataFrame | None = None
    in_print: Collection[Hashable] | None = None
    method: str | None = None

    def cells(self) -> pd.DataFrame:
        """What is shown, as text, with any index as the first columns."""
        cells = with_index(beside(self.data, self.published, self.decimals).rename(index=label))
        return cells.set_axis([label(name) for name in cells.columns], axis="columns")

    def marked(self) -> np.ndarray:
        """Whether each of the cells differs."""
        marks = np.zeros(self.cells().shape, dtype=bool)
        if self.differs is not None:
            differs = self.differs.reindex_like(self.data).to_numpy(dtype=float, na_value=0)
            marks[:, marks.shape[1] - differs.shape[1] :] = differs == 1
        return marks

    def html(self) -> str:
        """The table under its caption. A wide one scrolls, by keyboard too."""
        cells = self.cells()
        aligned = sides(cells)
        head = "".join(html_cell("th", *cell) for cell in zip(cells.columns, aligned))
        rows = [
            "".join(html_cell("td", *cell) for cell in zip(row, aligned, marks))
            for row, marks in zip(cells.to_numpy(), self.marked())
        ]
        printed = self.data.index if self.in_print is None else self.in_print
        starts = [
            "<tr>" if name in printed else '<tr class="web-only">' for name in self.data.index
        ]
        body = "".join(f"{start}{row}</tr>" for start, row in zip(starts, rows))
        body = (
            f'<table class="dataframe"><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>'
        )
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
        if self.method is not None:
            data["method"] = self.method
        safe = for_spreadsheets(with_index(data))
        text = safe.to_csv(index=False, float_format="%.10g", lineterminator="\n")
        return text if text.isascii() else "\ufeff" + text  # by this mark Excel knows UTF-8

    def latex(self) -> str:
        """A table to \\input, with the cells that differ in bold."""
        cells = self.cells()
        columns = "".join(side[0] for side in sides(cells))
        cells = cells.map(latex_text)
        cells = cells.mask(self.marked(), cells.map(r"\textbf{{{}}}".format).to_numpy())
        headings = [latex_text(name) for name in cells.columns]
        rows = [" & ".join(row) + r" \\" for row in [headings, *cells.to_numpy()]]
        caption = re.sub(r"^Table \d+\. ", "", self.caption)  # LaTeX gives its own number
        lines = [
            r"% Needs \usepackage{booktabs,graphicx}. Names in other alphabets need LuaLaTeX.",
            r"\begin{table}",
            r"\centering\small",
            rf"\caption{{{latex_text(caption)}}}",
            FITTED,
            rf"\begin{{tabular}}{{{columns}}}",
            r"\toprule",
            rows[0],
            r"\midrule",
            *rows[1:],
            r"\bottomrule",
            r"\end{tabular}}",
            r"\end{table}",
        ]
        return "\n".join(lines) + "\n"
