"""`pitter build`: its options, and what it prints."""

import argparse
import signal
import sys
import time
import warnings
import webbrowser
from contextlib import suppress
from pathlib import Path
from typing import Any


def add_options(command: argparse.ArgumentParser) -> None:
    """Declare the options of `pitter build`."""
    add = command.add_argument
    add("--profile", help="paper (the default), quick, or a YAML file of parameters")
    add("-p", dest="overrides", nargs=2, action="append", metavar=("NAME", "VALUE"), help="set one")
    add("--only", action="append", metavar="CHAPTER", help="run it; the others stay as stored")
    add("--out", type=Path, metavar="DIR", help="where the book goes (_build/book)")
    add("--open", dest="show", action="store_true", help="open the book; at a terminal, serve it")
    for flag, name in ("--pdf", "book.pdf"), ("--slides", "lecture.pptx"):
        add(flag, dest="downloads", action="append_const", const=name, help=f"also write {name}")
    add("--force", action="store_true", help="compute everything again, whatever is cached")
    add("--no-execute", dest="run", action="store_false", help="render the stored outputs")
    add("--refresh", action="store_true", help="store the new outputs in the notebooks")
    add("--cluster", metavar="ADDRESS", help="simulate on this Dask scheduler")


def run(show: bool = False, **options: Any) -> None:
    """Build the book, and say where it is."""
    for name in "SIGTERM", "SIGHUP":  # tidy up as for Ctrl-C, unless nohup says to go on
        if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) == signal.SIG_DFL:
            signal.signal(getattr(signal, name), signal.default_int_handler)
    from pitter.press.build import steps

    front = steps.build(**options)
    for name in sorted(set(options.get("downloads", []))):
        print(f"Wrote {front.with_name(name)}")
    print(f"The book is at {front}", flush=True)
    if show and sys.stdout.isatty():
        serve(front.parent)
    elif show:
        open_in_browser(front.as_uri())


def open_in_browser(address: str) -> None:
    """Show a page, or warn that this could not be done."""
    if not webbrowser.open(address):
        warnings.warn("No browser could be opened.", stacklevel=1)


def serve(book: Path) -> None:
    """Open the book from a server, so that its exercises run, and wait for Ctrl-C."""
    from pitter.press.serving import served

    with served(book) as address, suppress(KeyboardInterrupt):
        print(f"Serving it at {address} until you press Ctrl-C.", flush=True)
        open_in_browser(address)
        while True:
            time.sleep(3600)
