"""The Saskatchewan files' Markdown, which was converted from PDF and is too broken for a Markdown parser.

Its indentation, list dashes and heading levels say nothing reliable, and some bold is never opened.
"""

import re
from collections.abc import Iterable

from ..blocks import Block, Formula, Paragraph, Span, SpanKind, Table, Text
from ..latex import latex_to_plain
from ..nesting import Line

_INLINE = re.compile(
    r"(?P<blank>(?:\\_)+)|\\(?P<escaped>.)|\$(?P<math>[^$]+)\$|<(?P<url>https?://[^>]+)>"
    r"|\[(?P<label>[^\]]+)\]\((?P<address>[^)]+)\)|(?P<style>\*\*?|</?b>| ?<su[bp]>|</su[bp]>)"
)
_STYLES: dict[str, SpanKind] = {"**": "strong", "b": "strong", "*": "em", "sub": "sub", "sup": "sup"}
_MARKED = re.compile(r"(?:- )?(\((?:\d+|[a-z]+|[A-Z]+)\)|\d[.)]) (.*)", re.DOTALL)
_FORMULA = re.compile(r"\$\$(.+)\$\$|\$([^$]+)\$( [;.])")
_AMENDMENT = re.compile(r"\d{1,2} [A-Z][a-z]{2} \d{4} (cC-|SR\s)")


def paragraphs_of(source: str) -> list[str]:
    """One string for each paragraph or whole table. A forced line break stays inside it as a newline."""
    paragraphs: list[str] = []
    previous = ""
    for line in source.split("\n"):
        words = line.strip(" ")
        starts_afresh = _MARKED.match(words) or _FORMULA.fullmatch(words)
        in_table = "\t" in line and "\t" in previous
        if words and (in_table or (previous.endswith("  ") and previous.strip() and not starts_afresh)):
            paragraphs[-1] += "\n" + words
        elif words:
            paragraphs.append(words)
        previous = line
    return paragraphs


def bare(paragraph: str) -> str:
    """A heading's words without the marks that made it a heading."""
    return paragraph.replace("*", "").lstrip("# ")


def lines_of(paragraphs: Iterable[str], *, bullets: bool = False) -> list[Line]:
    lines = []
    for paragraph in paragraphs:
        marked = _MARKED.match(paragraph)
        marker, rest = marked.groups() if marked else ("", paragraph)
        lines.append(Line(marker, block_of(rest, bullets=bullets)))
    return lines


def block_of(paragraph: str, *, bullets: bool = False) -> Block:
    if paragraph == "---":  # The line to sign on, taken for a rule.
        return Paragraph(inline(r"\_" * 5))
    if "\t" in paragraph:
        head, *rows = rows_of(paragraph)
        return Table([head], rows)
    if formula := _FORMULA.fullmatch(paragraph):
        return Formula("".join(filter(None, formula.groups())))
    if _AMENDMENT.match(paragraph):
        return Paragraph(Text(paragraph.replace("\n", " ")), "amendment")
    is_bullet = bullets and paragraph.startswith("- ")
    return Paragraph(inline(paragraph.removeprefix("- ")), "bullet" if is_bullet else "")


def rows_of(paragraph: str) -> list[list[Text]]:
    return [[inline(cell) for cell in row.split("\t")] for row in paragraph.split("\n")]


def inline(markdown: str) -> Text:
    markdown = re.sub(r"“ (\$[^$]+\$) ”", r"“\1”", re.sub(" {2,}", " ", markdown))
    string = ""
    spans = []
    opened: dict[SpanKind, int] = {}
    position = 0
    for match in _INLINE.finditer(markdown):
        string += markdown[position : match.start()]
        position = match.end()
        if match["style"]:
            kind = _STYLES[match["style"].strip(" </>")]
            if kind in opened:
                spans.append(Span(opened.pop(kind), len(string), kind))
            else:
                opened[kind] = len(string)
            continue
        words, atom, value = _atom(match)
        if atom:
            spans.append(Span(len(string), len(string) + len(words), atom, value))
        string += words
    return Text(string + markdown[position:], spans)


def _atom(match: re.Match[str]) -> tuple[str, SpanKind | None, str]:
    if match["blank"]:
        return match["blank"].replace("\\", ""), "blank", ""
    if match["math"]:
        return latex_to_plain(match["math"]), "math", match["math"]
    address = match["url"] or match["address"] or ""
    words = match["escaped"] or match["label"] or address
    return words, "url" if address.startswith(("http://", "https://")) else None, address
