"""A PDF's lines of text. The library is large, so it is loaded only here."""

import io

from calc.factor_history.columns import Unplaced
from calc.factor_history.rows import Line, tidied

MAX_PAGES = 100  # the 29 years of the 2015 oil sheet take ten


def is_pdf(data: bytes | str) -> bool:
    return isinstance(data, bytes) and b"%PDF-" in data[:1024]


def pdf_lines(data: bytes) -> list[Line]:
    import logging

    from pypdf import PdfReader

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    try:
        pages = PdfReader(io.BytesIO(data)).pages
        texts = [page.extract_text() for page in pages] if len(pages) <= MAX_PAGES else None
    except Exception as error:  # a damaged file can raise nearly anything
        raise Unplaced(
            "is a PDF that is damaged or locked; get it again, or paste its table as text"
        ) from error
    if texts is None:
        raise Unplaced(f"goes past the limit of {MAX_PAGES} pages")
    if not "".join(texts).strip():
        raise Unplaced("is a PDF with no text, such as a scan; get the ministry’s own file")
    return [
        Line(f"page {page}, line {number}", list(filter(None, map(tidied, line.split()))))
        for page, text in enumerate(texts, 1)
        for number, line in enumerate(text.splitlines(), 1)
    ]
