"""What a chapter imports: its study, its ways of showing results, and the exercises' checks."""

from pathlib import Path

# Copies of the 0.1.0 book import the files in `released/` as if they lay here.
__path__.append(str(Path(__file__).with_name("released")))
