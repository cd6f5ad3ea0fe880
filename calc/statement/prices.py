"""The minister's prices, by month."""

from collections.abc import Sequence
from decimal import Decimal

from calc.amounts import plain
from calc.dates import Month
from calc.statement.layouts import PRICES
from calc.tables.typed_table import WHOLE_ROW, TypedTable

Prices = dict[Month, dict[str, Decimal]]


def read_prices(sheets: Sequence[TypedTable]) -> Prices:
    """A price that is blank, unreadable or given two ways is left out; the month's others stand."""
    prices: Prices = {}
    unusable: set[tuple[Month, str]] = set()
    for sheet in sheets:
        columns = {field.name: sheet.values(field.name) for field in PRICES.fields}
        for index, month in enumerate(columns.pop("month")):
            faults = sheet.faults.get(index, {})
            if month and WHOLE_ROW not in faults:
                known = prices.setdefault(month, {})
                for name, values in columns.items():
                    if (price := values[index]) is not None and known.setdefault(name, price) != price:
                        earlier = plain(known[name])
                        faults[name] = f"is {plain(price)}, but an earlier row for {month} has {earlier}"
                unusable.update((month, name) for name in faults)
            sheet.set_aside(index, faults)
    for month, name in unusable:
        # The allowance has a default, which must not stand in for one that could not be read.
        prices[month].pop("pgp" if name == "gas_cost_allowance" else name, None)
        prices[month].pop(name, None)
    return prices
