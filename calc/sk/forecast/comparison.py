"""Up to four forecasts side by side, as a calculator."""

from dataclasses import replace
from decimal import Decimal
from functools import partial
from itertools import accumulate

from calc.amounts import ZERO
from calc.calculator import Calculator, Output, Outputs, SideBySide
from calc.case import Case
from calc.charts import Chart, Series
from calc.fields import Field, Text
from calc.sk.forecast.cautions import note_forecast
from calc.sk.forecast.forms import Kind
from calc.sk.forecast.life import by_year, show_telling_months, totals, work_life
from calc.sk.forecast.single import total_outputs
from calc.sk.forecast.wells import CURVE, Settings
from calc.table import Table
from calc.trace import Trace

CASE_COLUMNS = ("case_1", "case_2", "case_3", "case_4")
_MAY_DIFFER = {
    "land": "Land",
    "first_volume": "First month's volume",
    "decline": "Decline",
    "b": "Arps b",
    "incentive_volume": "Incentive volume",
    "reference_price": "Reference price",
    "wellhead_price": "Well-head price",
    "pgp": "PGP",
    "oil_type": "Oil type",
    "tier": "Tier",
}


def _columns(kind: Kind) -> list[Field]:
    fields = {each.name: each for each in kind.inputs}
    return [
        replace(
            fields[name], label=label, optional=True, conditional=False, default=None, help="", presets={}
        )
        for name, label in _MAY_DIFFER.items()
        if name in fields
    ]


def _rule(kind: Kind, columns: frozenset[str], case: Case, trace: Trace) -> Outputs:
    cases: list[Outputs] = []
    years: dict[int, dict[str, object]] = {}
    for column, row in zip(CASE_COLUMNS, case.get("cases") or [None], strict=False):
        name, settings = (row and row.get("name")) or f"Case {len(cases) + 1}", Settings(case, row, columns)
        if row and any(each["name"] == name for each in cases):
            row.refuse("name", "is another case's too")
        if len(set(map(settings.is_own, kind.price_names))) > 1:
            trace.note(
                f"{name} has only one of the two prices of its own. They usually move together.",
                kind.pages[0],
            )
        trace.group(name)
        well = kind.read(settings, trace)
        months = work_life(well)
        note_forecast(settings, well, months, trace, name)
        show_telling_months(well, months, trace, f"{name}, ")
        trace.group(f"{name}, all months")
        cases.append({"name": name} | totals(well, months, case["discount_rate"], trace)._asdict())
        for year, its in by_year(months).items():
            years.setdefault(year, {"year": year})[column] = sum((each.payment for each in its), ZERO)
    _note_unused_tables(kind, columns, case, trace)
    return {"cases": cases, "years": list(years.values())}


def _note_unused_tables(kind: Kind, columns: frozenset[str], case: Case, trace: Trace) -> None:
    every = [Settings(case, row, columns) for row in case.get("cases") or [None]]
    unused = {
        "volumes": all(any(map(each.is_own, CURVE)) for each in every),
        "prices": all(all(map(each.is_own, kind.price_names)) for each in every),
    }
    for table, by in (("volumes", "monthly"), ("prices", "yearly")):
        if unused[table] and case.get(table):
            trace.note(
                f"Your {by} {table} were not used, because every case has its own. Blank them in a case to use yours.",
                kind.pages[0],
            )


def _case_names(outputs: Outputs) -> dict[str, str]:
    return dict(zip(CASE_COLUMNS, (each["name"] for each in outputs["cases"]), strict=False))


def _charts(case: Case, outputs: Outputs) -> list[Chart]:
    def running_total(column: str) -> list[tuple[Decimal | str, Decimal]]:
        rows = [row for row in outputs["years"] if column in row]
        return list(
            zip((str(row["year"]) for row in rows), accumulate(row[column] for row in rows), strict=True)
        )

    series = [Series(name, running_total(column)) for column, name in _case_names(outputs).items()]
    return [Chart("Royalty or tax paid by the end of each year", "Year", "Paid so far ($)", series)]


def comparison_calculator(kind: Kind, calculator_id: str, title: str) -> Calculator:
    columns = _columns(kind)
    names = frozenset(each.name for each in columns)
    cases = Table(
        "cases",
        "Cases",
        group="What differs",
        conditional=True,
        max_rows=len(CASE_COLUMNS),
        help="Up to four. A blank cell takes the value given below for all cases.",
        columns=(Text("name", "Name", optional=True, max_length=40), *columns),
    )
    # The form asks for a shared value only while some case lacks its own.
    shared = [replace(each, conditional=True) if each.name in names else each for each in kind.inputs]
    payments = [Output(column, f"Case {number}", "$") for number, column in enumerate(CASE_COLUMNS, 1)]
    return Calculator(
        id=calculator_id,
        title=title,
        summary="Up to four forecasts side by side: vertical against horizontal, Crown against freehold, or low "
        "prices against high.",
        task="incentive",
        pages=kind.pages,
        inputs=(cases, *shared),
        outputs=(
            SideBySide(
                "cases",
                "Over the whole forecast",
                columns=(Output("name", "Case"), *total_outputs(kind.unit)),
            ),
            Output("years", "Payment by year", columns=(Output("year", "Year", "year"), *payments)),
        ),
        rule=partial(_rule, kind, names),
        charts=_charts,
        column_labels=_case_names,
    )
