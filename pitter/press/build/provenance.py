"""`results/run.yml`: every parameter of a build, what each chapter ran with, and the versions."""

import platform
import sys
import textwrap
from collections.abc import Collection, Mapping
from importlib.metadata import version
from pathlib import Path
from typing import Any

from pitter.companion.show import results
from pitter.companion.study.parsing import as_profile
from pitter.parameters import DEFAULT
from pitter.press import sources, your_run

PACKAGES = "pitter numpy scipy pandas numba pymoo matplotlib papermill jupyter-book"


def write(stage: Path, values: Mapping[str, Any], ran: Collection[str]) -> None:
    """Write the file, for a staged book in which some chapters `ran` with these values."""
    versions = {
        "python": platform.python_version(),
        "system": f"{sys.platform} {platform.machine()}",
    }
    versions |= {name: version(name) for name in PACKAGES.split()}
    lines = ["# What the build was given, and the defaults of the rest", "parameters:"]
    lines.append(textwrap.indent(as_profile(DEFAULT | dict(values)), "  "))
    lines += [
        "# A chapter may have other defaults, or values typed into its first cell.",
        "chapters:",
    ]
    for name, place in sources.chapters(stage).items():
        changed = your_run.settings_of(sources.read_notebook(stage / place)).get("changed", {})
        typed = ", ".join(f"{key}: {' '.join(text.split())}" for key, text in changed.items())
        outputs = "computed" if name in ran else "stored"
        lines.append(f"  {name}: {{outputs: {outputs}, changed: {{{typed}}}}}")
    lines += ["", "versions:", *(f'  {name}: "{text}"' for name, text in versions.items()), ""]
    (stage / results.BUILT / "run.yml").write_text("\n".join(lines), "utf-8")
