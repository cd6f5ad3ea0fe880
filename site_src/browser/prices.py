"""Reads prices for the user's price table, with the same fields that the calculators use."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from calc.ab import inputs as ab
from calc.ab.prices import PRICES
from calc.amounts import plain
from calc.case import Case
from calc.dates import Month
from calc.errors import InputError, Problem, UnreadableValue, quoted
from calc.fields import Field, is_blank
from calc.registry import PROVINCES
from calc.sk import inputs as sk
from calc.table import Table

MAX_PROBLEMS_SHOWN = 5

Row = Mapping[str, str]


def _table(month: Field, *prices: Field) -> Table:
    return Table("prices", "Prices", columns=[month, *(replace(each, optional=True) for each in prices)])


# The corporate average price for 2002 takes prices from before the regulation's first month.
_AB_MONTH = replace(ab.MONTH, earliest=Month(2002, 1), reach="prices are for 2002 to 2008")
TABLES = {"sk": _table(sk.MONTH, sk.HOP, sk.SOP, sk.NOP, sk.PGP), "ab": _table(_AB_MONTH, *PRICES)}


def read_month(province: str, typed: Row) -> dict[str, Any]:
    """One month from the form. Its problems are given by field."""
    try:
        month, prices = _read(province, typed)
    except InputError as error:
        return {"problems": [problem._asdict() | {"blank": False} for problem in error.problems]}
    return {"problems": [], "month": month, "prices": prices}


def read_pasted(province: str, text: str) -> dict[str, Any]:
    """Cells from a spreadsheet, a month to a row."""
    try:
        rows = TABLES[province].rows_from_text(text)
    except UnreadableValue as error:
        return {"problem": str(error)}
    first_line = text.strip().partition("\n")[0]
    # Alberta has too many prices for their order to be taken on trust.
    if province == "ab" and any(map(str.isdecimal, first_line.replace("m3", ""))):
        return {"problem": "Alberta's prices need a first row of headings"}
    priced = {
        f"row {number}": row
        for number, row in enumerate(rows, 1)
        # A spreadsheet often lists months whose prices are yet to come.
        if len(rows) == 1 or not all(is_blank(cell) for name, cell in row.items() if name != "month")
    }
    prices, problems = _read_rows(province, priced)
    return {"problem": _summary(problems) if priced else "it holds no prices", "prices": prices}


def read_imported(prices: Mapping[str, Mapping[str, Row]]) -> dict[str, Any]:
    """The prices of an exported file, which someone may have edited."""
    tables, problems = {}, []
    for province, months in prices.items():
        rows = {
            f"{PROVINCES[province]} {quoted(month)}": {**row, "month": month} for month, row in months.items()
        }
        tables[province], found = _read_rows(province, rows)
        problems += found
    return {"problem": _summary(problems), "prices": tables}


def _read(province: str, typed: Row) -> tuple[str, dict[str, str]]:
    month, *columns = TABLES[province].columns
    known = {field.name for field in (month, *columns)}
    if unknown := [name for name in typed if name not in known]:
        raise InputError([Problem(quoted(unknown[0]), "is not a known price")])
    case = Case([month, *columns], typed)
    prices = {each.name: plain(price) for each in columns if (price := case.get(each.name)) is not None}
    if not prices:
        raise InputError([Problem("month", "needs at least one price")])
    return str(case["month"]), prices


def _read_rows(province: str, rows: Mapping[str, Row]) -> tuple[dict[str, Row], list[str]]:
    """`rows` are keyed by what a message should call them."""
    labels = {field.name: field.label for field in TABLES[province].columns}
    table: dict[str, Row] = {}
    problems = []
    for place, typed in rows.items():
        try:
            month, prices = _read(province, typed)
        except InputError as error:
            problems += [
                f"{place}, {labels.get(each.field, each.field)}: {each.cause}" for each in error.problems
            ]
        else:
            if table.setdefault(month, prices) != prices:
                problems.append(f"{place}: {month} is there twice, with different prices")
    return table, problems


def _summary(problems: Sequence[str]) -> str:
    more = len(problems) - MAX_PROBLEMS_SHOWN
    return "\n".join([*problems[:MAX_PROBLEMS_SHOWN], *([f"and {more} more"] if more > 0 else [])])
