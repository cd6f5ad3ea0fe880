"""Decline and discount curves. Month n counts from 0, and stands at n/12 years."""

from decimal import ROUND_HALF_UP, Context, Decimal, localcontext
from functools import lru_cache
from math import exp, expm1, log1p

from calc.amounts import HUNDRED, ONE, round_to

_POWERS = Context(prec=28, rounding=ROUND_HALF_UP)


def arps_volumes(first: Decimal, decline: Decimal, b: Decimal, months: int) -> list[Decimal]:
    """To 0.1. `decline` is the percentage lost in the first year, whatever `b` is.

    No power is exact, and decimal ones would take half of a forecast's time. So the curve is drawn in floats and
    cut to seven decimals, well above their error, so that a true tie still rounds as one.
    """
    start, lost, bend = float(first), -log1p(-float(decline) / 100), float(b)
    growth = expm1(lost * bend) / 12
    falls = (log1p(growth * month) / bend if bend else lost * month / 12 for month in range(months))
    return [round_to(Decimal(f"{start * exp(-fall):.7f}"), 1) for fall in falls]


@lru_cache(maxsize=4)
def discount_factors(rate: Decimal, months: int) -> tuple[Decimal, ...]:
    """What a dollar of each month is worth in the first."""
    with localcontext(_POWERS):
        monthly, factors = (1 + rate / HUNDRED) ** (-ONE / 12), [ONE]
        for _ in range(months - 1):
            factors.append(factors[-1] * monthly)
    return tuple(factors)
