"""Run a methods file's code as if its folder were the current one, on whichever core."""

import os
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

ONE_AT_A_TIME = threading.RLock()  # all threads share the current folder
VISITING: list[str] = []  # the folders whose code is running now


@dataclass(eq=False)
class Home:
    """A methods file's folder, and the modules that the file has imported from it.

    Those are in `sys.modules` only while its code runs. So no other file meets them, and they
    are copied in full with its rules: to other cores, and afresh for each repetition.
    """

    folder: str
    is_current: bool  # whether relative paths start there
    modules: dict[str, Any] = field(default_factory=dict)

    @contextmanager
    def entered(self) -> Iterator[None]:
        """Meanwhile, files and modules are looked for in the folder."""
        with ONE_AT_A_TIME:
            start, path = os.getcwd(), sys.path.copy()
            # After the installed packages, which a stray file such as random.py must not hide.
            nearby = self.folder, start, ""
            sys.path[:] = ours = sorted([self.folder, *path], key=nearby.__contains__)
            hidden = {name: sys.modules[name] for name in self.modules if name in sys.modules}
            sys.modules.update(self.modules)
            count = len(sys.modules)
            VISITING.append(self.folder)
            try:
                with suppress(OSError):  # another machine may have no such folder
                    os.chdir(self.folder if self.is_current else start)
                yield
            finally:
                VISITING.pop()
                os.chdir(start)
                for name in list(sys.modules)[count:] if len(sys.modules) > count else []:
                    if self.holds(name):
                        self.modules[name] = sys.modules[name]
                for name in self.modules:
                    sys.modules.pop(name, None)
                sys.modules.update(hidden)
                added = [] if sys.path == ours else [p for p in sys.path if p not in ours]
                sys.path[:] = added + path

    def holds(self, name: str) -> bool:
        """Whether an imported module is from the folder. In a clone, pitter itself may be."""
        top = name.partition(".")[0]
        module = getattr(sys.modules.get(top), "__dict__", {})
        places = module.get("__path__") or [module.get("__file__") or ""]
        return top != "pitter" and any(Path(place).parent == Path(self.folder) for place in places)


class AtHome:
    """A rule of a methods file, which runs in that file's folder."""

    def __init__(self, rule: Callable[..., Any], home: Home) -> None:
        self.__wrapped__, self.home = rule, home

    def __call__(self, *given: Any, **named: Any) -> Any:
        """Call the rule."""
        with self.home.entered():
            return self.__wrapped__(*given, **named)
