"""Tell a file's format by its content, since its name may mislead."""

import csv
import re
from codecs import BOM_UTF8
from collections.abc import Sequence
from pathlib import Path
from typing import TypeAlias

import numpy as np
import pandas as pd

from pitter.checks import InputError
from pitter.files.formats.frames import frame_grid
from pitter.files.formats.grid import Grid, limit
from pitter.files.formats.text import text_grid

Source: TypeAlias = str | Path | pd.DataFrame | pd.Series | np.ndarray
WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")  # how xlsx and ods files begin, and xls files
RESAVE = "Open it in a spreadsheet program, and save it as xlsx."
EXPORT = "Export the table as CSV or xlsx from the program that made it."
OTHERS = {  # how other formats begin
    rb"(?is)(<!--.*?-->\s*|<\?xml[^>]*>\s*)*<(!doctype html|html|head|body|meta|table|div|style)\b"
    rb"|mime-version:": f"a web page. {RESAVE}",
    rb"<\?xml": f"an XML file. {RESAVE}",
    rb'\[\s*[{[]|\{\s*"': f"a JSON file. {EXPORT}",
    rb"%PDF-": f"a PDF. {EXPORT}",
    rb"\{\\rtf": f"a text document. {EXPORT}",
    rb"SQLite format|PAR1\x15": f"a database. {EXPORT}",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": f"a picture. {EXPORT}",
    rb"\x1f\x8b|7z\xbc\xaf|Rar!\x1a": "a compressed archive. Unpack it first.",
}


def split_sheet(source: str | Path) -> tuple[Path, str]:
    """The file and the sheet in ``book.xlsx#Sheet``."""
    named = re.fullmatch(r"(.*\.(?:xls[xm]?|ods))#(.+)", str(source), re.IGNORECASE)
    return (Path(named[1]), named[2]) if named else (Path(source), "")


def read_grids(
    source: Source, role: str, encoding: str | None, likely: Sequence[str] = ()
) -> dict[str, Grid | None]:
    """Each sheet by its title, or None if it is hidden. Of guessed encodings, `likely` ones win."""
    if isinstance(source, pd.DataFrame | pd.Series):
        return {"": frame_grid(source, f"the {role} table")}
    if not isinstance(source, str | Path):
        raise InputError(f"For {role}, give a path or a DataFrame, not a {type(source).__name__}.")
    path, title = split_sheet(source)
    name = str(source)
    if not path.is_file():
        raise InputError(f"{name}: there is no such file.")
    limit(name, path.stat().st_size / 1e6, "MB")
    try:
        data = path.read_bytes()
        if not data.startswith(WORKBOOKS):
            start = data[:2000].replace(b"\0", b"")  # in UTF-16, every second byte is zero
            start = re.sub(rb"^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*", b"", start)
            for pattern, what in OTHERS.items():
                if re.match(pattern, start):
                    raise InputError(f"{name} is really {what}")
            is_advice = role == "current" and data.startswith(BOM_UTF8)  # as `state` writes it
            return {"": text_grid(data, name, None if is_advice else encoding, likely)}
    except (OSError, csv.Error) as error:
        raise InputError(f"{name} cannot be read: {error}") from error

    from pitter.files.formats.workbooks import workbook_grids  # its libraries are slow to import

    return workbook_grids(data, name, title)
