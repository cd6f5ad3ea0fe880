"""A PDF with a text layer as lines. Reading is slow, so the lines are kept between builds."""

import pickle
import re
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from typing import Any

import pypdfium2

from ....cache import cached, files_under, fingerprint
from ....errors import BuildError
from ...blocks import Picture
from ..lines import Line
from .layout import lines_of_page
from .page import Box, Page, picture_of, read_page
from .rows import rows_of, text_of
from .running_heads import remove_running_heads

MAX_PAGES = 1000
Progress = Callable[[int, int], None]  # Pages read so far, and pages in all.
_DAMAGED = "it is a PDF that is cut off or damaged. Download it again"
_LOCKED = "it is a locked PDF, which needs a password. Download the printer's own copy, which has none"
_CONTENTS = re.compile(r"(?i)table of contents")
_WORDING = re.compile(r"[\d.‑-]*\((1|a)\) |(1[-‑])?1 (In th|Th(is|ese) )|.* [a-z]+ [a-z]{4,}[.:;]$")


def is_pdf(data: bytes) -> bool:
    return b"%PDF-" in data[:1024]


def lines_of(data: bytes, progress: Progress | None = None) -> list[Line]:
    if b"%%EOF" not in data[-2048:]:
        raise BuildError(_DAMAGED)

    def make(folder: Path) -> None:
        (folder / "lines").write_bytes(pickle.dumps(_read(data, progress)))

    name = f"pdf-{fingerprint({'file': data, 'reader': _own_version()})}"
    try:
        lines: list[Line] = pickle.loads((cached(name, make) / "lines").read_bytes())
    except (OSError, EOFError, pickle.UnpicklingError):
        return _read(data, progress)
    return lines


@cache
def _own_version() -> bytes:
    here = Path(__file__).parent
    code = files_under(here, "*.py")
    code |= {
        path.name: path.read_bytes() for path in (here.parent / "lines.py", here.parents[1] / "blocks.py")
    }
    return f"{fingerprint(code)} {pypdfium2.PDFIUM_INFO}".encode()


def _read(data: bytes, progress: Progress | None) -> list[Line]:
    try:
        with pypdfium2.PdfDocument(data) as document:
            return _read_document(document, progress)
    except pypdfium2.PdfiumError as error:
        locks = (pypdfium2.raw.FPDF_ERR_PASSWORD, pypdfium2.raw.FPDF_ERR_SECURITY)
        raise BuildError(_LOCKED if error.err_code in locks else _DAMAGED) from error


def _read_document(document: Any, progress: Progress | None) -> list[Line]:
    count = len(document)
    if count > MAX_PAGES:
        raise BuildError(f"it has {count:,} pages, and the limit is {MAX_PAGES:,}")
    pages = []
    for index in range(count):
        source = document[index]
        pages.append(read_page(source, index + 1))
        source.close()
        if progress:
            progress(index + 1, count)
    _require_text(pages)
    remove_running_heads(pages)
    front = _front_matter(pages)
    lines = []
    for index, page in enumerate(pages):
        lines += lines_of_page(page, partial(_draw, document, index), body_from=front.get(index, 0))
    return lines


def _draw(document: Any, index: int, box: Box, extracted: str) -> Picture:
    source = document[index]
    try:
        return picture_of(source, box, extracted)
    finally:
        source.close()


def _require_text(pages: list[Page]) -> None:
    words = [word.string for page in pages for word in page.words]
    if not words or sum(page.is_scan for page in pages) > len(pages) / 2:
        raise BuildError(
            "it is a scan: its pages are pictures, with no text layer that can be trusted. "
            "Download the printer's own PDF, in which the words can be selected"
        )
    if sum(bool(re.search("[\ue000-\uf8ff\ufffd]", word)) for word in words) > len(words) / 2:
        raise BuildError(
            "its text layer cannot be read, as its fonts do not name their letters. Download it again"
        )


def _front_matter(pages: list[Page]) -> dict[int, float]:
    """How far down each page the cover and the table of contents run, by the page's index."""
    ends: dict[int, float] = {}
    is_open = False
    for index, page in enumerate(pages):
        if index > 15 and not is_open:
            break
        for row in rows_of(page.words):
            string = text_of(row).string
            if is_open and _WORDING.match(string):
                return {**ends, index: row[0].box.top}
            is_open = is_open or bool(_CONTENTS.fullmatch(string))
        ends[index] = page.box.bottom
    return {}
