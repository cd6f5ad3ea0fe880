"""A plain list of prices, with no factors to check."""

from collections.abc import Iterator
from dataclasses import replace

from calc.errors import InputError, Problem
from calc.factor_history.checking import PRICE_FIELDS, Found
from calc.fields import MonthField, Text
from calc.prices import NAMES
from calc.prices.table import OWN, Price
from calc.prices.table import Source as PriceSource
from calc.tables.layout import Layout
from calc.tables.reader import Reader
from calc.tables.source import Limits, Source, no_progress

_LAYOUT = Layout(
    "a price list",
    (
        MonthField("month", "Production month"),
        *(replace(field, optional=True, positive=True) for field in PRICE_FIELDS.values()),
        Text("source", "Standing", optional=True, max_length=300),
    ),
    ("month",),
    one_of=NAMES,
)


def listed_prices(source: Source, file: str, limits: Limits) -> Iterator[Found]:
    reader = Reader(limits, no_progress)
    for sheet in reader.tables(source, _LAYOUT):
        columns = {field.name: sheet.values(field.name) for field in _LAYOUT.fields}
        for index, month in enumerate(columns["month"]):
            sheet.set_aside(index, sheet.faults.get(index, {}))
            said = columns["source"][index]
            whence = PriceSource(OWN, f"{file} ({said})" if said else file)
            for name in NAMES:
                if month and (price := columns[name][index]) is not None:
                    yield Found(f"row {sheet.numbers[index]}", month, name, Price(price, whence))
    if problems := reader.findings.problems:
        raise InputError(Problem(each.file, each.cause, each.row, each.column) for each in problems[:20])
