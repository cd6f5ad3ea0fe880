"""One page's words, rules and images, from PDFium. Measures are in points, from the top left corner."""

import ctypes
import io
import math
import re
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import pypdfium2
from pypdfium2 import raw

from ...blocks import Picture, SpanKind

_LIGATURES = {"ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl"}
_LINE_END_HYPHENS = (0x2, 0xFFFE)  # PDFium's own codes for it.
WORD_GAP = 0.1  # Of the type size.
_WATERMARK_SIZE = 24
_PICTURE_SCALE = 2.5
_CSS_PIXELS_PER_POINT = 1.6  # Print is small beside the site's type.


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.top - by, self.right + by, self.bottom + by)

    def meets(self, other: "Box") -> bool:
        across = self.left <= other.right and other.left <= self.right
        return across and self.top <= other.bottom and other.top <= self.bottom

    def holds(self, word: "Word") -> bool:
        return self.left <= word.centre <= self.right and self.top <= word.middle <= self.bottom


def box_around(boxes: list[Box]) -> Box:
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return Box(min(lefts), min(tops), max(rights), max(bottoms))


@dataclass(slots=True, eq=False)
class Word:
    """Characters of one style with no space among them, so a word in two styles is two of these."""

    string: str
    left: float
    right: float
    baseline: float
    size: float
    kinds: tuple[SpanKind, ...] = ()
    after_space: bool = False

    @property
    def centre(self) -> float:
        return (self.left + self.right) / 2

    @property
    def middle(self) -> float:
        return self.baseline - 0.3 * self.size

    @property
    def box(self) -> Box:
        return Box(self.left, self.baseline - 0.8 * self.size, self.right, self.baseline + 0.2 * self.size)


@dataclass
class Page:
    number: int
    box: Box
    words: list[Word] = field(default_factory=list)  # In the order in which they are drawn.
    rules: list[Box] = field(default_factory=list)
    drawings: list[Box] = field(default_factory=list)  # Curves and slanted lines.
    images: list[Box] = field(default_factory=list)
    has_hidden_text: bool = False  # As character recognition leaves behind a scan.

    @property
    def is_scan(self) -> bool:
        covered = sum(image.width * image.height for image in self.images) / (
            self.box.width * self.box.height
        )
        return covered > 0.5 and (self.has_hidden_text or len(self.words) < 20)


class _Font(NamedTuple):
    size: float
    kinds: tuple[SpanKind, ...]
    is_hidden: bool
    is_turned: bool


class _Frame:
    """Turns the PDF's own coordinates into those of the page as it is shown."""

    def __init__(self, source: Any) -> None:
        self.left, self.bottom, self.right, self.top = source.get_bbox()
        self.rotation = source.get_rotation()

    def point(self, x: float, y: float) -> tuple[float, float]:
        if self.rotation == 0:
            return x - self.left, self.top - y
        if self.rotation == 90:
            return y - self.bottom, x - self.left
        if self.rotation == 180:
            return self.right - x, y - self.bottom
        return self.top - y, self.right - x

    def box(self, left: float, bottom: float, right: float, top: float) -> Box:
        (x1, y1), (x2, y2) = self.point(left, top), self.point(right, bottom)
        return Box(min(x1, x2), min(y1, y2), max(x1, x2), max(y1, y2))


def read_page(source: Any, number: int) -> Page:
    page = Page(number, Box(0, 0, *source.get_size()))
    frame = _Frame(source)
    text = source.get_textpage()
    _read_words(text.raw, frame, page)
    text.close()
    page.words = [word for word in page.words if word.left > 1 and page.box.holds(word)]
    for item in source.get_objects(filter=(raw.FPDF_PAGEOBJ_PATH, raw.FPDF_PAGEOBJ_IMAGE)):
        _read_graphic(item, frame, page)
    return page


def _read_words(text: Any, frame: _Frame, page: Page) -> None:
    x, y, rectangle = ctypes.c_double(), ctypes.c_double(), raw.FS_RECTF()
    fonts: dict[bytes, _Font] = {}
    word: Word | None = None
    turned: list[tuple[str, Box, float]] = []
    after_space = False
    for index in range(raw.FPDFText_CountChars(text)):
        code = raw.FPDFText_GetUnicode(text, index)
        character = "-" if code in _LINE_END_HYPHENS else _character(code)
        if character.isspace():
            # PDFium adds a line break for any change of height, as before a superscript.
            after_space = after_space or character not in "\r\n"
            continue
        item = raw.FPDFText_GetTextObject(text, index)
        font = fonts.get(bytes(item)) or fonts.setdefault(bytes(item), _font_of(text, index, item, frame))
        page.has_hidden_text |= font.is_hidden
        raw.FPDFText_GetCharOrigin(text, index, x, y)
        raw.FPDFText_GetLooseCharBox(text, index, rectangle)
        left, baseline = frame.point(x.value, y.value)
        right = rectangle.right - frame.left
        if frame.rotation or font.is_turned:
            box = frame.box(rectangle.left, rectangle.bottom, rectangle.right, rectangle.top)
            right = box.right
            if font.is_turned:
                turned.append((" " * (after_space or word is not None) + character, box, font.size))
                word, after_space = None, False
                continue
        if character == "f":
            right = left + _without_overhang(right - left, item, code, font.size)
        if (
            word
            and not after_space
            and (word.size, word.kinds) == font[:2]
            and abs(baseline - word.baseline) < 0.5
            and word.left - 0.5 <= left < word.right + WORD_GAP * font.size
        ):
            word.string += character
            word.right = max(right, word.right)
        else:
            word = Word(character, left, right, baseline, font.size, font.kinds, after_space)
            page.words.append(word)
        after_space = False
    _add_turned(turned, page)


def _add_turned(characters: list[tuple[str, Box, float]], page: Page) -> None:
    """Wording that is set sideways has no lines for us, so it counts as a drawing. Large type is a watermark."""
    runs: list[list[tuple[str, Box]]] = []
    for character, box, size in characters:
        if size < _WATERMARK_SIZE and 0.06 < box.left / page.box.width < 0.94:
            if not runs or not box.grown(size).meets(runs[-1][-1][1]):
                runs.append([])
            runs[-1].append((character, box))
    for run in runs:
        box = box_around([box for _, box in run])
        string = "".join(character for character, _ in run).strip()
        page.words.append(Word(string, box.left, box.right, (box.top + box.bottom) / 2, 10))
        page.drawings.append(box)


def _without_overhang(width: float, item: Any, code: int, size: float) -> float:
    """The hook of an "f" reaches over the space after it. In a ligature it is far from the whole width."""
    advance = ctypes.c_float()
    raw.FPDFFont_GetGlyphWidth(raw.FPDFTextObj_GetFont(item), code, size, advance)
    return advance.value if 0.6 * width < advance.value < width else width


def _character(code: int) -> str:
    if 0xD800 <= code <= 0xDFFF or code > 0x10FFFF or (code < 32 and code not in (9, 10, 13)):
        return "\ufffd"
    return _LIGATURES.get(chr(code), chr(code))


def _font_of(text: Any, index: int, item: Any, frame: _Frame) -> _Font:
    name, flags, matrix = ctypes.create_string_buffer(256), ctypes.c_int(), raw.FS_MATRIX()
    raw.FPDFText_GetFontInfo(text, index, name, len(name), flags)
    raw.FPDFText_GetMatrix(text, index, matrix)
    size = abs(raw.FPDFText_GetFontSize(text, index)) * math.hypot(matrix.c, matrix.d)
    kinds: list[SpanKind] = []
    if re.search(rb"(?i)bold|black|demi|heavy", name.value):
        kinds.append("strong")
    if re.search(rb"(?i)italic|oblique|-(bold)?it$", name.value):
        kinds.append("em")
    is_hidden = raw.FPDFTextObj_GetTextRenderMode(item) == raw.FPDF_TEXTRENDERMODE_INVISIBLE
    angle = (math.degrees(math.atan2(matrix.b, matrix.a)) - frame.rotation) % 360
    return _Font(round(size, 1) or 1, tuple(kinds), is_hidden, 10 < angle < 350)


def _read_graphic(item: Any, frame: _Frame, page: Page) -> None:
    placing = pypdfium2.PdfMatrix()
    container = item.container
    while container:
        placing, container = placing.multiply(container.get_matrix()), container.container
    box = frame.box(*placing.on_rect(*item.get_bounds()))
    if item.type == raw.FPDF_PAGEOBJ_IMAGE:
        (page.rules if min(box.width, box.height) < 2.5 else page.images).append(box)
        return
    fill, stroke = ctypes.c_int(), ctypes.c_int()
    raw.FPDFPath_GetDrawMode(item.raw, fill, stroke)
    strokes = _straight_strokes(item, item.get_matrix().multiply(placing), frame)
    if strokes is None:
        page.drawings.append(box)
    elif stroke.value:
        page.rules += strokes
    elif fill.value and min(box.width, box.height) < 2.5:
        page.rules.append(box)


def _straight_strokes(item: Any, matrix: Any, frame: _Frame) -> list[Box] | None:
    """A path's level and upright strokes, or None if it has others."""
    x, y = ctypes.c_float(), ctypes.c_float()
    strokes = []
    previous = (0.0, 0.0)
    for index in range(raw.FPDFPath_CountSegments(item.raw)):
        segment = raw.FPDFPath_GetPathSegment(item.raw, index)
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        point = frame.point(*matrix.on_point(x.value, y.value))
        if raw.FPDFPathSegment_GetType(segment) != raw.FPDF_SEGMENT_MOVETO:
            stroke = box_around([Box(*previous, *previous), Box(*point, *point)])
            if min(stroke.width, stroke.height) > 1:
                return None
            strokes.append(stroke)
        previous = point
    return strokes


def picture_of(source: Any, box: Box, extracted: str) -> Picture:
    width, height = source.get_size()
    left, top, right, bottom = box.grown(1.5)
    margins = [max(margin, 0) for margin in (left, height - bottom, width - right, top)]
    scale = min(_PICTURE_SCALE, 2000 / max(box.width, box.height, 1))
    image = source.render(scale=scale, crop=margins, grayscale=True).to_pil()
    png = io.BytesIO()
    image.convert("L").quantize(16).save(png, "PNG", optimize=True)
    shown = (max(round(side / scale * _CSS_PIXELS_PER_POINT), 1) for side in image.size)
    return Picture(png.getvalue(), next(shown), next(shown), extracted)
