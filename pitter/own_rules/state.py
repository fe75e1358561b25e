"""Give each repetition its own copy of a user's rules, with all that they keep between calls.

Otherwise a rule would remember the repetitions that happened to run before it on the same core.
"""

import inspect
import io
import marshal
import pickle
import sys
import threading
from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from types import CodeType, ModuleType
from typing import Any

import cloudpickle

ADVICE = "Keep what a rule must remember in now.memory, and draw random numbers from now.rng."
ONE_AT_A_TIME = threading.Lock()  # cloudpickle has one list of modules for all threads


class CopiedModule:
    """A module that cannot be imported by name, such as one that lies beside a methods file."""

    def __init__(self, variables: dict[str, Any]) -> None:
        self.__dict__ = variables


class RulePickler(cloudpickle.Pickler):
    """Stores functions with the names of their files, and the modules that they bring along."""

    def reducer_override(self, value: object) -> Any:
        """Cloudpickle would drop those names, and part a module's variables from its functions'."""
        if isinstance(value, CodeType):
            return marshal.loads, (marshal.dumps(value),)
        if isinstance(value, CopiedModule) or (
            isinstance(value, ModuleType) and value.__name__ not in sys.modules
        ):
            variables = {
                name: item
                for name, item in vars(value).items()
                # `with open(...) as file` leaves a closed file, which cannot be copied.
                if name != "__builtins__" and not (isinstance(item, io.IOBase) and item.closed)
            }
            return CopiedModule, (self.globals_ref.setdefault(id(vars(value)), {}),), variables
        return super().reducer_override(value)


class Snapshot:
    """A value as it is now, with the variables that the user's `functions` in it use.

    `whole` is False if it cannot be copied.
    """

    def __init__(self, value: Any, functions: Sequence[Callable[..., Any]]) -> None:
        self.value, self.functions, self.data = value, functions, b""
        self.classes: list[type] = []
        if functions:
            with suppress(Exception):  # such as an open file, which cannot be copied
                self.data = self.pickled()
        self.whole = bool(self.data) or not functions

    def pickled(self) -> bytes:
        """The value as bytes. Classes are kept aside, as loading one would alter the original."""
        classes, file = self.classes, io.BytesIO()

        class Pickler(RulePickler):
            def persistent_id(self, value: object) -> int | None:
                if not isinstance(value, type):
                    return None
                classes.append(value)
                return len(classes) - 1

        with ONE_AT_A_TIME, ExitStack() as undo:
            # A function from a module would otherwise be stored by name, without its variables.
            rules = map(inspect.unwrap, self.functions)
            names = {getattr(rule, "func", rule).__module__ for rule in rules}
            for name in names & sys.modules.keys() - cloudpickle.list_registry_pickle_by_value():
                cloudpickle.register_pickle_by_value(sys.modules[name])
                undo.callback(cloudpickle.unregister_pickle_by_value, sys.modules[name])
            Pickler(file).dump(self.value)
        return file.getvalue()

    def fresh(self) -> Any:
        """A new copy; the value itself if it needs none, or none can be made."""
        if not self.data:
            return self.value
        classes = self.classes

        class Unpickler(pickle.Unpickler):
            def persistent_load(self, position: int) -> type:
                return classes[position]

        return Unpickler(io.BytesIO(self.data)).load()
