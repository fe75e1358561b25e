"""The Explorer: results computed in advance, and a small script that draws them."""

import json
from pathlib import Path
from typing import Any

from pitter.plots import STYLES


def page(data: dict[str, Any]) -> str:
    """Self-contained HTML for both views.

    Parameters
    ----------
    data : dict
        `choices` lists each control's values and `start` its first one. `curves` maps the four
        values, joined by "|", to each method's mean `performance` and `cost` by t. `steps` has,
        for each t of one change, the `front`, the `chosen` point and the `tasks`.
    """
    content = json.dumps(data | {"styles": STYLES}, separators=(",", ":")).replace("<", "\\u003c")
    return Path(__file__).with_suffix(".html").read_text("utf-8").replace("DATA", content)
