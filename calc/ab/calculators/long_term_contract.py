from dataclasses import replace
from datetime import date

from calc.ab import inputs
from calc.ab.corporate_price import contract_adjustment
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.fields import Number, Year, YesNo
from calc.trace import Trace

_SECTION = "ab-gas:sched1:10"


def _applies(case: Case, trace: Trace) -> bool:
    year, approved = case["year"], case["approved"]
    working = f"{'Approved' if approved else 'Not approved'} under the 1994 Regulation"
    if not trace.step("An approved contract", approved, f"{_SECTION}(1)", working):
        return False
    last = case["last_year"]
    if not trace.step("Within its period", year <= last, f"{_SECTION}(2)", f"The period ends with {last}"):
        return False
    elected = case.get("election_year")
    working = f"An election took effect in {elected}" if elected else "No election was made"
    unelected = not elected or year < elected
    return trace.step("Before any corporate average price", unelected, f"{_SECTION}(5)", working)


def _rule(case: Case, trace: Trace) -> Outputs:
    if not _applies(case, trace):
        return {"applies": False}
    names = ("share", "contract_price", "compensation")
    case.need(*names)
    share, price, compensation = (case[name] for name in names)
    recalculated, adjustment = contract_adjustment(share, price, compensation, trace)
    year = case["year"]
    due = trace.step("Price report due", date(year + 1, 3, 31), f"{_SECTION}(4)", f"March 31 after {year}")
    return {"applies": True, "recalculated": recalculated, "adjustment": adjustment, "report_due": due}


CALCULATOR = Calculator(
    id="ab-long-term-contract",
    title="Year-end recalculation for a long-term contract",
    summary="Reprices the Crown's share of gas sold under an approved contract, as a charge or credit.",
    task="price",
    pages=(_SECTION,),
    inputs=(
        inputs.YEAR,
        YesNo("approved", "Contract approved under the 1994 Regulation"),
        *inputs.when_needed(
            Year("last_year", "Last year of the period that the minister specified"),
            Year("election_year", "First year of a corporate average price election", optional=True),
            inputs.quantity("share", "Crown's share of the gas sold under it in the year", "GJ"),
            Number(
                "contract_price",
                "Price payable to the seller",
                unit="$/GJ",
                maximum=1000,
                help="If it changed during the year, the average weighted by quantity.",
            ),
            replace(
                inputs.dollars("compensation", "Compensation on that share at reference prices"), default=None
            ),
        ),
    ),
    outputs=(
        Output("adjustment", "Charge to the client (negative for a credit)", "$", headline=True),
        Output("applies", "Recalculation applies", headline=True),
        Output("recalculated", "Recalculated compensation", "$"),
        Output("report_due", "Price report due"),
    ),
    rule=_rule,
)
