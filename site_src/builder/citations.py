"""Citations (`document:pinpoint`) and the URLs that follow from them.

sk-crown:7(d)(vii)     sk-crown/7.html#7-d-vii
ab-gas:sched1:3(2)     ab-gas/sched1-3.html#sched1-3-2
sk-crown:partII        sk-crown/index.html#partII
"""

import re

DOCUMENT_IDS = ("sk-crown", "sk-formulas", "sk-circular", "ab-gas")

# Parts, divisions and schedules only group sections, so they stand on the contents page.
_GROUPING = re.compile(r"(sk-crown:appendix|[a-z-]+:(part\w+|sched\d+))(:(part|div)\w+)?")
_NAMED_UNIT = re.compile(r"(part|div|sched|form|table)([A-Z0-9]+)")
_UNIT_NAMES = {"part": "Part", "div": "Division", "sched": "Sched.", "form": "Form", "table": "Table"}


def is_citation(text: str) -> bool:
    return document_of(text) in DOCUMENT_IDS


def document_of(cite: str) -> str:
    return cite.partition(":")[0]


def page_of(cite: str) -> str:
    """The citation of the page that holds this provision: its section, or the document itself."""
    return document_of(cite) if _GROUPING.fullmatch(cite) else cite.partition("(")[0]


def anchor_of(cite: str) -> str:
    return re.sub(r"[:(]", "-", cite.partition(":")[2]).replace(")", "")


def url_of(cite: str) -> str:
    """The address of a provision, from the root of the site."""
    page = page_of(cite)
    path = f"{document_of(cite)}/{anchor_of(page) or 'index'}.html"
    return path if page == cite else f"{path}#{anchor_of(cite)}"


def label_of(cite: str) -> str:
    """A short label for running text, such as "s. 14(b)" or "Sched. 1, s. 3(2)"."""
    document, *units = cite.split(":")
    if document == "sk-formulas":
        return ", ".join(
            ["Formula sheet", *(unit.replace("(", " note ", 1).replace(")", "", 1) for unit in units)]
        )
    if document == "sk-circular":
        return " ".join(["Circular", *units])
    return ", ".join(map(_unit_label, units))


def _unit_label(unit: str) -> str:
    if named := _NAMED_UNIT.match(unit):
        return f"{_UNIT_NAMES[named[1]]} {named[2]}{unit[named.end() :]}"
    return f"s. {unit}" if unit[0].isdigit() else unit.capitalize()
