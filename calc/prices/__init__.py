"""Saskatchewan's one price table, which calculators, batches, the statement and the site all read."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache

from calc.prices.table import IMPORTED, NAMES, UNITS, Price, PriceTable, Source

__all__ = ["MINISTRY_PAGE", "NAMES", "UNITS", "Price", "PriceTable", "Source", "known_prices", "using_prices"]

MINISTRY_PAGE = (
    "https://www.saskatchewan.ca/business/agriculture-natural-resources-and-industry/oil-and-gas/"
    "oil-and-gas-incentives-crown-royalties-and-taxes"
)

_in_use: ContextVar[PriceTable | None] = ContextVar("prices", default=None)


def known_prices() -> PriceTable:
    """The built-in prices, under any that `using_prices` has added."""
    return _in_use.get() or _shipped()


@contextmanager
def using_prices(table: PriceTable) -> Iterator[PriceTable]:
    """Within the block, every rule knows these prices too, and prefers them."""
    token = _in_use.set(known_prices().updated(table))
    try:
        yield known_prices()
    finally:
        _in_use.reset(token)


@cache
def _shipped() -> PriceTable:
    from calc.prices.added import ADDED
    from calc.prices.built_in import built_in_months
    from calc.prices.records import StoredMonths

    return PriceTable(built_in_months(), StoredMonths(ADDED, Source(IMPORTED, "this site’s publisher")))
