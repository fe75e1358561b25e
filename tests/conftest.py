import os
import subprocess
import sys

import pytest


@pytest.fixture(scope="session")
def command():
    """Run the pitter command as a user does."""

    def run(*arguments, cwd, **environment):
        line = [sys.executable, "-m", "pitter", *map(str, arguments)]
        options = {"capture_output": True, "text": True, "errors": "replace"}
        done = subprocess.run(line, cwd=cwd, env=os.environ | environment, **options)
        assert "Traceback" not in done.stderr, done.stderr
        return done

    return run


@pytest.fixture
def tiny_book(tmp_path):
    """A copy of the book with one chapter, whose cells the test gives."""
    import nbformat

    from pitter.companion import sources

    root = tmp_path / "tiny"
    sources.new(root)
    (root / "_toc.yml").write_text("format: jb-book\nroot: notebooks/only\n")

    def write(*code, text="# Only"):
        cells = [nbformat.v4.new_markdown_cell(text)]
        cells.append(nbformat.v4.new_code_cell("seed = 0", metadata={"tags": ["parameters"]}))
        cells += map(nbformat.v4.new_code_cell, code)
        kernel = {"name": "python3", "language": "python", "display_name": "Python 3"}
        notebook = nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel})
        nbformat.write(notebook, root / "notebooks/only.ipynb")
        return root

    return write
