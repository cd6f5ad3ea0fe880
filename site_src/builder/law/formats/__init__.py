"""A file's bytes as lines, whatever its format. Nothing here builds sections or clauses."""

from ...errors import BuildError
from . import markdown, pdf, text
from .lines import Line
from .pdf import Progress
from .saved_pages import is_html, page_in_archive

MAX_BYTES = 50_000_000
MAX_TEXT_BYTES = 10_000_000  # Of a page, Markdown or plain text, none of which holds fonts.


def lines_of(data: bytes, progress: Progress | None = None) -> list[Line]:
    limit = MAX_BYTES if pdf.is_pdf(data) else MAX_TEXT_BYTES
    if len(data) > limit:
        raise BuildError(f"it has {len(data):,} bytes, and the limit for its format is {limit:,}")
    if pdf.is_pdf(data):
        return pdf.lines_of(data, progress)
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"{\\rtf")):
        raise BuildError("it is a word processor's file or a zip. Give the printer's PDF or web page instead")
    if data.startswith((b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*")):
        raise BuildError("it is a scan or a photograph, with no text. Download the printer's own PDF")
    source = text.decode(page_in_archive(data) or data)
    if is_html(source):
        from . import html  # Its libraries are slow to load, and most builds have no web page.

        return html.lines_of(source)
    return markdown.lines_of(source) if markdown.is_markdown(source) else text.lines_of(source)
