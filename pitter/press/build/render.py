"""From executed notebooks to pages, and to the PDF and the slides."""

import os
import re
import subprocess
import sys
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path

from pitter.checks import InputError
from pitter.press.errors import BuildError

PDF, SLIDES = "book.pdf", "lecture.pptx"
TOOLS = {PDF: ["pypandoc", "typst"], SLIDES: ["pypandoc", "typst", "pptx"]}
JUPYTER_BOOK = """
import gc, sys
gc.set_threshold(100_000)  # Sphinx keeps what it makes, so a search for garbage is mostly wasted
sys.modules["rfc3987_syntax"] = None  # jsonschema would spend a second on this unused option
from pitter.press.build.launcher import follow_build
follow_build()
from jupyter_book.cli.main import main
main()
"""


def require_tools(downloads: Sequence[str]) -> None:
    """Refuse to begin a build that could not be finished."""
    for name in downloads:
        if not all(map(find_spec, TOOLS[name])):
            raise InputError(
                f'{name} needs the extra: pip install ".[print]". Or build with python run.py, '
                "which installs it."
            )


def render(stage: Path, downloads: Sequence[str]) -> Path:
    """Render the staged book with warnings as errors; returns the folder of its pages."""
    # -P keeps out a module of the user's, such as yaml.py. UTF-8 can spell any folder's name.
    python = [sys.executable, "-P", "-X", "utf8", "-c", JUPYTER_BOOK, str(os.getpid())]
    variables = {"PITTER_DOWNLOADS": " ".join(downloads), "PYTHONIOENCODING": "utf-8"}
    done = subprocess.run(
        [*python, "build", str(stage), "-W", "--keep-going", "-q"],
        cwd=stage,  # Sphinx takes paths relative to this, and Windows has none between drives
        env=os.environ | variables,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
    if done.returncode:
        log = done.stderr.replace(f"{stage}{os.sep}", "").strip()
        problems = [line for line in log.splitlines() if re.search("WARNING|ERROR|CRITICAL", line)]
        raise BuildError("Jupyter Book failed:\n" + "\n".join(problems or log.splitlines()[-12:]))
    (stage / "_build/html/.nojekyll").touch()
    return stage / "_build/html"


def write_downloads(stage: Path, pages: Path, downloads: Sequence[str]) -> None:
    """Add the PDF and the slides, where asked for. Only then are their tools imported."""
    if PDF in downloads:
        from pitter.press.pdf import write_pdf

        print(f"Writing {PDF} ...", flush=True)
        write_pdf(stage, pages)
    if SLIDES in downloads:
        from pitter.press.slides import write_slides

        print(f"Writing {SLIDES} ...", flush=True)
        write_slides(stage, pages)
