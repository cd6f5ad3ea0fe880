"""Alberta's 2002 regulation: plain text with no indentation, in Parts and Schedules."""

import re

from ...errors import BuildError
from ..blocks import Heading, Paragraph, Table, Text
from ..model import Kind, Provision
from ..nesting import Line, Nester
from .ab_lines import lines_of
from .ab_repairs import TAILS, repair

_SECTION = re.compile(r"(\d+(?:\.\d+)?)(?:(?=\(1\) )| (?=[A-Z]))(.+)")
_TABLE = re.compile(r"(Table (\d+))(?: (Repealed .+))?")
_GROUP = re.compile(r"(Part|Division|Schedule) (\d+)")
_GROUP_KINDS: dict[str, tuple[Kind, str]] = {
    "Part": ("part", "part"),
    "Division": ("division", "div"),
    "Schedule": ("schedule", "sched"),
}
_CONTENTS_ENTRY = re.compile(r"(\d+(?:\.\d+)?) (.+)")


def read(source: str) -> Provision:
    # Stray bars at the top are what is left of an empty table.
    lines = [line.strip() for line in source.lstrip("|\n ").split("\n") if line.strip()]
    openings = [index for index, line in enumerate(lines) if line == "Part 1"]
    if len(openings) != 2:
        raise BuildError("Part 1 should appear twice, in the table of contents and in the body")
    root = Provision("ab-gas", "document")
    root.content += [Paragraph(Text(line)) for line in lines[: openings[0]]]
    root.content.append(_contents(lines[openings[0] : openings[1]]))
    nester = Nester(TAILS)
    group = root
    for titles, body in _split_sections(lines[openings[1] :]):
        group, cross_heading = _open_groups(root, group, titles[:-1])
        section, opening = _open_section(group, titles[-1:], body)
        if cross_heading:
            section.cross_heading = cross_heading
            section.content.append(Paragraph(Text(cross_heading), "cross-heading"))
        nester.fill(group.adopt(section), opening + lines_of(body))
    nester.check_all_used()
    repair(root)
    return root


def _contents(lines: list[str]) -> Table:
    rows: list[list[Text]] = []
    for line in lines:
        if entry := _CONTENTS_ENTRY.fullmatch(line) or re.fullmatch(r"(\w+ \d+)()", line):
            rows.append([Text(entry[1]), Text(entry[2])])
        elif line[0].islower() or not rows[-1][1].string or " " not in line:
            rows[-1][1].string = f"{rows[-1][1].string} {line}".strip()
        else:
            rows.append([Text(""), Text(line)])
    return Table([], rows, "Printed table of contents")


def _split_sections(lines: list[str]) -> list[tuple[list[str], list[str]]]:
    """Each section's lines, with the title lines that stand above it."""
    sections = []
    titles: list[str] = []
    body: list[str] = []
    for line in lines:
        if _SECTION.fullmatch(line) or _TABLE.fullmatch(line):
            above = [body.pop()] if body and _SECTION.fullmatch(line) else []
            while above and body and _is_title(body[-1]):
                above.insert(0, body.pop())
            sections.append((titles, body))
            titles, body = above, []
        body.append(line)
    return [*sections[1:], (titles, body)]


def _is_title(line: str) -> bool:
    """Wording ends in a full stop, a table in a bar and an amendment note in a digit; titles do not."""
    return line[-1].isalpha() or bool(_GROUP.fullmatch(line))


def _open_groups(root: Provision, group: Provision, titles: list[str]) -> tuple[Provision, str]:
    """The Part, Division or Schedule that these titles leave open, and the cross-heading left over."""
    cross_heading = []
    opened = False
    for line in titles:
        if match := _GROUP.fullmatch(line):
            kind, prefix = _GROUP_KINDS[match[1]]
            parent = root.children[-1] if kind == "division" else root
            group = parent.adopt(Provision(f"{parent.cite}:{prefix}{match[2]}", kind, line))
            opened = True
        elif opened and not (group.kind == "schedule" and group.heading):
            group.heading = f"{group.heading} {line}".strip()
        else:
            cross_heading.append(line)
    return group, " ".join(cross_heading)


def _open_section(group: Provision, heading: list[str], body: list[str]) -> tuple[Provision, list[Line]]:
    """Takes the number, and a table's title, off the front of the body."""
    prefix = group.cite if group.kind == "schedule" else "ab-gas"
    first = body.pop(0)
    if match := _SECTION.fullmatch(first):
        body.insert(0, match[2])
        section = Provision(f"{prefix}:{match[1]}", "section", match[1])
        return section, [Line("", Heading(Text(line), "marginal")) for line in heading]
    _, number, *repeal = first.split(" ", 2)
    section = Provision(f"{prefix}:table{number}", "section", f"Table {number}")
    title = body[: body.index("|")] if "|" in body else []
    body[: len(title)] = repeal
    return section, [Line("", Heading(Text(" ".join(title)), "title"))] if title else []
