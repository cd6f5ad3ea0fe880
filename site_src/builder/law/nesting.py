"""Turns a section's flat run of lines into nested provisions."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ..errors import BuildError
from .blocks import Block, Heading, Paragraph
from .markers import REGULATION_STYLES, Style, label_in, levels_of
from .model import Provision

_CONNECTORS = {"and", "or", "by", "plus", "minus"}
_REPEALED = re.compile(r"repealed\b", re.IGNORECASE)


class Line(NamedTuple):
    marker: str
    block: Block


@dataclass
class Nester:
    """Unmarked wording stays with a provision that ends in a colon, and otherwise closes the list above.

    `tails` holds the exceptions: the provision that the wording follows, and the one that it belongs to.
    """

    tails: dict[str, str]
    styles: Sequence[Style] = REGULATION_STYLES
    _used: set[str] = field(default_factory=set)

    def fill(self, top: Provision, lines: Sequence[Line]) -> None:
        levels = levels_of([line.marker for line in lines if line.marker], self.styles, top.cite)[::-1]
        path = [top]
        holder = top
        for marker, block in lines:
            if marker:
                depth, style = levels.pop()
                del path[depth:]
                holder = Provision(f"{path[-1].cite}({label_in(marker)})", "provision", marker, style=style)
                path.append(path[-1].adopt(holder))
            elif isinstance(block, Paragraph) and block.role == "amendment":
                holder = top
            elif isinstance(block, Paragraph) and block.text.string in _CONNECTORS and levels:
                holder = path[min(levels[-1].depth, len(path)) - 1]
            elif holder is path[-1] and holder is not top:
                holder = self._owner(block, path)
            _add(holder, block)

    def check_all_used(self) -> None:
        if unused := self.tails.keys() - self._used:
            raise BuildError(f"the closing words expected after {', '.join(sorted(unused))} are not there")

    def _owner(self, block: Block, path: list[Provision]) -> Provision:
        last = path[-1]
        if isinstance(block, Paragraph | Heading) and last.cite in self.tails:
            for provision in path:
                if provision.cite == self.tails[last.cite]:
                    self._used.add(last.cite)
                    return provision
        opening = last.blocks[0]
        introduces = not isinstance(opening, Paragraph) or opening.text.string.endswith(":")
        return last if introduces else path[-2]


def _add(holder: Provision, block: Block) -> None:
    if isinstance(block, Heading) and block.role != "minor":
        holder.heading = block.text.plain
    elif isinstance(block, Paragraph) and not holder.wording and _REPEALED.match(block.text.string):
        holder.repealed = True
    holder.content.append(block)
