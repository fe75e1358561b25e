"""Which files of a book are handed out: its pages, its own data, and what a page names.

A lecturer may keep marks or next year's exam beside the chapters, so nothing else is.
"""

import os
import re
from pathlib import Path
from urllib.parse import unquote

from IPython.core.inputtransformer2 import TransformerManager

from pitter.companion.study import own_files
from pitter.press import sources
from pitter.press.build import known, stamps

EXAMPLES = "README.txt cost.csv current.csv performance.csv resistance.csv"
REAL = "README.txt garments_worker_productivity.csv nhs_four_hours.csv nhs_go_lives.csv"
DATA = [f"notebooks/example/{name}" for name in EXAMPLES.split()]
DATA += [f"notebooks/data/{name}" for name in REAL.split()]
OURS = [*DATA, "notebooks/profiles/paper.yml", "notebooks/profiles/quick.yml"]
OURS += ["_config.yml", "_toc.yml", "notebooks/.ruff.toml"]
# A link or a picture, in Markdown or HTML, and the file of a directive such as {figure}
LINK = r"""\]\(<([^>#]+)|\]\(([^()\s#]+)|(?:src|href)=["']([^"'#]+)|(?:\{[\w-]+\}|:file:) +(.+)"""


def pages(root: Path) -> set[Path]:
    """The files that the table of contents lists."""
    contents = sources.read_yaml(root / "_toc.yml")
    endings = [".ipynb", *sources.TWINS, ""]  # of a notebook and its twin, the notebook
    found = set()
    for name in sources.values_of({"root", "file"}, contents):
        found |= set([f for end in endings if (f := root / f"{name}{end}").is_file()][:1])
    for pattern in sources.values_of({"glob"}, contents):
        found |= {file for file in root.glob(pattern) if file.suffix in endings[:-1]}
    return set(filter(Path.is_file, found))


def linked(text: str, folder: Path) -> set[Path]:
    """The files that some Markdown links to or shows."""
    targets = {unquote("".join(groups)).strip() for groups in re.findall(LINK, text)}
    return own_files.named(targets, folder)


def read_by(cells: list[str], folder: Path) -> set[Path]:
    """The modules beside a notebook that its code imports, and the files that they all spell."""
    scripts = [folder / f".cell-{number}.py" for number in range(len(cells))]
    for script, code in zip(scripts, cells):
        script.write_text(TransformerManager().transform_cell(code), "utf-8")
    modules, texts = own_files.reach(scripts, folder)
    for script in scripts:
        script.unlink()
    return modules | own_files.named(texts | {text.rpartition("#")[0] for text in texts}, folder)


def named_in(page: Path) -> set[Path]:
    """What a page needs without its solutions. Our own code reads only `DATA`."""
    if page.suffix in sources.TWINS:
        return linked(page.read_text("utf-8", errors="replace"), page.parent)
    if page.suffix != ".ipynb":
        return set()
    cells = sources.read_notebook(page).cells
    cells = [cell for cell in cells if "solution" not in cell.metadata.get("tags", [])]
    ours = {code for code, _ in known.our_cells()}
    code = [c for c in cells if c.cell_type == "code" and known.cell_stamps(c, page)[0] not in ours]
    text = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    return linked(text, page.parent) | read_by([cell.source for cell in code], page.parent)


def sift(root: Path) -> tuple[list[str], list[str]]:
    """Delete from a staged book what no page needs.

    Returns the files that are kept only because a page names them, and those that were deleted.
    """
    files = set(stamps.files_in(root))
    settings = [root / part for part in sources.parts(root) if part not in sources.PARTS]
    certain = pages(root) | {root / name for name in OURS}
    certain |= {file for file in files if any(map(file.is_relative_to, settings))}
    kept = sorted(certain & files)
    for file in kept:  # which grows, as a page may link to one that is not in the contents
        kept += sorted(named_in(file) & files - set(kept))
    for file in files - set(kept):
        file.unlink()
    for folder, _, _ in os.walk(root, topdown=False):
        if not os.listdir(folder):
            os.rmdir(folder)

    def names(chosen: set[Path]) -> list[str]:
        return sorted(file.relative_to(root).as_posix() for file in chosen)

    return names(set(kept) - certain), names(files - set(kept))
