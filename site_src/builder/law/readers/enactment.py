"""An Act or regulation, in either printer's style: its Parts, sections, schedules and forms."""

import re
from dataclasses import dataclass, field, replace
from typing import cast

from ...errors import BuildError
from ..blocks import Block, Heading, Paragraph, Text, Together
from ..formats.lines import Line, cut
from ..formats.paragraphs import paragraphs_of
from ..model import Kind, Provision
from ..nesting import Item, Nester
from ..received import Report
from .contents import Divided, listed_in, table_of
from .house_style import HouseStyle, unstyled
from .landmarks import Landmark, is_title, landmarks_in
from .numbers import Numbering, is_before, plain_number, rank
from .repairs import TAILS

_PREFIXES = {
    "part": "part",
    "division": "div",
    "subdivision": "subdiv",
    "schedule": "sched",
    "appendix": "appendix",
}
_RANKS = {"document": 0, "schedule": 1, "appendix": 1, "part": 2, "division": 3, "subdivision": 4}


def read(divided: Divided, document_id: str, style: HouseStyle) -> tuple[Provision, Report]:
    root = Provision(document_id, "document")
    contents = table_of(divided.contents)
    root.content += [_front_block(line) for line in paragraphs_of(divided.cover) if not line.is_rule]
    root.content += contents
    root.content += [_front_block(line) for line in paragraphs_of(divided.preamble, divided.body)]
    lines = paragraphs_of(_without_colophon(divided.body, style))
    is_styled = sum(line.is_heading or line.is_bold for line in lines) > len(lines) / 100
    body = _Body(root, root, style, divided.numbering, listed_in(contents, divided.numbering), is_styled)
    body.read(lines)
    return root, body.report()


def _front_block(line: Line) -> Block:
    return line.block or (Heading(unstyled(line), "minor") if line.is_heading else Paragraph(line.text))


def _without_colophon(lines: list[Line], style: HouseStyle) -> list[Line]:
    near_end = range(max(len(lines) - 6, 0), len(lines))
    return lines[
        : next((index for index in near_end if style.colophon.match(lines[index].string)), len(lines))
    ]


@dataclass
class _Body:
    root: Provision
    group: Provision  # The innermost that is open.
    style: HouseStyle
    numbering: Numbering
    listed: list[tuple[str, str]]
    is_styled: bool
    nester: Nester = field(default_factory=lambda: Nester(TAILS))
    found: dict[tuple[str, str], Provision] = field(default_factory=dict)
    cites: set[str] = field(default_factory=set)

    def read(self, lines: list[Line]) -> None:
        everything = landmarks_in(
            lines, self.style, self.numbering, set(self.listed), is_styled=self.is_styled
        )
        landmarks = [landmark for landmark in everything if landmark.kind != "stray"]
        strays = {id(lines[landmark.position]) for landmark in everything if landmark.kind == "stray"}
        above = lines[: landmarks[0].position] if landmarks else lines
        for landmark, following in zip(landmarks, [*landmarks[1:], None], strict=False):
            own = lines[landmark.position : following.position if following else None]
            titles, above = above, []
            if following and following.kind == "section":
                above = self._take_titles(own, landmark, following)
            if landmark.kind == "section":
                self._section(landmark.match, titles, own, strays)
                continue
            self.group.content += [_front_block(line) for line in titles]
            if landmark.kind == "group":
                self._group(landmark.match, own)
            else:
                self._page(landmark.match, own)

    def _is_title(self, line: Line) -> bool:
        return is_title(line, self.style, is_styled=self.is_styled)

    def _take_titles(self, own: list[Line], landmark: Landmark, following: Landmark) -> list[Line]:
        """The next section's heading, and any cross-heading, off the end of what comes before it."""
        kept = 1
        if landmark.kind == "group" and not landmark.match["title"] and len(own) > 1:
            rest = following.match.string[following.match.end() :]
            is_bare = re.match(r"[^A-Za-z]*((to|and) [^A-Za-z]*)*Repealed", rest)
            kept += len(own) > 2 or bool(is_bare) or landmark.match["kind"].lower() != "schedule"
            # Without bold to go by, a Part's title is taken to run on to the section's own heading.
            if (
                not self.is_styled
                and landmark.match["kind"].lower() != "schedule"
                and all(map(self._is_title, own[2:]))
            ):
                kept = max(kept, len(own) - 1)
        titles: list[Line] = []
        while len(own) > kept and self._is_title(own[-1]):
            titles.insert(0, own.pop())
        return titles

    def _adopt(self, parent: Provision, child: Provision) -> Provision:
        cite, copy = child.cite, 1
        while child.cite in self.cites:
            copy += 1
            child.cite = f"{cite}.0{copy}"
        self.cites.add(child.cite)
        return parent.adopt(child)

    @property
    def _schedule(self) -> Provision:
        """The schedule or appendix that is open, or else the document."""
        return next(group for group in self.group.lineage() if _RANKS[group.kind] < 2)

    def _note_found(self, name: str, page: Provision) -> None:
        self.found[self._schedule.marker.title(), name] = page

    def _group(self, match: re.Match[str], own: list[Line]) -> None:
        kind = match["kind"].lower()
        parent = next(group for group in self.group.lineage() if _RANKS[group.kind] < _RANKS[kind])
        cite = f"{parent.cite}:{_PREFIXES[kind]}{match['label'] or ''}"
        self.group = self._adopt(parent, Provision(cite, cast(Kind, kind), match["marker"]))
        rest = own[1:]
        if match["title"]:
            rest.insert(0, replace(own[0], text=cut(own[0].text, match.start("title"))))
        titles: list[str] = []
        while rest and (
            is_title(rest[0], self.style, is_styled=self.is_styled and bool(titles))
            or self._is_title(rest[0])
        ):
            if titles and _RANKS[self._schedule.kind]:
                break
            titles.append(unstyled(rest.pop(0)).string)
        self.group.heading = " ".join(titles)
        if not rest:
            return
        items = self._items(rest, is_form=True)
        self.group.repealed = rest[0].string.startswith("Repealed")
        if self._schedule is self.root and not any(item.marker for item in items):
            self.group.content += [item.block for item in items]
        else:
            self.nester.fill(self._adopt(self.group, Provision(f"{self.group.cite}:text", "section")), items)

    def _items(self, lines: list[Line], *, is_form: bool = False) -> list[Item]:
        return self.style.items([line for line in lines if is_form or not line.is_rule], is_form)

    def _section(self, match: re.Match[str], titles: list[Line], own: list[Line], strays: set[int]) -> None:
        prefix = self._schedule.cite
        section = self._adopt(
            self.group, Provision(f"{prefix}:{plain_number(match[1])}", "section", match[1])
        )
        self._note_found(plain_number(match[1]), section)
        if titles[:-1]:
            section.cross_heading = " ".join(unstyled(line).string for line in titles[:-1])
            section.content.append(Paragraph(Text(section.cross_heading), "cross-heading"))
        lines = [replace(own[0], text=cut(own[0].text, match.end()), is_heading=False), *own[1:]]
        end = next((index for index, line in enumerate(lines) if id(line) in strays), len(lines))
        if end < len(lines) and any(re.search(r"following.*:$", line.string) for line in lines[:end]):
            end = len(lines)  # An amendment quotes it.
        while 1 < end < len(lines) and self._is_title(lines[end - 1]):
            end -= 1
        heading = [Item("", Heading(unstyled(line), "marginal")) for line in titles[-1:]]
        self.nester.fill(section, heading + self._items(lines[:end]))
        if lines[end:]:
            self.nester.mark_unclear(
                section, "what follows it is set as a section, but its number is out of order"
            )
            section.content += [line.block or Paragraph(line.text) for line in lines[end:]]
        for number in self._others_in_run(match):
            other = Provision(f"{prefix}:{number}", "section", repealed=section.repealed)
            other.content.append(Together(section.cite))
            self._note_found(number, self._adopt(self.group, other))

    def _others_in_run(self, match: re.Match[str]) -> list[str]:
        first, *others = self.numbering.numbers_in(match[1] + (match[2] or ""))
        if others and not re.search(",|and", match[2]):
            here = self._schedule.marker.title()
            numbers = (number for schedule, number in self.listed if schedule == here and number[0].isdigit())
            others += [
                n for n in numbers if n not in others and is_before(first, n) and is_before(n, others[-1])
            ]
        return sorted(others, key=rank)

    def _page(self, match: re.Match[str], own: list[Line]) -> None:
        """A form or a table. Its title may follow a note of the section that prescribes it."""
        prefix = self._schedule.cite if self._schedule.kind == "schedule" else self.root.cite
        page = Provision(f"{prefix}:{match['kind'].lower()}{match['label']}", "section", match["marker"])
        self._note_found(match["marker"].title(), self._adopt(self.group, page))
        lines = own[1:]
        if match["rest"]:
            lines.insert(0, replace(own[0], text=cut(own[0].text, match.start("rest")), is_heading=False))
        start = end = int(bool(lines) and bool(re.match(r"[\[(](?i:sub|section|clause)", lines[0].string)))
        while (
            end < len(lines)
            and is_title(lines[end], self.style, is_styled=False)
            and (end == start or not self.is_styled)
        ):
            end += 1
        if not self.is_styled and not (end < len(lines) and lines[end].block):
            end = min(end, start + 1)
        title = " ".join(unstyled(line).string for line in lines[start:end])
        items = self._items(lines[:start]) + [Item("", Heading(Text(title), "title"))] * bool(title)
        self.nester.fill(page, items + self._items(lines[end:], is_form=match["kind"].lower() == "form"))

    def report(self) -> Report:
        # Columns that were flattened to text may list a section after a schedule's name.
        self.listed = [
            ("", name)
            if (where, name) not in self.found and ("", name) in self.found.keys() - self.listed
            else (where, name)
            for where, name in self.listed
        ]
        missing = [entry for entry in self.listed if entry not in self.found]
        numbered = [entry for entry in self.listed if entry[1][0].isdigit()]
        if len(numbered) > 1 and all(entry in missing for entry in [*numbered[-2:], self.listed[-1]]):
            raise BuildError(
                f"it is cut off: its table of contents runs to section {_name(numbered[-1])}, which is not there. "
                "Download or save it again"
            )
        schedules = {schedule for schedule, _ in self.listed}
        unlisted = [
            entry
            for entry, page in self.found.items()
            if entry[0] in schedules
            and entry[1][0].isdigit()
            and entry not in self.listed
            and page.heading
            and not page.repealed
        ]
        return Report(
            self.nester.unclear, [], len(self.listed), list(map(_name, missing)), list(map(_name, unlisted))
        )


def _name(entry: tuple[str, str]) -> str:
    return ", ".join(filter(None, entry))
