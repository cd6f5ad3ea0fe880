"""Formats that are not read, told by their content so that each can be named."""

import re
from collections.abc import Collection

SAVE_AS = "save it as .xlsx or CSV"
_COPY = "copy its table into a spreadsheet"
_UNPACK = "unpack it first"
_PICTURE = "a picture; type or paste its figures into a spreadsheet"

_STARTS = {
    rb"\s{0,20}%PDF": f"a PDF; {_COPY}",
    rb"\x1f\x8b": f"a gzip file; {_UNPACK}",
    rb"7z\xbc\xaf": f"a 7-Zip archive; {_UNPACK}",
    rb"Rar!\x1a": f"a RAR archive; {_UNPACK}",
    rb"BZh\d1AY": f"a bzip2 file; {_UNPACK}",
    rb"\xfd7zXZ": f"an xz file; {_UNPACK}",
    rb"\x28\xb5\x2f\xfd": f"a Zstandard file; {_UNPACK}",
    rb".{257}ustar[\0 ]": f"a tar archive; {_UNPACK}",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|RIFF.{4}WEBP|BM.{4}\0{4}|.{4}ftyp": _PICTURE,
    rb"\{\\rtf": f"a Rich Text (RTF) document; {_COPY}",
    rb"SQLite format 3": "an SQLite database; export its table as CSV",
    rb".{4}Standard (?:Jet|ACE) DB": "an Access database; export its table as CSV",
    rb"PAR1\x15": "a Parquet file; export it as CSV",
    rb"ARROW1": "an Arrow (Feather) file; export it as CSV",
    rb"[\x03\x30\x83\x8b\xf5].[\x01-\x0c][\x01-\x1f]...\0": f"a dBase (DBF) table; {SAVE_AS}",
    rb"\0\0[\x02\x1a]\0": f"a Lotus 1-2-3 worksheet; {SAVE_AS}",
    rb"ID;P[^\r\n]*\r?\n[A-Z];": f"a SYLK file; {SAVE_AS}",
    rb"TABLE\r?\n0,1": f"a DIF file; {SAVE_AS}",
    rb'(?:\xef\xbb\xbf)?\s*(?:\[\s*)?(?:\{\s*"[^"\n]*"\s*:|\[\s*\[)': f"JSON; {SAVE_AS}",
}
_ANY_START = re.compile(b"|".join(b"(%b)" % start for start in _STARTS), re.DOTALL)
_ZIP_PARTS = {
    "xl/workbook.bin": f"a binary Excel workbook (.xlsb); {SAVE_AS}",
    "word/document.xml": f"a Word document; {_COPY}",
    "ppt/presentation.xml": f"a PowerPoint presentation; {_COPY}",
    "index/document.iwa": f"an Apple Numbers or Pages document; {SAVE_AS}",
    "index.zip": f"an Apple Numbers or Pages document; {SAVE_AS}",
    "meta-inf/manifest.xml": f"an OpenDocument file that is not a spreadsheet; {_COPY}",
}
_COMPOUND_STREAMS = {
    "EncryptedPackage": "a workbook with a password; save it without one",
    "WordDocument": f"a Word document; {_COPY}",
    "PowerPoint Document": f"a PowerPoint presentation; {_COPY}",
    "__substg1.0_": "an Outlook message; save its attachment, and give that",
}


def other_format(data: bytes) -> str:
    """What the file is, and what to do with it; "" if it may be one that is read."""
    found = _ANY_START.match(data[:600])
    return list(_STARTS.values())[found.lastindex - 1] if found and found.lastindex else ""


def other_zipped_format(parts: Collection[str]) -> str:
    """`parts` are the names in the zip, in lower case."""
    return next((kind for part, kind in _ZIP_PARTS.items() if part in parts), "")


def other_compound_format(data: bytes) -> str:
    """For Microsoft's older container, once it is known to hold no readable workbook."""
    return next((kind for name, kind in _COMPOUND_STREAMS.items() if name.encode("utf-16-le") in data), "")
