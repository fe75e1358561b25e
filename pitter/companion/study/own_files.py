"""Which files in its folder a methods file needs. A build copies those, and no others.

They are the ones that its code names, and the ones that it opened when it was read and tried.
"""

import ast
import os
import sys
import warnings
from collections.abc import Iterable
from contextlib import suppress
from importlib.util import source_from_cache
from pathlib import Path
from typing import Any

from pitter.own_rules.home import VISITING

OPENED: dict[str, set[str]] = {}  # by the folder of the methods file
INSTALLED = [Path(place).resolve() for place in [*sys.path, str(Path(__file__).parents[2])]]


def listen(folder: Path) -> None:
    """From now on, note the files that the code in a folder opens."""
    if not OPENED:
        sys.addaudithook(note_opened)
    OPENED[str(folder)] = set()


def note_opened(event: str, details: tuple[Any, ...]) -> None:
    """Python calls this at many events, such as the opening of a file."""
    if event == "open" and VISITING and isinstance(details[0], str | os.PathLike):
        name = os.path.abspath(os.fsdecode(details[0]))
        with suppress(ValueError):
            name = source_from_cache(name)
        if not details[2] & os.O_WRONLY:
            OPENED.get(VISITING[-1], set()).add(name)


def mentions(file: Path, folder: Path) -> tuple[set[Path], set[str]]:
    """The folder's modules that a file imports, and its texts, less any under `if __name__`."""
    modules, texts = set(), set()
    nodes: list[ast.AST] = []
    with suppress(SyntaxError, ValueError):  # running the file reports it
        nodes.append(ast.parse(file.read_bytes()))
    for node in nodes:
        if isinstance(node, ast.If) and ast.unparse(node.test) == "__name__ == '__main__'":
            nodes += node.orelse
            continue
        nodes += ast.iter_child_nodes(node)
        if isinstance(node, ast.Constant) and isinstance(node.value, str):
            texts.add(node.value)
        elif isinstance(node, ast.Import | ast.ImportFrom):
            for alias in node.names:
                level = getattr(node, "level", 0)
                place = file.parents[min(level, len(file.parents)) - 1] if level else folder
                name = f"{getattr(node, 'module', None) or ''}.{alias.name}".strip(".")
                for part in [] if name.partition(".")[0] == "pitter" else name.split("."):
                    place /= part
                    modules |= {place.with_suffix(".py"), place / "__init__.py"}
    return set(filter(os.path.isfile, modules)) - {file}, texts


def reach(files: Iterable[Path], folder: Path) -> tuple[set[Path], set[str]]:
    """What some files mention, together with all that those modules mention in turn."""
    modules: set[Path] = set()
    texts: set[str] = set()
    queue = [folder / file.name for file in files]
    for file in queue:
        imported, its_texts = mentions(file, folder)
        queue += imported - modules
        modules, texts = modules | imported, texts | its_texts
    return modules, texts


def named(texts: set[str], folder: Path) -> set[Path]:
    """The files that relative paths name, from a folder or from a subfolder that is named too."""
    relative = [text for text in texts if text and not os.path.isabs(text)]
    starts = [folder, *filter(os.path.isdir, (folder / text for text in relative))]
    places = (os.path.normpath(start / text) for start in starts for text in relative)
    return set(map(Path, filter(os.path.isfile, places)))


def needed(files: list[Path]) -> list[Path]:
    """The methods files of one folder and what they need, as paths from that folder."""
    folder = files[0].parent.resolve()
    modules, texts = reach(files, folder)
    libraries = [place for place in INSTALLED if folder in place.parents]  # such as a .venv
    opened = {
        file
        for file in map(Path, OPENED.get(str(folder), []))
        if file.is_file() and not any(map(file.is_relative_to, libraries))
    }
    opened -= set(map(Path, texts))  # a full path works from anywhere
    spelled = named(texts, folder)
    inside = {f.relative_to(folder) for f in modules | spelled | opened if folder in f.parents}
    copied = {file for file in inside if not any(part.startswith(".") for part in file.parts)}
    for file in sorted((spelled or named(texts, Path.cwd())) - {folder / f for f in copied}):
        warnings.warn(
            f"methods_file names {file}, which is hidden or outside its folder, so the chapters "
            "will not find it. If they need it, give its full path.",
            stacklevel=1,
        )
    return sorted(copied | {Path(file.name) for file in files})
