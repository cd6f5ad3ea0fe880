"""A preview server that only this computer can reach."""

import socket
import sys
from contextlib import suppress
from functools import partial
from http import HTTPStatus
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

from site_src.builder.errors import BuildError

DEFAULT_PORT = 8000


class SiteHandler(SimpleHTTPRequestHandler):
    # Windows takes these from its registry, which often has them wrong.
    extensions_map = {  # noqa: RUF012 - the base class declares it so
        ".js": "text/javascript",
        ".mjs": "text/javascript",
        ".css": "text/css",
        ".wasm": "application/wasm",
        ".webmanifest": "application/manifest+json",
    }

    def end_headers(self) -> None:
        self.send_header("Cache-Control", "no-cache")
        super().end_headers()

    def send_error(self, code: int, message: str | None = None, explain: str | None = None) -> None:
        page = Path(self.directory, "404.html")
        if code == HTTPStatus.NOT_FOUND and page.is_file():
            self.error_message_format = page.read_text(encoding="utf-8").replace("%", "%%")
        super().send_error(code, message, explain)

    def log_message(self, format: str, *args: Any) -> None:
        pass


class SiteServer(ThreadingHTTPServer):
    def server_bind(self) -> None:
        # On Windows, reusing an address means sharing a port that another program is listening on.
        if sys.platform == "win32":
            self.allow_reuse_address = False
            self.socket.setsockopt(socket.SOL_SOCKET, socket.SO_EXCLUSIVEADDRUSE, 1)
        super().server_bind()


def serve(folder: Path, port: int | None) -> None:
    with _listen(folder, port) as server, suppress(KeyboardInterrupt):
        print(f"Serving http://127.0.0.1:{server.server_port}/ (Ctrl+C stops it)", flush=True)
        server.serve_forever()


def _listen(folder: Path, port: int | None) -> SiteServer:
    try:
        address = ("127.0.0.1", DEFAULT_PORT if port is None else port)
        return SiteServer(address, partial(SiteHandler, directory=str(folder)))
    except (OSError, OverflowError) as error:
        if port is None:
            return _listen(folder, 0)
        raise BuildError(f"Cannot listen on port {port} ({error}). Choose another with --port.") from error
