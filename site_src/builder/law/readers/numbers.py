"""How both printers number an enactment's Parts, sections and forms."""

import re

from ..markers import follows

_NUMBER = r"\d{1,3}(?:\.\d+)?"
NUMBERS = rf"{_NUMBER}(?:(?:, ?| to | and | ?[-‑–] ?){_NUMBER})*"
GROUP = re.compile(
    r"(?P<marker>(?P<kind>(?i:(?:part|division|subdivision)(?=\s(?-i:[\dIVXL.]+|[A-Z])\b)|schedule|appendix))"
    r"(?:\s(?P<label>\d+(?:\.\d+)?|[IVXL]+(?:\.\d+)?|[A-Z]))?)(?:\s+(?:[-–—:] )?(?P<title>[A-Z(].*))?",
    re.DOTALL,
)
PAGE = re.compile(
    r"(?P<marker>(?P<kind>FORM|Form|TABLE|Table) (?P<label>\d+(?:\.\d+)?|[A-Z]{1,2}(?:\.\d+)?))\b(?:\s+(?P<rest>.+))?",
    re.DOTALL,
)


class Numbering:
    """Sections are counted straight through, so that "34-40" is a run; or, in newer Saskatchewan texts, by Part."""

    def __init__(self, *, by_part: bool) -> None:
        number = rf"(?:\d{{1,2}}(?:\.\d)?[-‑])?{_NUMBER}" if by_part else _NUMBER
        self._through = " to " if by_part else " to | ?[-‑–] ?"
        # A section's number, and the rest of the run if it opens one.
        self.section = re.compile(
            rf"({number})(?:(?= ?\((?:1|0\.\d+)\)(?:\s|$|\(a\)))"
            rf"|(?=((?:(?:, ?| and |{self._through}){number})+) +[A-Z(])|(?= [A-Z“\"(\[]| repealed\b))"
        )

    def numbers_in(self, run: str) -> list[str]:
        """The sections of "37 to 40", "73,74" or "192-213". Inserted ones between the ends cannot be known."""
        numbers = []
        for each in re.split(r", ?| and ", run):
            first, *rest = map(plain_number, re.split(self._through, each))
            numbers.append(first)
            if rest:
                (part, start), (last_part, end) = rank(first), rank(rest[-1])
                between = range(int(start) + 1, int(end) + 1) if part == last_part else ()
                numbers += ["".join(first.rpartition("-")[:2]) + str(number) for number in between] + rest[
                    -1:
                ]
        return list(dict.fromkeys(numbers))


STRAIGHT = Numbering(by_part=False)
BY_PART = Numbering(by_part=True)


def plain_number(printed: str) -> str:
    return re.sub(r" ?[-‑–] ?", "-", printed)


def rank(number: str) -> tuple[float, float]:
    """Its Part, or 0, and its place there."""
    *part, place = re.split("[-‑]", number)
    return float(part[0] if part else 0), float(place)


def is_before(first: str, second: str) -> bool:
    if rank(first)[0] != rank(second)[0]:
        return rank(first) < rank(second)
    return follows(*(re.split("[-‑]", number)[-1] for number in (first, second)))
