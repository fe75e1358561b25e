"""The program that a chapter runs in: IPython's kernel, made to end when the build does."""

import ctypes
import gc
import os
import sys
import threading
from contextlib import suppress

import psutil
from ipykernel.kernelapp import launch_new_instance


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
    """Wait for the build's process to end, then stop the workers and the kernel."""
    with suppress(psutil.NoSuchProcess):
        psutil.Process(build).wait()
    for worker in psutil.Process().children(recursive=True):
        with suppress(psutil.NoSuchProcess):
            worker.terminate()
    os._exit(1)


if __name__ == "__main__":
    gc.set_threshold(50_000)  # imports make many objects and little garbage
    take_workers_along()
    threading.Thread(target=end_with, args=[int(sys.argv.pop(1))], daemon=True).start()
    launch_new_instance()
