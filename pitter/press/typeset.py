"""Pandoc and Typst, which the PDF and the slides both use. They come with the extra `print`."""

import os
import re
import shutil
from pathlib import Path
from typing import Literal

import matplotlib
import pypandoc
import typst

from pitter.press.errors import BuildError

PPI = 300  # pixels an inch, in a PNG

# Unless it is told which, pypandoc takes the newest Pandoc on the computer, and not its own.
for pandoc in Path(pypandoc.__file__).parent.glob("files/pandoc*"):
    if pandoc.name in ("pandoc", "pandoc.exe") and not os.environ.get("PYPANDOC_PANDOC"):
        os.environ["PYPANDOC_PANDOC"] = str(pandoc)


def convert(text: str, language: str, target: str, lua: Path | None = None) -> str:
    """Text in one of Pandoc's languages, in another, through a Lua filter if one is given."""
    # With Windows's own line ends, saving the text would double the space between lines of code.
    arguments, folder = ["--wrap=none", "--eol=lf", "--quiet"], None
    if lua:  # by its name alone: on Windows, Lua cannot open a path outside the code page
        arguments, folder = [*arguments, f"--lua-filter={lua.name}"], str(lua.parent)
    try:
        return pypandoc.convert_text(
            text, target, language, arguments, verify_format=False, cworkdir=folder
        )
    except RuntimeError as error:
        raise BuildError(f"Pandoc failed: {error}") from error


def readable_math(tex: str) -> str:
    """MathJax's TeX without what Pandoc refuses (`\\cr`), drops (`\\;`) or sets badly (`\\big`)."""
    tex = re.sub(r"\\cr\b", r"\\\\", tex)
    return re.sub(r"\\big[lr]?\b", "", tex).replace(r"\;", r"\,\,")


def typeset(source: Path, target: Path, kind: Literal["pdf", "png"] = "pdf") -> None:
    """Compile a Typst file, which can read only what is in its own folder."""
    fonts = source.parent / "fonts"  # matplotlib's, so that headings match the figures
    fonts.mkdir(exist_ok=True)
    for name in "DejaVuSans.ttf", "DejaVuSans-Bold.ttf", "DejaVuSans-Oblique.ttf":
        shutil.copyfile(Path(matplotlib.get_data_path(), "fonts/ttf", name), fonts / name)
    try:
        typst.compile(str(source), str(target), font_paths=[str(fonts)], format=kind, ppi=PPI)
    except typst.TypstError as error:
        raise BuildError(f"Typst could not make {target.name}: {error}") from error
