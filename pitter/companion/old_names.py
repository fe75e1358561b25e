"""Let older copies of the book import `released/words.py` as `pitter.companion.words`, and so on.

The old name is another name for the same module, which is loaded once and only if it is asked for.
"""

import sys
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from pathlib import Path
from types import ModuleType

HERE, PREFIX = Path(__file__).parent, "pitter.companion."


def is_in(folder: Path, name: str) -> bool:
    """Whether a folder has a module or a package of this name."""
    return (folder / f"{name}.py").is_file() or (folder / name / "__init__.py").is_file()


class OldNames(MetaPathFinder, Loader):
    """Answers an import of an old name with the module in `released/`."""

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        """Take on the names that only `released/` has."""
        first = name.removeprefix(PREFIX).partition(".")[0]
        if name.startswith(PREFIX) and is_in(HERE / "released", first) and not is_in(HERE, first):
            return ModuleSpec(name, self)
        return None

    def exec_module(self, module: ModuleType) -> None:
        """Put the real module in the place of the empty one that Python has made."""
        name = module.__name__
        sys.modules[name] = import_module(name.replace(PREFIX, f"{PREFIX}released.", 1))


sys.meta_path.insert(0, OldNames())
