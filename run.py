"""Set up .venv, then build the book or run the tests.

python run.py [options of pitter build]
python run.py test [--all] [options of pytest]
"""

from __future__ import annotations  # so that an old Python gets as far as our message

import hashlib
import os
import platform
import subprocess
import sys
import sysconfig
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def obstacle(version: tuple[int, ...], system: str) -> str:
    """Why the pinned packages cannot be installed for this Python, if they cannot."""
    if version < (3, 11):
        return "This needs Python 3.11 to 3.14."
    if version >= (3, 15):
        return "This needs Python 3.11 to 3.14: pymoo has no ready-made package for later ones."
    if system == "macosx-x86_64" and version >= (3, 14):
        return "On an Intel Mac this needs Python 3.11 to 3.13: Numba supports no later one there."
    if system == "win-arm64":
        return "pymoo has no ready-made package for ARM Windows. Use the x64 installer of Python."
    if system == "32-bit":
        return "This needs a 64-bit Python."
    if system in ("musl", "free-threaded"):
        return (
            f"Numba or pymoo has no ready-made package for a {system} Python. Use a standard one."
        )
    return ""


def this_system() -> str:
    """The kind of Python that is running, as :func:`obstacle` names it."""
    if sys.maxsize < 2**32:
        return "32-bit"
    if sysconfig.get_config_var("Py_GIL_DISABLED"):
        return "free-threaded"
    if "musl" in (sysconfig.get_config_var("HOST_GNU_TYPE") or ""):
        return "musl"
    if sys.platform == "darwin":
        return f"macosx-{platform.machine()}"
    return sysconfig.get_platform()


def set_up(extras: list[str]) -> None:
    """Install this package and its extras at the pinned versions, unless that is already done."""
    inputs = [(ROOT / name).read_bytes() for name in ("requirements.txt", "pyproject.toml")]
    wanted = [hashlib.sha256(b"".join([*inputs, bytes(ROOT)])).hexdigest(), *extras]
    stamp = VENV / "installed.txt"
    if PYTHON.exists() and stamp.is_file() and set(wanted) <= set(stamp.read_text().split()):
        return
    print("Setting up .venv. This takes a few minutes, once.", flush=True)
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    package = f".[{','.join(extras)}]"
    steps = {
        "make .venv": [sys.executable, "-m", "venv", str(VENV)],
        "install the packages": [*pip, "--constraint", "requirements.txt", "-e", package],
    }
    for step, command in steps.items():
        if subprocess.call(command, cwd=ROOT):
            sys.exit(f"Could not {step}; the cause is above. Mend it, then run this again.")
    stamp.write_text(" ".join(wanted))


def hand_over(command: list[str]) -> int:
    """Let a command take over, so that it hears any signal; returns its exit status."""
    if os.name != "nt":
        os.execv(command[0], command)
    child = subprocess.Popen(command)
    while True:
        try:
            return child.wait()
        except KeyboardInterrupt:  # the child has it too, and is tidying up
            continue


def main(arguments: list[str]) -> int:
    """Run the build or the tests inside .venv, and return their exit status."""
    problem = obstacle(sys.version_info[:2], this_system())
    if problem:
        sys.exit(problem)
    testing = arguments[:1] == ["test"]
    printing = testing or "--pdf" in arguments or "--slides" in arguments
    set_up(["cluster", "lab", "test", "print"] if printing else ["cluster", "lab", "test"])
    os.environ["PATH"] = f"{PYTHON.parent}{os.pathsep}{os.environ.get('PATH', '')}"
    if testing:
        os.chdir(ROOT)
        return hand_over([str(PYTHON), "-m", "pytest", *arguments[1:]])
    return hand_over([str(PYTHON), "-m", "pitter", "build", *arguments])


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
