"""A file, as its printer issues it, into a provision tree. There is one reader for each house style.

Each function raises a BuildError that gives the cause as a clause ("it is a scan, ..."), without the file's name.
"""

import re

from ...errors import BuildError
from ..blocks import Formula, MissingFormula, Picture
from ..formats import MAX_BYTES, lines_of
from ..formats.lines import Line
from ..formats.paragraphs import paragraphs_of
from ..formats.pdf import Progress
from ..received import Particulars, Received
from . import alberta, circular, enactment, saskatchewan
from .contents import Divided, divide
from .house_style import HouseStyle
from .repairs import rebuild_formulas

__all__ = ["MAX_BYTES", "Progress", "particulars_of", "read_file", "text_of"]

_STYLES = (saskatchewan.STYLE, alberta.STYLE)


def text_of(data: bytes, progress: Progress | None = None) -> str:
    """The file's words, one line for each of its lines, for telling which document it is."""
    return "\n".join(line.string for line in lines_of(data, progress))


def particulars_of(data: bytes, progress: Progress | None = None) -> Particulars:
    lines = lines_of(data, progress)
    return _particulars(lines, _as_enactment(lines))


def read_file(data: bytes, document_id: str, progress: Progress | None = None) -> Received:
    lines = lines_of(data, progress)
    found = _as_enactment(lines)
    particulars = _particulars(lines, found)
    root, report = (
        enactment.read(found[0], document_id, found[1]) if found else circular.read(lines, document_id)
    )
    if not root.children:
        raise BuildError("it has no wording that we can find")
    rebuild_formulas(root)
    for provision in root.walk():
        if any(isinstance(block, Picture) for block in provision.blocks):
            report.pictured.append(provision.cite)
        if any(
            isinstance(b, MissingFormula) or (isinstance(b, Formula) and not b.latex)
            for b in provision.blocks
        ):
            report.lost.append(provision.cite)
    return Received(root, particulars, report)


def _as_enactment(lines: list[Line]) -> tuple[Divided, HouseStyle] | None:
    divided = divide(lines)
    if not divided:
        _require_body(lines)
        return None
    front = [line.string for line in divided.cover + divided.preamble]

    def evidence(style: HouseStyle) -> int:
        notes = sum(bool(style.amendment.match(line.string)) for line in divided.body)
        return notes + sum(bool(style.signs.search(string)) for string in front)

    style = max(_STYLES, key=evidence)
    if not divided.contents and sum(map(len, front)) > 1500 + sum(len(line.string) for line in divided.body):
        return None  # Its "section 1" is a footnote or an item of a list.
    is_circular = any(re.search(r"(?i)\b(circular|bulletin|directive)\b", string) for string in front)
    return (
        (divided, style)
        if evidence(style) > 2 or not (is_circular or (len(front) > 40 and not evidence(style)))
        else None
    )


def _require_body(lines: list[Line]) -> None:
    """An enactment's cover and contents with nothing after them must not pass for a circular."""
    strings = [line.string for line in lines]
    has_contents = any(string.lower() == "table of contents" for string in strings)
    if has_contents and any(style.signs.search(string) for style in _STYLES for string in strings[:6]):
        raise BuildError(
            "it is cut off: it has a table of contents, but no section 1. Download or save it again"
        )


def _particulars(lines: list[Line], found: tuple[Divided, HouseStyle] | None) -> Particulars:
    if not found:
        return circular.particulars(lines)
    divided, style = found
    particulars = style.particulars(
        paragraphs_of(divided.cover) + paragraphs_of(divided.preamble, divided.body)
    )
    if not particulars.number and not any(
        style.signs.search(line.string) for line in divided.cover + divided.preamble
    ):
        particulars.province = particulars.copyright = ""
    return particulars
