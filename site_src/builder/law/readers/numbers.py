"""How both printers number an enactment's Parts, sections and forms."""

import re

_NUMBER = r"\d{1,3}(?:\.\d+)?"
NUMBERS = rf"{_NUMBER}(?:(?:, ?| to | and | ?[-‑–] ?){_NUMBER})*"
SECTION = re.compile(
    rf"({_NUMBER})(?:(?= ?\((?:1|0\.\d+)\)(?:\s|$|\(a\)))"
    rf"|(?=((?:(?:, ?| to | and |[-‑–]){_NUMBER})+) +[A-Z(])|(?= [A-Z“\"(\[]| repealed\b))"
)
GROUP = re.compile(
    r"(?P<marker>(?P<kind>(?i:(?:part|division|subdivision)(?=\s(?-i:[\dIVXL.]+|[A-Z])\b)|schedule|appendix))"
    r"(?:\s(?P<label>\d+(?:\.\d+)?|[IVXL]+(?:\.\d+)?|[A-Z]))?)(?:\s+(?:[-–—:] )?(?P<title>[A-Z(].*))?",
    re.DOTALL,
)
PAGE = re.compile(
    r"(?P<marker>(?P<kind>FORM|Form|TABLE|Table) (?P<label>\d+(?:\.\d+)?|[A-Z]{1,2}(?:\.\d+)?))\b(?:\s+(?P<rest>.+))?",
    re.DOTALL,
)


def numbers_in(run: str) -> list[str]:
    """The sections of "37 to 40", "73,74" or "192-213". Inserted ones between the ends cannot be known."""
    numbers = []
    for part in re.split(r", ?| and ", run):
        first, *rest = re.split(r" to | ?[-‑–] ?", part)
        numbers.append(first)
        if rest:
            numbers += [*map(str, range(int(float(first)) + 1, int(float(rest[-1])) + 1)), rest[-1]]
    return list(dict.fromkeys(numbers))
