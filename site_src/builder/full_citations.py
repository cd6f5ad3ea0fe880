"""Citations as they are written in a letter or an opinion: a document's title and source, then a pinpoint."""

import re

from site_src.builder.citations import document_of, label_of
from site_src.builder.law import Document

_DEFINITION_SLUG = re.compile(r"(?<=^I)\(([a-z-]+)\)")
_HYPHEN_BETWEEN_WORDS = re.compile(r"(?<!non)(?<!inter)-")


def source_of(document: Document) -> str:
    return document.citation


def pinpoint_of(cite: str) -> str:
    """Such as "s 14(b)", "Schedule 1, s 3(2)" or "Part I, “deep oil well”(i)". Empty for a whole document."""
    document, unit = document_of(cite), cite.partition(":")[2]
    if document == "sk-circular":
        if unit[:1].isupper():
            return "Part " + _DEFINITION_SLUG.sub(_as_quoted_term, unit)
        return unit.replace("intro", "Introduction").replace("appendix", "Appendix")
    if document == "sk-formulas":
        return label_of(cite).partition(", ")[2].replace(" note", ", note")
    return label_of(cite).replace("Sched.", "Schedule").replace("s. ", "s ")


def _as_quoted_term(slug: re.Match[str]) -> str:
    return f", “{_HYPHEN_BETWEEN_WORDS.sub(' ', slug[1])}”"
