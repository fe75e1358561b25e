"""Settings for the tests and for the notebooks that nbval runs."""

import os

import matplotlib.font_manager  # noqa: F401  (builds the font cache before a notebook can report it)
from hypothesis import settings

os.environ["PITTER_PROGRESS"] = "0"
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")
