"""Stage 2: where the table lies in a grid, and who, which task and which number.

The `record` is filled in once: `rows` finds the header, `answers` enters the user's options, and
`keys` and `values` infer the rest if there is one sensible answer. Otherwise they ask.
"""
