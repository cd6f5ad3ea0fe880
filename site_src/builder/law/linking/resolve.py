"""Resolves a reference phrase to provisions, from the place where it stands."""

from dataclasses import dataclass

from ..markers import Style, position_of
from ..model import Provision
from .grammar import Phrase, Pinpoint

_STYLE_OF_UNIT: dict[str, Style] = {
    "subsection": "number",
    "clause": "letter",
    "subclause": "roman",
    "paragraph": "capital",
    "subparagraph": "capital-roman",
}
_PREFIX_OF_UNIT = {
    "part": "part",
    "division": "div",
    "subdivision": "subdiv",
    "schedule": "sched",
    "form": "form",
    "table": "table",
}


class UnresolvedError(Exception):
    """The phrase names nothing in this document."""


@dataclass
class Resolver:
    """Of the list cited most recently, "that subsection" leads to the `last`, and "those" to the `first`."""

    provisions: dict[str, Provision]
    here: Provision
    last: Provision | None = None
    last_was_foreign: bool = False
    first: Provision | None = None
    start: Provision | None = (
        None  # The root of the other document, when `provisions` are not those of `here`.
    )

    def targets(self, phrase: Phrase) -> list[Provision]:
        """One provision for each pinpoint, or the one that a pointer means."""
        if phrase.pointer:
            return [self._pointed(phrase)]
        within = self.targets(phrase.within)[0] if phrase.within else None
        targets: list[Provision] = []
        for pinpoint in phrase.pinpoints:
            if pinpoint.number:
                targets.append(self._numbered(phrase.unit, pinpoint, within))
            elif targets:
                targets.append(self._continued(targets[-1], pinpoint))
            else:
                targets.append(self._relative(phrase.unit, pinpoint, within))
        if not targets:
            raise UnresolvedError
        return targets

    def _pointed(self, phrase: Phrase) -> Provision:
        root = self.start or list(self.here.lineage())[-1]
        if phrase.unit in ("regulation", "other"):
            return root
        if phrase.unit == "appendix":
            return self._first([f"{root.cite}:appendix"])
        start = {"this": self.here, "that": self.last, "those": self.first}[phrase.pointer]
        for provision in start.lineage() if start else ():
            if phrase.unit == provision.kind or _is_a(phrase.unit, provision):
                return provision
        raise UnresolvedError

    def _numbered(self, unit: str, pinpoint: Pinpoint, within: Provision | None) -> Provision:
        lineage = list((within or self.here).lineage())
        tail = _bracketed(pinpoint.labels)
        # The circular's "section B" and a form's "paragraph 1" are numbered within their page.
        if (unit == "section" and pinpoint.number.isalpha()) or (unit == "paragraph" and not tail):
            return self._first([f"{p.cite}({pinpoint.number}){tail}" for p in lineage if p.kind == "section"])
        root = lineage[-1].cite
        name = _PREFIX_OF_UNIT.get(unit, "") + pinpoint.number + tail
        if unit == "schedule":
            return self._first([f"{root}:{name}"])
        if unit == "part":  # The circular's Parts are its pages, cited by the bare numeral.
            return self._first([f"{root}:{name}", *[f"{root}:{pinpoint.number}"] * pinpoint.number.isalpha()])
        holder_kind = {"division": "part", "subdivision": "division"}.get(unit, "schedule")
        holder = next((provision.cite for provision in lineage if provision.kind == holder_kind), root)
        # A schedule with no sections of its own can only mean those of the body.
        has_own = any(f"{holder}:{number}" in self.provisions for number in ("1", "2"))
        return self._first(
            [f"{holder}:{name}", *[f"{root}:{name}"] * (holder_kind == "schedule" and not has_own)]
        )

    def _relative(self, unit: str, pinpoint: Pinpoint, within: Provision | None) -> Provision:
        """Saskatchewan names a pinpoint by its last label ("clause (2)(a)"), Alberta by its first."""
        for holder in [within] if within else self.here.lineage():
            first = self.provisions.get(holder.cite + _bracketed(pinpoint.labels[:1]))
            target = self.provisions.get(holder.cite + _bracketed(pinpoint.labels))
            if first and target and (_is_a(unit, first) or _is_a(unit, target)):
                return target
        raise UnresolvedError

    def _continued(self, previous: Provision, pinpoint: Pinpoint) -> Provision:
        """In "30(2)(j) and (3)(f)", (3) takes the place of the nearest label of its own style."""
        for provision in previous.lineage():
            if provision.style and provision.parent and position_of(pinpoint.labels[0], provision.style):
                return self._first([provision.parent.cite + _bracketed(pinpoint.labels)])
        raise UnresolvedError

    def _first(self, cites: list[str]) -> Provision:
        for cite in cites:
            if cite in self.provisions:
                return self.provisions[cite]
        raise UnresolvedError


def between(first: Provision, last: Provision) -> list[Provision]:
    """What a range takes in besides its ends. A range of sections may cross from one Part to the next."""
    root = list(first.lineage())[-1]
    if first.kind == "section":
        peers = [provision for provision in root.walk() if provision.kind == "section"]
    else:
        peers = (first.parent or root).children
    if last not in peers[peers.index(first) + 1 :]:
        raise UnresolvedError
    return peers[peers.index(first) + 1 : peers.index(last)]


def _is_a(unit: str, provision: Provision) -> bool:
    return provision.style is not None and provision.style == _STYLE_OF_UNIT.get(unit)


def _bracketed(labels: tuple[str, ...]) -> str:
    return "".join(f"({label})" for label in labels)
