"""The provision tree, and the library of documents that holds it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby
from typing import Literal, NamedTuple

from .blocks import Block, Formula, Heading, Paragraph, Picture, Text, texts_of
from .dating import Dating
from .latex import latex_to_plain
from .markers import Style

Kind = Literal["document", "part", "division", "subdivision", "schedule", "appendix", "section", "provision"]


class Fingerprint(NamedTuple):
    """Hashes of a provision's wording. The last two let a formula be compared with its picture or its plain text."""

    own: str = ""
    whole: str = ""  # With the markers and wording of all below it.
    setting: str = ""  # "formula", "table" or "picture", if it holds one.
    unbracketed: str = ""
    unordered: str = ""


@dataclass(eq=False)
class Provision:
    cite: str
    kind: Kind
    marker: str = ""  # As printed: "PART II", "7", "(d)", "FORM A".
    heading: str = ""
    cross_heading: str = ""  # Only on the first section of the run that it heads.
    repealed: bool = False
    style: Style | None = None  # Of its marker, below section level; known only from the text.
    links: list[str] = field(default_factory=list)
    fingerprint: Fingerprint = field(default=Fingerprint(), repr=False)
    absent: bool = False  # Only keeps the address of a provision that an earlier edition had.
    content: list["Block | Provision"] = field(default_factory=list, repr=False)
    parent: "Provision | None" = field(default=None, repr=False)

    @property
    def children(self) -> list["Provision"]:
        return [item for item in self.content if isinstance(item, Provision)]

    @property
    def blocks(self) -> list[Block]:
        return [item for item in self.content if not isinstance(item, Provision)]

    @property
    def wording(self) -> list[Block]:
        """Its own blocks, without its heading and amendment note."""
        return [block for block in self.blocks if not _is_apparatus(block)]

    @property
    def text(self) -> str:
        """Its own wording as plain text, with an ellipsis where its children interrupt it."""
        runs = groupby(self.content, key=lambda item: isinstance(item, Provision))
        pieces = (" ".join(filter(None, map(plain_text_of, run))) for _, run in runs)
        return " … ".join(filter(None, pieces))

    @property
    def texts(self) -> list[Text]:
        """The runs of its own wording that can carry links."""
        return [text for block in self.wording for text in texts_of(block)]

    def refer_to(self, cite: str) -> None:
        if cite not in self.links:
            self.links.append(cite)

    def adopt(self, child: "Provision") -> "Provision":
        child.parent = self
        self.content.append(child)
        return child

    def walk(self) -> Iterator["Provision"]:
        """This provision and all below it, in document order."""
        yield self
        for child in self.children:
            yield from child.walk()

    def lineage(self) -> Iterator["Provision"]:
        """This provision and all above it, nearest first."""
        provision: Provision | None = self
        while provision:
            yield provision
            provision = provision.parent


def _is_apparatus(block: Block) -> bool:
    if isinstance(block, Heading):
        return block.role != "minor"
    return isinstance(block, Paragraph) and block.role in ("amendment", "cross-heading")


def plain_text_of(block: Block | Provision) -> str:
    if isinstance(block, Provision) or _is_apparatus(block):
        return ""
    if isinstance(block, Formula):
        return latex_to_plain(block.latex) or " ".join(block.raw)
    if isinstance(block, Picture):
        return " ".join(block.extracted.split())
    return " ".join(text.plain for text in texts_of(block) if text.string)


@dataclass(frozen=True)
class Definition:
    term: str
    cite: str
    scope: str  # The smallest provision that holds every place where the definition applies.


@dataclass
class Enactment:
    """An Act or regulation that the texts refer to and that is not on this site."""

    name: str
    province: str  # Of the texts that name it. Both provinces have an Oil and Gas Conservation Act.
    cites: list[str]


@dataclass(kw_only=True)
class Description:
    """What the site says about an edition of a document, with or without its text."""

    title: str
    short_title: str
    province: str
    edition: str
    copyright: str
    publisher: str
    publisher_url: str
    citation: str  # As a lawyer writes it.
    slug: str  # Names the edition in its own addresses.
    dating: Dating = field(default_factory=Dating)
    later: tuple[str, ...] = ()  # Amendments that we know of, and that this edition lacks.
    historical: str = ""  # Why, as a clause.
    in_force: str = ""  # A sentence.
    enabling_act: str = ""

    @property
    def short_edition(self) -> str:
        """Without the number that every edition shares: "to SR 94/2015"."""
        return re.sub(r"^.*, (?:consolidated |(?=current as of))", "", self.edition)


@dataclass(kw_only=True)
class Document(Description):
    """One edition of a document."""

    id: str
    has_text: bool
    root: Provision
    is_followed: bool = False  # It is the edition that the calculators and the guide follow.
    file: str = ""
    definitions: list[Definition] = field(default_factory=list)
    enactments: dict[str, list[str]] = field(
        default_factory=dict
    )  # By citation, those that are not on the site.
    unlinked: list[tuple[str, str]] = field(
        default_factory=list
    )  # References that lead to nothing, and where.
    remarks: list[str] = field(default_factory=list)  # For whoever builds the site.

    @property
    def pages(self) -> list[Provision]:
        return [provision for provision in self.root.walk() if provision.kind == "section"]

    def holds(self, cite: str) -> bool:
        return cite in self._cites

    @cached_property
    def _cites(self) -> set[str]:
        return {provision.cite for provision in self.root.walk() if not provision.absent}


@dataclass
class Library:
    documents: dict[str, Document]  # The newest edition of each, which the rest describes.
    provisions: dict[str, Provision]
    enactments: list[Enactment]
    definitions: list[Definition]
    explains: dict[str, list[str]]
    editions: dict[str, list[Document]]  # Oldest first.

    def baseline(self, document_id: str) -> Document:
        """What changes are counted from: the edition that the calculators follow, or else the earliest."""
        editions = self.editions[document_id]
        return next((each for each in editions if each.is_followed), editions[0])
