from decimal import Decimal

from calc.ab.account import deposit_change, yearly_deposit
from calc.ab.account_inputs import Dollars, notes_rounded_dollars
from calc.ab.compensation import NO_DOLLARS
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.fields import Choice, Number
from calc.table import Table
from calc.trace import Trace

_MONTHS_IN_YEAR = 12


def _last_years_prices(case: Case) -> list[Decimal]:
    if case["basis"] == "average":
        return [case["average_price"]]
    if len(case["prices"]) != _MONTHS_IN_YEAR:
        case.refuse("prices", f"needs all 12 months, and has {len(case['prices'])}")
    return [row["price"] for row in case["prices"]]


def _deposit(case: Case, trace: Trace) -> Decimal:
    if case["basis"] == "minister":
        amount: Decimal = case["minister_amount"]
        return trace.step("Deposit", amount, "ab-gas:21(5)", "as the Minister sets it", unit="$")
    names = ("compensation", "allowable_costs", "long_term_price")
    case.need(*names, "average_price" if case["basis"] == "average" else "prices")
    compensation, costs, long_term_price = (case[name] for name in names)
    return yearly_deposit(compensation, costs, long_term_price, _last_years_prices(case), trace)


@notes_rounded_dollars
def _rule(case: Case, trace: Trace) -> Outputs:
    deposit = _deposit(case, trace)
    if (held := case.get("held")) is None:
        return {"deposit": deposit}
    change = deposit_change(deposit, held, trace)
    if change and case["basis"] != "minister":
        trace.note(
            "Section 21(6) speaks only of a deposit that the Minister resets at will. "
            "We settle the yearly change in the same way.",
            "ab-gas:21(6)",
        )
    return {"deposit": deposit, "increase": max(NO_DOLLARS, change), "decrease": max(NO_DOLLARS, -change)}


CALCULATOR = Calculator(
    id="ab-deposit",
    title="A royalty client's deposit",
    summary="The deposit to keep with the Crown this year, and the amount to pay or be credited.",
    task="payment",
    pages=("ab-gas:21",),
    inputs=(
        Choice(
            "basis",
            "How the deposit is set",
            default="average",
            options={
                "average": "Yearly, from last year's average price",
                "monthly": "Yearly, from last year's 12 prices",
                "minister": "At an amount that the Minister chooses",
            },
        ),
        Dollars(
            "compensation",
            "Last year's compensation",
            conditional=True,
            help="The Minister's estimate, with nothing off for conservation gas or allocable costs.",
        ),
        Dollars("allowable_costs", "Last year's allowable costs", conditional=True),
        Number(
            "long_term_price",
            "Long term Gas Reference Price",
            unit="$/GJ",
            conditional=True,
            positive=True,
            maximum=1000,
        ),
        Number(
            "average_price",
            "Last year's average Gas Reference Price",
            unit="$/GJ",
            conditional=True,
            positive=True,
            maximum=1000,
        ),
        Table(
            "prices",
            "Last year's Gas Reference Prices",
            conditional=True,
            max_rows=_MONTHS_IN_YEAR,
            columns=(Number("price", "Price", unit="$/GJ", positive=True, maximum=1000),),
        ),
        Dollars("minister_amount", "Amount set by the Minister", conditional=True),
        Dollars("held", "Deposit now held", optional=True),
    ),
    outputs=(
        Output("deposit", "Deposit", "$", headline=True),
        Output("increase", "Increase to pay", "$"),
        Output("decrease", "Decrease to credit", "$"),
    ),
    rule=_rule,
)
