"""Which of an enactment's paragraphs open a Part, a section or a form.

A paragraph may start with a number by chance, or quote another enactment's section. So the sections are the
best-supported run of rising numbers, and not every paragraph that looks like one.
"""

import re
from collections.abc import Collection, Sequence
from typing import Literal, NamedTuple

from ..formats.lines import Line
from .house_style import HouseStyle
from .numbers import BY_PART, GROUP, PAGE, Numbering, is_before, plain_number, rank

_REPEALED = re.compile(r"(?i)\W*repealed\b")
_OPENS_TITLE = re.compile(r"[A-Z“]|\d+\W?[A-Za-z]|(and|or|in|of|for|from|with|to|on) [A-Z]")
_FURTHEST_BACK = 60  # How many false starts can lie between two sections.


class Landmark(NamedTuple):
    position: int
    kind: Literal["group", "page", "section", "stray"]  # A stray is set as a section, but is out of order.
    match: re.Match[str]


def is_title(line: Line, style: HouseStyle, *, is_styled: bool) -> bool:
    """Wording ends in a stop, and an amendment note in a digit. Where the format has bold, a title is bold."""
    string = line.string
    if (
        line.block
        or style.amendment.match(string)
        or re.match(r"\([\w.]+\)( |$)", string)
        or (_REPEALED.fullmatch(string.rstrip(".")) and string.endswith("."))
    ):
        return False
    if is_styled:
        return (
            (line.is_heading or line.is_bold)
            and not string.endswith((";", ":", ","))
            and not (BY_PART.section.match(string) and string.endswith("."))
        )
    is_unstopped = (
        string[-1:].isalnum()
        or string.endswith(("etc.", "%", "”"))
        or bool(re.search(r"([A-Z]\.){2}$|[^.]\)$", string))
    )
    return (
        is_unstopped
        and len(string) < 200
        and bool(_OPENS_TITLE.match(string))
        and not re.search(r" = |^Repealed\.? .*\d", string)
    )


def landmarks_in(
    lines: Sequence[Line],
    style: HouseStyle,
    numbering: Numbering,
    listed: Collection[tuple[str, str]],
    *,
    is_styled: bool,
) -> list[Landmark]:
    found: list[Landmark] = []
    candidates: list[tuple[Landmark, int]] = []
    schedule = ""
    in_form = False
    for index, line in enumerate(lines):
        if line.block:
            continue
        if (match := GROUP.fullmatch(line.string)) and _is_set_apart(line, match["title"]):
            if match["kind"].lower() in ("schedule", "appendix"):
                if not schedule and candidates and _body_goes_on(lines[index:], candidates[-1][0], listed):
                    continue
                found += _rising(candidates)
                candidates, schedule, in_form = [], match["marker"].title(), False
            elif in_form and match["kind"].lower() != "part":
                continue
            found.append(Landmark(index, "group", match))
        elif (match := PAGE.fullmatch(line.string)) and _is_set_apart(line, match["rest"]):
            is_last = (
                match["kind"].lower() == "form"
                and candidates
                and not _body_goes_on(lines[index:], candidates[-1][0], listed)
            )
            if schedule or in_form or is_last:
                found.append(Landmark(index, "page", match))
                in_form = match["kind"].lower() == "form"
        elif (
            not in_form
            and (match := numbering.section.match(line.string))
            and not style.amendment.match(line.string)
        ):
            is_headed = index > 0 and is_title(lines[index - 1], style, is_styled=is_styled)
            is_repealed = bool(_REPEALED.match(line.string[match.end() + len(match[2] or "") :]))
            support = (
                2 * (is_headed + line.opens_bold + ((schedule, plain_number(match[1])) in listed))
                + is_repealed
            )
            if support or not (is_styled or listed):
                candidates.append((Landmark(index, "section", match), 1 + support))
    return sorted(found + _rising(candidates), key=lambda landmark: landmark.position)


def _is_set_apart(line: Line, rest: str | None) -> bool:
    """A heading, and not a sentence that opens with the name of a Part or a form."""
    if not rest or "\n" in line.string or re.match(r"Repealed\b|\[", rest):
        return True
    return not rest.endswith((".", ";", ":", ",")) and (line.is_heading or line.is_bold or len(rest) < 80)


def _body_goes_on(rest: Sequence[Line], last: Landmark, listed: Collection[tuple[str, str]]) -> bool:
    """Whether a schedule or form stands inside a section, with the next section still to come."""
    for line in rest:
        match = None if line.block else BY_PART.section.match(line.string)
        if match and (line.opens_bold or ("", plain_number(match[1])) in listed):
            return is_before(last.match[1], match[1]) and rank(match[1])[1] < rank(last.match[1])[1] + 3
    return False


def _rising(candidates: list[tuple[Landmark, int]]) -> list[Landmark]:
    # The support for the best run that ends at each candidate, and the candidate before it in that run.
    totals: list[tuple[int, int]] = []
    for index, (landmark, support) in enumerate(candidates):
        earlier = range(max(index - _FURTHEST_BACK, 0), index)
        runs = [
            (totals[i][0], -i) for i in earlier if is_before(candidates[i][0].match[1], landmark.match[1])
        ]
        total, before = max(runs, default=(0, 1))
        totals.append((total + support, -before))
    chosen = set()
    index = max(range(len(totals)), key=lambda i: totals[i][0], default=-1)
    while index >= 0:
        chosen.add(index)
        index = totals[index][1]
    return [
        landmark if index in chosen else landmark._replace(kind="stray")
        for index, (landmark, support) in enumerate(candidates)
        if index in chosen or support > 2
    ]
