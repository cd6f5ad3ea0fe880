"""A well's rate and incentive in a few words."""

from collections.abc import Sequence
from decimal import Decimal

from calc.amounts import trimmed, with_unit
from calc.sk.inputs import BY_PRODUCT
from calc.statement.lines import Line
from site_src.browser.wells.balances import incentive_left
from site_src.browser.wells.records import KeptWell, given

_NAMES = {"crown": "Crown", "eor": "EOR"}


def rate_text(lines: Sequence[Line]) -> str:
    """Each of a month's rates, named by whatever tells it from the others."""
    differing = [
        name for name in ("product", "land", "category") if len({getattr(each, name) for each in lines}) > 1
    ]
    rates = {}
    for line in lines:
        words = (getattr(line, name) for name in differing)
        rates[" ".join(_NAMES.get(word, word) for word in words if word)] = _rate(line)
    return "; ".join(f"{name} {rate}".lstrip() for name, rate in rates.items())


def _rate(line: Line) -> str:
    if line.incentive_rate is None or line.incentive_rate == line.rate:
        return _percent(line.rate)
    if line.at_incentive_rate == line.category_volume:
        return _percent(line.incentive_rate)
    first = with_unit(line.at_incentive_rate, BY_PRODUCT[line.product])
    return f"{_percent(line.incentive_rate)} on {first}, then {_percent(line.rate)}"


def _percent(rate: Decimal) -> str:
    return with_unit(trimmed(rate), "%")


def unit_of(well: KeptWell) -> str:
    return BY_PRODUCT.get(given(well["rows"], "well_type"), "")


def left_text(well: KeptWell) -> str:
    if (left := incentive_left(well)) is None:
        return ""
    doubt = " (incomplete)" if given(well["rows"], "balance_complete") == "no" else ""
    return (with_unit(trimmed(left, 1), unit_of(well)) if left else "Used up") + doubt
