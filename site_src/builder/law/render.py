"""Provisions as HTML. Whatever is ours and not the law's is marked `data-editorial`."""

from base64 import b64encode
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from html import escape
from itertools import groupby

from ..citations import anchor_of, document_of, label_of
from .blocks import (
    Block,
    Formula,
    Heading,
    MissingFormula,
    Paragraph,
    Picture,
    Quotation,
    Table,
    Together,
    Unclear,
)
from .latex import latex_to_mathml
from .model import Document, Library, Provision
from .render_table import render_table
from .render_text import Href, link, render_text

_MISSING_FORMULA = (
    '<p class="missing-formula" data-editorial>This formula was an image and is missing from our copy of the '
    "text. See the official version.</p>"
)
_FLATTENED_FORMULA = (
    '<p class="missing-formula" data-editorial>Our copy may have lost this formula’s layout, such as a fraction bar '
    "or a power, so it is shown as received. See the official version.</p>"
)
_UNCLEAR = (
    '<p class="unclear" data-editorial>We could not tell how the next passage is nested, so it is shown flat, in '
    "the printed order. See the official version.</p>"
)


def render_official(
    provision: Provision,
    library: Library,
    href: Href,
    *,
    id_prefix: str = "",
    marks: Mapping[str, Sequence[str]] | None = None,
) -> str:
    """A section or grouping and all below it. Without the text, its skeleton: every anchor, marker and reference.

    Anchors are unique within a document; `id_prefix` keeps two documents apart on one page.
    `marks` gives, by citation, blocks of editorial HTML to stand with a provision.
    """
    return _Renderer(library, href, id_prefix, marks or {}).provision(provision)


def render_front_matter(document: Document, library: Library, href: Href, *, id_prefix: str = "") -> str:
    """What stands before the first section, or nothing. Its headings are set as paragraphs."""
    renderer = _Renderer(library, href, id_prefix)
    return "\n".join(renderer.block(block, document.root) for block in document.root.blocks)


@dataclass
class _Renderer:
    library: Library
    href: Href
    id_prefix: str
    marks: Mapping[str, Sequence[str]] = field(default_factory=dict)

    def provision(self, provision: Provision) -> str:
        items = list(provision.content)
        html = []
        while items and _stands_above_marker(above := items[0]) and not isinstance(above, Provision):
            html.append(self.block(above, provision))
            del items[0]
        marker, leads_in = self._marker(provision), False
        if provision.absent:
            html.append(
                f'<p class="absent" data-editorial>{label_of(provision.cite)} is not in this edition.</p>'
            )
        elif provision.kind not in ("section", "provision") and self._has_text(provision):
            title = f"{marker} {escape(provision.heading)}".strip()
            html.append(f'<h2 class="official-heading">{title}</h2>')
        elif items and isinstance(first := items[0], Paragraph | Heading):
            html.append(self.block(first, provision, f"{marker} " if marker else ""))
            del items[0]
            leads_in = provision.kind == "provision" and bool(provision.children)
        elif opening := f"{marker} {self._summary(provision)}".strip():
            html.append(f'<p class="lone-marker">{opening}</p>')
        # A mark follows the words that lead into a provision's clauses, or else the whole of it.
        mark = self.marks.get(provision.cite, ())
        html += mark if leads_in else []
        for is_list, run in groupby(
            items, key=lambda item: isinstance(item, Paragraph) and item.role == "bullet"
        ):
            inner = "\n".join(
                self.provision(item) if isinstance(item, Provision) else self.block(item, provision)
                for item in run
            )
            html.append(f"<ul>{inner}</ul>" if is_list else inner)
        html += [] if leads_in else mark
        anchor = escape(self.id_prefix + anchor_of(provision.cite))
        classes = "provision repealed" if provision.repealed else "provision"
        return "\n".join(
            [f'<div class="{classes}" id="{anchor}" data-cite="{provision.cite}">', *html, "</div>"]
        )

    def block(self, block: Block, owner: Provision, marker: str = "") -> str:
        match block:
            case Paragraph(text, "bullet"):
                return f"<li>{render_text(text, self.href)}</li>"
            case Paragraph(text, role):
                opening = f'<p class="{role}">' if role else "<p>"
                return f"{opening}{marker}{render_text(text, self.href)}</p>"
            case Heading(text):
                tag, name = _heading_element(block, owner)
                return f'<{tag} class="{name}">{marker}{render_text(text, self.href)}</{tag}>'
            case Formula():
                return _formula(block)
            case Table():
                place = label_of(owner.cite) if owner.parent else self.library.documents[owner.cite].title
                return render_table(block, place, self.href)
            case Quotation(lines):
                quoted = "\n".join(f"<p>{render_text(line, self.href)}</p>" for line in lines)
                return f"<blockquote>{quoted}</blockquote>"
            case MissingFormula():
                return _MISSING_FORMULA
            case Picture():
                return _picture(block)
            case Unclear():
                return _UNCLEAR
            case Together(cite):
                first = link("ref", cite, escape(label_of(cite)), self.href)
                return f"<p data-editorial>This section has no wording of its own. It is printed with {first}.</p>"

    def _has_text(self, provision: Provision) -> bool:
        return self.library.documents[document_of(provision.cite)].has_text

    def _marker(self, provision: Provision) -> str:
        if not provision.marker:
            return ""
        return f'<a class="marker" href="{escape(self.href(provision.cite))}">{escape(provision.marker)}</a>'

    def _summary(self, provision: Provision) -> str:
        """What the outline knows of a provision whose wording is absent."""
        if self._has_text(provision):
            return ""
        terms = [f"“{escape(d.term)}”" for d in self.library.definitions if d.cite == provision.cite]
        targets = [link("ref", cite, escape(label_of(cite) or cite), self.href) for cite in provision.links]
        facts = ["Repealed."] * provision.repealed
        facts += [f"Defines {' and '.join(terms)}."] * bool(terms)
        facts += [f"Refers to {'; '.join(targets)}."] * bool(targets)
        return f"<span data-editorial>{' '.join(facts)}</span>" if facts else ""


def _stands_above_marker(item: Block | Provision) -> bool:
    return isinstance(item, Paragraph | Heading) and item.role in ("marginal", "cross-heading")


def _heading_element(heading: Heading, owner: Provision) -> tuple[str, str]:
    if owner.kind == "document":
        return "p", "official-title"
    level = 3 + (owner.kind == "provision") + (heading.role == "minor")
    return f"h{level}", "official-heading"


def _formula(formula: Formula) -> str:
    if not formula.latex:
        raw = escape("\n".join(formula.raw))
        return f'{_FLATTENED_FORMULA}\n<pre class="formula" tabindex="0">{raw}</pre>'
    html = f'<div class="formula" tabindex="0">{latex_to_mathml(formula.latex, display=True)}</div>'
    if formula.raw:
        raw = escape("\n".join(formula.raw))
        summary = "<summary data-editorial>We rebuilt this formula. Show it as received</summary>"
        html += f'\n<details class="raw">{summary}\n<pre>{raw}</pre></details>'
    return html


def _picture(picture: Picture) -> str:
    source = f"data:image/png;base64,{b64encode(picture.png).decode()}"
    size = f'width="{picture.width}" height="{picture.height}"'
    image = f'<img src="{source}" {size} alt="This part of the printed page. Its text follows."/>'
    summary = "<summary data-editorial>Shown as printed. Show the text extracted from it</summary>"
    return (
        f'<div class="as-printed" tabindex="0">{image}</div>\n'
        f'<details class="raw">{summary}\n<pre>{escape(picture.extracted)}</pre></details>'
    )
