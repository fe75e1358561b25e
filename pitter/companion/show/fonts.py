"""Names in a script that the figures' font lacks: one plain note in place of many warnings."""

import os
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

from pitter.companion.show.text import NO_MATHS, markup

MISSING = r"Glyph \d+ .* missing from|Matplotlib currently does not support .* natively"
NOTE = (
    "The figures' font lacks the letters of some names, which show as boxes. "
    "The tables have the names in full."
)
told: set[str | None] = set()  # the chapters that have had the note, by their folders of results

# A chart may measure its labels, and so warn, before it is shown.
warnings.filterwarnings("ignore", MISSING)


@contextmanager
def noting_missing_letters() -> Iterator[None]:
    """Show the note afterwards, if letters were missing and this chapter has not had it."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.filterwarnings("always", MISSING)
        yield
    chapter = os.environ.get("PITTER_RESULTS")
    for warning in caught:
        if not re.match(MISSING, str(warning.message)):
            warnings.warn(warning.message, stacklevel=3)
        elif chapter not in told:
            told.add(chapter)
            markup(f'<p class="settings {NO_MATHS}">{NOTE}</p>')
