"""What the 0.1.0 lecture calls between its braces, beyond what a lecture is given today."""

from typing import Any

import pandas as pd
from bs4 import BeautifulSoup

from pitter import paper
from pitter.companion.released import words


def names(quotes: Any) -> dict[str, Any]:
    """Those names, for the `Quotes` of a book."""

    def numbers(chapter: str, *wordings: str, column: str) -> pd.Series:
        table = BeautifulSoup(quotes.table(chapter, *wordings, columns=[column]), "html.parser")
        rows = [[cell.get_text() for cell in row.select("th, td")] for row in table.select("tr")]
        texts = pd.Series([row[1] for row in rows[1:]], [row[0] for row in rows[1:]])
        return pd.to_numeric(texts.str.replace(",", "").str.split().str[0], errors="coerce")

    return {"numbers": numbers, "paper": paper, "words": words}
