"""What a chapter imports: its study, its ways of showing results, and the exercises' checks."""

from pitter.companion import old_names as old_names
