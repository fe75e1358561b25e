"""Name a user's code that keeps a build waiting.

Each process notes in a small file what it is running, and this file, run as a program, reads the
notes. A thread would not do: a rule that is stuck in compiled code lets no other thread run.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import lru_cache
from pathlib import Path
from typing import Any

VARIABLE = "PITTER_NOTES"  # names the folder of the notes, while they are being read
PATIENCE = 10  # seconds before a call is named, and between reminders
SIZE = 1000  # bytes in a note


@lru_cache(maxsize=1)
def note_in(folder: str) -> Any:
    """This process's note, as memory that is also a file, since that is quick to write."""
    import mmap

    with suppress(OSError), open(Path(folder, str(os.getpid())), "w+b") as file:
        file.truncate(SIZE)
        return mmap.mmap(file.fileno(), SIZE)
    return None


@contextmanager
def running(what: str) -> Iterator[None]:
    """Note what is running and since when, unless nobody reads it or it is part of another call."""
    folder = os.environ.get(VARIABLE)
    note = note_in(folder) if folder else None
    if note is None or note[0]:
        yield
        return
    note[:] = f"{time.time():.0f} {what}".encode(errors="replace")[:SIZE].ljust(SIZE)
    try:
        yield
    finally:
        note[0] = 0


@contextmanager
def reported() -> Iterator[None]:
    """Meanwhile, name any long call in this process or in those that it starts."""
    if VARIABLE in os.environ:
        yield
        return
    folder = tempfile.mkdtemp(prefix="pitter-notes-")
    program = [sys.executable, "-P", "-X", "utf8", __file__, folder]
    reader = subprocess.Popen(program, stdin=subprocess.PIPE, stderr=subprocess.DEVNULL)
    try:
        os.environ[VARIABLE] = folder
        yield
    finally:
        reader.kill()
        reader.communicate()
        del os.environ[VARIABLE]
        note_in.cache_clear()
        shutil.rmtree(folder, ignore_errors=True)


def report(folder: Path) -> None:
    """Now and then, print the call that has run longest, if it is a long one."""
    import psutil

    while True:
        time.sleep(PATIENCE / 2)
        calls = []
        for file in folder.iterdir():
            with suppress(OSError, ValueError):  # no call is running there
                since, what = file.read_text("utf-8", "replace").strip().split(" ", 1)
                if psutil.pid_exists(int(file.name)):
                    calls.append((time.time() - int(since), what))
        seconds, what = max(calls, default=(0, ""))
        if seconds >= PATIENCE:
            print(f"{what} has not returned after {seconds:.0f} s. Ctrl-C stops it.", flush=True)
            time.sleep(PATIENCE / 2)


if __name__ == "__main__":
    threading.Thread(target=report, args=[Path(sys.argv[1])], daemon=True).start()
    sys.stdin.read()  # this ends if the build is killed
    shutil.rmtree(sys.argv[1], ignore_errors=True)
