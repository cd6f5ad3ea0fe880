"""Incentive balances in any month, which the statement carries through the months before it."""

from collections.abc import Sequence
from decimal import Decimal

from calc.amounts import excess
from calc.dates import parse_month
from calc.statement.closing import BALANCE_COLUMNS
from calc.statement.layouts import WELLS
from calc.statement.result import Statement
from calc.tables.source import BROWSER
from site_src.browser.wells.entries import production_file, production_rows
from site_src.browser.wells.records import KeptWell, Row, as_row, given, tract_list, tracts_of, well_list

THROUGH = "cumulative_through"
AFTER_EVERY_MONTH = "9999"
_COLUMNS = {field.name for field in WELLS.fields}


def statement_of(wells: Sequence[KeptWell], tracts: Sequence[Row], production: list[Row]) -> Statement:
    """A few wells may be worked at a time, so the other wells' tracts are left out."""
    own = tract_list(tracts_of(wells, tracts))
    listed = well_list(map(_without_other_columns, wells))
    return Statement(listed, production_file(production), tracts=own, limits=BROWSER)


def _without_other_columns(well: KeptWell) -> KeptWell:
    return {**well, "rows": [{name: row[name] for name in row if name in _COLUMNS} for row in well["rows"]]}


def balance_of(rows: Sequence[Row]) -> Row:
    return as_row({name: given(rows, name) for name in BALANCE_COLUMNS})


def with_balance(well: KeptWell, balance: Row) -> KeptWell:
    rows = [{name: cell for name, cell in row.items() if name not in BALANCE_COLUMNS} for row in well["rows"]]
    return {"key": well["key"], "rows": [row | balance for row in rows], "months": well["months"]}


def openings_of(well: KeptWell) -> list[Row]:
    return well.get("openings") or [balance_of(well["rows"])]


def from_opening(well: KeptWell, month: str) -> KeptWell:
    """With the last balance that was given before a month."""
    first, *later = openings_of(well)
    return with_balance(well, [first, *(each for each in later if each.get(THROUGH, "") < month)][-1])


def at_start_of(month: str, wells: Sequence[KeptWell], tracts: Sequence[Row]) -> list[KeptWell]:
    opened = [from_opening(well, month) for well in wells]
    earlier = [row for well in opened for row in _counted_rows(well, month)]
    return closed(opened, statement_of(opened, tracts, earlier)) if earlier else opened


def closed(wells: Sequence[KeptWell], statement: Statement) -> list[KeptWell]:
    """The same wells, with the statement's closing balances."""
    report = statement.closing_balances()
    places = {name: report.columns.index(name) for name in BALANCE_COLUMNS}
    found, first_row = [], 0
    for well in wells:
        cells = report.rows[first_row]
        found.append(with_balance(well, as_row({name: cells[place] for name, place in places.items()})))
        first_row += len(well["rows"])
    return found


def succeeded(kept: KeptWell, rows: list[Row], tracts: Sequence[Row]) -> KeptWell:
    """With new rows. The months that their balance already counts are still worked from an earlier one."""
    well: KeptWell = {"key": kept["key"], "rows": rows, "months": kept["months"]}
    balance = balance_of(rows)
    if balance == balance_of(kept["rows"]):
        return {**kept, "rows": rows}
    through = balance.get(THROUGH, "")
    earlier = [each for each in openings_of(kept) if each.get(THROUGH, "") < through]
    if not earlier or not any(month <= through for month in kept["months"]):
        return well
    well["openings"] = earlier
    [ours] = at_start_of(str(parse_month(through).plus(1)), [well], tracts)
    # Where the two agree, a corrected month goes on reworking the later ones.
    if _produced(ours["rows"]) != _produced(rows) or balance.get("balance_complete") == "no":
        earlier.append(balance)
    return well


def _produced(rows: Sequence[Row]) -> Decimal | None:
    try:
        return Decimal(given(rows, "cumulative_volume"))
    except ArithmeticError:
        return None


def incentive_left(well: KeptWell) -> Decimal | None:
    """None for a well that has no incentive volume, or whose figures cannot be read."""
    try:
        granted, produced = (
            Decimal(given(well["rows"], name) or 0) for name in ("incentive_volume", "cumulative_volume")
        )
        return excess(granted, produced) if granted else None
    except ArithmeticError:
        return None


def _counted_rows(well: KeptWell, before: str) -> list[Row]:
    rows = well["rows"]
    if not given(rows, "incentive_volume") and not given(rows, "cumulative_volume"):
        return []
    through, product = given(rows, THROUGH), given(rows, "well_type")
    # Only the volume counts, and a price that cannot be read would set its row aside.
    volumes = {month: entry[:2] for month, entry in well["months"].items() if through < month < before}
    counted = production_rows({**well, "months": volumes}, volumes, {})
    return [row for row in counted if row["product"] == product]
