"""The Saskatchewan King's Printer's house style."""

import re
from collections.abc import Sequence

from ..formats.lines import Line
from ..nesting import Item
from ..received import Particulars
from .house_style import HouseStyle, items_of, title_case

_AMENDMENT = re.compile(
    r"\d{1,2} [A-Z][a-z]{2,8}\.? \d{2,4},?\s(c\.? ?[A-Z]-|SR\s?\d)"
    r"|(R?\.?S\.?S\.? )?\d{4}(-\d\d){0,2}[,.]? (\(Supp\.?\),? )?c[. ]*[A-Z\d][\w.-]*,? ?(ss?[. ]*\d|Sch)"
)
_CHAPTER = re.compile(r"(?i)\bChapter ([A-Z]-[\d.]*\d|\d+)\*?(?: Reg\.? (\d+))?")
_REGULATION_NUMBER = re.compile(r"\b(\d+)/(\d{4}|\d\d)\b")
_STATUTE_NUMBER = re.compile(
    r"(\d{4}(?:-\d\d)*),((?:,? (?:and )?c[. ]*[A-Z\d][\w.-]*\w|,? (?:and )?c[. ]*\d)+)"
)


def _items(lines: Sequence[Line], is_form: bool) -> list[Item]:
    return [item for line in lines for item in items_of(line, _AMENDMENT, numbered=is_form)]


def _particulars(cover: Sequence[Line]) -> Particulars:
    """The cover reads "TITLE being Chapter N (effective DATE) as amended by ...", and then has a note."""
    strings = [" ".join(line.string.split()) for line in cover]
    whole = " ".join(strings)
    found = Particulars(province="Saskatchewan", copyright="© Government of Saskatchewan. Crown copyright.")
    if title := re.search(r"(The .{3,200}?) being\b", whole):
        found.title = title[1]
    else:
        named = (s for s in strings if re.fullmatch(r"(?i)The .{3,200}(Act|Regulations)(, \d{4})?", s))
        found.title = title_case(next(named, ""))
    chapter = _CHAPTER.search(whole)
    is_regulation = "Regulations" in found.title or bool(chapter and chapter[2])
    found.kind = "regulation" if is_regulation else "act"
    if is_regulation:
        acts = (
            s for s in strings if re.fullmatch(r"The .{3,120} Act(, \d{4})?", s) and "Regulations" not in s
        )
        found.enabling_act = next(acts, "")
    if not chapter:
        return found
    found.number = f"Chapter {chapter[1]}" + (f" Reg {chapter[2]}" if chapter[2] else "")
    history = re.split(r"NOTE\b|Table of Contents", whole[chapter.end() :])[0]
    enacted, _, amended = history.partition("amended by")
    found.last_amendment, found.year = _last_amendment(amended, is_regulation=is_regulation)
    found.year = found.year or max(map(int, re.findall(r"\b(?:19|20)\d\d\b", enacted)), default=None)
    found.edition = found.number + (
        f", consolidated to {found.last_amendment}" if found.last_amendment else ""
    )
    return found


def _last_amendment(amended: str, *, is_regulation: bool) -> tuple[str, int | None]:
    if is_regulation and (numbers := _REGULATION_NUMBER.findall(amended)):
        number, year = numbers[-1]
        return f"SR {number}/{year}", int(year) + (1900 if len(year) == 2 else 0)
    if statutes := _STATUTE_NUMBER.findall(amended):
        year, chapters = statutes[-1]
        return f"{year}, c.{re.split(r'c[. ]*', chapters)[-1]}", int(year[:4])
    return "", None


STYLE = HouseStyle(
    province="Saskatchewan",
    signs=re.compile(
        r"Statutes of Saskatchewan|Saskatchewan Regulations?|(?i:Chapter [A-Z]-[\d.]+ Reg)|^being$"
    ),
    particulars=_particulars,
    items=_items,
    amendment=_AMENDMENT,
    colophon=re.compile(r"(?i)REGINA, SASKATCHEWAN(\s+Printed by.*)?$"),
)
