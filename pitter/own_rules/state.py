"""Give each repetition its own copy of a user's rules, with all that they keep between calls.

Otherwise a rule would remember the repetitions that happened to run before it on the same core.
"""

import inspect
import io
import marshal
import pickle
import sys
import threading
import warnings
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from types import CodeType, ModuleType
from typing import Any

import cloudpickle

from pitter.methods import Method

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
            return marshal.loads, (marshal.dumps(value, 2),)  # later formats vary from call to call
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
    """A method as it is now, with the variables that its rules use. `whole` is False on failure."""

    def __init__(self, method: Method) -> None:
        self.method, self.data = method, b""
        self.classes: list[type] = []
        if method.own_rules:
            with suppress(Exception):  # such as an open file, which cannot be copied
                self.data = self.pickled()
        self.whole = bool(self.data) or not method.own_rules

    def pickled(self) -> bytes:
        """The method as bytes. Classes are kept aside, as loading one would alter the original."""
        classes, file = self.classes, io.BytesIO()

        class Pickler(RulePickler):
            def persistent_id(self, value: object) -> int | None:
                if not isinstance(value, type):
                    return None
                classes.append(value)
                return len(classes) - 1

        with ONE_AT_A_TIME, ExitStack() as undo:
            # A function from a module would otherwise be stored by name, without its variables.
            rules = map(inspect.unwrap, self.method.own_rules)
            names = {getattr(rule, "func", rule).__module__ for rule in rules}
            for name in names & sys.modules.keys() - cloudpickle.list_registry_pickle_by_value():
                cloudpickle.register_pickle_by_value(sys.modules[name])
                undo.callback(cloudpickle.unregister_pickle_by_value, sys.modules[name])
            Pickler(file).dump(self.method)
        return file.getvalue()

    def fresh(self) -> Method:
        """A new copy of the method; the method itself if it needs none, or none can be made."""
        if not self.data:
            return self.method
        classes = self.classes

        class Unpickler(pickle.Unpickler):
            def persistent_load(self, position: int) -> type:
                return classes[position]

        return Unpickler(io.BytesIO(self.data)).load()


@contextmanager
def warning_of_changes(method: Method) -> Iterator[None]:
    """Warn if a method that is run without a copy is not left as it was found."""
    before = Snapshot(method).data
    yield
    if Snapshot(method).data != before:
        warnings.warn(
            f"A rule of {method.name} changed its own variables, so its next run will not start "
            f"afresh. {ADVICE}",
            stacklevel=4,
        )
