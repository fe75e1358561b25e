"""Serve a built book to this computer alone. A page that is opened as a file cannot run Python."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from http import HTTPStatus
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread
from typing import Any

HOST = "127.0.0.1"
# A browser keeps the reader's answers under the book's address, so that should stay the same.
PORTS = range(8619, 8629)


class Pages(SimpleHTTPRequestHandler):
    """The files of one folder."""

    # Windows's registry may call a script plain text, which a browser then refuses to run.
    extensions_map = dict.fromkeys([".js", ".mjs"], "text/javascript")
    extensions_map |= {".wasm": "application/wasm", ".css": "text/css", ".svg": "image/svg+xml"}

    def send_head(self) -> Any:
        """Answer only under this computer's own names, since a book may hold private tables."""
        if self.headers.get("Host", "").partition(":")[0] in (HOST, "localhost"):
            return super().send_head()
        return self.send_error(HTTPStatus.FORBIDDEN)

    def end_headers(self) -> None:
        """Have the browser ask again each time, so that it shows a book that was rebuilt."""
        self.send_header("Cache-Control", "no-cache")
        super().end_headers()

    def handle(self) -> None:
        """A browser may hang up in the middle of a file."""
        with suppress(ConnectionError):
            super().handle()

    def log_message(self, *_: Any) -> None:
        """Keep the terminal quiet."""


class Server(ThreadingHTTPServer):
    """On Windows, reusing an address would take a port that is in use."""

    allow_reuse_address = os.name != "nt"


def listening(folder: Path) -> Server:
    """A server on the first of the usual ports that is free, or else on any."""
    pages = partial(Pages, directory=str(folder))
    for port in PORTS:
        with suppress(OSError):
            return Server((HOST, port), pages)
    return Server((HOST, 0), pages)


@contextmanager
def served(folder: Path) -> Iterator[str]:
    """The address of a folder, while it is being served."""
    with listening(folder) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://{HOST}:{server.server_port}/"
        finally:
            server.shutdown()
