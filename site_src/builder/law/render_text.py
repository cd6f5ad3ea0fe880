"""A run of wording as HTML, with its styles and links properly nested."""

from collections.abc import Callable
from html import escape
from typing import get_args

from .blocks import Span, SpanKind, Text
from .latex import latex_to_mathml

Href = Callable[[str], str]
_OUTERMOST_FIRST = get_args(SpanKind)


def render_text(text: Text, href: Href) -> str:
    return _render(text.string, 0, len(text.string), text.spans, href)


def link(kind: str, cite: str, inner: str, href: Href) -> str:
    return f'<a class="{kind}" href="{escape(href(cite))}" data-cite="{cite}">{inner}</a>'


def _render(string: str, start: int, end: int, spans: list[Span], href: Href) -> str:
    html = ""
    while spans:
        first, *rest = sorted(spans, key=lambda s: (s.start, -s.end, _OUTERMOST_FIRST.index(s.kind)))
        inside = [span._replace(end=min(span.end, first.end)) for span in rest if span.start < first.end]
        spans = [span._replace(start=max(span.start, first.end)) for span in rest if span.end > first.end]
        inner = _render(string, first.start, first.end, inside, href)
        html += _words(string[start : first.start]) + _wrap(first, inner, href)
        start = first.end
    return html + _words(string[start:end])


def _words(string: str) -> str:
    return escape(string, quote=False).replace("\n", "<br>\n")


def _wrap(span: Span, inner: str, href: Href) -> str:
    match span.kind:
        case "ref" | "term":
            return link(span.kind, span.value, inner, href)
        case "url":
            return f'<a href="{escape(span.value)}" rel="noreferrer">{inner}</a>'
        case "math":
            return latex_to_mathml(span.value, display=False)
        case "blank":
            return f'<span class="blank" role="img" aria-label="blank">{inner}</span>'
        case tag:
            return f"<{tag}>{inner}</{tag}>"
