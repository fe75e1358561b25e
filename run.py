"""Set up .venv, then build the book or run the tests.

python run.py [options of pitter build]
python run.py test [options of pytest]
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def set_up() -> None:
    """Install the pinned requirements and this package, unless that is already done."""
    inputs = [(ROOT / name).read_bytes() for name in ("requirements.txt", "pyproject.toml")]
    wanted = hashlib.sha256(b"".join([*inputs, bytes(ROOT)])).hexdigest()
    stamp = VENV / "installed.txt"
    if PYTHON.exists() and stamp.is_file() and stamp.read_text() == wanted:
        return
    print("Setting up .venv. This takes a few minutes, once.", flush=True)
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    for step, command in {
        "make .venv": [sys.executable, "-m", "venv", str(VENV)],
        "install requirements.txt": [*pip, "-r", "requirements.txt"],
        "install pitter": [*pip, "--no-deps", "-e", "."],
    }.items():
        if subprocess.call(command, cwd=ROOT):
            sys.exit(f"Could not {step}; the cause is above. Mend it, then run this again.")
    stamp.write_text(wanted)


def main(arguments: list[str]) -> int:
    """Run the build or the tests inside .venv, and return their exit status."""
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("This needs Python 3.11 or later.")
    set_up()
    os.environ["PATH"] = f"{PYTHON.parent}{os.pathsep}{os.environ.get('PATH', '')}"
    if arguments[:1] == ["test"]:
        child = subprocess.Popen([PYTHON, "-m", "pytest", *arguments[1:]], cwd=ROOT)
    else:
        child = subprocess.Popen([PYTHON, "-m", "pitter", "build", *arguments])
    while True:
        try:
            return child.wait()
        except KeyboardInterrupt:  # the child has it too, and is tidying up
            continue


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
