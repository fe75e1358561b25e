"""Settings for the tests and for the notebooks that nbval runs."""

import os

import matplotlib.font_manager  # noqa: F401  (builds the font cache before a notebook can report it)
from hypothesis import settings

from pitter.companion.study.parameters import read_profile
from pitter.press import sources
from pitter.press.build.compiling import compile_solvers

os.environ["PITTER_PROGRESS"] = "0"
os.environ.pop("MPLBACKEND", None)
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

# These build a whole book. Begun last, they would leave the other core idle for minutes.
SLOWEST = ("test_far.py", "test_released_book.py")


def pytest_addoption(parser):
    parser.addoption("--all", action="store_true", help="also run the slow tests and sizes")


def pytest_sessionstart(session):
    if session.config.getoption("numprocesses") and "PYTEST_XDIST_WORKER" not in os.environ:
        compile_solvers()


def shorten(cells):
    """Give nbval's cells the quick profile. Where that changes a notebook, it need only run."""
    quick = read_profile(sources.shipped() / "notebooks/profiles/quick.yml")
    shortened = set()
    for item in cells:
        if "parameters" in item.cell.metadata.get("tags", []):
            for name in quick.keys() & sources.taken(item.parent.nb):
                item.cell.source += f"\n{name} = {quick[name]}"
                shortened.add(item.path)
        if item.path in shortened:
            item.options["check"] = False


def is_slow(item):
    """Whether a test is marked so, or needs the whole book rendered."""
    return item.get_closest_marker("slow") or "site_folder" in getattr(item, "fixturenames", [])


def pytest_collection_modifyitems(config, items):
    """The slowest files first, then the notebooks, then the short tests that fill the gaps."""
    if not config.getoption("--all"):
        config.hook.pytest_deselected(items=[item for item in items if is_slow(item)])
        items[:] = [item for item in items if not is_slow(item)]
        shorten([item for item in items if item.path.suffix == ".ipynb"])
    items.sort(key=lambda item: (item.path.name not in SLOWEST, item.path.suffix != ".ipynb"))
