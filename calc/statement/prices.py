"""The minister's prices by month: the user's own, and the price table's where those say nothing."""

from collections.abc import Sequence
from decimal import Decimal

from calc.amounts import plain
from calc.dates import Month
from calc.factor_history.reading import MAX_BYTES, read_history
from calc.prices import PriceTable, known_prices
from calc.statement.layouts import PRICE_NAMES, PRICES
from calc.tables.findings import Findings
from calc.tables.reader import Reader
from calc.tables.source import Source, Unworkable
from calc.tables.typed_table import WHOLE_ROW, TypedTable


class Prices:
    def __init__(self, findings: Findings) -> None:
        self.given: dict[Month, dict[str, Decimal]] = {}
        self.table: PriceTable = known_prices()
        self.sheets: list[TypedTable] = []
        self._findings = findings
        self._unusable: set[tuple[Month, str]] = set()

    def find(self, month: Month, name: str) -> Decimal | None:
        """The table's price must not stand in for one that the user gave and that could not be read."""
        if (month, name) in self._unusable:
            return None
        if (price := self.given.get(month, {}).get(name)) is not None:
            return price
        known = self.table.price(month, name)
        return known.value if known else None

    def need(self, month: Month, name: str) -> Decimal:
        """For a rate. A note says whence a price came that the user did not give."""
        price, known = self.find(month, name), self.table.price(month, name)
        if price is None:
            raise Unworkable("month", f"the price list has no usable {name.upper()} for {month}")
        label = f"{name.upper()} for {month}"
        if known and name not in self.given.get(month, {}):
            check = " Check it against the ministry’s." if known.source.is_second_hand else ""
            self._findings.note_about(label, f"From {known.source.text}.{check}")
        elif known and known.value != price:
            self._findings.note_about(
                f"{label} ({plain(price)}, not {plain(known.value)})",
                f"Yours was used, but differs from {known.source.text}.",
            )
        return price

    def add(self, sheet: TypedTable) -> None:
        """A price that is unreadable or given two ways is left out; the month's others stand."""
        self.sheets.append(sheet)
        columns = {field.name: sheet.values(field.name) for field in PRICES.fields}
        for index, month in enumerate(columns.pop("month")):
            faults = sheet.faults.get(index, {})
            if month and WHOLE_ROW in faults:
                self._unusable.update(
                    (month, name) for name in PRICE_NAMES if name not in self.given.get(month, {})
                )
            elif month:
                known = self.given.setdefault(month, {})
                for name, values in columns.items():
                    if (price := values[index]) is not None and known.setdefault(name, price) != price:
                        earlier = plain(known[name])
                        faults[name] = f"is {plain(price)}, but an earlier row for {month} has {earlier}"
                # The allowance has a default, which must not stand in for one that could not be read.
                names = [*faults, *(["pgp"] if "gas_cost_allowance" in faults else [])]
                self._unusable.update((month, name) for name in names)
            sheet.set_aside(index, faults)
        for month, name in self._unusable:
            self.given.get(month, {}).pop(name, None)


def read_prices(sources: Sequence[Source], reader: Reader) -> Prices:
    """Each source is the ministry's factor history, or a plain table of months."""
    prices = Prices(reader.findings)
    for source in sources:
        # A larger file is a workbook that holds the production too.
        if len(source.data) <= MAX_BYTES and (history := read_history(source, reader.limits)):
            prices.table = prices.table.updated(history.table)
            for note in history.notes:
                reader.findings.note(note)
        else:
            for sheet in reader.tables(source, PRICES):
                prices.add(sheet)
    return prices
