"""Decline and discount curves. Month n counts from 0, and stands at n/12 years."""

from decimal import ROUND_HALF_UP, Context, Decimal, localcontext
from functools import lru_cache

from calc.amounts import HUNDRED, ONE, round_to

# Powers are never exact, and cost more with each digit.
_POWERS = Context(prec=28, rounding=ROUND_HALF_UP)
_SETTLED_PLACES = 12  # so that a volume which is truly a tie, as after whole years, rounds as one


def arps_volumes(first: Decimal, decline: Decimal, b: Decimal, months: int) -> list[Decimal]:
    """To 0.1. `decline` is the percentage lost in the first year, whatever `b` is."""
    return [round_to(round_to(first * part, _SETTLED_PLACES), 1) for part in _arps(decline, b, months)]


@lru_cache(maxsize=16)
def _arps(decline: Decimal, b: Decimal, months: int) -> tuple[Decimal, ...]:
    kept = 1 - decline / HUNDRED
    if b < Decimal("1e-9"):
        return _compounded(kept, months)
    with localcontext(_POWERS):
        growth, power = (kept**-b - 1) / 12, -1 / b
        return tuple((1 + growth * month) ** power for month in range(months))


def discount_factors(rate: Decimal, months: int) -> tuple[Decimal, ...]:
    """What a dollar of each month is worth in the first."""
    return _compounded(_POWERS.divide(ONE, 1 + rate / HUNDRED), months)


@lru_cache(maxsize=16)
def _compounded(yearly: Decimal, months: int) -> tuple[Decimal, ...]:
    with localcontext(_POWERS):
        monthly, factors = yearly ** (ONE / 12), [ONE]
        for _ in range(months - 1):
            factors.append(factors[-1] * monthly)
    return tuple(factors)
