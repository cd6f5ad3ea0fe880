"""Files from which the command line's statement gives the route's figures."""

from collections.abc import Sequence

from calc.amounts import plain
from calc.dates import parse_month
from calc.prices import known_prices
from calc.statement.layouts import PRICE_NAMES
from calc.tables.source import Source
from site_src.browser.wells.balances import THROUGH, at_start_of, balance_of, from_opening, openings_of
from site_src.browser.wells.entries import Prices, production_file, production_rows
from site_src.browser.wells.records import KeptWell, Row, given, table_bytes, tract_list, tracts_of, well_list


def listed(wells: Sequence[KeptWell]) -> bytes:
    return _bytes(well_list(wells))


def opening_list(wells: Sequence[KeptWell], tracts: Sequence[Row], month: str) -> bytes:
    """With the balances as a month began, or before every month if it is blank."""
    return listed(at_start_of(month, wells, tracts) if month else [from_opening(well, "") for well in wells])


def closing_list(wells: Sequence[KeptWell], tracts: Sequence[Row], month: str) -> bytes:
    return opening_list(wells, tracts, str(parse_month(month).plus(1)))


def volumes(wells: Sequence[KeptWell], prices: Prices, month: str) -> bytes:
    rows = [row for well in wells for row in production_rows(well, _months(well, month), prices)]
    return _bytes(production_file(rows)) if rows else b""


def price_list(months: Sequence[str]) -> bytes:
    table = known_prices()
    rows = [
        {"month": month}
        | {name: plain(price.value) for name, price in table.prices(parse_month(month)).items()}
        for month in months
    ]
    return table_bytes(rows, ("month", *PRICE_NAMES))


def tracts_file(wells: Sequence[KeptWell], tracts: Sequence[Row]) -> bytes:
    """Empty if these wells have none."""
    return b"".join(map(_bytes, tract_list(tracts_of(wells, tracts))))


def without_months_before(wells: Sequence[KeptWell], tracts: Sequence[Row], month: str) -> list[KeptWell]:
    """The wells' rows and openings, with the earlier months counted in. The page removes the months."""
    found: list[KeptWell] = []
    for well, start in zip(wells, at_start_of(month, wells, tracts), strict=True):
        if given(well["rows"], THROUGH) < month:
            found.append({**start, "months": {}})
        else:
            later = [each for each in openings_of(well)[1:] if each.get(THROUGH, "") >= month]
            found.append({**well, "months": {}, "openings": [balance_of(start["rows"]), *later]})
    return found


def _months(well: KeptWell, month: str) -> list[str]:
    return [month] if month else sorted(well["months"])


def _bytes(source: Source) -> bytes:
    return source.data.encode() if isinstance(source.data, str) else source.data
