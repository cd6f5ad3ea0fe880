"""Sets a provision tree as a PDF, in the layout of either printer. Measures are those of their own files."""

import io
import re
from html import escape
from typing import NamedTuple

from reportlab import platypus
from reportlab.lib.enums import TA_CENTER, TA_JUSTIFY, TA_LEFT, TA_RIGHT
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase.pdfmetrics import stringWidth

from site_src.builder.law.blocks import Formula, Heading, Paragraph, Quotation, Table
from site_src.builder.law.latex import latex_to_plain
from site_src.builder.law.model import Provision

TAGS = {"strong": "b", "em": "i", "sub": "sub", "sup": "super"}


class Layout(NamedTuple):
    left: int
    width: int
    top: int
    height: int
    step: int
    gap: int
    hangs: bool


SASKATCHEWAN = Layout(left=108, width=396, top=96, height=610, step=24, gap=6, hangs=False)
ALBERTA = Layout(left=180, width=290, top=122, height=562, step=22, gap=10, hangs=True)


def markup(text):
    styles = [
        [TAGS[s.kind] for s in text.spans if s.kind in TAGS and s.start <= n < s.end]
        for n in range(len(text.string))
    ]
    html, before = "", []
    for character, now in zip(text.string, styles, strict=True):
        if now != before:
            html += "".join(f"</{tag}>" for tag in before[::-1]) + "".join(f"<{tag}>" for tag in now)
        html, before = html + escape(character), now
    return (html + "".join(f"</{tag}>" for tag in before[::-1])).replace("\n", "<br/>").replace("‑", "-")


def set_line(html, size=10, **style):
    return platypus.Paragraph(
        html, ParagraphStyle("", fontName="Times-Roman", fontSize=size, leading=size * 1.2, **style)
    )


class Stacked(platypus.Flowable):
    """A formula, with each fraction's terms above and below a bar."""

    def __init__(self, latex, left):
        super().__init__()
        self.parts = re.split(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", re.sub(r"\\text\{([^}]*)\}", r"\1", latex))
        self.left, self.height, self.spaceBefore = left, 28, 6

    def draw(self):
        self.canv.setFont("Times-Roman", 10)
        x = self.left
        parts = [latex_to_plain(part) for part in self.parts]
        while parts:
            self.canv.drawString(x, 11, parts[0])
            x += stringWidth(parts[0], "Times-Roman", 10) + 4
            if terms := parts[1:3]:
                width = max(stringWidth(term, "Times-Roman", 10) for term in terms) + 4
                self.canv.drawCentredString(x + width / 2, 17, terms[0])
                self.canv.line(x, 14, x + width, 14)
                self.canv.drawCentredString(x + width / 2, 4, terms[1])
                x += width + 4
            del parts[:3]


def flow(provision, layout, indent=18, opening=""):
    if provision.kind not in ("section", "provision") or provision.marker[:4].upper() in ("FORM", "TABL"):
        yield set_line(provision.marker, alignment=TA_CENTER, spaceBefore=24, keepWithNext=True)
        if provision.heading and provision.kind != "section":
            yield set_line(f"<b>{escape(provision.heading)}</b>", alignment=TA_CENTER, keepWithNext=True)
    elif provision.kind == "section":
        opening = provision.marker and f"<b>{provision.marker}</b>"
    else:
        opening += provision.marker
    for item in provision.content:
        if isinstance(item, Provision):
            is_subsection = provision.kind == "section" and item.style == "number"
            yield from flow(item, layout, indent + layout.step * (not is_subsection), opening)
        elif isinstance(item, Heading | Paragraph) and item.role in ("marginal", "cross-heading"):
            yield set_line(f"<b>{markup(item.text)}</b>", 8, spaceBefore=18, keepWithNext=True)
            continue
        elif isinstance(item, Paragraph):
            yield set_paragraph(item, opening, indent, layout)
        else:
            if opening:
                yield set_line(opening, leftIndent=indent, spaceBefore=layout.gap)
            yield from set_block(item, indent, layout)
        opening = ""


def set_paragraph(paragraph, opening, indent, layout):
    if paragraph.role == "amendment":
        place = {"alignment": TA_RIGHT} if layout.hangs else {"leftIndent": 216}
        return set_line(markup(paragraph.text), 8, spaceBefore=4, **place)
    style = {"leftIndent": indent, "spaceBefore": 0 if "<b>" in opening else layout.gap}
    if layout.hangs and re.match(r"\(\D", opening):
        style |= {"bulletIndent": indent - 20, "bulletFontName": "Times-Roman"}
        return set_line(f"<bullet>{opening}</bullet>{markup(paragraph.text)}", **style)
    html = f"{opening}&nbsp;&nbsp;" * bool(opening) + markup(paragraph.text)
    return set_line(html, alignment=TA_LEFT if layout.hangs else TA_JUSTIFY, **style)


def set_block(block, indent, layout):
    if isinstance(block, Heading):
        yield set_line(f"<b>{markup(block.text)}</b>", alignment=TA_CENTER, spaceBefore=12)
    elif isinstance(block, Formula):
        yield Stacked(block.latex, indent + 12)
    elif isinstance(block, Quotation):
        yield from (
            set_line(markup(line), leftIndent=indent + 30, spaceBefore=layout.gap) for line in block.lines
        )
    elif isinstance(block, Table):
        rows = [[set_line(markup(cell), 9) for cell in row] for row in block.head + block.rows]
        yield platypus.Table(rows, style=[("GRID", (0, 0), (-1, -1), 0.5, "black")], spaceBefore=10)


def contents(root):
    for provision in list(root.walk())[1:]:
        title = escape(provision.heading or "Repealed")
        if provision.kind == "section" and provision.marker:
            yield set_line(
                f"{provision.marker}&nbsp;&nbsp;&nbsp;{title}",
                8,
                leftIndent=20,
                firstLineIndent=-20,
                spaceBefore=3,
            )
        elif provision.kind not in ("section", "provision"):
            html = f"{provision.marker}<br/><b>{escape(provision.heading)}</b>"
            yield set_line(html, 8, alignment=TA_CENTER, spaceBefore=8)


def typeset(root, layout, cover, head, **options):
    """`cover` is the first page's lines, and `head` the left and right parts of the running head."""

    def running_head(canvas, document):
        canvas.setFont("Times-Roman", 9)
        right = layout.left + layout.width
        canvas.drawCentredString(306, 792 - layout.top + 30, head[0])
        if layout.hangs:
            canvas.drawRightString(right + 60, 792 - layout.top + 30, head[1])
            canvas.drawCentredString(306, 92, str(document.page))
        elif document.page % 2:
            canvas.drawRightString(right + 30, 748, str(document.page))
            canvas.drawRightString(right + 30, 792 - layout.top + 30, head[1])
        else:
            canvas.drawString(layout.left - 30, 748, str(document.page))
            canvas.drawString(layout.left - 30, 792 - layout.top + 30, head[1])

    def frame(left, width):
        return platypus.Frame(left, 792 - layout.top - layout.height, width, layout.height, 0, 0, 0, 0)

    whole = [frame(layout.left, layout.width)]
    columns = whole if layout.hangs else [frame(85, 210), frame(325, 210)]
    pages = [
        platypus.PageTemplate("cover", whole),
        platypus.PageTemplate("contents", columns, onPage=running_head),
        platypus.PageTemplate("body", whole, onPage=running_head),
    ]
    story = [set_line(escape(line), 12, alignment=TA_CENTER, spaceBefore=24) for line in cover]
    story += [
        set_line("Table of Contents", 12, spaceBefore=24),
        platypus.NextPageTemplate("contents"),
        platypus.PageBreak(),
    ]
    story += [*contents(root), platypus.NextPageTemplate("body"), platypus.PageBreak()]
    story += [each for child in root.children for each in flow(child, layout)]
    file = io.BytesIO()
    platypus.BaseDocTemplate(file, pagesize=(612, 792), pageTemplates=pages, invariant=True, **options).build(
        story
    )
    return file.getvalue()
