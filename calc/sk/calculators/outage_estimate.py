from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.sk import inputs
from calc.sk.business_days import royalty_due_date
from calc.sk.payment_inputs import EXTRA_HOLIDAYS, Dollars, extra_holidays
from calc.sk.royalty import note_edition
from calc.trace import Trace


def _rule(case: Case, trace: Trace) -> Outputs:
    month, oil, gas = case["month"], case["previous_oil"], case["previous_gas"]
    note_edition(month, trace)
    working, previous = "{} on oil + {} on gas, as payable for {}", month.plus(-1).name
    amount = trace.step(
        "Estimated royalty", oil + gas, "sk-crown:56(1)", working, oil, gas, previous, unit="$"
    )
    trace.note("The estimate cannot be appealed.", "sk-crown:56(3)")
    return {"amount": amount, "due_date": royalty_due_date(month, trace, extra_holidays(case))}


CALCULATOR = Calculator(
    id="sk-outage-estimate",
    title="What to pay when the ministry's system is down",
    summary="The estimated royalty and its due date, for a month that the minister cannot assess.",
    task="payment",
    pages=("sk-crown:56",),
    inputs=(
        inputs.MONTH,
        Dollars("previous_oil", "Oil royalty payable for the month before"),
        Dollars("previous_gas", "Gas royalty payable for the month before"),
        EXTRA_HOLIDAYS,
    ),
    outputs=(
        Output("amount", "Estimated royalty", "$", headline=True),
        Output("due_date", "Due on or before", headline=True),
    ),
    rule=_rule,
)
