"""The ministry's invoice, set against the statement."""

from collections import Counter
from collections.abc import Sequence
from decimal import Decimal
from functools import cached_property
from itertools import compress, filterfalse
from operator import attrgetter, itemgetter
from typing import NamedTuple

from calc.amounts import CENTS, ZERO, trimmed
from calc.fields import folded
from calc.statement.causes import Explainer
from calc.statement.lines import label, working
from calc.statement.prices import Prices
from calc.statement.records import Billed, Difference
from calc.statement.royalties import OK, Charges
from calc.statement.uwi import well_keys
from calc.statement.well_index import WellIndex
from calc.statement.wells import Well
from calc.tables.typed_table import TypedTable

DIFFERS, NOT_INVOICED, NOT_CALCULATED = "differs", "missing from the invoice", "missing from the statement"

# The well, month and product.
_Key = tuple[str, str, str]
_well_of, _month_of, _product_of = map(attrgetter, ("well.name", "month", "product"))


class _Billed(NamedTuple):
    owner: str
    amounts: list[Decimal]


class _Found(NamedTuple):
    difference: Difference
    indexes: Sequence[int]
    amounts: Sequence[Decimal]


class InvoiceCheck:
    """A line that names no owner is set against all of the well's owners that no other line names."""

    def __init__(self, wells: WellIndex, charges: Charges, prices: Prices) -> None:
        self.matched = 0
        self.total = trimmed(ZERO, CENTS)
        self._wells, self._charges = wells, charges
        self._explainer = Explainer(prices)
        self._months: set[str] = set()
        self._found: list[_Found] = []
        self._agreeing: list[tuple[Sequence[int], Decimal | None]] = []  # but for one line and one charge

    def __len__(self) -> int:
        return len(self._found)

    @property
    def net(self) -> Decimal:
        """Positive where the invoice is higher."""
        return trimmed(sum((each.difference.difference for each in self._found), ZERO), CENTS)

    def check(self, sheets: Sequence[TypedTable]) -> None:
        produced, rated, holdings, *_ = columns = self._charges.columns
        ours: list[_Key] = list(
            zip(map(_well_of, produced), map(_month_of, rated), map(_product_of, rated), strict=True)
        )
        payments = columns.payment
        last = dict(zip(ours, range(len(ours)), strict=True))
        counts = Counter(ours) if len(last) < len(ours) else {}
        keys, amounts, owners = self._read(sheets)
        indexes = list(map(last.get, keys))
        times_billed = Counter(indexes)
        billed: dict[_Key, list[tuple[str, Decimal]]] = {
            ours[index]: [] for index in filterfalse(times_billed.__contains__, last.values())
        }
        for key, index, amount, owner in zip(keys, indexes, amounts, owners, strict=True):
            # Most lines agree with the one charge of their month, and need no sorting by owner.
            if (
                index is not None
                and times_billed[index] == 1
                and (not counts or counts[key] == 1)
                and payments[index] == amount
                and (not owner or owner == holdings[index].owner)
            ):
                self.matched += 1
            else:
                billed.setdefault(key, []).append((owner, amount))
        for key, lines in billed.items():
            end = last[key] + 1 if key in last else 0
            self._compare(key, range(end - counts.get(key, 1), end) if end else (), lines)
        self._found.sort(key=lambda found: (-abs(found.difference.difference), found.difference[:4]))

    def wells(self) -> list[str]:
        return [each.difference.well_id for each in self._found]

    def differences(self, start: int = 0, stop: int | None = None) -> list[Difference]:
        """Largest first. Causes are sought only for those asked for, as each takes many trials."""
        return [
            Difference(*each.difference[:-2], self._cause(*each), each.difference.row)
            for each in self._found[start:stop]
        ]

    def working(self, found: Difference) -> str:
        """Our arithmetic for each charge that the invoice's line was set against."""
        if found.row is None:
            return ""
        charges = [self._charges[index] for index in self._indexes.get(found.row, ())]
        if len(charges) == 1:
            return working(charges[0])
        return "\n".join(f"{label(each)}: {working(each)}" for each in charges)

    def billed(self, index: int) -> Billed:
        own, amount = self._lines.get(index, ([index], self._charges[index].payment))
        return Billed(amount, sum((self._charges[each].payment for each in own), ZERO), len(own))

    @cached_property
    def _lines(self) -> dict[int, tuple[Sequence[int], Decimal | None]]:
        lines = [*self._agreeing, *((each.indexes, each.difference.invoice) for each in self._found)]
        return {index: line for line in lines for index in line[0]}

    @cached_property
    def _indexes(self) -> dict[int | None, Sequence[int]]:
        return {each.difference.row: each.indexes for each in self._found}

    def _read(self, sheets: Sequence[TypedTable]) -> tuple[list[_Key], list[Decimal], list[str]]:
        keys: list[_Key] = []
        amounts: list[Decimal] = []
        owners: list[str] = []
        unlisted: dict[str, str] = {}
        for sheet in sheets:
            given = sheet.values("well_id")
            found = self._wells.find_in(sheet, given)
            months, products, own_amounts, named = map(sheet.values, ("month", "product", "amount", "owner"))
            names = [
                well.name if well else unlisted.setdefault(well_keys([name])[0], name)
                for well, name in zip(found, given, strict=True)
            ]
            texts = {month: str(month) for month in set(months)}
            own_keys = zip(names, map(texts.__getitem__, months), products, strict=True)
            own_owners = map(_owner_named, found, named) if sheet.has("owner") else [""] * len(sheet)
            is_kept = [True] * len(sheet)
            for index, faults in sheet.faults.items():
                is_kept[index] = False
                sheet.set_aside(index, faults)
            keys += compress(own_keys, is_kept)
            amounts += compress(own_amounts, is_kept)
            owners += compress(own_owners, is_kept)
            sheet.release()
        self.total += sum(amounts, ZERO)
        self._months = set(map(itemgetter(1), keys))
        return keys, amounts, owners

    def _compare(self, key: _Key, indexes: Sequence[int], lines: Sequence[tuple[str, Decimal]]) -> None:
        if len(indexes) == 1 == len(lines) and not lines[0][0]:  # as nearly all are
            self._set_against(key, indexes, [lines[0][1]], "")
            return
        billed: dict[str, _Billed] = {}
        for owner, amount in lines:
            billed.setdefault(owner and folded(owner), _Billed(owner, [])).amounts.append(amount)
        by_owner: dict[str, list[int]] = {owner: [] for owner in billed}
        for index in indexes:
            owner = folded(self._charges[index].holding.owner) if any(billed) else ""
            by_owner.setdefault("" if owner not in billed and "" in billed else owner, []).append(index)
        for owner, own in by_owner.items():
            line = billed.get(owner, _Billed("", []))
            self._set_against(key, own, line.amounts, line.owner)

    def _set_against(self, key: _Key, own: Sequence[int], amounts: Sequence[Decimal], owner: str) -> None:
        columns = self._charges.columns
        ours = sum(map(columns.payment.__getitem__, own), ZERO)
        theirs = trimmed(sum(amounts, ZERO), CENTS)
        # A line for nothing is not missed on either side.
        if ours == theirs:
            self.matched += bool(own and amounts)
            self._agreeing.append((own, theirs if amounts else None))
            return
        kind = DIFFERS if own and amounts else NOT_INVOICED if own else NOT_CALCULATED
        names = {columns.holding[index].owner for index in own}
        name = names.pop() if len(names) == 1 else owner
        sides = (ours if own else None, theirs if amounts else None)
        found = Difference(*key, name, kind, *sides, theirs - ours, "", own[0] if own else None)
        self._found.append(_Found(found, own, amounts))

    def _cause(self, found: Difference, indexes: Sequence[int], amounts: Sequence[Decimal]) -> str:
        charges = [self._charges[index] for index in indexes]
        if found.invoice is None:
            if found.month not in self._months:
                return "The invoice has no line for this month."
            causes = [each for each in self._explainer.causes(charges, ZERO) if "moratorium" in each]
            return f"No line is what {causes[0]} gives." if causes else ""
        if found.statement is None:
            [well] = self._wells.find([found.well_id])
            if well is None:
                is_unit = folded(found.well_id) in self._wells.units
                return (
                    "This is a unit, and the statement is by well."
                    if is_unit
                    else "The well is not in the well list."
                )
            if found.owner and all(folded(each.owner) != folded(found.owner) for each in well.every_holding):
                return "The well list does not name this owner."
            return "Its production was not given, or was set aside."
        if len(amounts) > 1 and found.statement in amounts:
            return f"The invoice has {len(amounts)} lines for this, and one of them alone agrees."
        if causes := self._explainer.causes(charges, found.invoice):
            return f"The invoice matches {', or '.join(causes)}."
        if abs(found.difference) <= Decimal("0.01") * len(charges):
            return "Rounding."
        unsure = [each.assurance.note for each in charges if each.assurance.status != OK]
        return f"Our figure is not final. {unsure[0]}" if unsure else ""


def _owner_named(well: Well | None, owner: str | None) -> str:
    """An invoice's payer is no owner to match where the well list names none."""
    if not owner or not well:
        return owner or ""
    holdings = well.holdings if well.periods is None else well.every_holding
    return owner if any(each.owner for each in holdings) else ""
