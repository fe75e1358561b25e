"""Python for the browser: Pyodide, NumPy and cloudpickle, fetched once and kept in the cache."""

import hashlib
import io
import shutil
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from contextlib import suppress
from importlib.metadata import distributions
from pathlib import Path

from pitter.companion.study import cache

VERSION = "314.0.8"
CDN = f"https://cdn.jsdelivr.net/pyodide/v{VERSION}/full/"
PYODIDE = f"pyodide-{VERSION}.tgz"
WHEELS = ["numpy==2.6.0rc1", "cloudpickle==3.1.3"]  # no final NumPy has a wheel for it on PyPI
PLATFORM = ["--python-version", "3.14", "--platform", "pyemscripten_2026_0_wasm32"]
SHA256 = {
    PYODIDE: "9a52704e0ae5b07aaacb8e4fed9f1658e8024694a078695ea45ac79dee4cefcb",
    "numpy-2.6.0rc1-cp314-cp314-pyemscripten_2026_0_wasm32.whl": (
        "e716de8a724cf127b8a0accf200d13cc1f985021dfa99894085ea60c16755da8"
    ),
    "cloudpickle-3.1.3-py3-none-any.whl": (
        "1654f4f18e416447210a63c5c25a135d65a292156aa5fa519dfa4baf7726dddb"
    ),
}
FILES = ["pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "pyodide-lock.json"]
FILES += ["python_stdlib.zip"]
SERVED = [*FILES, "packages.zip"]
# A reader never needs NumPy's own tests, its type stubs, or its tools for C and Fortran.
UNUSED_FOLDERS, UNUSED_ENDINGS = {"tests", "f2py", "include", "_examples"}, (".pyi", ".pxd", ".a")
PRECOMPILE = Path(__file__).with_name("precompile.mjs")
WAIT = 300  # seconds for each download


class Unavailable(Exception):
    """The runtime could not be had; the message says why."""


def download(name: str, command: list[str], folder: Path) -> None:
    """Run npm or pip in a folder, with the user's own settings for it."""
    try:
        subprocess.run(command, cwd=folder, capture_output=True, check=True, timeout=WAIT)
    except (OSError, subprocess.SubprocessError) as error:
        raise Unavailable(f"{name} could not download it") from error


def fetch(folder: Path) -> None:
    """Put the pinned files in a folder, and check each by its hash."""
    npm = shutil.which("npm")
    if npm is None:
        raise Unavailable("npm is not installed")
    patience = ["--fetch-retries=0", "--fetch-timeout=60000"]
    download("npm", [npm, "pack", f"pyodide@{VERSION}", "--ignore-scripts", *patience], folder)
    # An environment that uv made has no pip of its own.
    pip = (
        [sys.executable, "-m", "pip"]
        if list(distributions(name="pip"))
        else [shutil.which("pip3") or "pip"]
    )
    options = ["--no-deps", "--only-binary=:all:", "--no-input", "--retries=1", "--dest=."]
    download("pip", [*pip, "download", *options, *PLATFORM, *WHEELS], folder)
    for name, expected in SHA256.items():
        path = folder / name
        if not path.is_file() or hashlib.sha256(path.read_bytes()).hexdigest() != expected:
            raise Unavailable(f"{name} is not the file that was pinned")


def packages(folder: Path) -> bytes:
    """The wheels in a folder as one archive, with their licences and without the unused parts."""
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for path in sorted(folder.glob("*.whl")):
            with zipfile.ZipFile(path) as wheel:
                for item in wheel.infolist():
                    name = item.filename
                    unused = UNUSED_FOLDERS & set(name.split("/")) or name.endswith(UNUSED_ENDINGS)
                    if ".dist-info/" in name or not unused:
                        archive.writestr(item, wheel.read(name))
    return content.getvalue()


def assemble(folder: Path) -> bytes:
    """The files that a site serves, as one archive."""
    with tarfile.open(folder / PYODIDE) as pyodide:
        for name in FILES:
            (folder / name).write_bytes(pyodide.extractfile(f"package/{name}").read())  # type: ignore[union-attr]
    (folder / "packages.zip").write_bytes(packages(folder))
    with suppress(OSError, subprocess.SubprocessError):  # without it, the pages only start slower
        command = [shutil.which("node") or "node", str(PRECOMPILE), str(folder)]
        subprocess.run(command, capture_output=True, timeout=WAIT)
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name in SERVED:
            archive.write(folder / name, name)
    return content.getvalue()


def get() -> bytes:
    """The runtime as an archive, from the cache if it is there and whole."""
    made_from = hashlib.sha256(Path(__file__).read_bytes() + PRECOMPILE.read_bytes()).hexdigest()[
        :32
    ]
    path = cache.folder() / f"{made_from}.zip"
    with suppress(Exception), zipfile.ZipFile(path) as archive:  # damage surfaces in many ways
        if archive.namelist() == SERVED and archive.testzip() is None:
            cache.mark_used(path)
            return path.read_bytes()
    with tempfile.TemporaryDirectory(prefix="pitter-") as folder:
        fetch(Path(folder))
        content = assemble(Path(folder))
    with suppress(OSError), cache.writing(path) as file:
        file.write(content)
    return content


def put_in(folder: Path) -> None:
    """Unpack the runtime into a site's folder, or say in one line what the pages do without it."""
    try:
        zipfile.ZipFile(io.BytesIO(get())).extractall(folder)
    except Unavailable as cause:
        print(
            f"The book has no Python of its own for the exercises, since {cause}. "
            "The pages will take the same Pyodide from its makers' CDN."
        )
