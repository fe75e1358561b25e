"""Settings for the tests and for the notebooks that nbval runs."""

import os

import matplotlib.font_manager  # noqa: F401  (builds the font cache before a notebook can report it)
from hypothesis import settings

from pitter.press.build.compiling import compile_solvers

os.environ["PITTER_PROGRESS"] = "0"
os.environ.pop("MPLBACKEND", None)
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

# These build a whole book. Begun last, they would leave the other core idle for minutes.
SLOWEST = ("test_far.py", "test_released_book.py")


def pytest_addoption(parser):
    parser.addoption("--all", action="store_true", help="also run the tests that are marked slow")


def pytest_sessionstart(session):
    if session.config.getoption("numprocesses") and "PYTEST_XDIST_WORKER" not in os.environ:
        compile_solvers()


def pytest_collection_modifyitems(config, items):
    """The slowest files first, then the notebooks, then the short tests that fill the gaps."""
    if not config.getoption("--all"):
        config.hook.pytest_deselected(items=[i for i in items if i.get_closest_marker("slow")])
        items[:] = [item for item in items if not item.get_closest_marker("slow")]
    items.sort(key=lambda item: (item.path.name not in SLOWEST, item.path.suffix != ".ipynb"))
