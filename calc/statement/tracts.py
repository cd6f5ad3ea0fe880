"""Tracts: the parts of a well or a unit, each with its own land, share and owners (clause 5(b))."""

from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from calc.amounts import HUNDRED, ZERO, plain
from calc.errors import quoted
from calc.fields import folded
from calc.statement.interests import (
    Stake,
    doubt_fractions,
    excess_over_whole,
    is_in_force,
    read_stakes,
    spans_between,
    why_not_together,
)
from calc.statement.well_index import WellIndex
from calc.statement.wells import ALWAYS, Holding, Span, Well
from calc.tables.typed_table import WHOLE_ROW, TypedTable

ROUNDING_SHORTFALL = Decimal("0.05")  # of shares that are meant to make 100%


class TractRow(NamedTuple):
    tract: str
    land: str | None
    share: Decimal | None
    stake: Stake
    sheet: TypedTable
    index_in_sheet: int


class Tract(NamedTuple):
    name: str
    land: str | None  # None where it is the well's
    share: Decimal
    holdings: list[Holding]  # none where they are the well's


class Division:
    """The tracts of one well or unit, through time."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.rows: list[TractRow] = []
        self.periods: dict[Span, list[Tract] | str] = {}  # or else the place of a fault
        self.set_aside_at = ""

    def during(self, piece: Span) -> list[Tract] | str:
        found = (tracts for span, tracts in self.periods.items() if is_in_force(span, piece))
        return self.set_aside_at or next(found, [])

    def has_begun_by(self, piece: Span) -> bool:
        firsts = [row.stake.span.first for row in self.rows]
        return any(not first or (piece.first and first <= piece.first) for first in firsts)

    def settle(self) -> None:
        for span in spans_between(row.stake.span for row in self.rows):
            by_tract = defaultdict(list)
            for row in self.rows:
                if is_in_force(row.stake.span, span):
                    by_tract[folded(row.tract) or row.land].append(row)
            try:
                self.periods[span] = self._whole(
                    [self._tract(rows, span) for rows in by_tract.values()], span
                )
            except _Fault as fault:
                rows, causes = fault.args
                for row in rows or [row for each in by_tract.values() for row in each]:
                    row.sheet.set_aside(row.index_in_sheet, causes)
                    self.periods.setdefault(span, row.sheet.place(row.index_in_sheet))

    def _tract(self, rows: Sequence[TractRow], span: Span) -> Tract:
        """Another owner's row may leave the tract's own columns blank, but may not contradict them."""
        name = rows[0].tract or str(rows[0].land or "")
        whole = f"tract {quoted(name)} of {quoted(self.name)}"
        stakes = [row.stake for row in rows if row.stake.is_stated]
        if len(set(stakes)) < len(stakes):
            raise _Fault(rows, {WHOLE_ROW: f"the same owner and interest are given twice for {whole}"})
        if causes := why_not_together(stakes, whole, span):
            raise _Fault(rows, causes)
        every = [row for row in self.rows if folded(row.tract) == folded(rows[0].tract)]
        lands = {row.land for row in rows if row.land} or {row.land for row in every if row.land}
        shares = {row.share for row in rows} - {None} or {row.share for row in every} - {None}
        when = "" if span == ALWAYS else f" {span}"
        if len(lands) > 1:
            raise _Fault(rows, {"land": f"{whole} is both Crown and freehold{when}; make it two tracts"})
        if len(shares) != 1:
            cause = f"is given {len(shares)} ways for {whole}{when}" if shares else "is blank"
            raise _Fault(rows, {"tract_share": cause})
        return Tract(
            name, min(lands, default=None), shares.pop() or ZERO, [each.holdings[0] for each in stakes]
        )

    def _whole(self, tracts: list[Tract], span: Span) -> list[Tract]:
        shares = [tract.share for tract in tracts]
        when = "" if span == ALWAYS else f" {span}"
        if total := excess_over_whole(shares):
            cause = f"the tracts of {quoted(self.name)} add up to {plain(total)}%{when}, over 100%"
            raise _Fault([], {"tract_share": cause})
        if tracts and sum(shares) < HUNDRED - ROUNDING_SHORTFALL:
            self.rows[0].sheet.findings.caution(
                f"The tracts of {quoted(self.name)} add up to {plain(sum(shares))}%{when}. Nothing is charged on "
                "the rest."
            )
        return tracts


class _Fault(Exception):
    """The rows at fault, or none for all that are in force; and the causes by column."""


class Tracts(NamedTuple):
    of_wells: dict[Well, Division]
    of_units: dict[str, Division]  # by folded name


def read_tracts(sheets: Sequence[TypedTable], wells: WellIndex) -> Tracts:
    tracts = Tracts({}, {})
    for sheet in sheets:
        doubt_fractions(sheet, "tract_share")
        names, units = sheet.values("well_id"), sheet.values("unit_id")
        columns = zip(*map(sheet.values, ("tract", "land", "tract_share")), read_stakes(sheet), strict=True)
        for index, (well, (tract, land, share, stake)) in enumerate(
            zip(wells.find(names), columns, strict=True)
        ):
            name, faults = names[index], sheet.faults.get(index, {})
            unit = name or units[index] or ""
            if well:
                division = tracts.of_wells.setdefault(well, Division(well.name))
            elif folded(unit) in wells.units:
                division = tracts.of_units.setdefault(folded(unit), Division(unit))
            else:
                sheet.set_aside(index, faults | _why_unplaced(name, unit, wells))
                continue
            if faults:
                sheet.set_aside(index, faults)
                division.set_aside_at = division.set_aside_at or sheet.place(index)
            else:
                division.rows.append(TractRow(tract or "", land, share, stake, sheet, index))
    for division in (*tracts.of_wells.values(), *tracts.of_units.values()):
        if not division.set_aside_at:
            division.settle()
    return tracts


def _why_unplaced(name: str | None, unit: str, wells: WellIndex) -> dict[str, str]:
    if name:
        return {"well_id": wells.why_not_found(name)}
    if unit:
        return {"unit_id": f"no well in the well list has the unit_id {quoted(unit)}"}
    return {WHOLE_ROW: "names neither a well nor a unit"}
