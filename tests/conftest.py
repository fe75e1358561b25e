import json
import os
import shutil
import subprocess
import sys

import pytest
from browsing import browser, page, site, site_folder  # noqa: F401


@pytest.fixture(autouse=True)
def the_papers_settings():
    """A study that one test made must not change what the next one shows."""
    from pitter.companion.show import results

    yield
    results.RUN["departs"] = False


@pytest.fixture(scope="session")
def command():
    """Run the pitter command as a user does."""

    def run(*arguments, cwd, **environment):
        line = [sys.executable, "-m", "pitter", *map(str, arguments)]
        options = {"capture_output": True, "encoding": "utf-8", "errors": "replace"}
        done = subprocess.run(line, cwd=cwd, env=os.environ | environment, **options)
        assert "Traceback" not in done.stderr, done.stderr
        return done

    return run


@pytest.fixture
def tiny_book(tmp_path):
    """A copy of the book without its chapters. A call writes one, from the cells that it gives."""
    import nbformat

    from pitter.press import sources

    root, names = tmp_path / "tiny", {}
    shutil.copytree(sources.shipped() / "book", root / "book")
    shutil.copytree(sources.shipped() / "notebooks/profiles", root / "notebooks/profiles")
    shutil.copy(sources.shipped() / "_config.yml", root)

    def write(*code, text="# Only", name="only", declares="seed = 0"):
        cells = [nbformat.v4.new_markdown_cell(text)]
        cells.append(nbformat.v4.new_code_cell(declares, metadata={"tags": ["parameters"]}))
        cells += map(nbformat.v4.new_code_cell, code)
        kernel = {"name": "python3", "language": "python", "display_name": "Python 3"}
        notebook = nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel})
        nbformat.write(notebook, root / f"notebooks/{name}.ipynb")
        names[name] = {"file": f"notebooks/{name}"}
        first, *rest = names.values()
        contents = {"format": "jb-book", "root": first["file"]}
        (root / "_toc.yml").write_text(json.dumps(contents | ({"chapters": rest} if rest else {})))
        return root

    return write


@pytest.fixture
def build(tmp_path, monkeypatch, capsys):
    """`pitter build` in this process, with an empty cache. Sphinx is slow, and is left out:
    each page is the text that its notebook printed."""
    from pitter.cli.main import main
    from pitter.press import sources
    from pitter.press.build import render

    def print_outputs(stage, downloads):
        pages = stage / "_build/html"
        pages.mkdir(parents=True)
        for name, place in sources.chapters(stage).items():
            cells = sources.read_notebook(stage / place).cells
            printed = [o.get("text", "") for cell in cells for o in cell.get("outputs", [])]
            (pages / f"{name}.txt").write_text("".join([cells[0].source, "\n", *printed]), "utf-8")
        return pages

    def run(root, *arguments, status=0):
        monkeypatch.chdir(root)
        outcome = main(["build", *map(str, arguments)])
        printed = capsys.readouterr()
        assert outcome == status, printed.err
        return printed

    monkeypatch.setenv("PITTER_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(render, "render", print_outputs)
    return run
