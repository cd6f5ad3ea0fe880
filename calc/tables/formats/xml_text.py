"""A workbook's XML as text in one spelling, for patterns to read: a parser takes several times as long."""

import codecs
import re
import zlib
from collections.abc import Callable, Iterator
from typing import IO
from zipfile import BadZipFile

from calc.tables.formats.grid import damaged, struck_if_figure
from calc.tables.source import FileError

_BYTES_AT_ONCE = 1 << 17
_LONGEST_PIECE = 20_000_000
_PREFIX = re.compile(r"<(/?)[\w.-]++:")
_ASIDE = re.compile(r"<!--.*?(?:-->|\Z)|<!\[CDATA\[(.*?)(?:\]\]>|\Z)", re.DOTALL)
_ATTRIBUTE = re.compile(r"""\b([\w.-]++)\s*=\s*(?:"([^"]*)"|'([^']*)')""")
STRUCK = re.compile(r"""<strike(?!\s+val=["'](?:0|false))""")
_TEXT = re.compile(r"<t(?:\s[^>/]*+)?>([^<]*)")
_PHONETIC = re.compile(r"<rPh\b.*?(?:</rPh>|\Z)", re.DOTALL)
_ESCAPE = re.compile(r"&(?:#(\d{1,7})|#x([\da-fA-F]{1,6})|(lt|gt|amp|quot|apos));|_x([\da-fA-F]{4})_")
_ENTITIES = {"lt": "<", "gt": ">", "amp": "&", "quot": '"', "apos": "'"}


def unpacked(name: str, opener: Callable[[], IO[bytes]]) -> Iterator[bytes]:
    try:
        with opener() as stream:
            while data := stream.read(_BYTES_AT_ONCE):
                yield data
    except (BadZipFile, zlib.error, EOFError, ValueError, NotImplementedError) as error:
        raise damaged(name) from error


def pieces(name: str, opener: Callable[[], IO[bytes]], end: str) -> Iterator[str]:
    """Without prefixes, comments or CDATA. Each piece but the last stops at an `end`."""
    decoder, rest, is_prefixed = None, "", False
    for data in unpacked(name, opener):
        is_first = decoder is None
        decoder = decoder or codecs.getincrementaldecoder(_encoding(data))("replace")
        text = decoder.decode(data)
        is_prefixed = is_prefixed or (is_first and bool(_PREFIX.search(text[:2000])))
        if is_prefixed:
            start = max(rest.rfind("<"), 0)
            rest, text = rest[:start], _PREFIX.sub(_bare, rest[start:] + text)
        whole, found, rest = (rest + text).rpartition(end)
        if found:
            yield _plain(whole + found)
        elif len(rest) > _BYTES_AT_ONCE and (cut := rest.rfind("<row ")) > 0:
            yield _plain(rest[:cut])  # rows that are empty have no end tag
            rest = rest[cut:]
        elif len(rest) > _LONGEST_PIECE:
            raise FileError(name, "goes past the limit of 20 MB in one row or cell")
    yield _plain(rest)


def _encoding(start: bytes) -> str:
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    return "cp1252" if re.search(rb"(?i)encoding=.(?:iso-8859-1|windows-1252)", start[:100]) else "utf-8-sig"


def _bare(tag: re.Match[str]) -> str:
    return "</" if tag[1] else "<"


def _plain(xml: str) -> str:
    if "<!" not in xml:
        return xml
    return _ASIDE.sub(lambda aside: (aside[1] or "").replace("&", "&amp;").replace("<", "&lt;"), xml)


def attributes(tag: str) -> dict[str, str]:
    return {name: unescaped(double or single) for name, double, single in _ATTRIBUTE.findall(tag)}


def elements(xml: str, tag: str) -> list[dict[str, str]]:
    """The attributes of each."""
    return list(map(attributes, re.findall(rf"""<{tag}\s((?:[^<>"']++|"[^"<]*+"|'[^'<]*+')*+)>""", xml)))


def rich_text(xml: str) -> str:
    text = unescaped("".join(_TEXT.findall(_PHONETIC.sub("", xml) if "<rPh" in xml else xml)))
    return struck_if_figure(text) if STRUCK.search(xml) else text


def unescaped(text: str) -> str:
    return _ESCAPE.sub(_character, text) if "&" in text or "_x" in text else text


def _character(escape: re.Match[str]) -> str:
    if escape[3]:
        return _ENTITIES[escape[3]]
    code = int(escape[1]) if escape[1] else int(escape[2] or escape[4], 16)
    return "\ufffd" if code > 0x10FFFF or 0xD800 <= code <= 0xDFFF else chr(code)
