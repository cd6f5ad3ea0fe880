"""A loopback host for a built site: under a sub-path, gzipped as real hosts do, and faulty on request."""

import gzip
import mimetypes
import threading
from contextlib import contextmanager, suppress
from functools import cache
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import unquote, urlsplit

from site_src.builder.server import SiteHandler

SUB_PATH = "/law/royalty/"


@cache
def gzipped(file):
    """Kept, so that the host's own work does not count in a benchmark."""
    return gzip.compress(file.read_bytes(), 6)


class Host(ThreadingHTTPServer):
    daemon_threads = True
    request_queue_size = 64

    def __init__(self, folder, compress):
        super().__init__(("127.0.0.1", 0), Handler)
        self.folder = folder
        self.compress = compress
        self.url = f"http://127.0.0.1:{self.server_port}{SUB_PATH}"
        self.sent = []  # (path, bytes on the wire)
        self.faults = {}  # end of a path: function from the body to another, or to None for a 404
        self.content_type = None  # for every file but pages, scripts and styles

    def handle_error(self, request, client_address):
        """Browsers hang up on requests that they no longer want."""


class Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def do_GET(self):
        host = self.server
        path = unquote(urlsplit(self.path).path)
        name = (path + "index.html" * path.endswith("/")).removeprefix(SUB_PATH)
        file = host.folder / name
        read = gzipped if host.compress else Path.read_bytes
        body = read(file) if path.startswith(SUB_PATH) and file.is_file() else None
        for ending, fault in list(host.faults.items()):
            if body is not None and name.endswith(ending):
                body = fault(body)
        kind = SiteHandler.extensions_map.get(file.suffix) or mimetypes.guess_type(name)[0]
        if host.content_type and file.suffix not in (".html", ".js", ".css"):
            kind = host.content_type
        self.send_response(404 if body is None else 200)
        self.send_header("Content-Type", kind or "application/octet-stream")
        body = body or b""
        if host.compress and body:
            self.send_header("Content-Encoding", "gzip")
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        host.sent.append((name, len(body)))
        with suppress(ConnectionError):
            self.wfile.write(body)

    def log_message(self, *_):
        pass


@contextmanager
def hosting(folder, *, compress=False):
    with Host(folder, compress) as host:
        threading.Thread(target=host.serve_forever, args=(0.02,), daemon=True).start()
        try:
            yield host
        finally:
            host.shutdown()
