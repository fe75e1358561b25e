"""What `book/contributing.md` says of imports."""

import ast
from importlib import import_module
from pathlib import Path

import pytest
from importlinter.cli import lint_imports

ROOT = Path(__file__).parents[1]


def test_imports_point_down(monkeypatch):
    monkeypatch.chdir(ROOT)
    assert lint_imports(no_cache=True) == 0


def test_a_folders_init_only_exports_names():
    for file in (ROOT / "pitter").glob("*/**/__init__.py"):
        for statement in ast.parse(file.read_text("utf-8")).body[1:]:
            is_import = isinstance(statement, ast.Import | ast.ImportFrom)
            assert is_import or ast.unparse(statement).startswith("__all__ ="), file


@pytest.mark.parametrize("name", ["words", "findings", "findings.levers", "exercises.gain"])
def test_an_old_name_is_the_same_module(name):
    old = import_module(f"pitter.companion.{name}")
    assert old is import_module(f"pitter.companion.released.{name}")
    assert old.__spec__.name == f"pitter.companion.released.{name}"
