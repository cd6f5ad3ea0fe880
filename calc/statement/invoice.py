"""The ministry's invoice, set against the statement."""

from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from calc.amounts import CENTS, ZERO, trimmed
from calc.fields import folded
from calc.statement.prices import Prices
from calc.statement.royalties import Line, Row, working_of
from calc.statement.wells import WellList, well_keys
from calc.tables.typed_table import TypedTable

DIFFERS, NOT_INVOICED, NOT_CALCULATED = "differs", "missing from the invoice", "missing from the statement"

_PAYMENT = Row._fields.index("payment")
# The well, month and product.
_Key = tuple[str, str, str]


class Difference(NamedTuple):
    well_id: str
    month: str
    product: str
    owner: str
    kind: str
    statement: Decimal | None
    invoice: Decimal | None
    difference: Decimal  # positive where the invoice is higher
    likely_cause: str
    row: int | None  # the index of its first row in the statement


class _Billed(NamedTuple):
    name: str
    owner: str
    amounts: list[Decimal]


class InvoiceCheck:
    """A line that names no owner is set against all of the well's owners that no other line names."""

    def __init__(
        self, sheets: Sequence[TypedTable], wells: WellList, lines: Sequence[Line], prices: Prices
    ) -> None:
        from calc.statement.causes import Explainer

        self.matched = 0
        self.total = trimmed(ZERO, CENTS)
        self._lines = lines
        self._explainer = Explainer(prices)
        self._found: list[tuple[Difference, Sequence[int], Sequence[Decimal]]] = []
        billed = self._read(sheets, wells)
        self._wells, self._months = wells, {month for _, month, _ in billed}
        calculated: dict[_Key, list[int]] = defaultdict(list)
        for index, line in enumerate(lines):
            calculated[line[:3]].append(index)
        for key in {**calculated, **billed}:
            self._compare(key, calculated.get(key, []), billed.get(key, {}))
        self._found.sort(key=lambda found: (-abs(found[0].difference), found[0][:4]))

    def __len__(self) -> int:
        return len(self._found)

    def wells(self) -> list[str]:
        return [found.well_id for found, _, _ in self._found]

    def differences(self, start: int = 0, stop: int | None = None) -> list[Difference]:
        """Largest first. Causes are sought only for those asked for, as each takes many trials."""
        return [
            found._replace(likely_cause=self._cause(found, indexes, amounts))
            for found, indexes, amounts in self._found[start:stop]
        ]

    def _read(self, sheets: Sequence[TypedTable], wells: WellList) -> dict[_Key, dict[str, _Billed]]:
        billed: dict[_Key, dict[str, _Billed]] = defaultdict(dict)
        unlisted: dict[str, str] = {}
        for sheet in sheets:
            names = sheet.values("well_id")
            columns = map(sheet.values, ("month", "product", "amount", "owner"))
            for index, row in enumerate(zip(wells.find(names), names, *columns, strict=True)):
                well, name, month, product, amount, owner = row
                if index in sheet.faults:
                    sheet.set_aside(index, sheet.faults[index])
                    continue
                name = well.name if well else unlisted.setdefault(well_keys([name])[0], name)
                if not owner or (well and not any(each for each, _ in well.owners)):
                    owner = ""
                lines = billed[name, str(month), product]
                lines.setdefault(owner and folded(owner), _Billed(name, owner, [])).amounts.append(amount)
                self.total += amount
        return billed

    def _compare(self, key: _Key, indexes: Sequence[int], billed: dict[str, _Billed]) -> None:
        by_owner: dict[str, list[int]] = {owner: [] for owner in billed}
        for index in indexes:
            owner = folded(self._lines[index][3]) if any(billed) else ""
            by_owner.setdefault("" if owner not in billed and "" in billed else owner, []).append(index)
        for owner, own in by_owner.items():
            amounts = billed[owner].amounts if owner in billed else []
            ours = sum((self._lines[index][_PAYMENT] for index in own), ZERO)
            theirs = trimmed(sum(amounts, ZERO), CENTS)
            # A line for nothing is not missed on either side.
            if ours == theirs:
                self.matched += bool(own and amounts)
                continue
            kind = DIFFERS if own and amounts else NOT_INVOICED if own else NOT_CALCULATED
            name = self._lines[own[0]][3] if len(own) == 1 else billed[owner].owner if amounts else ""
            sides = (ours if own else None, theirs if amounts else None)
            found = Difference(*key, name, kind, *sides, theirs - ours, "", own[0] if own else None)
            self._found.append((found, own, amounts))

    def _cause(self, found: Difference, indexes: Sequence[int], amounts: Sequence[Decimal]) -> str:
        if found.invoice is None:
            return "" if found.month in self._months else "The invoice has no line for this month."
        if found.statement is None:
            [well] = self._wells.find([found.well_id])
            if well is None:
                return "The well is not in the well list."
            if found.owner and not any(folded(name) == folded(found.owner) for name, _ in well.owners):
                return "The well list does not name this owner."
            return "Its production was not given, or was set aside."
        rows = [Row._make(self._lines[index][: len(Row._fields)]) for index in indexes]
        if len(amounts) > 1 and found.statement in amounts:
            return f"The invoice has {len(amounts)} lines for this, and one of them alone agrees."
        causes = self._explainer.causes(rows, working_of(self._lines[indexes[0]]), found.invoice)
        if causes:
            return f"The invoice matches {', or '.join(causes)}."
        if abs(found.difference) <= Decimal("0.01") * len(rows):
            return "Rounding."
        return "" if rows[0].status == "ok" else f"Our figure is not final. {rows[0].note}"
