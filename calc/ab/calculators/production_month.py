from calc.ab.inputs import FIRST_MONTH, LAST_MONTH
from calc.ab.measurement import production_month
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.fields import DateField, YesNo
from calc.trace import Trace


def _rule(case: Case, trace: Trace) -> Outputs:
    day = case["day"]
    month = production_month(day, day.day == 1 and case["before_eight"], trace)
    covered = FIRST_MONTH <= month <= LAST_MONTH
    working = "{} against October 2002 to December 2008"
    return {
        "month": month,
        "covered": trace.step("Covered by this regulation", covered, "ab-gas:9(1)", working, month.name),
    }


CALCULATOR = Calculator(
    id="ab-production-month",
    title="The production month of a day's gas",
    summary="Which month a day's production belongs to, given that months begin at 8:00 a.m.",
    task="classify",
    pages=("ab-gas:2",),
    inputs=(
        DateField("day", "Day on which the gas was recovered"),
        YesNo("before_eight", "Recovered before 8:00 a.m.", conditional=True),
    ),
    outputs=(
        Output("month", "Production month", headline=True),
        Output("covered", "Covered by this regulation"),
    ),
    rule=_rule,
)
