"""The price table as a file. It keeps the printed factors, so whatever reads it back checks them again."""

from calc.prices import NAMES, PriceTable
from calc.prices.records import sources_of
from calc.tables.export import Report


def price_report(table: PriceTable) -> Report:
    rows = []
    for month in table.months():
        prices = table.prices(month)
        row: dict[str, object] = {"month": str(month), "source": sources_of(prices)}
        for name, price in prices.items():
            row[name] = price.value
            # Where two sheets print one factor, the one that differs is the one to keep.
            for factor in (*price.factors, *price.differences):
                row[f"{name}_{factor.tier}_{factor.letter}"] = factor.printed
        rows.append(row)
    columns = list(dict.fromkeys(["month", *NAMES, "source", *(name for row in rows for name in row)]))
    return Report("Prices", columns, [[row.get(name) for name in columns] for row in rows])
