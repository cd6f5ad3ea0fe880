"""One month of the route: a statement of the earlier months gives the balances, and another works the month."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import Any

from calc.amounts import CENTS, ZERO, plain, round_to, trimmed, with_unit
from calc.dates import long_date, parse_month
from calc.errors import InputError
from calc.prices import known_prices
from calc.runner import NotesOnly
from calc.sk.inputs import BY_PRODUCT, OIL_PRICE_NAMES
from calc.statement.balances import EARLIER_LIST
from calc.statement.lines import Line
from calc.statement.result import Statement
from calc.statement.stages import note_workbook_total
from calc.tables.source import bulk_work
from site_src.browser.wells.balances import THROUGH, at_start_of, closed, incentive_left, statement_of
from site_src.browser.wells.editor import as_labelled
from site_src.browser.wells.entries import FIELDS, Prices, figure, production_rows, typed_in, unit_query
from site_src.browser.wells.records import VOLUMES, WELL_LIST, KeptWell, Row, given, in_force
from site_src.browser.wells.wording import left_text, rate_text

Shown = dict[str, Any]

# A statement here is of a few wells, so the page says these for the whole route instead.
_SAID_OF_ALL = re.compile(r"^(HOP|SOP|NOP|PGP) for | more in all")


def month_of(month: str, wells: Sequence[KeptWell], tracts: Sequence[Row], prices: Prices) -> list[Shown]:
    """What the route shows for each of these wells."""
    try:
        with bulk_work():
            return _worked(month, wells, tracts, prices)
    except InputError as error:
        if len(wells) == 1:
            return [_blank(wells[0], month, prices) | {"problems": [error.problems[0].cause]}]
    # A table that is refused whole must not hold up the other wells.
    return [month_of(month, [well], tracts, prices)[0] for well in wells]


def _worked(month: str, wells: Sequence[KeptWell], tracts: Sequence[Row], prices: Prices) -> list[Shown]:
    opened = at_start_of(month, wells, tracts)
    shown = {well["key"]: _blank(well, month, prices) for well in opened}
    rows = {well["key"]: production_rows(well, [month], prices) for well in opened}
    latest = {well["key"]: well for well in opened}
    if active := [well for well in opened if rows[well["key"]]]:
        statement = statement_of(active, tracts, [row for each in rows.values() for row in each])
        latest |= {well["key"]: well for well in closed(active, statement)}
        _add_lines(statement, {given(well["rows"], "well_id"): shown[well["key"]] for well in active})
        owners = {
            WELL_LIST: [shown[well["key"]] for well in active for _ in well["rows"]],
            VOLUMES: [shown[key] for key, each in rows.items() for _ in each],
        }
        _add_problems(statement, owners, month)
    for well in opened:
        if given(well["rows"], THROUGH) <= month:
            shown[well["key"]]["left"] = left_text(latest[well["key"]])
        if incentive_left(well) is not None and (later := _later_balance(wells, well["key"], month)):
            shown[well["key"]]["flags"].append(
                f"Months after {later} start from the well list’s balance, not from this."
            )
    return list(shown.values())


def _later_balance(wells: Sequence[KeptWell], key: str, month: str) -> str:
    openings = next(well.get("openings", []) for well in wells if well["key"] == key)
    return next((each[THROUGH] for each in openings[1:] if each[THROUGH] >= month), "")


def _blank(well: KeptWell, month: str, prices: Prices) -> Shown:
    """What is known before anything is calculated."""
    typed, rows = typed_in(well, month, prices), in_force(well["rows"], month)
    products = {given(rows, "well_type"), *(product for product in BY_PRODUCT if typed[product])}
    figures = {name: figure(name, typed[name], month) for name in FIELDS}
    oil_type = given(rows, "oil_type") if "oil" in products else ""
    needs = [OIL_PRICE_NAMES.get(oil_type), "pgp" if "gas" in products else None]
    needs += ["sop"] if given(rows, "waterflood_southwest") == "yes" else []
    return {
        "is_entered": bool(typed["oil"] or typed["gas"]),
        "needs": list(filter(None, needs)),
        "oil_type": oil_type,
        "wrong": [name for name, each in figures.items() if each.problem],
        "problems": [f"{each.problem}." for each in figures.values() if each.problem],
        "flags": list(
            filter(None, (unit_query(name, typed[name]) for name in (*BY_PRODUCT, "wellhead_price")))
        ),
        "notes": [
            f"{each.conversion} = {with_unit(Decimal(each.cell), FIELDS[name].unit)}."
            for name, each in figures.items()
            if each.conversion
        ],
        **dict.fromkeys(("rate", "payment", "left", "due"), ""),
        **{name: [] for name in ("lines", "amounts", "volumes", "remarks", "doubts", "by_workbook")},
        "is_estimate": any(each.is_estimate for each in figures.values()),
        "is_incomplete": False,
    }


def _add_lines(statement: Statement, by_name: dict[str, Shown]) -> None:
    grouped: dict[str, list[tuple[int, Line]]] = defaultdict(list)
    for index, line in enumerate(statement.lines()):
        grouped[line.well_id].append((index, line))
    # The lines are in the list's order, but a name may have been tidied on the way.
    tidy = {" ".join(name.split()): shown for name, shown in by_name.items()}
    for name, numbered in grouped.items():
        shown, lines = by_name.get(name) or tidy[" ".join(name.split())], [line for _, line in numbered]
        notes = list(dict.fromkeys(line.note for line in lines if line.note))
        sentences = dict.fromkeys(f"{each.rstrip('.')}." for note in notes for each in note.split(". "))
        shown["flags"] += [each for each in sentences if each.startswith("Incomplete") or "assumes" in each]
        shown["notes"] += notes
        shown |= {
            "rate": rate_text(lines),
            "payment": _dollars(line.payment for line in lines),
            "is_estimate": shown["is_estimate"] or any("estimate" in line.status for line in lines),
            "is_incomplete": any("incomplete" in line.status for line in lines),
            "lines": [_line(statement, index, line, len(lines) > 1) for index, line in numbered],
            "amounts": [[line.owner, plain(line.payment)] for line in lines],
            "volumes": list({line.product: plain(line.volume) for line in lines}.items()),
            "due": "".join(map(long_date, statement.due_dates.values())),
            "remarks": [
                each for each in (*statement.cautions, *statement.notes) if not _SAID_OF_ALL.search(each)
            ],
            "by_workbook": [
                plain(line.workbook_payment - line.payment)
                for line in lines
                if line.workbook_payment is not None
            ],
            "doubts": statement.doubts,
        }


def _line(statement: Statement, index: int, line: Line, has_others: bool) -> Shown:
    calculator, inputs = statement.case(index)
    parts = (line.product.capitalize(), line.owner, line.tract and f"tract {line.tract}", line.category)
    label = f"{', '.join(filter(None, parts))}: " if has_others else ""
    return {"working": label + statement.working(index), "calculator": calculator, "inputs": inputs}


def _add_problems(statement: Statement, owners: dict[str, list[Shown]], month: str) -> None:
    """A fault in a well's own rows comes first, and explains why its volume was set aside."""
    table, when = known_prices(), parse_month(month)
    in_tracts = [each.cause for each in statement.problems if each.file not in owners]
    for file, row, column, cause in statement.problems:
        if file not in owners:
            continue
        shown = owners[file][row - 2]
        lacking = [name.upper() for name in shown["needs"] if not table.price(when, name)]
        shown["is_incomplete"] |= "counted once" not in cause
        if file == WELL_LIST:
            text = f"In this well’s details, {as_labelled(column, cause)}."
        elif shown["wrong"] or ("is set aside" in cause and shown["problems"]):
            continue
        elif named := [name for name in lacking if name in cause]:
            text = f"Enter the month’s {named[0]} under Prices."
        elif "the tracts" in cause and in_tracts:
            text = f"Its tracts cannot be used: {in_tracts[0]}."
        else:
            cause = as_labelled("", cause.replace(EARLIER_LIST, ", so this month cannot be worked from it"))
            text = (
                f"{cause[:1].upper()}{cause[1:]}."
                if column in ("month", "well_id")
                else f"Its {column} {cause}."
            )
        if text not in shown["problems"]:
            shown["problems"].append(text)


def totals(
    amounts: Sequence[Sequence[str]], volumes: Sequence[Sequence[str]], by_workbook: Sequence[str]
) -> Shown:
    """Of what `month_of` gave for each well."""
    by_owner: dict[str, list[Decimal]] = defaultdict(list)
    spellings: dict[str, str] = {}
    for owner, payment in amounts:
        by_owner[spellings.setdefault(owner.casefold(), owner)].append(Decimal(payment))
    with bulk_work():
        produced = {
            product: sum((Decimal(volume) for kind, volume in volumes if kind == product), ZERO)
            for product in BY_PRODUCT
        }
        trace = NotesOnly()
        note_workbook_total(sum(map(Decimal, by_workbook), ZERO), trace)
        return {
            "remarks": list(map(str, trace.notes)),
            "payment": _dollars(each for own in by_owner.values() for each in own),
            "owners": [[owner or "No owner named", _dollars(own)] for owner, own in sorted(by_owner.items())],
            "volumes": [
                f"{with_unit(trimmed(volume, 1), BY_PRODUCT[product])} of {product}"
                for product, volume in produced.items()
                if volume
            ],
        }


def _dollars(payments: Iterable[Decimal]) -> str:
    return with_unit(round_to(sum(payments, ZERO), CENTS), "$")
