"""Finds whose factors a column holds where its heading does not say, and recomputes them."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import lru_cache
from itertools import permutations
from typing import NamedTuple

from calc.factor_history.columns import TIERS, Column, Unplaced
from calc.sk.gas import gas_factors, gas_price
from calc.sk.inputs import OIL_PRICE_NAMES
from calc.sk.oil import OIL_CURVES, oil_factors
from calc.sk.royalty import Factors
from calc.trace import SILENT

Figures = Sequence[Decimal | None]  # a row's, by column

_OIL_TYPES = {name: oil_type for oil_type, name in OIL_PRICE_NAMES.items()}
_LEAST_AGREEING = 0.25  # of a group's months, so that a formula which changed part-way is still placed


class Class(NamedTuple):
    """Production that has factors of its own."""

    price_name: str
    tier: str


def classes_of(price_name: str, tiers: Sequence[str] = TIERS) -> list[Class]:
    return [
        Class(price_name, tier)
        for tier in tiers
        if price_name == "pgp" or (_OIL_TYPES[price_name], tier) in OIL_CURVES
    ]


@lru_cache(maxsize=8192)
def our_factors(price_name: str, tier: str, price: Decimal) -> Factors:
    if price_name == "pgp":
        return gas_factors(tier, gas_price(price, SILENT), SILENT)
    return oil_factors(_OIL_TYPES[price_name], tier, price, SILENT)


def placed(columns: Sequence[Column], rows: Sequence[Figures]) -> list[Column]:
    """The same columns, with a class for every factor."""
    prices = {column.price_name: index for index, column in enumerate(columns) if column.is_price}
    readings, causes = [], []
    for c_leads in (True, False):
        try:
            readings.append(_placed(columns, _groups(columns, c_leads), prices, rows))
        except Unplaced as cause:
            causes.append(cause)
    if not readings:
        raise causes[0]

    def agreement(reading: list[Column]) -> float:
        return sum(
            _agreeing(reading, [at], Class(*column[:2]), prices[column.price_name], rows)
            for at, column in enumerate(reading)
            if column.letter
        )

    return max(readings, key=agreement)


def _placed(
    columns: Sequence[Column], groups: list[list[int]], prices: dict[str, int], rows: Sequence[Figures]
) -> list[Column]:
    """A heading decides. Failing that, the formula that gives the figures does, and then the usual order."""
    options = [_options(columns, group, list(prices)) for group in groups]
    found = {index: each[0] for index, each in enumerate(options) if len(each) == 1}
    usual = [order for order in _orders(list(prices)) if _suits(order, options)]
    votes = [
        (_agreeing(columns, group, option, prices[option.price_name], rows), index, option)
        for index, group in enumerate(groups)
        for option in options[index]
        if index not in found
    ]
    # Equal prices give equal fourth tier factors, so a tie goes to the usual order.
    votes.sort(key=lambda vote: (-vote[0], not (usual and usual[0][vote[1]] == vote[2])))
    for agreeing, index, option in votes:
        if agreeing >= _LEAST_AGREEING and index not in found and option not in found.values():
            found[index] = option
    order = next((each for each in usual if all(each[at] == known for at, known in found.items())), None)
    result = list(columns)
    for index, group in enumerate(groups):
        left = [found[index]] if index in found else [order[index]] if order else options[index]
        left = left if index in found else [each for each in left if each not in found.values()]
        if len(left) != 1:
            raise Unplaced(
                f"cannot be placed: {_named(columns, group)} fit no one kind of oil or gas and tier"
            )
        found[index] = left[0]
        for at in group:
            result[at] = columns[at]._replace(**left[0]._asdict())
    if len(set(found.values())) < len(found):
        raise Unplaced("cannot be placed: two sets of factors are headed as the same oil or gas and tier")
    return result


def _groups(columns: Sequence[Column], c_leads: bool) -> list[list[int]]:
    """A class's factors stand together, with no letter twice. C and D come before K and X, or after."""
    factors = [index for index, column in enumerate(columns) if column.letter]
    groups: list[list[int]] = []
    for index in factors:
        column, last = columns[index], [columns[at] for at in groups[-1]] if groups else []
        is_repeat = not last or last[0][:2] != column[:2] or column.letter in (each.letter for each in last)
        if is_repeat or (c_leads and last[-1].letter in "kx" and column.letter in "cd"):
            groups.append([])
        groups[-1].append(index)
    return groups


def _options(columns: Sequence[Column], group: Sequence[int], price_names: Sequence[str]) -> list[Class]:
    said = columns[group[0]]
    return [
        option
        for name in price_names
        for option in classes_of(name)
        if said.price_name in ("", name)
        and said.tier in ("", option.tier)
        and all(getattr(our_factors(*option, Decimal(1)), columns[at].letter) is not None for at in group)
    ]


def _orders(price_names: Sequence[str]) -> Iterator[list[Class]]:
    """Each price's classes together. The first is the order of the 2015 sheets."""
    for names in permutations(price_names):
        for tiers in (TIERS, TIERS[::-1]):
            yield [each for name in names for each in classes_of(name, tiers)]


def _suits(order: Sequence[Class], options: Sequence[Sequence[Class]]) -> bool:
    return len(order) == len(options) and all(each in fit for each, fit in zip(order, options, strict=True))


def _agreeing(
    columns: Sequence[Column], group: Sequence[int], option: Class, price_at: int, rows: Sequence[Figures]
) -> float:
    agreements = [
        row[at] == getattr(our_factors(*option, price), columns[at].letter)
        for row in rows
        if (price := row[price_at]) is not None
        for at in group
        if row[at] is not None
    ]
    return sum(agreements) / len(agreements) if agreements else 0


def _named(columns: Sequence[Column], group: Sequence[int]) -> str:
    first = columns[group[0]]
    before = sum(bool(column.letter) for column in columns[: group[0]])
    letters = ", ".join(columns[at].letter.upper() for at in group)
    return f"the factors {letters} " + (
        f"at “{first.heading}”" if first.heading else f"from factor {before + 1}"
    )
