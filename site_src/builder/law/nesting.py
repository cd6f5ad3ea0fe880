"""Turns a section's flat run of paragraphs into nested provisions."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from .blocks import Block, Heading, Paragraph, Text, Unclear
from .formats.lines import joined
from .markers import REGULATION_STYLES, Level, Mark, Style, label_in, levels_of
from .model import Provision
from .received import Remark

_CONNECTORS = {"and", "or", "by", "plus", "minus"}
_RUN = r"(?:(?:,|to|and) ?(\([\w.]+\)) ?)+"
_REPEALED = re.compile(r"(?:(?:,|to|and) ?\(?[\w.]+\)? ?){0,9}repealed\b", re.IGNORECASE)
_NEAR = 5  # Points.


class Item(NamedTuple):
    marker: str
    block: Block
    indent: float | None = None  # Of its wrapped lines, where the format shows it.


@dataclass
class Nester:
    """Unmarked wording belongs to the provision that it is indented under.

    With no indentation to go by, it stays with a provision that ends in a colon, and otherwise closes the list above.
    `tails` holds the exceptions: the provision that the wording follows, and the one that it belongs to.
    """

    tails: Mapping[str, str] = field(default_factory=dict)
    styles: Sequence[Style] | None = REGULATION_STYLES
    unclear: list[Remark] = field(default_factory=list)
    _indents: dict[Provision, float] = field(default_factory=dict)

    def fill(self, top: Provision, items: Sequence[Item]) -> None:
        levels = levels_of([_mark(item) for item in items if item.marker], self.styles)[::-1]
        path = [top]
        holder = top
        is_flat = False
        for item in items:
            marker, block, indent = item
            level = levels.pop() if marker else None
            if level and (child := self._open(path, item, level)):
                holder, is_flat = child, False
            elif marker:
                if not is_flat:
                    self.mark_unclear(
                        holder, f"the place of {marker} cannot be told from the markers around it"
                    )
                is_flat = True
                block = _with_marker(holder, marker, block)
            elif isinstance(block, Paragraph) and block.role == "amendment":
                holder = top if not levels else holder
            elif isinstance(block, Paragraph) and block.text.string in _CONNECTORS and levels and levels[-1]:
                holder = path[min(levels[-1].depth, len(path)) - 1]
            elif holder is not top and not is_flat:
                holder = self._owner(item, path, holder, levels[-1] if levels else None)
            if indent is not None and isinstance(block, Paragraph):
                self._indents.setdefault(holder, indent)
            _add(holder, block)

    def mark_unclear(self, holder: Provision, cause: str) -> None:
        holder.content.append(Unclear())
        self.unclear.append(Remark(holder.cite, cause))

    def _open(self, path: list[Provision], item: Item, level: Level) -> Provision | None:
        parent = path[min(level.depth, len(path)) - 1]
        cite = f"{parent.cite}({label_in(item.marker)})"
        if any(child.cite == cite for child in parent.children):
            return None
        del path[level.depth :]
        path.append(parent.adopt(Provision(cite, "provision", item.marker, style=level.style)))
        return path[-1]

    def _owner(
        self, item: Item, path: list[Provision], holder: Provision, following: Level | None
    ) -> Provision:
        last = path[-1]
        is_wording = isinstance(item.block, Paragraph | Heading)
        if holder is last and is_wording and not _is_formula(item.block):
            named = self.tails.get(last.cite)
            if owner := next((provision for provision in path if provision.cite == named), None):
                return owner
        if following and following.depth >= len(path):
            return holder  # Its own list is yet to come.
        if item.indent is not None and last in self._indents:
            if not is_wording or (holder is last and _introduces(last)):
                return holder
            # The list that the next marker goes on with is still open.
            candidates = path[following.depth - 1 if following else 0 : path.index(holder) + 1] or [holder]
            placed = [provision for provision in candidates if provision in self._indents]
            under = [provision for provision in placed if self._indents[provision] < item.indent + _NEAR]
            return under[-1] if under else (placed or candidates)[0]
        return holder if holder is not last or _introduces(last) else path[-2]


def _is_formula(block: Block) -> bool:
    """As one that fits on a line comes from a PDF."""
    return isinstance(block, Paragraph) and bool(re.match(r"[\w %]{1,30} = ", block.text.string))


def _introduces(provision: Provision) -> bool:
    opening = provision.blocks[0]
    return not isinstance(opening, Paragraph) or opening.text.string.endswith(":")


def _mark(item: Item) -> Mark:
    run = re.match(_RUN, item.block.text.string) if isinstance(item.block, Paragraph) else None
    return Mark(item.marker, item.indent, run[1] if run else "")


def _with_marker(holder: Provision, marker: str, block: Block) -> Block:
    if isinstance(block, Paragraph):
        return Paragraph(joined([Text(marker), block.text]))
    holder.content.append(Paragraph(Text(marker)))
    return block


def _add(holder: Provision, block: Block) -> None:
    if isinstance(block, Heading) and block.role != "minor":
        holder.heading = block.text.plain
    elif isinstance(block, Paragraph) and _REPEALED.match(block.text.string) and not holder.wording:
        holder.repealed = True
    holder.content.append(block)
