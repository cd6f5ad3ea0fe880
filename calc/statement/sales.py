"""Section 11: each owner's well-head price, from a table of sales. Its volumes only weigh the prices."""

from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal
from itertools import groupby
from operator import attrgetter
from typing import Any, NamedTuple

from calc.amounts import ZERO, plain
from calc.dates import Month
from calc.errors import quoted
from calc.fields import folded
from calc.sk.wellhead import Sale, price_from_sales
from calc.statement.corrections import ADD, REPLACE, Corrections
from calc.statement.produced import Produced
from calc.statement.well_index import WellIndex
from calc.statement.wells import Holding, Well
from calc.statement.wording import sentences
from calc.tables.cells import cleaned
from calc.tables.source import Unworkable
from calc.tables.typed_table import TypedTable
from calc.trace import SILENT

_EVERY_OWNER = ""
_RATE_ROUNDING = Decimal("0.04")  # half a cent a barrel, for each m³
_COSTS = ("trucking", "other_transport")
_COLUMNS = (
    "month",
    "owner",
    "wellhead_price",
    "volume",
    "price",
    "resale_price",
    "trucking",
    "other_transport",
)


class SalePrice(NamedTuple):
    price: Decimal | None  # None where the month's sales give none that can be used
    note: str
    is_estimate: bool = False


_UNUSABLE = SalePrice(None, "Incomplete: a sale that may set this price was set aside.")


class _Row(NamedTuple):
    month: Month
    owner: str | None
    wellhead_price: Decimal | None
    volume: Decimal | None
    price: Decimal | None
    resale_price: Decimal | None
    trucking: Decimal | None
    other_transport: Decimal | None
    buyer: str
    sheet: TypedTable
    index_in_sheet: int


# A well, or a unit's folded name; and an owner's folded name.
_Seller = tuple[Well | str, str]


class Sales:
    def __init__(self, sheets: Sequence[TypedTable], wells: WellIndex, corrections: Corrections) -> None:
        self._prices: dict[_Seller, dict[Month, SalePrice]] = defaultdict(dict)
        self._units = {well: unit for unit, members in wells.units.items() for well in members}
        rows: dict[tuple[_Seller, Month], list[_Row]] = defaultdict(list)
        for sheet in sheets:
            self._read(sheet, wells, rows)
        for (seller, month), own in rows.items():
            try:
                self._prices[seller].setdefault(month, _month_price(_standing_sales(own, corrections)))
            except Unworkable as error:
                for row in own:
                    row.sheet.set_aside(row.index_in_sheet, dict([error.args]))
                self._prices[seller][month] = _UNUSABLE

    def price_for(self, produced: Produced, holding: Holding) -> SalePrice | None:
        """The owner's own sales come before the well's, and the well's before its unit's."""
        month, owners = produced.month, (folded(holding.owner), _EVERY_OWNER)
        places = (produced.well, self._units.get(produced.well, ""))
        known = list(filter(None, (self._prices.get((place, owner)) for owner in owners for place in places)))
        for prices in known:
            if month in prices:
                return prices[month]
        later = [
            (min(after), prices) for prices in known if (after := [each for each in prices if each > month])
        ]
        if not later or produced.price is not None:
            return None
        first, prices = min(later, key=lambda pair: pair[0])
        why = f"With no sale in {month}, clause 11(2)(b) takes the price of {first}."
        return prices[first]._replace(note=sentences(why, prices[first].note))

    def _read(
        self, sheet: TypedTable, wells: WellIndex, rows: dict[tuple[_Seller, Month], list[_Row]]
    ) -> None:
        if sheet.has("product"):
            others = {cell for cell in sheet.distinct("product") if _is_other_product(cleaned(cell).lower())}
            sheet.skip(
                ["sales of other products than oil" * (cell in others) for cell in sheet.cells("product")]
            )
        names = sheet.values("well_id")
        columns = zip(*map(sheet.values, _COLUMNS), _buyers(sheet), strict=True)
        rates = {name: sheet.values(f"{name}_per_m3") for name in _COSTS if sheet.has(f"{name}_per_m3")}
        for index, (well, cells) in enumerate(zip(wells.find_in(sheet, names), columns, strict=True)):
            row, name = _Row._make((*cells, sheet, index)), names[index] or ""
            faults = sheet.faults.get(index, {})
            for cost, each in rates.items():
                row = _with_rate(row, cost, each[index], faults)
            members = [well] if well else wells.units.get(folded(name), [])
            owners = {folded(each.owner) for member in members for each in member.every_holding}
            owner = folded(row.owner or "") if any(owners) else _EVERY_OWNER
            if name and not members:
                faults["well_id"] = wells.why_not_found(name)
            elif owner and owner not in owners:
                faults["owner"] = f"{quoted(row.owner)} is not an owner of this well"
                owner = _EVERY_OWNER  # the sale may be any of theirs
            seller = (well or folded(name), owner)
            if row.price == 0 and row.wellhead_price is None and not _is_no_sale(row):
                faults["price"] = "is 0; give the price received, or the minister’s price (11(3), (5))"
            if faults and row.month:
                self._prices[seller][row.month] = _UNUSABLE
            elif not faults and not _is_no_sale(row):
                rows[seller, row.month].append(row)
            sheet.set_aside(index, faults)


def _with_rate(row: _Row, name: str, rate: Decimal | None, faults: dict[str, str]) -> _Row:
    """A cost for each m³, as the cost of the whole sale."""
    if rate is None or row.wellhead_price is not None:
        return row
    if row.volume is None:
        faults.setdefault("volume", "is needed, to work out the cost of transport")
        return row
    whole, cost = getattr(row, name), rate * row.volume
    if whole is None:
        return row._replace(trucking=cost) if name == "trucking" else row._replace(other_transport=cost)
    if abs(whole - cost) > abs(row.volume) * _RATE_ROUNDING:
        faults[name] = f"is {plain(whole)}, but the rate beside it gives {plain(cost)}; keep one of the two"
    return row


def _is_no_sale(row: _Row) -> bool:
    """Ledgers print a row of zeros for a month in which nothing was sold."""
    return row.volume == 0 and not (row.wellhead_price or row.trucking or row.other_transport)


def _is_other_product(text: str) -> bool:
    return bool(text) and "oil" not in text and "crude" not in text


def _buyers(sheet: TypedTable) -> list[Any]:
    """A column that holds only purchasers' names says nothing of how they deal."""
    buyers = sheet.values("buyer")
    named = [index for index, faults in sheet.faults.items() if "buyer" in faults]
    if named and len(named) == sum(map(bool, map(cleaned, sheet.cells("buyer")))):
        for index in named:
            del sheet.faults[index]["buyer"]
        sheet.findings.caution(f"{sheet.name}: every buyer was taken to be at arm’s length (section 3).")
        return ["arms-length"] * len(sheet)
    return buyers


def _standing_sales(rows: Sequence[_Row], corrections: Corrections) -> list[_Row]:
    """A second table's sales for one seller and month may be more sales, or a correction of the first's."""
    kept: list[_Row] = []
    for sheet, later in groupby(rows, attrgetter("sheet")):
        if kept and (answer := corrections.answer_for(sheet)) != ADD:
            first = kept[0].sheet
            if answer != REPLACE:
                corrections.ask_about(sheet, first)
                cause = f"{sheet.name} gives this month’s sales again, after {first.name}: replace or add?"
                raise Unworkable("month", cause)
            sheet.findings.caution(f"As you asked, sales in {sheet.name} replaced those in {first.name}.")
            kept = []
        kept += later
    return kept


def _month_price(rows: Sequence[_Row]) -> SalePrice:
    counted = [row for row in rows if row.buyer == "arms-length" or row.wellhead_price is not None]
    if not counted:
        cause = "no sale in this month is at arm’s length; give the minister’s fair price (11(5)) as wellhead_price"
        raise Unworkable("buyer", cause)
    if len(rows) > 1:
        _caution_twins(rows)
    notes = [f"Priced from {rows[0].sheet.name} under section 11."]
    if len(counted) < len(rows):
        notes.append("A sale that is not at arm’s length was left out.")
    notes += (row.sheet.conversions.get(row.index_in_sheet, "") for row in counted)
    is_converted = any(row.index_in_sheet in row.sheet.estimated for row in counted)
    if lacks_trucking := any(row.wellhead_price is None and row.trucking is None for row in counted):
        notes.append("Estimate: no trucking was given, so none was deducted.")
    return SalePrice(_net_price(counted), sentences(*notes), lacks_trucking or is_converted)


def _caution_twins(rows: Sequence[_Row]) -> None:
    """Two loads can be alike. If one was entered twice, it matters only beside a sale on other terms."""
    terms = [row[: len(_COLUMNS)] for row in rows]
    if 1 < len(set(terms)) < len(terms):
        twin = next(row for place, row in enumerate(rows) if terms[place] in terms[:place])
        twin.sheet.findings.caution(
            f"{twin.sheet.place(twin.index_in_sheet)} repeats an earlier sale. Both count toward the average price."
        )


def _net_price(rows: Sequence[_Row]) -> Decimal:
    stated = {row.wellhead_price for row in rows}
    if len(stated) == 1 and (price := stated.pop()) is not None:
        return price
    sales = [_sale(row, is_alone=len(rows) == 1) for row in rows]
    if (volume := sum(sale.volume for sale in sales)) <= 0:
        raise Unworkable("volume", f"the month’s sales come to {plain(volume)}, so they give no price")
    for name in _COSTS:
        # One row may reverse another's cost, but a deduction written with a minus sign would raise the price.
        if (cost := sum(getattr(sale, name) for sale in sales)) < 0:
            raise Unworkable(
                name, f"the month’s cost comes to {plain(cost)}; write a cost with no minus sign"
            )
    return price_from_sales(sales, "sk-crown:11(2)(a)", SILENT)["wellhead_price"]


def _sale(row: _Row, is_alone: bool) -> Sale:
    if row.wellhead_price is not None:  # already net of transport
        row = row._replace(price=row.wellhead_price, resale_price=None, trucking=None, other_transport=None)
    if row.price is None:
        raise Unworkable("price" if row.sheet.has("price") else "wellhead_price", "is blank")
    costs = row.trucking or ZERO, row.other_transport or ZERO
    if row.volume is None and (any(costs) or not is_alone):
        raise Unworkable("volume", "is needed, to average the month’s prices and transport")
    volume = Decimal(1) if row.volume is None else row.volume
    return Sale(None, row.month, row.buyer, volume, row.price, row.resale_price, *costs)
