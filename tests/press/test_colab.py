"""A chapter needs nothing that its copy for Colab leaves out."""

import ast
import subprocess
import sys

from pitter.press import sources
from pitter.press.site.buttons import BUILDING

# Neither the modules nor the versions of what only builds the book can be found.
WITHOUT = f"""
import importlib.metadata, sys
ABSENT = {(*BUILDING, "jupyter_book", "jupyter-book")}
real = importlib.metadata.version
importlib.metadata.version = lambda name: real("absent-" * name.startswith(ABSENT) + name)

class Finder:
    def find_spec(name, *where):
        if name.startswith(ABSENT):
            raise ModuleNotFoundError(name)

sys.meta_path.insert(0, Finder)
"""


def code_of(name):
    root = sources.shipped()
    cells = sources.read_notebook(root / sources.chapters(root)[name]).cells
    return [cell.source for cell in cells if cell.cell_type == "code"]


def complaint(code):
    done = subprocess.run(
        [sys.executable, "-"], input=(WITHOUT + code).encode(), capture_output=True
    )
    return done.stderr.decode() if done.returncode else ""


def imports(cells):
    nodes = (node for cell in cells for node in ast.walk(ast.parse(cell)))
    return "".join(
        f"{ast.unparse(n)}\n" for n in nodes if isinstance(n, ast.Import | ast.ImportFrom)
    )


def test_every_chapters_imports():
    cells = [cell for name in sources.chapters(sources.shipped()) for cell in code_of(name)]
    assert not complaint(imports(cells))
    assert "papermill" in complaint("import papermill")


def test_the_scorecards_list_of_versions():
    cells = code_of("scorecard")
    (listing,) = (cell for cell in cells if "python_version" in cell)
    assert not complaint(f"{imports(cells)}{cells[0]}\n{listing}")
