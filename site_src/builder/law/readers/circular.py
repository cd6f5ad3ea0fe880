"""A ministry's circular or sheet: numbered or plain headings, with lists and notes that keep no fixed order."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from ..blocks import Heading, Paragraph
from ..formats.lines import Line, cut
from ..formats.paragraphs import paragraphs_of
from ..model import Provision
from ..nesting import Item, Nester
from ..received import Particulars, Report
from .house_style import items_of, title_case, unstyled
from .repairs import PAGE_NAMES, TAILS

_TITLE_BLOCK = re.compile(r"(ACTS?|REGULATIONS?|TOPIC|SUBJECT|DATE):")
_PART = re.compile(r"([IVX]+|\d{1,2})\.\s(.+)", re.DOTALL)
_LETTERED = re.compile(r"([A-H])\.\s(.+)", re.DOTALL)
_APPENDIX = re.compile(r"(?i)appendix(?: (\w{1,3}))?")
_DEFINITION = re.compile(r"([A-Z][A-Z -]+) means")
_NOTE = re.compile(r"(?i)notes?: (?=1\))")
_MONTHS = "January|February|March|April|May|June|July|August|September|October|November|December"
_BULLET = re.compile(r"[•▪➢✓] ?")


@dataclass
class _Run:
    """Paragraphs whose markers count on from one another. Every heading starts a new count."""

    top: Provision
    items: list[Item] = field(default_factory=list)
    has_notes: bool = False


def read(lines: list[Line], document_id: str) -> tuple[Provision, Report]:
    root = Provision(document_id, "document")
    front, contents, body = _divide(paragraphs_of(lines))
    root.content += [line.block or Paragraph(line.text) for line in front + contents]
    is_numbered = _is_numbered(body)
    nester = Nester(TAILS, None)
    run = _Run(root)
    for line in body:
        if _is_heading(line) or (line.opens_bold and _DEFINITION.match(line.string) and root.children):
            nester.fill(run.top, run.items)
            run = _start_run(root, run.top, line, is_numbered=is_numbered)
            continue
        if run.top is root:
            run = _Run(_adopt(root, f"{root.cite}:intro"))
        _add(run, line)
    nester.fill(run.top, run.items)
    listed = [match[1] for line in contents if (match := _PART.match(line.string))]
    found = {page.marker.rstrip(".") for page in root.children}
    return root, Report(nester.unclear, listed=len(listed), missing=[n for n in listed if n not in found])


def _divide(lines: list[Line]) -> tuple[list[Line], list[Line], list[Line]]:
    """The title block, the table of contents if there is one, and the body."""
    lines = [line for line in lines if not line.is_rule]
    start = max((i + 1 for i, line in enumerate(lines[:12]) if _TITLE_BLOCK.match(line.string)), default=0)
    while 0 < start < len(lines) and lines[start].is_bold and not _PART.match(lines[start].string):
        start += 1  # The rest of the topic.
    if not start and len(lines) > 1 and _is_heading(lines[0]) and _is_numbered(lines):
        start = int(not _PART.match(lines[0].string))
    title = next(
        (i for i, line in enumerate(lines[:30]) if re.fullmatch(r"(?i)(table of )?contents", line.string)),
        None,
    )
    if title is None:
        return lines[:start], [], lines[start:]
    end = title + 1
    seen = set()
    while end < len(lines) and (
        lines[end].block or len(lines[end].string) < 100 or "...." in lines[end].string
    ):
        if (part := _PART.match(lines[end].string)) and part[1] in seen:
            break
        seen.add(part[1] if part else "")
        end += 1
    return lines[:title], lines[title:end], lines[end:]


def _is_numbered(lines: list[Line]) -> bool:
    return any(_is_heading(line) and _PART.fullmatch(line.string) for line in lines)


def _is_heading(line: Line) -> bool:
    string = line.string
    if line.block or line.is_heading:
        return line.is_heading
    if not line.place and not line.text.spans and string.isupper():
        return bool(_PART.fullmatch(string) or _LETTERED.fullmatch(string) or _APPENDIX.fullmatch(string))
    is_sentence = string.endswith((".", ":")) and not string.isupper()
    return (
        line.is_bold and not is_sentence and len(string) < 200 and "http" not in string and "=" not in string
    )


def _slug(words: str) -> str:
    return "-".join(re.findall(r"[a-z0-9]+", words.lower())[:8]) or "text"


def _adopt(parent: Provision, cite: str, marker: str = "") -> Provision:
    taken = {child.cite for child in parent.children}
    stem, bracket = cite.removesuffix(")"), ")" * cite.endswith(")")
    cite = next(
        c for c in (cite, *(f"{stem}-{n}{bracket}" for n in range(2, len(taken) + 3))) if c not in taken
    )
    return parent.adopt(Provision(cite, "provision" if parent.parent else "section", marker))


def _start_run(root: Provision, top: Provision, line: Line, *, is_numbered: bool) -> _Run:
    page = root.children[-1] if root.children else None
    text = unstyled(line)
    if page and not _is_heading(line) and (match := _DEFINITION.match(text.string)):
        return _Run(_adopt(page, f"{page.cite}({_slug(match[1])})"), items_of(line, None))
    if match := _APPENDIX.fullmatch(text.string):
        return _Run(_adopt(root, f"{root.cite}:appendix{(match[1] or '').upper()}", text.string))
    if match := _PART.fullmatch(text.string):
        top, text = _adopt(root, f"{root.cite}:{match[1]}", f"{match[1]}."), cut(text, match.start(2))
    elif page and (match := _LETTERED.fullmatch(text.string)):
        top, text = _adopt(page, f"{page.cite}({match[1]})", f"{match[1]}."), cut(text, match.start(2))
    elif not page or not (is_numbered or (page.marker and not page.content)):
        cite = f"{root.cite}:{_slug(text.string)}"
        # These are the names of a document's other pages.
        is_taken = re.fullmatch(
            r"index|print|all|terms|changes|part.*|sched.*|appendix.*|\d.*", _slug(text.string)
        )
        top = _adopt(root, f"{root.cite}:on-{_slug(text.string)}" if is_taken else PAGE_NAMES.get(cite, cite))
    return _Run(top, [Item("", Heading(text, "minor" if top.content else "title"))])


def _add(run: _Run, line: Line) -> None:
    if not line.block and (note := _NOTE.match(line.string)) and not any(item.marker for item in run.items):
        # "Note:" introduces all the notes, though it shares a line with the first.
        run.items.append(Item("", Paragraph(cut(line.text, 0, note.end()))))
        line = replace(line, text=cut(line.text, note.end()), indent=None)
    elif not line.block and (bullet := _BULLET.match(line.string)):
        line = replace(line, text=cut(line.text, bullet.end()), is_listed=True)
    elif line.string.startswith("NOTE: ") or (run.has_notes and re.match(r"\d[.)] ", line.string)):
        # Notes in the middle of a list are no part of it.
        run.has_notes = True
        run.items.append(Item("", Paragraph(line.text), line.indent))
        return
    for item in items_of(line, None, numbered=True):
        if line.is_listed and not item.marker and isinstance(item.block, Paragraph):
            item.block.role = "bullet"
        run.items.append(item)


def particulars(lines: Sequence[Line]) -> Particulars:
    opening = paragraphs_of(lines[:40])
    whole = " ".join(" ".join(line.string for line in lines[:200]).split())
    topics = (line.string.partition(":")[2] for line in opening if re.match("(TOPIC|SUBJECT):", line.string))
    headings = (line.string for line in opening if _is_heading(line))
    title = " ".join(next(topics, next(headings, "")).split())
    found = Particulars(kind="circular", title=title_case(re.sub(r" Effective \w+ \d+, \d{4}$", "", title)))
    provinces = [name for name in ("Saskatchewan", "Alberta") if name in whole]
    if len(provinces) == 1:
        found.province = provinces[0]
        found.copyright = f"© Government of {found.province}. Crown copyright."
    dated = re.search(
        rf"(Effective|Revised|Issued|DATE):? ((?:{_MONTHS})(?: \d{{1,2}},)? (\d{{4}}))", whole[:600]
    )
    found.edition = f"{dated[1].title().replace('Date', 'Dated')} {dated[2]}" if dated else "Undated"
    found.year = int(dated[3]) if dated else None
    return found
