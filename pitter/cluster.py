"""Work on a Dask cluster, whose workers must have the same version of the method as we do."""

import hashlib
import io
import pickle
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from typing import Any

from pitter.checks import InputError, Matrix
from pitter.own_rules.state import RulePickler

METHOD_FILES = ("*.py", "checks/*.py", "own_rules/*.py", "parameters/*.py", "solvers/**/*.py")


@contextmanager
def on_cluster(address: str | None) -> Iterator[None]:
    """Send joblib's work to the Dask scheduler at `address`, if there is one."""
    if not address:
        yield
        return
    from joblib import parallel_config

    try:
        from distributed import Client

        client = Client(address, timeout=10)
    except ImportError as error:
        raise InputError('A cluster needs the extra: pip install ".[cluster]".') from error
    except (OSError, ValueError) as error:
        raise InputError(f"No Dask scheduler answers at {address}: {error}") from error
    with client, parallel_config(backend="dask"):
        require_same_python(client.get_versions())
        yield


def require_same_python(versions: Any) -> None:
    """Refuse another minor version of Python. Tasks hold compiled code, on which it may crash."""

    def python(machine: Mapping[str, Any]) -> str:
        return ".".join(machine["host"]["python"].split(".")[:2])

    ours = python(versions["client"])
    machines = {f"worker at {address}": its for address, its in versions["workers"].items()}
    for name, machine in {"scheduler": versions["scheduler"], **machines}.items():
        if python(machine) != ours:
            raise InputError(
                f"The Dask {name} has Python {python(machine)}, and this is Python {ours}. "
                f"Start the scheduler and every worker with Python {ours}."
            )


@cache
def method_stamp() -> str:
    """A hash of the method's code. A version number would miss an edited checkout."""
    files = [file for pattern in METHOD_FILES for file in Path(__file__).parent.glob(pattern)]
    return hashlib.sha256("".join(sorted(f.read_text("utf-8") for f in files)).encode()).hexdigest()


@dataclass(eq=False, repr=False)  # Dask hashes each task, and names it by its text
class Parcel:
    """A task that any worker can open. One whose method has another `stamp` answers None.

    A task that a worker cannot even open is never answered, and the run would wait for ever.
    """

    task: Callable[[], Matrix]
    stamp: str | None

    def __call__(self) -> Matrix | None:
        """Do the task here, if it has not been sent anywhere."""
        return self.task()

    def __reduce__(self) -> tuple[Any, ...]:
        """What arrives at a worker. It refers to nothing of ours until the version is known."""
        file = io.BytesIO()
        RulePickler(file).dump(self.task)

        def run(packed: bytes, stamp: str | None) -> object:
            try:
                from pitter.cluster import method_stamp
            except ImportError:
                return None
            return pickle.loads(packed)() if stamp is None or stamp == method_stamp() else None

        return partial, (run, file.getvalue(), self.stamp)


def require_answer(answer: Matrix | None) -> Matrix:
    """Refuse the answer of a worker with another version."""
    if answer is None:
        raise InputError(
            "A worker of the Dask cluster has another version of pitter, or none. Install this "
            "version on every worker, and start the workers again."
        )
    return answer
