"""A saved web page as paragraphs, without the site's navigation."""

import base64
import io
import re
from collections.abc import Iterator

from bs4 import BeautifulSoup
from bs4.element import NavigableString, Tag
from PIL import Image

from ...errors import BuildError
from ..blocks import Block, MissingFormula, Picture, Span, SpanKind, Table, Text
from .lines import Line, block_line, cut, joined, with_addresses

_CONTENT = (".htmlDocument", "main", "[role=main]", "article", "#content")
_NOT_WORDING = (
    "script, style, noscript, template, title, nav, aside, button, select, svg, "
    "[hidden], [role=navigation], [role=banner], [role=contentinfo]"
)
_FURNITURE = re.compile(
    r"(?i)(^|[-_ ]|main|site|top|side)"
    r"(nav|navbar|navigation|menu|breadcrumbs?|footer|header|sidebar|skip|cookies?)($|[-_ ])"
)
_BLOCKS = {
    *("p", "div", "li", "ul", "ol", "dl", "dt", "dd", "blockquote", "pre", "center", "hr", "html", "body"),
    *(
        "section",
        "article",
        "main",
        "header",
        "footer",
        "form",
        "figure",
        "table",
        "tbody",
        "thead",
        "tr",
        "td",
    ),
    *(f"h{level}" for level in range(1, 7)),
}
_STYLES: dict[str, SpanKind] = {
    "b": "strong",
    "strong": "strong",
    "i": "em",
    "em": "em",
    "sub": "sub",
    "sup": "sup",
}
_HEADING_CLASS = re.compile(r"(?i)(?!toc).*(sidenote|title|heading|marginal)")
_POINTS = {"pt": 1.0, "px": 0.75, "in": 72.0, "cm": 28.35, "mm": 2.835, "em": 10.0}


def lines_of(source: str) -> list[Line]:
    if re.search(r"(?i)<(html|body)[ >]", source) and not re.search(r"(?i)</(html|body)>", source):
        raise BuildError("it is a web page that is cut off. Save it again, once it has finished loading")
    soup = BeautifulSoup(source, "html.parser")
    margins = _margins_by_class(" ".join(style.get_text() for style in soup.find_all("style")))
    content = next((found for selector in _CONTENT if (found := soup.select_one(selector))), soup)
    dated = [
        Line(_text(tag))
        for tag in soup.select(".currentToDate")
        if content is not soup and content not in tag.parents
    ]
    for tag in content.select(_NOT_WORDING):
        tag.extract()
    size = len(content.get_text())
    for tag in content.find_all(("div", "ul", "header", "footer", "form")):
        name = " ".join([str(tag.get("id", "")), *tag.get_attribute_list("class")])
        is_furniture = (
            tag.name in ("footer", "form")
            or _FURNITURE.search(name)
            or (tag.name == "header" and content is soup)
        )
        if is_furniture and len(tag.get_text()) < size / 2:
            tag.extract()
    try:
        return dated + list(_lines(content, margins))
    except RecursionError as error:
        raise BuildError("it is a web page whose tags are nested too deeply to read") from error


def _margins_by_class(css: str) -> dict[str, float]:
    margins = {}
    for rule in css.split("}"):
        selectors, _, declarations = rule.rpartition("{")
        if (margin := _left_margin(declarations)) is not None:
            margins.update(dict.fromkeys(re.findall(r"\.([\w-]+)", selectors), margin))
    return margins


def _left_margin(declarations: str) -> float | None:
    match = re.search(r"margin-left: *(-?\d*\.?\d+)(pt|px|in|cm|mm|em)", declarations)
    return float(match[1]) * _POINTS[match[2]] if match else None


def _lines(tag: Tag, margins: dict[str, float]) -> Iterator[Line]:
    inline: list[Tag | NavigableString] = []
    for child in tag.children:
        if isinstance(child, Tag) and (child.name in _BLOCKS or child.find(_BLOCKS)):
            yield from _paragraph(tag, inline, margins)
            inline = []
            if child.name == "table" and (table := _table(child)):
                yield block_line(table)
            else:
                yield from _lines(child, margins)
        elif isinstance(child, Tag | NavigableString):
            inline.append(child)
    yield from _paragraph(tag, inline, margins)


def _paragraph(tag: Tag, inline: list[Tag | NavigableString], margins: dict[str, float]) -> Iterator[Line]:
    classes = tag.get_attribute_list("class")
    indent = _left_margin(str(tag.get("style", "")))
    if indent is None:
        indent = next((margins[name] for name in classes if name in margins), None)
    is_heading = bool(re.fullmatch(r"h\d", tag.name)) or any(map(_HEADING_CLASS.match, classes))
    if (text := _text(*inline)).string:
        yield Line(text, is_heading=is_heading, is_listed=tag.name == "li", indent=indent)
    for item in inline:
        if isinstance(item, Tag):
            yield from (
                block_line(_image(image))
                for image in ([item] if item.name == "img" else item.find_all("img"))
            )


def _text(*items: Tag | NavigableString) -> Text:
    text = Text("")

    def add(item: object) -> None:
        if isinstance(item, Tag):
            start = len(text.string)
            if item.name == "br" or item.name in _BLOCKS:
                text.string = text.string.rstrip(" ") + ("\n" if item.name == "br" else " ")
            for child in item.children:
                add(child)
            kind = "strong" if "SectionNumber" in item.get_attribute_list("class") else _STYLES.get(item.name)
            if kind and text.string[start:].strip():
                text.spans.append(Span(start, len(text.string.rstrip()), kind))
        elif type(item) is NavigableString:  # Comments and declarations are subclasses.
            words = re.sub(r"\s+", " ", re.sub("[\xad\u200b]", "", str(item)))
            text.string += words.lstrip() if text.string[-1:].isspace() else words

    for item in items:
        add(item)
    return with_addresses(cut(text, 0))


def _table(tag: Tag) -> Table | None:
    """None if it only lays the page out."""
    rows = [row.find_all(("td", "th"), recursive=False) for row in tag.find_all("tr")]
    if tag.find("table") or max(map(len, rows), default=0) < 2 or not tag.get_text().strip():
        return None
    grid: dict[tuple[int, int], Text] = {}
    spans = {}
    for row, cells in enumerate(rows):
        column = 0
        for cell in cells:
            while (row, column) in grid:
                column += 1
            down, across = min(_span(cell, "rowspan"), len(rows) - row), _span(cell, "colspan")
            grid.update({(row + y, column + x): Text("") for y in range(down) for x in range(across)})
            grid[row, column] = _text(cell)
            if (down, across) != (1, 1):
                spans[row, column] = (down, across)
    width = 1 + max(column for _, column in grid)
    texts = [[grid.get((row, column), Text("")) for column in range(width)] for row in range(len(rows))]
    depth = max((down for (row, _), (down, _) in spans.items() if row == 0), default=1)
    is_head = rows[0] and (rows[0][0].name == "th" or Line(joined(texts[0])).is_bold) and depth < len(rows)
    table = Table(texts[:depth], texts[depth:], spans=spans) if is_head else Table([], texts, spans=spans)
    if caption := tag.find("caption"):
        table.head.insert(0, [_text(caption)])
        table.spans = {(0, 0): (1, width)} | {
            (row + 1, column): span for (row, column), span in spans.items()
        }
    return table


def _span(cell: Tag, name: str) -> int:
    value = str(cell.get(name, "1"))
    return min(max(int(value), 1), 50) if value.isdecimal() else 1


def _image(tag: Tag) -> Block:
    """A browser saves a page's images beside it, so only one that is written into the page can be shown."""
    _, is_embedded, encoded = str(tag.get("src", "")).partition(";base64,")
    if not is_embedded:
        return MissingFormula()
    png = io.BytesIO()
    try:
        with Image.open(io.BytesIO(base64.b64decode(encoded)), formats=("PNG", "GIF", "JPEG")) as image:
            image.convert("RGBA").save(png, "PNG")
            return Picture(png.getvalue(), image.width, image.height, str(tag.get("alt", "")))
    except (OSError, ValueError, Image.DecompressionBombError):
        return MissingFormula()
