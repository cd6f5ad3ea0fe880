"""The forecast of one well, as a calculator."""

from decimal import Decimal
from functools import partial

from calc.amounts import ZERO
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.charts import Chart, Series
from calc.fields import is_blank
from calc.sk.forecast.cautions import note_forecast
from calc.sk.forecast.forms import Kind
from calc.sk.forecast.life import by_year, show_telling_months, totals, work_life
from calc.sk.forecast.wells import Settings
from calc.trace import Trace


def total_outputs(unit: str) -> tuple[Output, ...]:
    return (
        Output("total_payment", "Total royalty or tax", "$", headline=True),
        Output("effective_rate", "Effective rate", "%", headline=True),
        Output("present_value", "Present value", "$", headline=True),
        Output("total_volume", "Total volume", unit),
        Output("runs_out", "The incentive runs out in"),
        Output("incentive_left", "Incentive volume left at the end", unit),
        Output("saved", "Saved by the incentive", "$"),
    )


def _rule(kind: Kind, comparison_id: str, case: Case, trace: Trace) -> Outputs:
    settings = Settings(case)
    well = kind.read(settings, trace)
    months = work_life(well)
    note_forecast(settings, well, months, trace)
    show_telling_months(well, months, trace)
    trace.group("All months")
    found = totals(well, months, case["discount_rate"], trace)
    if not case.get("volumes") and not case.get("prices"):
        typed = {
            name: str(value)
            for name, value in case.typed.items()
            if case.get(name) is not None and not is_blank(value)
        }
        trace.handoff("Compare it with other cases", comparison_id, typed)
    years = [
        {
            "year": year,
            "volume": sum((each.volume for each in its), ZERO),
            "payment": sum((each.payment for each in its), ZERO),
        }
        for year, its in by_year(months).items()
    ]
    rows = [
        {"month": each.month, "volume": each.volume, "rate": each.rate, "payment": each.payment}
        for each in months
    ]
    return found._asdict() | {"years": years, "months": rows}


def _charts(case: Case, outputs: Outputs) -> list[Chart]:
    points: list[tuple[Decimal | str, Decimal]] = [
        (str(row["year"]), row["payment"]) for row in outputs["years"]
    ]
    return [Chart("Royalty or tax each year", "Year", "Payment ($)", [Series("Payment", points, "bar")])]


def forecast_calculator(kind: Kind, calculator_id: str, comparison_id: str, title: str) -> Calculator:
    volume, payment = Output("volume", "Volume", kind.unit), Output("payment", "Payment", "$")
    rate = Output("rate", "Rate before any incentive", "%")
    return Calculator(
        id=calculator_id,
        title=title,
        summary="From a decline or your own volumes: the total, the effective rate, the present value, and when "
        "the incentive runs out.",
        task="incentive",
        pages=kind.pages,
        inputs=kind.inputs,
        outputs=(
            *total_outputs(kind.unit),
            Output("years", "By year", columns=(Output("year", "Year", "year"), volume, payment)),
            Output("months", "By month", columns=(Output("month", "Month"), volume, rate, payment)),
        ),
        rule=partial(_rule, kind, comparison_id),
        charts=_charts,
    )
