"""Adding up the rows of a well's month, less reversals and duplicates."""

from collections.abc import Sequence
from decimal import Decimal

from calc.amounts import ZERO, round_to, trimmed
from calc.statement.produced import Produced, Remark
from calc.statement.wording import sentences
from calc.tables.cells import cleaned
from calc.tables.source import Unworkable
from calc.tables.typed_table import WHOLE_ROW

AVERAGE_PLACES = 5

_Rows = list[Produced]


def net_of_reversals(rows: _Rows, notes: list[str]) -> _Rows:
    kept = list(rows)
    for reversal in (row for row in rows if row.volume < ZERO):
        booked = [
            row
            for row in kept
            if row.volume == -reversal.volume
            and reversal.price in (None, row.price)
            and reversal.heating_value in (None, row.heating_value)
        ]
        if booked:
            undone = min(booked, key=lambda row: row.cell("facility") != reversal.cell("facility"))
            kept = [row for row in kept if row is not reversal and row is not undone]
            notes.append("A reversal and the row that it undoes were netted out.")
    return kept


def signature(row: Produced) -> object:
    index = row.index_in_sheet
    others = filter(None, (cleaned(cells[index]) for cells in row.sheet.others().values()))
    labels = (row.cell("facility").upper(), row.cell("owner"), row.cell("accounting_month"), *others)
    return row.volume, row.price, row.heating_value, row.sheet.day(index), labels


def without_duplicates(rows: _Rows) -> _Rows:
    if len({row.volume for row in rows}) == len(rows):
        return rows
    kept: dict[object, Produced] = {}
    for row in rows:
        if (first := kept.setdefault((row.sheet, signature(row)), row)) is not row:
            set_aside_as_duplicate(row, first, "if both are real, name their facilities")
    return list(kept.values())


def set_aside_as_duplicate(row: Produced, first: Produced, advice: str) -> None:
    place = first.sheet.place(first.index_in_sheet, row.sheet)
    row.set_aside(WHOLE_ROW, f"is an exact duplicate of {place}, and was counted once; {advice}")
    row.well.lacks(row.month, row.product)


def added(rows: _Rows, notes: list[str], sources: _Rows) -> Produced:
    if len({row.cell("owner").lower() for row in rows}) > 1:
        cause = "this month is given by owner; give the whole well's volume once, and owners in the well list"
        raise Unworkable("owner", cause)
    is_oil = rows[0].product == "oil"
    column, word = ("wellhead_price", "price") if is_oil else ("heating_value", "heating value")
    pairs = [(row.volume, row.price if is_oil else row.heating_value) for row in rows]
    given = [(volume, figure) for volume, figure in pairs if figure is not None]
    remarks = [row.remark for row in rows if row.remark]
    notes = [
        *notes,
        *(each.note for each in remarks),
        f"{len(rows)} rows were added." if len(rows) > 1 else "",
    ]
    figures = {figure for _, figure in given}
    average = min(figures, default=None)
    if len(figures) > 1:
        average = _weighted_average(given)
        if average is None:
            raise Unworkable(column, "differs among rows whose volumes give no average; give one")
        notes.append(f"Their {word} is averaged by volume.")
    if is_partial := 0 < len(given) < len(rows):
        notes.append(f"Estimate: rows with no {word} took that of the others.")
    return rows[0]._replace(
        volume=sum((row.volume for row in rows), ZERO),
        price=average if is_oil else None,
        heating_value=None if is_oil else average,
        remark=Remark(sentences(*notes), is_partial or any(each.is_estimate for each in remarks), sources),
    )


def _weighted_average(given: Sequence[tuple[Decimal, Decimal]]) -> Decimal | None:
    volumes, figures = zip(*given, strict=True)
    if sum(volumes) <= 0:
        return None
    average = sum((volume * figure for volume, figure in given), ZERO) / sum(volumes)
    is_sound = min(figures) <= average <= max(figures)
    return trimmed(round_to(average, AVERAGE_PLACES), 2) if is_sound else None
