"""The students' wheel of this package: all that a notebook imports, and nothing that is marked."""

import base64
import hashlib
import re
import zipfile
from importlib.metadata import distribution
from pathlib import Path

from pitter.press import sources
from pitter.press.handout.files import DATA

PACKAGE = Path(__file__).parents[2]
# All that students get of press/, whose other files make the book and hold the bank's answers
OF_PRESS = {"press/__init__.py", "press/errors.py", "press/sources.py"}
BUILD_TOOLS = {"jupyter-book", "myst-nb", "papermill"}
BUILD_TOOLS |= {"sphinx-mathjax-offline", "sphinxcontrib-bibtex"}


def contents() -> dict[str, bytes]:
    """The package's files, with the book's data in place of the book and the course."""
    found = {}
    for file in sorted(filter(Path.is_file, PACKAGE.rglob("*"))):
        place = file.relative_to(PACKAGE)
        left_out = place.parts[0] in ("press", "_sources") or {*place.parts} & {*sources.LITTER}
        if place.as_posix() in OF_PRESS or not left_out:
            found[f"pitter/{place.as_posix()}"] = file.read_bytes()
    for name in DATA:
        found[f"pitter/_sources/{name}"] = (sources.shipped() / name).read_bytes()
    return found


def requirements() -> list[str]:
    """What the installed package requires, less the build's tools and every extra but `lab`."""
    return [
        line
        for line in distribution("pitter").requires or []
        if re.split(r"[^\w-]", line)[0] not in BUILD_TOOLS
        and not re.search(r"""extra == ['"](?!lab['"])""", line)
    ]


def write_wheel(folder: Path) -> Path:
    """Write the wheel into a folder. That needs neither a network nor a build backend."""
    installed = distribution("pitter")
    name, files = f"pitter-{installed.version}", contents()
    metadata = ["Metadata-Version: 2.1", "Name: pitter", f"Version: {installed.version}"]
    metadata += ["Summary: The students' part of the companion to PITTER", "License: MIT"]
    metadata += [f"Requires-Python: {installed.metadata['Requires-Python']}", "Provides-Extra: lab"]
    about = {
        "METADATA": "\n".join(metadata + [f"Requires-Dist: {line}" for line in requirements()]),
        "WHEEL": "Wheel-Version: 1.0\nGenerator: pitter\nRoot-Is-Purelib: true\nTag: py3-none-any",
        "entry_points.txt": installed.read_text("entry_points.txt"),
        "licenses/LICENSE": installed.read_text("licenses/LICENSE"),
    }
    files |= {
        f"{name}.dist-info/{key}": f"{text}\n".encode() for key, text in about.items() if text
    }
    record = ""
    for place, content in files.items():
        digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")
        record += f"{place},sha256={digest},{len(content)}\n"
    files[f"{name}.dist-info/RECORD"] = f"{record}{name}.dist-info/RECORD,,\n".encode()

    wheel = folder / f"{name}-py3-none-any.whl"
    with zipfile.ZipFile(wheel, "w") as archive:
        for place, content in files.items():
            archive.writestr(zipfile.ZipInfo(place), content, zipfile.ZIP_DEFLATED)
    return wheel
