"""The `pitter` command, with one file for each thing that it does.

Each imports what it needs only when it runs, since those modules are slow to load.
"""
