"""What only copies of the 0.1.0 book still need. Today's chapters import nothing from here.

Each answers to its old name, so that `released/words.py` is also `pitter.companion.words`.

- `cli` and `pages`: the old names of the command and of the Sphinx extension
- `clock`, `exhibits` and `words`: those chapters' computed sentences and tables
- `vary` and `outcomes`: their sweep, with its measures and figures
- `gains`: the function that they import as `league.net_gain`
- `explore`: their Explorer's stored view
- `lecture`: the names that their lecture calls
- `exercises/`: the checks of exercises 1 to 34
- `findings/`: the analyses behind their scorecard, "What differs" and "Does it survive?"
"""
