"""Make a program end when the build does. Run as a file, it is the kernel of a chapter."""

import ctypes
import gc
import os
import sys
import threading
import time
from contextlib import suppress

import psutil


def take_workers_along() -> None:
    """Have Windows end our workers when we end, even by a crash. Elsewhere the build does it."""
    if sys.platform == "win32":
        windows = ctypes.WinDLL("kernel32")
        windows.CreateJobObjectW.restype = ctypes.c_void_p
        job = ctypes.c_void_p(windows.CreateJobObjectW(None, None))  # closed only by our end
        limits = (ctypes.c_uint32 * 36)()  # a JOBOBJECT_EXTENDED_LIMIT_INFORMATION, class 9
        limits[4] = 0x2000  # its LimitFlags: JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
        windows.SetInformationJobObject(job, 9, limits, ctypes.sizeof(limits))
        windows.AssignProcessToJobObject(job, ctypes.c_void_p(-1))  # -1 is this process


def end_with(build: int) -> None:
    """Wait for the build's process to end, then stop our workers and ourselves."""
    with suppress(psutil.NoSuchProcess):
        process = psutil.Process(build)
        # A killed process is a zombie until the program that started it asks how it ended.
        while process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
            time.sleep(0.2)
    for worker in psutil.Process().children(recursive=True):
        with suppress(psutil.NoSuchProcess):
            worker.terminate()
    os._exit(1)


def follow_build() -> None:
    """End with the build, however it ends. Its process is our first argument, which is removed."""
    take_workers_along()
    threading.Thread(target=end_with, args=[int(sys.argv.pop(1))], daemon=True).start()


if __name__ == "__main__":
    gc.set_threshold(50_000)  # imports make many objects and little garbage
    follow_build()
    from ipykernel.kernelapp import launch_new_instance

    launch_new_instance()
