"""Reading who holds what and when, as a well list and a table of tracts both give it."""

from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal
from functools import cache
from itertools import combinations, repeat
from typing import NamedTuple

from calc.amounts import HUNDRED, ZERO, plain
from calc.dates import Month
from calc.errors import quoted
from calc.fields import DateField, folded
from calc.statement.wells import ALWAYS, Holding, Span
from calc.statement.wording import some
from calc.tables.cells import cleaned, read_cells
from calc.tables.shares import read_interests
from calc.tables.typed_table import TypedTable

_CATEGORIES = ("waterflood", "eor")
_DAY = DateField("day", "Day", optional=True)


class Stake(NamedTuple):
    """What one row says of an owner."""

    holdings: tuple[Holding, ...]  # the one, or none if it cannot be read
    span: Span
    is_stated: bool  # whether the row gives an owner or an interest at all


def read_stakes(sheet: TypedTable) -> list[Stake]:
    columns: list[Iterable[object]] = [sheet.values("owner"), sheet.cells("interest"), read_interests(sheet)]
    optional = ("from", "to", *(f"{category}_interest" for category in _CATEGORIES))
    if any(map(sheet.has, optional)):
        columns += (sheet.values(name) if sheet.has(name) else repeat(None) for name in optional)
    stakes: list[Stake] = list(map(cache(_stake), *columns))
    if sheet.has("from") and sheet.has("to"):
        for index, (_, (first, last), _) in enumerate(stakes):
            if first and last and last < first:
                sheet.faults.setdefault(index, {})["to"] = f"is {last}, before the first month, {first}"
    _caution_part_months(sheet)
    for name in optional[2:]:
        doubt_fractions(sheet, name)
    return stakes


def _stake(
    owner: str | None,
    cell: str,  # part of the cache's key, so that 50 and 50.0 each keep their digits
    interest: Decimal,
    first: Month | None = None,
    last: Month | None = None,
    *others: Decimal | None,
) -> Stake:
    by_category = tuple(
        (name, each) for name, each in zip(_CATEGORIES, others, strict=False) if each is not None
    )
    span = Span(first, last) if first or last else ALWAYS
    return Stake((Holding(owner or "", interest, interest, by_category),), span, bool(owner or cleaned(cell)))


def _caution_part_months(sheet: TypedTable) -> None:
    days = {name: _days(sheet, name) for name in filter(sheet.has, ("from", "to"))}
    if len(days) == 2:
        _doubt_handovers(sheet, days["from"], days["to"])
    for name, own in days.items():
        if within := set(filter(_is_within_month, own.values())):
            sheet.findings.caution(
                f"{sheet.name}: a day under {quoted(sheet.title(name))} was taken for its whole month, which is not "
                f"divided: {some(map(str, sorted(within, reverse=True)))}."
            )


def _days(sheet: TypedTable, name: str) -> dict[int, date]:
    """By index, the rows that give a day and not just a month."""
    read = read_cells(_DAY, sheet.distinct(name), sheet.style, sheet.date_order(name))
    return {index: day for index, cell in enumerate(sheet.cells(name)) if isinstance(day := read[cell], date)}


def _is_within_month(day: date) -> bool:
    return day.day > 1 and day != Month.of(day).last_day


def _doubt_handovers(sheet: TypedTable, firsts: dict[int, date], lasts: dict[int, date]) -> None:
    """An interest that changes hands within a month would be charged to the seller and to the buyer."""
    columns = [sheet.values(name) for name in ("well_id", "unit_id") if sheet.has(name)]

    def held(index: int) -> str:
        return next(filter(None, (column[index] for column in columns)), "")

    ends: dict[tuple[str, Month], date] = {}
    for index, day in lasts.items():
        key = folded(held(index)), Month.of(day)
        ends[key] = min(day, ends.get(key, day))
    handovers = [
        f"{held(index)} {Month.of(day)}"
        for index, day in firsts.items()
        if day.day > 1 and ends.get((folded(held(index)), Month.of(day)), date.max) <= day
    ]
    if handovers:
        sheet.findings.doubt(
            f"{sheet.name}: one row ends and another starts within a month, so both count for all of it: "
            f"{some(handovers)}. Give that month to one owner, or give each its part in a row for that month alone."
        )


def doubt_fractions(sheet: TypedTable, name: str, up_to: Decimal = Decimal(1)) -> None:
    """A spreadsheet often holds 60% as 0.6, which would pass for a small percentage."""
    if not sheet.has(name):
        return
    given = {cell: each for cell, each in zip(sheet.cells(name), sheet.values(name), strict=True) if each}
    if given and max(given.values()) <= up_to and not any("%" in cell for cell in given):
        cell = max(given, key=given.__getitem__)
        sheet.findings.doubt(
            f"{sheet.name}: nothing under {quoted(sheet.title(name))} is above {up_to}, so {quoted(cell)} could be a "
            f"fraction. It was read as {plain(given[cell])}%. Write each as a percentage, with a % sign."
        )


def excess_over_whole(percentages: Sequence[Decimal]) -> Decimal | None:
    """Their total, if it is above 100 by more than their own rounding explains. Whole numbers are exact."""
    total = sum(percentages, ZERO)
    if total <= HUNDRED:
        return None
    places = (int(each.normalize().as_tuple().exponent) for each in percentages)
    rounding = sum((Decimal(5).scaleb(place - 1) for place in places if place < 0), ZERO)
    return None if total - HUNDRED < rounding else total


def why_not_together(stakes: Sequence[Stake], whole: str, span: Span) -> dict[str, str]:
    """What is wrong, by column, with these owners all holding one well or tract through a span."""
    if len(stakes) < 2:
        return {}
    when = "" if span == ALWAYS else f" {span}"
    by_owner: dict[str, list[Stake]] = {}
    for stake in stakes if when else ():
        by_owner.setdefault(folded(stake.holdings[0].owner), []).append(stake)
    for own in by_owner.values():
        for one, other in combinations(own, 2):
            if (one.span, other.span) != (ALWAYS, ALWAYS):
                owner = one.holdings[0].owner or "the owner"
                cause = f"two rows for {owner} in {whole} overlap{when}; end one before the other starts"
                return {"from": cause}
    holdings = [stake.holdings[0] for stake in stakes]
    for category in ("", *(_CATEGORIES if any(each.by_category for each in holdings) else ())):
        if total := excess_over_whole([each.in_category(category).interest for each in holdings]):
            column = f"{category}_interest".lstrip("_")
            return {column: f"the interests in {whole} add up to {plain(total)}%{when}, over 100%"}
    return {}


def spans_between(spans: Iterable[Span]) -> list[Span]:
    """All of time, cut wherever one of these begins or ends."""
    cuts = sorted({cut for first, last in spans for cut in (first, last and last.plus(1)) if cut})
    firsts, lasts = [None, *cuts], [*(cut.plus(-1) for cut in cuts), None]
    return list(map(Span, firsts, lasts))


def is_in_force(own: Span, piece: Span) -> bool:
    """For a piece from `spans_between`, which lies wholly inside a span or wholly outside it."""
    month = piece.first or piece.last
    return month is None or own.holds(month)
