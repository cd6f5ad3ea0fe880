"""Repairs to Alberta's text, keyed by citation. Each one fails the build when it no longer fits."""

import re
from typing import NamedTuple

from ...errors import BuildError
from ..blocks import Formula, MissingFormula, Quotation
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
    "ab-gas:sched1:2(1)": FIRST_BRACKET_DIVIDED,
    "ab-gas:sched1:2(2)": FRACTION,
    "ab-gas:sched1:3(2)": SQUARES_DIVIDED,
    "ab-gas:sched1:4": FRACTION,
    "ab-gas:sched1:5(1)": ONE_LINE,
    "ab-gas:sched1:5(3)": FRACTION,
    "ab-gas:sched1:7(5)": ONE_LINE,
    "ab-gas:sched2:2": FRACTION,
    "ab-gas:sched2:3(2)": SQUARES_DIVIDED,
    "ab-gas:sched2:4(1)": ONE_LINE,
    "ab-gas:sched3:1": FRACTION,
    "ab-gas:sched4:1": FRACTION,
    "ab-gas:sched5:1": FRACTION,
}
MISSING_FORMULAS = {"ab-gas:sched8:14(6)(a)", "ab-gas:sched8:14(6)(b)", "ab-gas:sched8:14(9)"}
QUOTATIONS = {"ab-gas:34(6)", "ab-gas:34(8)(a)", "ab-gas:34(16)", "ab-gas:34(17)(b)", "ab-gas:34(17)(c)"}
TAILS = {
    "ab-gas:17(1)(b)(ii)": "ab-gas:17(1)",
    "ab-gas:27(1)(b)(vi)": "ab-gas:27(1)",
}
_SIGNS = {"‑": "-", " x ": r" \times ", "%": r"\%", "$": r"\$", " per GJ": r"\text{ per GJ}"}


def repair(root: Provision) -> None:
    blocks = [(provision.cite, block) for provision in root.walk() for block in provision.blocks]
    for name, kind, expected in (
        ("flattened formula", Formula, set(FORMULA_SHAPES)),
        ("missing formula", MissingFormula, MISSING_FORMULAS),
        ("quoted amendment", Quotation, QUOTATIONS),
    ):
        if misfits := expected ^ {cite for cite, block in blocks if isinstance(block, kind)}:
            raise BuildError(f"the repair of a {name} no longer fits {', '.join(sorted(misfits))}")
    for cite, block in blocks:
        if isinstance(block, Formula):
            block.latex = rebuild_formula(block.raw, FORMULA_SHAPES[cite], cite)


def rebuild_formula(raw: tuple[str, ...], shape: Shape, cite: str) -> str:
    match = re.fullmatch(shape.pattern, "\n".join(raw))
    if not match:
        raise BuildError(f"the repair of a flattened formula no longer fits {cite}")
    latex = match.expand(shape.latex)
    for sign, command in _SIGNS.items():
        latex = latex.replace(sign, command)
    return latex
