"""What a forecast cannot know."""

from collections.abc import Sequence
from decimal import Decimal

from calc.amounts import with_unit
from calc.dates import Month
from calc.sk.cautions import note_workbook_figures
from calc.sk.forecast.life import ForecastMonth, Well, work_life
from calc.sk.forecast.wells import Settings
from calc.sk.later_programs import note_oil_programs
from calc.sk.oil import OIL
from calc.sk.royalty import EDITION, Terms, note_differences, workbook_terms
from calc.trace import SILENT, Trace


def note_forecast(
    settings: Settings, well: Well, months: Sequence[ForecastMonth], trace: Trace, name: str = ""
) -> None:
    trace.note(
        f"This is a forecast from the volumes and prices entered, not an amount owed. {EDITION} It supposes that "
        "they hold for every month: later amendments and programs are not applied.",
        well.product.payment_cite,
    )
    for each in months:
        note_differences(each.month, trace)
    if well.product is OIL and months[0].payment:
        note_oil_programs(
            well.first_month, settings["tier"], settings["incentive_volume"], months[0].left, trace
        )
    if workbook_terms(well.pricing(well.first_month, SILENT)[0]):
        _note_freehold_credit(well, sum(each.payment for each in months), trace, name)


def _note_freehold_credit(well: Well, ours: Decimal | int, trace: Trace, name: str) -> None:
    def as_workbook(month: Month, trace: Trace) -> tuple[Terms, Decimal]:
        terms, price = well.pricing(month, trace)
        return workbook_terms(terms) or terms, price

    if (theirs := sum(each.payment for each in work_life(well._replace(pricing=as_workbook)))) != ours:
        whose = f" for {name}" if name else ""
        note_workbook_figures(f"a total of {with_unit(theirs, '$')}{whose}", well.product.tax_cite, trace)
