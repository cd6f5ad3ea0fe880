"""What every format is turned into: lines with their place and weight."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ..blocks import Block, Picture, Span, SpanKind, Text, texts_of


class Piece(NamedTuple):
    """Words of a printed line that stand together, apart from the rest of it. Measures are in points."""

    text: Text
    left: float
    right: float


@dataclass
class Place:
    page: int  # From 1.
    left: float
    right: float
    baseline: float  # Down from the top of the page.
    size: float
    first_word_right: float = 0
    second_word_left: float = 0  # 0 if there is none.
    pieces: list[Piece] = field(default_factory=list)


@dataclass
class Line:
    """A printed line if it has a place, and otherwise a whole paragraph."""

    text: Text
    block: Block | None = None  # A table, formula or picture; `text` then has its words.
    place: Place | None = None
    is_heading: bool = False  # Its markup says so.
    is_listed: bool = False  # Its markup gives it a bullet.
    is_rule: bool = False  # Markdown's rule: a line to sign on in a form, and otherwise decoration.
    indent: float | None = None  # Of its wrapped lines, in points, where the format can be trusted for it.

    @property
    def string(self) -> str:
        return self.text.string

    @property
    def is_bold(self) -> bool:
        bold = [span for span in self.text.spans if span.kind == "strong"]
        letters = (index for index, character in enumerate(self.string) if character.isalnum())
        return bool(bold) and all(any(span.start <= index < span.end for span in bold) for index in letters)

    @property
    def opens_bold(self) -> bool:
        return any(span.kind == "strong" and span.start == 0 for span in self.text.spans)


def block_line(block: Block, place: Place | None = None) -> Line:
    words = (
        block.extracted if isinstance(block, Picture) else " ".join(text.string for text in texts_of(block))
    )
    return Line(Text(words), block, place)


def cut(text: Text, start: int, end: int | None = None) -> Text:
    """A part of a text with its styles, and without spaces at either end."""
    part = text.string[start:end]
    start += len(part) - len(part.lstrip())
    end = start + len(part.strip())
    spans = [
        span._replace(start=max(span.start, start) - start, end=min(span.end, end) - start)
        for span in text.spans
        if span.start < end and span.end > start
    ]
    return Text(text.string[start:end], spans)


def joined(texts: Sequence[Text], between: str = " ") -> Text:
    """The texts as one. A style that runs over a join stays one span."""
    whole = Text("")
    for text in texts:
        if not text.string:
            continue
        end = len(whole.string)
        whole.string += between if end else ""
        offset = len(whole.string)
        whole.string += text.string
        for span in text.spans:
            moved = span._replace(start=span.start + offset, end=span.end + offset)
            if span.start == 0 and span.kind in ("strong", "em"):
                before = next((s for s in whole.spans if s.kind == span.kind and s.end == end), None)
                if before:
                    whole.spans.remove(before)
                    moved = moved._replace(start=before.start)
            whole.spans.append(moved)
    return whole


def styled(string: str, kinds: Sequence[SpanKind]) -> Text:
    return Text(string, [Span(0, len(string), kind) for kind in kinds])


def with_addresses(text: Text) -> Text:
    """Marks web addresses, and the blanks of a form, in a format that has no markup for them."""
    taken = [span for span in text.spans if span.kind in ("url", "blank")]
    for match in re.finditer(r"(https?://[^\s<>]*[\w/])|_{3,}", text.string):
        if not any(span.start < match.end() and span.end > match.start() for span in taken):
            text.spans.append(Span(*match.span(), "url" if match[1] else "blank", match[1] or ""))
    return text
