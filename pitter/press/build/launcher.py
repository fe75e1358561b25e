"""The program that a chapter runs in: IPython's kernel, with two additions.

It lists every file that the notebook opens, so that a later build can tell whether they changed.
And if the build is killed outright, it ends itself and its workers.
"""

import gc
import os
import sys
import threading
from contextlib import suppress
from typing import TextIO

import psutil
from ipykernel.kernelapp import launch_new_instance


def list_opened_files(log: TextIO) -> None:
    """From now on, write down each file that Python opens and each folder that it lists."""
    seen = set()

    def note(event: str, arguments: tuple) -> None:
        if event not in ("open", "os.listdir", "os.scandir"):
            return
        if not isinstance(arguments[0], str | bytes | os.PathLike):
            return
        path = os.path.abspath(os.fsdecode(arguments[0]))
        if event == "open" and os.path.isdir(path):  # to make a nameless file in it
            return
        if path not in seen and path not in sys.path:  # every import lists those folders
            seen.add(path)
            print(path, file=log, flush=True)

    sys.addaudithook(note)


def end_with(build: int) -> None:
    """Wait for the build's process to end, then stop the workers and the kernel."""
    with suppress(psutil.NoSuchProcess):
        psutil.Process(build).wait()
    for worker in psutil.Process().children(recursive=True):
        with suppress(psutil.NoSuchProcess):
            worker.terminate()
    os._exit(1)


if __name__ == "__main__":
    gc.set_threshold(50_000)  # imports make many objects and little garbage
    build, listing = int(sys.argv.pop(1)), sys.argv.pop(1)
    threading.Thread(target=end_with, args=[build], daemon=True).start()
    with open(listing, "w", encoding="utf-8", errors="surrogateescape") as log:
        list_opened_files(log)
        launch_new_instance()
