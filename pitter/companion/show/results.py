"""How an exhibit's files travel from a notebook to the book's folder `results/`.

Small files ride in the metadata of the cell's output, so a stored notebook has them too, and
running one writes nothing. Large ones are made only in a build, which names a folder for them.
"""

import base64
import os
import re
import zlib
from collections.abc import Container
from pathlib import Path
from typing import Literal, TypedDict

from pitter.checks import InputError

KEY = "pitter"  # of the record in an output's metadata
BUILT = "_results"  # beside _config.yml: a folder of large files for each chapter that was run
RUN = {"departs": False}  # whether the running chapter's settings are other than the paper's


class Record(TypedDict, total=False):
    """What the book needs to know of an output."""

    kind: Literal["table", "figure", "caption", "runs", "claims", "solution", "settings"]
    name: str
    caption: str
    tab: str | None
    size: list[int]  # a figure's width and height
    narrow_size: list[int]  # those of its layout for phones, if it has one
    files: dict[str, str]  # packed text, by file extension
    claims: dict[str, bool | None]  # an explanation's words, and whether each is true, if known
    holds: bool  # whether all of them are
    changed: dict[str, str]  # the chapter's parameters that are not at their defaults, as typed
    departs: bool  # whether they make it another run than the text explains
    whose: Literal["book", "yours"]  # on a page that has both runs


def pack(text: str) -> str:
    """A file's text as one short line."""
    return base64.b64encode(zlib.compress(text.encode())).decode()


def unpack(packed: str) -> bytes:
    """The file that :func:`pack` was given."""
    return zlib.decompress(base64.b64decode(packed))


def name_for(kind: str, caption: str, name: str | None) -> str:
    """The stem of an exhibit's files: as given, or else its number or its caption's first words."""
    if name is not None:
        if not re.fullmatch(r"[a-z0-9][a-z0-9_-]{0,79}", name):
            raise InputError(f"name must be up to 80 small letters, digits and hyphens: {name!r}.")
        return name
    if numbered := re.match(rf"{kind} (\d+)\b", caption.lower()):
        return f"{kind}-{numbered[1]}"
    first_clause = re.split(r"[.,:;] ", caption.lower().replace("'", ""))[0]
    return "-".join([kind, *re.findall(r"[a-z]+", first_clause)[:5]])[:80]


def unused(name: str, taken: Container[str]) -> str:
    """The name itself, or if that is taken, name-2, name-3 and so on."""
    candidate, count = name, 1
    while candidate in taken:
        count += 1
        candidate = f"{name}-{count}"
    return candidate


def place(name: str, extension: str) -> Path | None:
    """Where to write a large file, or None outside a build."""
    if not os.environ.get("PITTER_RESULTS"):
        return None
    folder = Path(os.environ["PITTER_RESULTS"])
    folder.mkdir(parents=True, exist_ok=True)
    taken = {path.name.removesuffix(f".{extension}") for path in folder.iterdir()}
    return folder / f"{unused(name, taken)}.{extension}"
