"""A loopback host for a built site: under a sub-path, with the habits of real hosts, and faulty on request."""

import gzip
import mimetypes
import re
import threading
import time
from contextlib import contextmanager, suppress
from functools import cache
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import unquote, urljoin, urlsplit

from site_src.builder.server import SiteHandler

SUB_PATH = "/law/royalty/"
# Those of the site's extensions that IIS serves as it is installed, in every version since 8.
KNOWN_TO_IIS = (
    ".html",
    ".js",
    ".css",
    ".json",
    ".svg",
    ".png",
    ".txt",
    ".xml",
    ".csv",
    ".xlsx",
    ".zip",
    ".bin",
)
_CHUNK = 8192


@cache
def gzipped(file):
    """Kept, so that the host's own work does not count in a benchmark."""
    return gzip.compress(file.read_bytes(), 6)


def pretty(path):
    return re.sub(r"(?<=/)index\.html$|\.html$", "", path).lower()


def with_pretty_links(page, path):
    """As Netlify does: from the top of the host, in lower case, without .html, and in single quotes."""

    def rewritten(link):
        address = urlsplit(urljoin(path, link[2]))
        return f"{link[1]}'{address._replace(path=pretty(address.path)).geturl()}'"

    return re.sub(r'(<a [^>]*?href=)"([^":]*\.html[^"]*)"', rewritten, page.decode()).encode()


class Host(ThreadingHTTPServer):
    daemon_threads = True
    request_queue_size = 64

    def __init__(self, folder, compress, brotli):
        super().__init__(("127.0.0.1", 0), Handler)
        self.folder = folder
        self.compress = compress
        self.brotli = brotli  # serves a file's .br copy, where it has one
        self.url = f"http://127.0.0.1:{self.server_port}{SUB_PATH}"
        self.sent = []  # (path, bytes on the wire)
        self.faults = {}  # end of a path: function from the body to another, or to None for a 404
        self.content_type = None  # for every file but pages, scripts and styles
        self.extensions = None  # the only ones that it serves
        self.has_pretty_urls = False
        self.shows_404_page = False
        self.bytes_per_second = None  # for all requests together
        self._line = threading.Lock()

    def name_at(self, path):
        name = (path + "index.html" * path.endswith("/")).removeprefix(SUB_PATH)
        if self.has_pretty_urls and not (self.folder / name).is_file():
            pages = (page.relative_to(self.folder).as_posix() for page in self.folder.rglob("*.html"))
            return next((page for page in pages if pretty(f"/{page}").strip("/") == name), name)
        return name

    def encoded(self, file):
        if self.brotli and (copy := file.with_name(f"{file.name}.br")).exists():
            return copy.read_bytes(), "br"
        return (gzipped(file), "gzip") if self.compress else (file.read_bytes(), None)

    def send(self, body, stream):
        if not self.bytes_per_second:
            stream.write(body)
            return
        for start in range(0, len(body), _CHUNK):
            with self._line:
                time.sleep(min(_CHUNK, len(body) - start) / (self.bytes_per_second or 1e9))
            stream.write(body[start : start + _CHUNK])

    def handle_error(self, request, client_address):
        """Browsers hang up on requests that they no longer want."""


class Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def do_GET(self):
        host = self.server
        path = unquote(urlsplit(self.path).path)
        name = host.name_at(path)
        file = host.folder / name
        is_served = path.startswith(SUB_PATH) and file.is_file() and name.endswith(host.extensions or "")
        body, encoding = host.encoded(file) if is_served else (None, None)
        if body and host.has_pretty_urls and file.suffix == ".html":
            if path != (address := pretty(SUB_PATH + name)):
                return self._answer(name, 301, b"", {"Location": address})
            body, encoding = with_pretty_links(file.read_bytes(), path), None
        for ending, fault in list(host.faults.items()):
            if body is not None and name.endswith(ending):
                body = fault(body)
        if body is None:
            page = (host.folder / "404.html").read_bytes() if host.shows_404_page else b""
            return self._answer(name, 404, page, {"Content-Type": "text/html"})
        kind = SiteHandler.extensions_map.get(file.suffix) or mimetypes.guess_type(name)[0]
        if host.content_type and file.suffix not in (".html", ".js", ".css"):
            kind = host.content_type
        headers = {"Content-Type": kind or "application/octet-stream", "Content-Encoding": encoding}
        return self._answer(name, 200, body, headers)

    def _answer(self, name, status, body, headers):
        self.send_response(status)
        for header, value in (headers | {"Content-Length": str(len(body))}).items():
            if value:
                self.send_header(header, value)
        self.end_headers()
        self.server.sent.append((name, len(body)))
        with suppress(ConnectionError):
            self.server.send(body, self.wfile)

    def log_message(self, *_):
        pass


@contextmanager
def hosting(folder, *, compress=False, brotli=False):
    with Host(folder, compress, brotli) as host:
        threading.Thread(target=host.serve_forever, args=(0.02,), daemon=True).start()
        try:
            yield host
        finally:
            host.shutdown()
