"""Inputs that the deep gas and deep tight gas calculators share."""

from dataclasses import replace

from calc.ab.deep_wells import RELIEFS
from calc.ab.inputs import CROWN_PERCENT
from calc.fields import Choice, Number

DEEPEST = 15_000

RELIEF = Choice("relief", "Relief", options=RELIEFS)
DEPTH = Number(
    "depth",
    "Vertical depth",
    unit="m",
    positive=True,
    maximum=DEEPEST,
    help="To the base of the gas interval in the deepest zone that produces in paying quantities.",
)
CONVERSION_FACTOR = Number(
    "conversion_factor",
    "Conversion factor",
    positive=True,
    maximum=100,
    help="The Minister prescribes it for the interval.",
)
CROWN_INTEREST = replace(
    CROWN_PERCENT,
    label="Crown interest in production",
    help="For the month before the relief began, or before the gas was unitized if that came first.",
)
