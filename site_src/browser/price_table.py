"""Gives every rule the prices that this browser holds. The page calls `use` whenever they have changed."""

from collections.abc import Mapping
from contextlib import ExitStack

from calc.prices import PriceTable, Source, using_prices
from calc.prices.records import Record, StoredMonths
from calc.prices.table import IMPORTED, OWN

OWN_TABLE = Source(OWN, "your price table")

_in_use = ExitStack()


def use(sheets: Mapping[str, Record], own: Mapping[str, Record]) -> None:
    _in_use.close()
    layers = StoredMonths(sheets, Source(IMPORTED, "a sheet that you added")), StoredMonths(own, OWN_TABLE)
    _in_use.enter_context(using_prices(PriceTable(*layers)))
