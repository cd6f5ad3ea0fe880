"""Bytes as text, however they were saved."""

import codecs
import re

from ...errors import BuildError


def decode(data: bytes) -> str:
    try:
        text = data.decode(_encoding_of(data))
    except UnicodeDecodeError as error:
        raise BuildError(
            "it is cut off, or is not text in UTF-8 or UTF-16. Save it again as UTF-8"
        ) from error
    return re.sub(r"\r+\n?", "\n", text.lstrip("\ufeff"))


def _encoding_of(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if b"\0" in data[:2]:
        return "utf-16-be" if data[0] == 0 else "utf-16-le"
    return "utf-8"
