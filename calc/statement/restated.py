"""Restated months: each adjustment is the difference of two whole workings, never royalty on a change."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import date, timedelta
from typing import Any

from calc.amounts import CENTS, ZERO, plain, round_to, trimmed
from calc.dates import Month, parse_month
from calc.fields import folded
from calc.sk.business_days import royalty_due_date
from calc.sk.deadlines import refund_limit
from calc.statement.corrections import Corrections
from calc.statement.layouts import PREVIOUS
from calc.statement.lines import OUT_COLUMNS, OutRows
from calc.statement.produced import Produced
from calc.statement.records import Adjustment
from calc.statement.royalties import INCOMPLETE, Charges
from calc.statement.uwi import well_keys
from calc.statement.well_index import WellIndex
from calc.statement.wells import Well
from calc.statement.wording import some
from calc.tables.findings import Findings
from calc.tables.typed_table import WHOLE_ROW, TypedTable
from calc.trace import SILENT

NEAR_LIMIT = timedelta(days=183)
NEARS, PASSED = "nears the four-year limit", "past the four-year limit"

_FIGURES = {
    "volume": "volume",
    "wellhead_price": "well-head price",
    "interest": "interest",
    "tract_share": "tract share",
    "land": "land",
    "tier": "tier",
    "category": "categories",
}

_Key = tuple[Well | str, str, str, str]  # the well or its key, month, product, and folded owner
_Rows = list[Mapping[str, Any]]


def adjustments(
    sheets: Sequence[TypedTable],
    wells: WellIndex,
    months: Sequence[Produced],
    charges: Charges,
    corrections: Corrections,
    today: date,
    findings: Findings,
) -> list[Adjustment]:
    was, unread = _earlier_rows(sheets, wells)
    earlier_months = {month for _, month, _, _ in was}
    first, last = min(earlier_months, default=""), max(earlier_months, default="")
    worked = {rated.month for rated in charges.columns.rated}
    now: dict[_Key, _Rows] = defaultdict(list)
    for charge, cells in zip(charges, OutRows(charges), strict=True):
        row = dict(zip(OUT_COLUMNS, cells, strict=True))
        if first <= row["month"] <= last:
            now[charge.produced.well, row["month"], row["product"], folded(row["owner"])].append(row)
    compared = [key for key in {**now, **was} if key[1] in worked and key[:3] not in unread]
    produced = {key[:3] for key in now}
    unworked = {(each.well, str(each.month), each.product) for each in months} - produced
    found, vanished, unknown = [], [], []
    for key in sorted(compared, key=_order):
        old, new = was.get(key, []), now.get(key, [])
        is_produced = key[:3] in produced
        each = _adjustment(key, old, new, is_produced, today)
        if (
            key[:3] in unworked
            or _was_set_aside(*key[:3])
            or (not is_produced and not wells.strays.isdisjoint(_places(*key[1:3])))
            or (each.difference and any(INCOMPLETE in row["status"] for row in new))
        ):
            unknown.append(f"{each.well_id} {each.month}")
        elif each.difference:
            found.append(each)
            vanished += [] if is_produced else [f"{each.well_id} {each.month}"]
    if new_months := sorted(month for month in worked if not first <= month <= last):
        findings.note(f"Not in the earlier statement, so no adjustment: {some(new_months)}.")
    if dropped := sorted(earlier_months - worked):
        findings.note(f"Only in the earlier statement, and not compared: {some(dropped)}.")
    if unknown:
        findings.doubt(
            f"The change is not known for {some(unknown)}, as a row is set aside or incomplete. "
            "The adjustments and their net amount leave it out."
        )
    if vanished:
        findings.caution(
            f"No production is given now for {some(vanished)}, so all that was paid is adjusted."
        )
    _query_small_volumes(was, charges, corrections)
    _doubt_later_months(was, now, worked, findings)
    if flagged := [f"{each.well_id} {each.month} (by {each.refund_by})" for each in found if each.flag]:
        findings.caution(
            "An overpayment nears or has passed the four-year limit of subsection 64(3), counted from the day that "
            f"the royalty was due: {some(flagged)}."
        )
    return found


def _earlier_rows(sheets: Sequence[TypedTable], wells: WellIndex) -> tuple[dict[_Key, _Rows], set[object]]:
    """The rows by owner; and the well, month and product of those that cannot be read."""
    rows: dict[_Key, _Rows] = {}
    unread: set[object] = set()
    for sheet in sheets:
        columns = [field.name for field in PREVIOUS.fields if sheet.has(field.name)]
        names, earlier = sheet.values("well_id"), set(rows)
        cells = zip(*map(sheet.values, columns), strict=True)
        for index, (well, key, own) in enumerate(
            zip(wells.find(names), well_keys(names), cells, strict=True)
        ):
            row = _as_exported(dict(zip(columns, own, strict=True)))
            key_now = (well or key, str(row["month"]), row["product"], folded(row.get("owner") or ""))
            # The other columns only explain a change.
            faults = {
                name: cause
                for name, cause in sheet.faults.get(index, {}).items()
                if name in (*PREVIOUS.required, "owner", WHOLE_ROW)
            }
            if key_now in earlier:
                faults[WHOLE_ROW] = "is in two earlier statements; give only the latest one for each month"
            if faults:
                sheet.set_aside(index, faults)
                unread.add(key_now[:3])
            else:
                rows.setdefault(key_now, []).append(row)
        if unread:
            sheet.findings.doubt(
                "The adjustments lack the rows of the earlier statement that were set aside."
            )
        if sheet.has("status") and any("incomplete" in cell for cell in sheet.distinct("status")):
            sheet.findings.caution(f"{sheet.name} has rows that were marked incomplete.")
    return rows, unread


def _as_exported(row: dict[str, Any]) -> dict[str, Any]:
    """The report leaves blank what goes without saying, and writes EOR in capitals."""
    for name, blank in (("at_incentive_rate", ZERO), ("category_volume", row.get("volume"))):
        if name in row and row[name] is None:
            row[name] = blank
    return row | {"category": row["category"].lower()} if row.get("category") else row


def _order(key: _Key) -> tuple[object, ...]:
    well, month, product, _ = key
    return (isinstance(well, str), well if isinstance(well, str) else well.order, month, product == "gas")


def _was_set_aside(well: Well | str, month: str, product: str) -> bool:
    return isinstance(well, Well) and (bool(well.set_aside_at) or well.may_lack(parse_month(month), product))


def _places(month: str, product: str) -> list[tuple[Month | None, str | None]]:
    """A row whose month or product cannot be read may be for any."""
    return [(when, what) for when in (parse_month(month), None) for what in (product, None)]


def _adjustment(key: _Key, old: _Rows, new: _Rows, is_produced: bool, today: date) -> Adjustment:
    _, month, product, _ = key
    was, now = (round_to(sum((row["payment"] for row in rows), ZERO), CENTS) for rows in (old, new))
    if old and new:
        cause = "; ".join(_changes(old, new)) or "the rate or its rounding"
    else:
        cause = (
            "not in the earlier statement"
            if new
            else "no longer an owner"
            if is_produced
            else "no production now"
        )
    limit = _refund_by(parse_month(month)) if now < was else None
    flag = "" if not limit or limit - today > NEAR_LIMIT else NEARS if today <= limit else PASSED
    row = (new or old)[0]
    cause = f"{cause[0].upper()}{cause[1:]}."
    return Adjustment(
        row["well_id"], month, product, row.get("owner") or "", was, now, now - was, cause, limit, flag
    )


def _refund_by(month: Month) -> date:
    """The statement does not know when a month was paid, so it takes the due date."""
    return refund_limit(royalty_due_date(month, SILENT), SILENT)


def _changes(old: _Rows, new: _Rows) -> Iterator[str]:
    changed = {name: change for name in _FIGURES if (change := _change(old, new, name))}
    yield from (f"{_FIGURES[name]} {change}" for name, change in changed.items())
    if changed.keys() & {"volume", "land", "tier", "category"}:
        return
    if change := _change(old, new, "category_volume"):
        yield f"volume by category {change}"
    elif change := _change(old, new, "at_incentive_rate"):
        yield f"the incentive balance moved, so the volume at the incentive rate went {change}"
    if change := _change(old, new, "rate"):
        yield f"rate {change}"


def _change(old: _Rows, new: _Rows, name: str) -> str:
    if name not in old[0]:
        return ""
    before, after = (
        list(dict.fromkeys(row[name] for row in rows if row[name] not in (None, ""))) for rows in (old, new)
    )
    if set(before) == set(after):
        return ""
    if name in ("volume", "category_volume", "at_incentive_rate"):
        before, after = ([trimmed(each, 1) for each in side] for side in (before, after))
    return f"from {' and '.join(map(plain, before)) or 'none'} to {' and '.join(map(plain, after)) or 'none'}"


def _query_small_volumes(was: Mapping[_Key, _Rows], charges: Charges, corrections: Corrections) -> None:
    volumes = {key[:3]: rows[0].get("volume") for key, rows in was.items()}
    for charge in charges:
        produced = charge.produced
        if volume := volumes.pop((produced.well, charge.rated.month, produced.product), None):
            corrections.query_restated(produced, volume)


def _doubt_later_months(
    was: Mapping[_Key, _Rows], now: Mapping[_Key, _Rows], worked: set[str], findings: Findings
) -> None:
    """A changed volume moves the incentive balance of every later month, so those must be worked again."""
    changed: dict[tuple[Well, str], str] = {}
    for (well, month, product, owner), rows in now.items():
        if (
            isinstance(well, Well)
            and well.figures.incentive_volume
            and product == well.profile.classes.well_type
        ):
            old = was.get((well, month, product, owner))
            if not old or _change(old, rows, "category_volume") or _change(old, rows, "volume"):
                changed.setdefault((well, product), month)
    stale = [
        f"{well.name} {month}"
        for well, month, product, _ in was
        if isinstance(well, Well) and month not in worked and changed.get((well, product), month) < month
    ]
    if stale:
        findings.doubt(
            "A restated volume moves the incentive balance of later months that were not worked again: "
            f"{some(stale)}. Give their production too."
        )
