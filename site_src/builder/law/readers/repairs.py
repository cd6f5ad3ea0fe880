"""What we know of our own four texts that their conversions lost. A repair that no longer fits is left out."""

import re
import zlib
from typing import NamedTuple

from ..blocks import Formula
from ..model import Provision


class Shape(NamedTuple):
    """How a formula was flattened: a pattern for its raw lines, and the LaTeX that they stand for."""

    pattern: str
    latex: str


ONE_LINE = Shape(r"(.+)", r"\1")
FRACTION = Shape(r"(\S+) = (.+)\n(.+)", r"\1 = \\frac{\2}{\3}")
FIRST_BRACKET_DIVIDED = Shape(r"(\S+) = \[(.+)\] (\+ \[.+\])\n(.+)", r"\1 = \\frac{\2}{\4} \3")
SQUARES_DIVIDED = Shape(
    r"(.+) \[ (.+ x \((\S+) - \w+\))2 \](.*)\n\3(?:2)", r"\1 \\left[ \\frac{\2^2}{\3^2} \\right]\4"
)

FORMULA_SHAPES = {
    "ab-gas:sched1:2(1)": (FIRST_BRACKET_DIVIDED, 0x161443D7),
    "ab-gas:sched1:2(2)": (FRACTION, 0x61059103),
    "ab-gas:sched1:3(2)": (SQUARES_DIVIDED, 0xC37140E8),
    "ab-gas:sched1:4": (FRACTION, 0x029A86AD),
    "ab-gas:sched1:5(1)": (ONE_LINE, 0x551A4BFC),
    "ab-gas:sched1:5(3)": (FRACTION, 0x78DB5468),
    "ab-gas:sched1:7(5)": (ONE_LINE, 0xB06AB904),
    "ab-gas:sched2:2": (FRACTION, 0xAE716EC4),
    "ab-gas:sched2:3(2)": (SQUARES_DIVIDED, 0x279FA410),
    "ab-gas:sched2:4(1)": (ONE_LINE, 0x551A4BFC),
    "ab-gas:sched3:1": (FRACTION, 0xFFC8B595),
    "ab-gas:sched4:1": (FRACTION, 0x7CA42842),
    "ab-gas:sched5:1": (FRACTION, 0x7452B235),
}
# Closing words that belong further up: the provision that they follow, and their owner.
_EXPLORATORY_WELL = "sk-circular:I(exploratory-vertical-oil-well)"
TAILS = {
    "sk-crown:12(c)(iv)(B)(III)": "sk-crown:12(c)",
    "sk-crown:25(b)(iv)(B)(III)": "sk-crown:25(b)",
    "sk-crown:formB(3)": "sk-crown:formB",
    "sk-crown:formC(1)": "sk-crown:formC(1)",
    "sk-crown:formC(6)(b)": "sk-crown:formC",
    f"{_EXPLORATORY_WELL}(iv)(b)(III)": _EXPLORATORY_WELL,
    "sk-circular:II(A)(ii)(b)": "sk-circular:II(A)",
    "sk-circular:appendix(b)": "sk-circular:appendix",
    "ab-gas:17(1)(b)(ii)": "ab-gas:17(1)",
    "ab-gas:27(1)(b)(vi)": "ab-gas:27(1)",
}
# Pages whose addresses are shorter than their headings.
PAGE_NAMES = {
    "sk-formulas:crude-oil-royalty-tax-formulas": "sk-formulas:oil",
    "sk-formulas:natural-gas-royalty-tax-formulas": "sk-formulas:gas",
}
_SIGNS = {"‑": "-", " x ": r" \times ", "%": r"\%", "$": r"\$", " per GJ": r"\text{ per GJ}"}


def rebuild_formulas(root: Provision) -> None:
    for provision in root.walk():
        for block in provision.blocks:
            if isinstance(block, Formula) and block.raw and provision.cite in FORMULA_SHAPES:
                shape, checksum = FORMULA_SHAPES[provision.cite]
                if _checksum(block.raw) == checksum:
                    block.latex = _latex(block.raw, shape)


def _checksum(raw: tuple[str, ...]) -> int:
    """Of a formula's names and signs. A changed figure leaves its shape alone; any other change may not."""
    return zlib.crc32(re.sub(r"[\d.]+", "0", "\n".join(raw)).encode())


def _latex(raw: tuple[str, ...], shape: Shape) -> str:
    match = re.fullmatch(shape.pattern, "\n".join(raw))
    latex = match.expand(shape.latex) if match else ""
    for sign, command in _SIGNS.items():
        latex = latex.replace(sign, command)
    return latex
