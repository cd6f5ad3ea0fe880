"""An edition as Akoma Ntoso 3.0, the OASIS standard for legislation in XML."""

import re
from base64 import b64encode
from collections.abc import Callable
from itertools import dropwhile, product, takewhile
from xml.etree.ElementTree import Element, SubElement, tostring

from ..citations import anchor_of, document_of, label_of
from .blocks import Block, Formula, Heading, Paragraph, Picture, Quotation, Span, Table, Text, Together
from .model import Document, Provision, plain_text_of

_NAMESPACE = "http://docs.oasis-open.org/legaldocml/ns/akn/3.0"
_COUNTRIES = {"Saskatchewan": "ca-sk", "Alberta": "ca-ab"}
_BY_STYLE = {"number": "subsection", "letter": "clause", "roman": "subclause", "capital": "paragraph"}
_INLINE = {
    "strong": "b",
    "em": "i",
    "dfn": "def",
    "sub": "sub",
    "sup": "sup",
    "ref": "ref",
    "term": "ref",
    "url": "a",
}
_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_SOURCE = "#crownshare"


def akoma_ntoso(document: Document, work_of: Callable[[str], str]) -> bytes:
    """`work_of` gives the address of another document's work, by its id."""
    top = Element("akomaNtoso", xmlns=_NAMESPACE)
    act = SubElement(top, "act", name="act", contains="singleVersion")
    _add_meta(act, document)
    writer = _Writer(document.id, work_of)
    preface = SubElement(act, "preface")
    SubElement(SubElement(preface, "p"), "docTitle").text = document.title
    writer.add_blocks(preface, document.root.blocks)
    body = SubElement(act, "body")
    for child in document.root.children:
        writer.add_provision(body, child)
    if not len(body):
        SubElement(body, "hcontainer", name="empty", eId="empty")
    return _NOT_XML.sub(
        "", '<?xml version="1.0" encoding="UTF-8"?>\n' + tostring(top, encoding="unicode")
    ).encode()


def work_address(document: Document) -> str:
    return f"/akn/{_COUNTRIES[document.province]}/act/{document.id}"


def _add_meta(act: Element, document: Document) -> None:
    meta = SubElement(act, "meta")
    identification = SubElement(meta, "identification", source=_SOURCE)
    work, dating = work_address(document), document.dating
    expression = f"{work}/eng@{document.slug}"
    # The schema demands a whole date, so its name says how much of it is known.
    when = {"date": "0001-01-01", "name": "unknown"}
    if dating.day or dating.year:
        when = {
            "date": str(dating.day or f"{dating.year}-01-01"),
            "name": "edition" if dating.day else "edition-year",
        }
    for name, address, alias, author in [
        ("FRBRWork", work, document.title, "#publisher"),
        ("FRBRExpression", expression, document.edition, "#publisher"),
        ("FRBRManifestation", f"{expression}.xml", f"Unofficial copy. {document.copyright}", _SOURCE),
    ]:
        level = SubElement(identification, name)
        SubElement(level, "FRBRthis", value=address)
        SubElement(level, "FRBRuri", value=address)
        SubElement(level, "FRBRalias", name="description", value=alias)
        SubElement(level, "FRBRdate", when)
        SubElement(level, "FRBRauthor", href=author)
    SubElement(identification[0], "FRBRcountry", value=_COUNTRIES[document.province])
    SubElement(identification[1], "FRBRauthoritative", value="false")
    SubElement(identification[1], "FRBRlanguage", language="eng")
    references = SubElement(meta, "references", source=_SOURCE)
    for name, address, shown in [
        ("crownshare", "/ontology/organization/crownshare", "Crownshare"),
        ("publisher", document.publisher_url, document.publisher),
    ]:
        SubElement(references, "TLCOrganization", eId=name, href=address, showAs=shown)


class _Writer:
    def __init__(self, document_id: str, work_of: Callable[[str], str]) -> None:
        self.document_id = document_id
        self.work_of = work_of

    def add_provision(self, parent: Element, provision: Provision) -> None:
        if provision.absent:
            return
        if provision.kind in ("schedule", "appendix"):
            element = SubElement(parent, "hcontainer", name=provision.kind)
        elif provision.kind == "provision":
            element = SubElement(parent, _BY_STYLE.get(provision.style or "", "subparagraph"))
        else:
            element = SubElement(parent, provision.kind)
        element.set("eId", anchor_of(provision.cite))
        if provision.repealed:
            element.set("status", "removed")
        for tag, words in [("num", provision.marker), ("heading", provision.heading)]:
            if words:
                SubElement(element, tag).text = words
        items = []
        for item in provision.content:
            if isinstance(item, Paragraph) and item.role == "cross-heading":
                parent.insert(len(parent) - 1, self._cross_heading(item, parent, element))
            elif not (isinstance(item, Heading) and item.text.string == provision.heading):
                items.append(item)
        self._add_content(
            element, [each for each in items if not (isinstance(each, Provision) and each.absent)]
        )

    def _cross_heading(self, heading: Paragraph, parent: Element, section: Element) -> Element:
        holder = Element("hcontainer", name="crossHeading", eId=f"{section.get('eId')}__heading{len(parent)}")
        SubElement(holder, "heading").text = heading.text.string
        return holder

    def _add_content(self, element: Element, items: list[Block | Provision]) -> None:
        def is_block(item: Block | Provision) -> bool:
            return not isinstance(item, Provision)

        rest = list(dropwhile(is_block, items))
        self._add_group(element, "intro" if rest else "content", list(takewhile(is_block, items)))
        while rest:
            first = rest.pop(0)
            if isinstance(first, Provision):
                self.add_provision(element, first)
            between, rest = list(takewhile(is_block, rest)), list(dropwhile(is_block, rest))
            if between and rest:
                name = f"{element.get('eId')}__between{len(element)}"
                self._add_group(
                    SubElement(element, "hcontainer", name="between", eId=name), "content", between
                )
            else:
                self._add_group(element, "wrapUp", between)

    def _add_group(self, parent: Element, tag: str, items: list[Block | Provision]) -> None:
        group = Element(tag)
        self.add_blocks(group, [item for item in items if not isinstance(item, Provision)])
        if len(group):
            parent.append(group)

    def add_blocks(self, parent: Element, blocks: list[Block]) -> None:
        for block in blocks:
            match block:
                case Paragraph(text, role) | Heading(text, role):
                    self._add_text(SubElement(parent, "p", {"class": role} if role else {}), text)
                case Formula():
                    SubElement(parent, "p", {"class": "formula"}).text = plain_text_of(block)
                case Quotation(lines):
                    for line in lines:
                        self._add_text(SubElement(parent, "p", {"class": "quotation"}), line)
                case Table():
                    self._add_table(parent, block)
                case Picture():
                    source = f"data:image/png;base64,{b64encode(block.png).decode()}"
                    SubElement(SubElement(parent, "p"), "img", src=source, alt=plain_text_of(block))
                case Together(cite):
                    remark = SubElement(SubElement(parent, "p"), "remark", status="editorial")
                    remark.text = "Printed together with "
                    SubElement(remark, "ref", href=self._address(cite)).text = label_of(cite)
                case _:
                    remark = SubElement(SubElement(parent, "p"), "remark", status="editorial")
                    remark.text = "See the official version for this passage."

    def _add_table(self, parent: Element, table: Table) -> None:
        rows = [("th", row) for row in table.head if row] + [("td", row) for row in table.rows if row]
        covered = {
            (row + y, column + x)
            for (row, column), (down, across) in table.spans.items()
            for y, x in product(range(down), range(across))
            if x or y
        }
        element = SubElement(parent, "table") if rows else parent
        for y, (tag, row) in enumerate(rows):
            line = SubElement(element, "tr")
            for x, cell in enumerate(row):
                sizes = zip(("rowspan", "colspan"), table.spans.get((y, x), (1, 1)), strict=True)
                if (y, x) not in covered:
                    holder = SubElement(line, tag, {name: str(size) for name, size in sizes if size > 1})
                    self._add_text(SubElement(holder, "p"), cell)

    def _add_text(self, element: Element, text: Text) -> None:
        """Where spans overlap, a link is kept in preference to a style."""
        kept: list[Span] = []
        for span in sorted(text.spans, key=lambda each: each.kind not in ("ref", "term", "dfn")):
            if span.kind in _INLINE and not any(
                each.start < span.end and span.start < each.end for each in kept
            ):
                kept.append(span)
        kept.sort()
        starts = [*(span.start for span in kept), len(text.string)]
        element.text = text.string[: starts[0]]
        for span, following in zip(kept, starts[1:], strict=True):
            inline = SubElement(element, _INLINE[span.kind])
            inline.text, inline.tail = text.string[span.start : span.end], text.string[span.end : following]
            if span.kind in ("ref", "term", "url"):
                inline.set("href", span.value if span.kind == "url" else self._address(span.value))

    def _address(self, cite: str) -> str:
        if document_of(cite) == self.document_id != cite:
            return f"#{anchor_of(cite)}"
        return self.work_of(document_of(cite)) + (f"/~{anchor_of(cite)}" if ":" in cite else "")
