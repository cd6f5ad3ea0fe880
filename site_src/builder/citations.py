"""Citations (`document:pinpoint`) and the URLs that follow from them.

sk-crown:7(d)(vii)     sk-crown/7.html#7-d-vii
ab-gas:sched1:3(2)     ab-gas/sched1-3.html#sched1-3-2
sk-crown:partII        sk-crown/index.html#partII
"""

import re
from functools import cache

# The documents that the guide and the calculators cite. A publisher may add others.
DOCUMENT_IDS = ("sk-crown", "sk-formulas", "sk-circular", "ab-gas")

_NUMBER = r"(?:\d[\d.]*[A-Z]?|[A-Z]+(?:\.\d+)?)"
# Parts, divisions and schedules only group sections, so they stand on the contents page.
_GROUPING = re.compile(
    rf"(?!sk-circular:)[a-z\d-]+(?::(?:appendix{_NUMBER}?|sched{_NUMBER}?|(?:part|div|subdiv){_NUMBER}))+"
)
_NAMED_UNIT = re.compile(rf"(part|div|subdiv|sched|form|table|appendix)({_NUMBER}|$)")
_UNIT_NAMES = {"div": "Division", "subdiv": "Subdivision", "sched": "Sched."}


def is_citation(text: str) -> bool:
    return document_of(text) in DOCUMENT_IDS


def document_of(cite: str) -> str:
    return cite.partition(":")[0]


@cache
def page_of(cite: str) -> str:
    """The citation of the page that holds this provision: its section, or the document itself."""
    return document_of(cite) if _GROUPING.fullmatch(cite) else cite.partition("(")[0]


def anchor_of(cite: str) -> str:
    return cite.partition(":")[2].replace(":", "-").replace("(", "-").replace(")", "")


@cache
def url_of(cite: str) -> str:
    """The address of a provision, from the root of the site."""
    page = page_of(cite)
    path = f"{document_of(cite)}/{anchor_of(page) or 'index'}.html"
    return path if page == cite else f"{path}#{anchor_of(cite)}"


def edition_url_of(cite: str, slug: str) -> str:
    """Its address in one edition, whichever is the newest."""
    return url_of(cite).replace("/", f"/edition-{slug}/", 1)


def comparison_url_of(cite: str) -> str:
    if page_of(cite) == document_of(cite):
        return f"changes.html#{document_of(cite)}"
    return url_of(cite).replace("/", "/compared/", 1)


def is_edition_page(path: str) -> bool:
    return bool(re.match(r"[^/]+/(edition-[^/]+|compared)/", path))


@cache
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
        name = _UNIT_NAMES.get(named[1], named[1].capitalize())
        return f"{name} {named[2]}{unit[named.end() :]}" if named[2] else name.replace("Sched.", "Schedule")
    if unit[0].isdigit():
        return f"s. {unit}"
    page, bracket, clauses = unit.partition("(")
    return page[0].upper() + page[1:].replace("-", " ") + bracket + clauses
