"""The pieces that a provision's wording is made of: paragraphs, headings, formulas and tables."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

SpanKind = Literal["strong", "em", "dfn", "ref", "term", "url", "sub", "sup", "blank", "math"]
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


class Span(NamedTuple):
    start: int
    end: int
    kind: SpanKind
    value: str = ""  # A citation, an address or LaTeX, by kind.


@dataclass
class Text:
    """Wording with its styles and links kept beside it, so that adding a link cannot change a word."""

    string: str
    spans: list[Span] = field(default_factory=list)

    @property
    def plain(self) -> str:
        plain = self.string
        for start, end, kind, _ in self.spans:
            if kind == "sup":
                plain = plain[:start] + plain[start:end].translate(_SUPERSCRIPTS) + plain[end:]
        return plain.replace("\n", " ")


@dataclass
class Paragraph:
    text: Text
    role: Literal["", "amendment", "bullet", "cross-heading"] = ""


@dataclass
class Heading:
    """`marginal` stands above the section number, `title` beside or below it, `minor` inside the wording."""

    text: Text
    role: Literal["marginal", "title", "minor"]


@dataclass
class Formula:
    latex: str  # Empty if it could not be rebuilt for certain.
    raw: tuple[str, ...] = ()  # The source's lines, when we had to rebuild the formula from them.


@dataclass
class Table:
    head: list[list[Text]]
    rows: list[list[Text]]
    label: str = "Table"
    # Merged cells: (row, column), counted from the head, to (rows, columns). The cells that they cover are empty.
    spans: dict[tuple[int, int], tuple[int, int]] = field(default_factory=dict)


@dataclass
class Quotation:
    """Wording that an amendment puts into another regulation."""

    lines: list[Text]


@dataclass
class MissingFormula:
    """The place of a formula that was an image and did not survive in the source."""


@dataclass
class Picture:
    """A part of a printed page that cannot be rebuilt for certain, with the characters extracted from it."""

    png: bytes
    width: int  # In CSS pixels.
    height: int
    extracted: str


@dataclass
class Unclear:
    """Stands before wording whose nesting could not be told, and which follows flat with its markers."""


@dataclass
class Together:
    """All there is of a section that is printed as part of a run, as 38 is in "37 to 47 Repealed"."""

    cite: str


Block = Paragraph | Heading | Formula | Table | Quotation | MissingFormula | Picture | Unclear | Together


def texts_of(block: Block) -> Iterator[Text]:
    match block:
        case Paragraph() | Heading():
            yield block.text
        case Table():
            yield from (cell for row in block.head + block.rows for cell in row)
        case Quotation():
            yield from block.lines
