"""Open the book in JupyterLab. The first time, install what it needs in the folder .venv."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
VENV = HERE / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
OLDEST, NEWEST = (3, 11), (3, 14)


def succeeds(*command: object) -> bool:
    """Run a command in this folder."""
    return subprocess.call([str(word) for word in command], cwd=HERE) == 0


def install() -> None:
    """Make .venv and put the library in it, unless that has been done for this folder."""
    done = VENV / "installed.txt"
    if PYTHON.exists() and done.is_file() and done.read_bytes() == bytes(HERE):
        return
    if not OLDEST <= sys.version_info[:2] <= NEWEST or sys.maxsize < 2**32:
        sys.exit(f"This needs a 64-bit Python 3.11 to 3.14, but yours is {sys.version}.")
    wheels = sorted(HERE.glob("pitter-*.whl"))
    if not wheels:
        sys.exit("The library, a file that ends in .whl, is missing. Unpack the whole handout.")
    print("Installing in .venv. This is done once, and takes a few minutes.", flush=True)
    # Python compiles a module when it is first used, and most of these never are.
    pip = [PYTHON, "-m", "pip", "install", "--no-compile", "--disable-pip-version-check"]
    made = succeeds(sys.executable, "-m", "venv", VENV)
    if not (made and succeeds(*pip, f"./{wheels[-1].name}[lab]")):
        sys.exit(
            "The install failed; the cause is above. Check in README.md that your Python is one "
            "that works, delete the folder .venv, and try again."
        )
    for name in "pandas", "scipy":  # their own test suites are large, and nothing imports them
        for package in list(VENV.glob(f"**/site-packages/{name}")):
            for tests in list(package.rglob("tests")):
                shutil.rmtree(tests, ignore_errors=True)
    done.write_bytes(bytes(HERE))


if __name__ == "__main__":
    try:
        install()
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # or every run would compile afresh
        os.environ["PATH"] = f"{PYTHON.parent}{os.pathsep}{os.environ.get('PATH', '')}"
        sys.exit(not succeeds(PYTHON, "-m", "jupyterlab", "start-here.ipynb", *sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
