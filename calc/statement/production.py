"""Production rows, plain or from Petrinex, gathered into one record for each well, month and product."""

from array import array
from collections.abc import Sequence
from functools import cache
from itertools import chain, compress, groupby, islice, repeat
from operator import eq, itemgetter
from typing import Any, NamedTuple

from calc.amounts import ZERO
from calc.dates import LAST_YEAR
from calc.statement.corrections import Corrections
from calc.statement.layouts import ANY_MONTH
from calc.statement.produced import Produced, Remark
from calc.statement.queries import doubt_marked_rows, doubt_net_volumes, doubt_unlike_rows
from calc.statement.well_index import WellIndex
from calc.statement.wells import Well
from calc.tables.cells import Bad, read_cells
from calc.tables.source import ROWS_PER_CHUNK, Unworkable
from calc.tables.typed_table import TypedTable

# A row's rank sorts it by well, then month, then product.
_RANKS_PER_WELL = 2 * 12 * (LAST_YEAR + 2) + 1
_UNUSABLE = -1


class _Ranked(NamedTuple):
    """A table's rows by column: each one's rank, and the fields of `Produced`."""

    ranks: Sequence[int]
    fields: Sequence[Sequence[Any]]
    has_negatives: bool


def well_months(sheets: Sequence[TypedTable], wells: WellIndex, corrections: Corrections) -> list[Produced]:
    """In the well list's order, then by month and product. Rows that cannot be used are set aside."""
    found = [wells.find_in(sheet, sheet.values("well_id")) for sheet in sheets]
    wells.set_aside_unclear_wells()
    tables = [_ranked(sheet, own, wells, corrections) for sheet, own in zip(sheets, found, strict=True)]
    ranks = _end_to_end([each.ranks for each in tables])
    order = array("q", sorted(range(len(ranks)), key=ranks.__getitem__))[ranks.count(_UNUSABLE) :]
    rows = _in_order(list(map(_end_to_end, zip(*(each.fields for each in tables), strict=True))), order)
    ranks = array("q", map(ranks.__getitem__, order))
    has_repeats = any(map(eq, ranks, islice(ranks, 1, None)))
    if has_repeats or corrections.has_queries or any(each.has_negatives for each in tables):
        rows = _merged(ranks, rows, corrections)
    doubt_net_volumes(sheets, rows)
    for sheet in sheets:
        sheet.release()
    return rows


def _in_order(columns: Sequence[Sequence[Any]], order: Sequence[int]) -> list[Produced]:
    """Made in their final order, the records lie side by side in memory for every later pass."""
    rows: list[Produced] = []
    for start in range(0, len(order), ROWS_PER_CHUNK):
        some = order[start : start + ROWS_PER_CHUNK]
        # Fetching many scattered cells in one call lets the processor wait for them all at once.
        cells = map(itemgetter(*some), columns) if len(some) > 1 else ([each[some[0]]] for each in columns)
        rows += map(tuple.__new__, repeat(Produced), zip(*cells, strict=True))
    return rows


def _end_to_end(parts: Sequence[Sequence[Any]]) -> Sequence[Any]:
    return parts[0] if len(parts) == 1 else list(chain.from_iterable(parts))


def _merged(ranks: Sequence[int], rows: Sequence[Produced], corrections: Corrections) -> list[Produced]:
    merged = []
    for _, pairs in groupby(zip(ranks, rows, strict=True), itemgetter(0)):
        own = [row for _, row in pairs]
        try:
            merged.append(corrections.whole_month(own))
            if len(own) > 1:
                doubt_unlike_rows(merged[-1].rows)
        except Unworkable as error:
            for row in own:
                row.set_aside(*error.args)
            own[0].well.lacks(own[0].month, own[0].product)
    return merged


def _ranked(
    sheet: TypedTable, found: Sequence[Well | None], wells: WellIndex, corrections: Corrections
) -> _Ranked:
    months, products, volumes = map(sheet.values, ("month", "product", "volume"))
    prices, heating_values = (
        sheet.values(name) if sheet.has(name) else [None] * len(sheet)
        for name in ("wellhead_price", "heating_value")
    )
    corrections.look_over(sheet, months)
    doubt_marked_rows(sheet)
    _settle_faults(sheet, products)
    slots = {month: (month.year * 12 + month.month) * 2 for month in set(months) if month}
    ranks = [
        well.order * _RANKS_PER_WELL + slots[month] + (product == "gas")
        if well and month and not well.set_aside_at
        else _UNUSABLE
        for well, month, product in zip(found, months, products, strict=True)
    ]
    for index in filter(sheet.faults.get, sheet.faults):
        ranks[index] = _UNUSABLE
    places = [sheet] * len(sheet), range(len(sheet))
    fields = found, months, products, volumes, prices, heating_values, *places, _remarks(sheet)
    if _UNUSABLE in ranks:
        unusable = compress(zip(*fields, strict=True), map(eq, ranks, repeat(_UNUSABLE)))
        _reject(sheet, list(map(Produced._make, unusable)), wells)
    return _Ranked(array("q", ranks), fields, min(filter(None, volumes), default=ZERO) < ZERO)


def _remarks(sheet: TypedTable) -> list[Remark | None]:
    remarks: list[Remark | None] = [None] * len(sheet)
    remark = cache(Remark)
    for index in sheet.conversions.keys() | sheet.estimated:
        remarks[index] = remark(sheet.conversions.get(index, ""), index in sheet.estimated)
    return remarks


def _reject(sheet: TypedTable, rows: Sequence[Any], wells: WellIndex) -> None:
    """These rows have None for whatever could not be read."""
    names, unnamed = sheet.values("well_id"), set()
    for row in rows:
        index, month = row.index_in_sheet, row.month
        faults = sheet.faults.get(index, {})
        if row.well:
            if row.well.set_aside_at:
                faults["well_id"] = f"this well is set aside, at {row.well.set_aside_at}"
            if month is None:  # a month out of the regulations' reach is still a known month
                [month] = read_cells(ANY_MONTH, [sheet.cells("month")[index]], sheet.style).values()
            row.well.lacks(None if isinstance(month, Bad) else month, row.product)
        elif names[index]:
            faults["well_id"] = wells.why_not_found(names[index])
            wells.strays.add((month, row.product))
            for well in wells.could_be_meant(names[index]):
                well.lacks(month, row.product)
        elif month and row.product:
            unnamed.add((month, row.product))
        sheet.set_aside(index, faults)
    for month, product in unnamed:  # a row that names no well may belong to any
        for well in wells.by_key.values():
            well.lacks(month, product)


def _settle_faults(sheet: TypedTable, products: Sequence[str | None]) -> None:
    """Each product has no use for the other's figure."""
    if sheet.has("activity"):
        sheet.values("activity")
    for index, faults in sheet.faults.items():
        if product := products[index]:
            faults.pop("heating_value" if product == "oil" else "wellhead_price", None)
    if sheet.has("wellhead_price") and "gas" in compress(products, sheet.cells("wellhead_price")):
        sheet.findings.note(
            f"{sheet.name}: prices on gas rows were not used, as section 23 sets the price from the PGP."
        )
