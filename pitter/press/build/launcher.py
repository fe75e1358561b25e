"""The program that a chapter runs in: IPython's kernel, made to end when the build does."""

import gc
import os
import sys
import threading
from contextlib import suppress

import psutil
from ipykernel.kernelapp import launch_new_instance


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
    threading.Thread(target=end_with, args=[int(sys.argv.pop(1))], daemon=True).start()
    launch_new_instance()
