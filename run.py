"""Set up .venv, then build the book, run the tests or open JupyterLab.

python run.py [options of pitter build]
python run.py test [--all] [options of pytest]
python run.py lab [options of JupyterLab]
"""

from __future__ import annotations  # so that an old Python gets as far as our message

import ast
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
UV = "uv==0.13.15"  # an installer that is several times as fast as pip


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


def extras_for(arguments: list[str]) -> list[str]:
    """The extras that a command needs, and no others."""
    if arguments[:1] == ["test"]:
        return ["cluster", "course", "print", "test"]
    if arguments[:1] == ["lab"]:
        return ["lab"]
    flags = {argument.partition("=")[0] for argument in arguments}
    extras = ["print"] if flags & {"--pdf", "--slides"} else []
    if "--cluster" in flags or os.environ.get("PITTER_CLUSTER"):
        extras.append("cluster")
    return extras


def succeeds(*command: str | Path, **variables: str) -> bool:
    """Run a command in the project's folder, with some more environment variables."""
    return subprocess.call(command, cwd=ROOT, env={**os.environ, **variables}) == 0


def as_for_uv(listing: str) -> dict[str, str] | None:
    """What `pip config list` says of the index, as uv's variables; None if only pip can obey it."""
    pairs = dict(line.split("=", 1) for line in listing.splitlines() if "=" in line)
    settings = {}
    for section in "global.", "install.", ":env:.":  # a later one overrides an earlier
        for name, value in pairs.items():
            if name.startswith(section) and value != "''":  # pip ignores an empty value
                settings[name.removeprefix(section)] = ast.literal_eval(value)
    if "no-index" in settings:
        return None
    names = {
        "index-url": "UV_DEFAULT_INDEX",
        "cert": "SSL_CERT_FILE",
        "client-cert": "SSL_CLIENT_CERT",
        "proxy": "ALL_PROXY",
    }
    variables = {names[name]: value for name, value in settings.items() if name in names}
    lists = {
        "extra-index-url": ("UV_INDEX", " "),
        "find-links": ("UV_FIND_LINKS", ","),
        "trusted-host": ("UV_INSECURE_HOST", " "),
    }
    for name, (variable, separator) in lists.items():
        if name in settings:
            variables[variable] = separator.join(settings[name].split())
    if "UV_INDEX" in variables:  # pip looks in every index; uv, in the first that has the name
        variables["UV_INDEX_STRATEGY"] = os.environ.get("UV_INDEX_STRATEGY", "unsafe-best-match")
    return variables


def pip_settings() -> str:
    """What `pip config list` prints. A university may have an index of its own, for example."""
    command = [str(PYTHON), "-m", "pip", "config", "list"]
    loud = {**os.environ, "PIP_QUIET": "0"}  # a pip that is set to be quiet would list nothing
    return subprocess.run(
        command, env=loud, capture_output=True, text=True, errors="replace"
    ).stdout


def install(extras: list[str]) -> bool:
    """Install this package and some extras at the pinned versions: with uv, or else with pip."""
    package = f".[{','.join(extras)}]" if extras else "."
    wanted = ["--quiet", "--constraint", "requirements.txt", "-e", package]
    pip = [str(PYTHON), "-m", "pip", "install", "--disable-pip-version-check"]
    uv = [str(PYTHON), "-m", "uv", "pip", "install", "--system-certs", "--python", str(PYTHON)]
    variables = as_for_uv(pip_settings())
    if variables is not None:
        ready = succeeds(*pip, "-qq", "--only-binary", ":all:", UV)
        if ready and succeeds(*uv, *wanted, **variables):
            return True
        print("uv could not install the packages. Trying pip, which takes minutes.", flush=True)
    return succeeds(*pip, *wanted)


def shorten_link() -> None:
    """Name this folder to .venv by a relative path, if its full one is not plain ASCII.

    The installer writes UTF-8, but on Windows older Pythons read that file in the code page. With
    a letter such as Ł in the path, they would not even start.
    """
    for link in [] if str(ROOT).isascii() else VENV.glob("**/site-packages/_*pitter.pth"):
        link.write_text(os.path.relpath(ROOT, link.parent))


def set_up(extras: list[str]) -> None:
    """Make .venv and install what is needed, unless that is already done."""
    inputs = [(ROOT / name).read_bytes() for name in ("requirements.txt", "pyproject.toml")]
    pins = hashlib.sha256(b"".join([*inputs, bytes(ROOT)])).hexdigest()
    stamp = VENV / "installed.txt"
    done = stamp.read_text().split() if PYTHON.exists() and stamp.is_file() else []
    if {pins, *extras} <= set(done):
        return
    print("Setting up .venv ...", flush=True)
    advice = "the cause is above. Mend it, then run this again."
    if pins not in done and not succeeds(sys.executable, "-m", "venv", VENV):
        sys.exit(f"Could not make .venv; {advice}")
    extras = sorted({*extras, *done[1:]})  # those installed before must follow new pins too
    if not install(extras):
        sys.exit(f"Could not install the packages; {advice}")
    shorten_link()
    stamp.write_text(" ".join([pins, *extras]))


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
    """Run a command inside .venv, and return its exit status."""
    problem = obstacle(sys.version_info[:2], this_system())
    if problem:
        sys.exit(problem)
    set_up(extras_for(arguments))
    os.environ["PATH"] = f"{PYTHON.parent}{os.pathsep}{os.environ.get('PATH', '')}"
    # uv leaves each module to be compiled when it is first used. That must happen only once.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    programs = {"test": "pytest", "lab": "jupyterlab"}
    if arguments and arguments[0] in programs:
        os.chdir(ROOT)
        return hand_over([str(PYTHON), "-m", programs[arguments[0]], *arguments[1:]])
    return hand_over([str(PYTHON), "-m", "pitter", "build", *arguments])


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
