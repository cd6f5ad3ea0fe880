"""A file, as its printer issues it, into a provision tree. There is one reader for each house style.

Each function raises a BuildError that gives the cause as a clause ("it is a scan, ..."), without the file's name.
"""

from collections.abc import Callable

from ..formats.text import decode
from ..received import Particulars, Received
from . import ab_gas, sk_circular, sk_crown, sk_formulas

MAX_BYTES = 50_000_000
Progress = Callable[[int, int], None]  # Pages read so far, and pages in all.
_READERS = {"sk-crown": sk_crown, "sk-formulas": sk_formulas, "sk-circular": sk_circular, "ab-gas": ab_gas}


def text_of(data: bytes, progress: Progress | None = None) -> str:
    """The file's words, one line for each of its lines, for telling which document it is."""
    return decode(data)


def particulars_of(data: bytes, progress: Progress | None = None) -> Particulars:
    return Particulars()


def read_file(data: bytes, document_id: str, progress: Progress | None = None) -> Received:
    return Received(_READERS[document_id].read(decode(data)))
