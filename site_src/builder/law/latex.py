"""Formulas, held as LaTeX, as MathML and as one line of plain text."""

import re
from functools import cache
from html import escape

from latex2mathml.converter import convert

_NAME = re.compile(r"\\text\{[^}]*\}|\\[a-z]+|(?P<name>[A-Za-z]+(?:\\%)?)")
_FRACTION = re.compile(r"\\frac\{([^{}]*)\}\{([^{}]*)\}")
_SINGLE_TERM = re.compile(r"[\w.²]+|\([^()]*\)")
_PLAIN_SIGNS = {r"\times": "×", r"\quad": ";", r"\left": "", r"\right": "", "^2": "²", "^3": "³", "_": ""}


@cache
def latex_to_mathml(latex: str, *, display: bool) -> str:
    # Bare LaTeX reads HOP as H times O times P, and a screen reader would say so.
    named = _NAME.sub(lambda match: rf"\text{{{match['name']}}}" if match["name"] else match[0], latex)
    mathml = convert(named, display="block" if display else "inline").replace("\\%", "%")
    label = escape(latex_to_plain(latex))
    return mathml.replace('xmlns="http://www.w3.org/1998/Math/MathML"', f'alttext="{label}"', 1)


@cache
def latex_to_plain(latex: str) -> str:
    plain = re.sub(r"\\text\{([^}]*)\}", r"\1", latex)
    for command, sign in _PLAIN_SIGNS.items():
        plain = plain.replace(command, sign)
    plain = _FRACTION.sub(lambda match: " / ".join(map(_bracketed, match.groups())), plain)
    plain = re.sub(r"(?<=[(\[]) +| +(?=[)\];])|\\", "", plain)
    return " ".join(plain.split())


def _bracketed(expression: str) -> str:
    return expression if _SINGLE_TERM.fullmatch(expression) else f"({expression})"
