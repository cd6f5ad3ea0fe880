"""Telling a saved web page from other text."""

import re
from email import message_from_bytes


def is_html(source: str) -> bool:
    return bool(
        re.match(
            r"(?is)\s*(<\?xml.*?>\s*|<!--.*?-->\s*)*<(!doctype html|html|head|body|meta|div|p[ >]|h1)",
            source[:5000],
        )
    )


def page_in_archive(data: bytes) -> bytes | None:
    """The page itself, if a browser saved it as a single file (.mhtml)."""
    if not re.search(rb"(?i)content-type: multipart/related", data[:2000]):
        return None
    pages = (
        part.get_payload(decode=True)
        for part in message_from_bytes(data).walk()
        if part.get_content_type() == "text/html"
    )
    return next((page for page in pages if isinstance(page, bytes)), None)
