from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.dates import Month
from calc.fields import DateField, MonthField, YesNo
from calc.sk.payment_inputs import Dollars
from calc.sk.refunds import NOTHING, Credit, RoyaltyPaid, credit_refunds
from calc.sk.royalty import note_edition
from calc.sk.totals import total
from calc.table import Table
from calc.trace import Trace


def _payment(row: Case) -> RoyaltyPaid:
    if Month.of(row["paid_date"]) < row["month"]:
        row.refuse("paid_date", "is before the production month")
    return RoyaltyPaid(row["paid_date"], row["month"], row["amount"])


def _rule(case: Case, trace: Trace) -> Outputs:
    if not case["agreement"]:
        working = "Credits cannot be applied without an agreement"
        return {"refund": trace.step("Refund", NOTHING, "sk-crown:51(2)", working, unit="$")}
    case.need("credits", "payments")
    credits = [Credit(row["month"], row["amount"]) for row in case["credits"]]
    payments = [_payment(row) for row in case["payments"]]
    note_edition(max(payment.produced for payment in payments), trace)
    earned = total("Credits earned", [credit.amount for credit in credits], "sk-crown:51(1)", "$", trace)
    refunds = list(credit_refunds(credits, payments, trace))
    trace.group("In all")
    refund = total("Total refund", [amount for _, amount in refunds], "sk-crown:51(3)", "$", trace)
    left = trace.step(
        "Credits left", earned - refund, "sk-crown:51(3)(b)", "{} − {}", earned, refund, unit="$"
    )
    trace.note("This refund earns no interest, and the four-year limit does not apply.", "sk-crown:51(5)")
    rows = [
        {"month": payment.produced, "paid_date": payment.paid, "amount": payment.amount, "refund": amount}
        for payment, amount in refunds
    ]
    return {"refund": refund, "credits_left": left, "payments": rows}


CALCULATOR = Calculator(
    id="sk-research-credit",
    title="Royalty refunded against research credits",
    summary="How much paid royalty can come back for petroleum research credits, payment by payment.",
    task="incentive",
    pages=("sk-crown:51",),
    inputs=(
        YesNo("agreement", "Is there a petroleum research agreement with the minister?"),
        Table(
            "credits",
            "Credits earned and not yet used",
            conditional=True,
            max_rows=200,
            columns=(MonthField("month", "Month earned"), Dollars("amount", "Credits")),
        ),
        Table(
            "payments",
            "Royalty paid and not yet refunded",
            conditional=True,
            max_rows=200,
            columns=(
                MonthField("month", "Production month"),
                DateField("paid_date", "Day paid"),
                Dollars("amount", "Royalty paid"),
            ),
        ),
    ),
    outputs=(
        Output("refund", "Refund", "$", headline=True),
        Output("credits_left", "Credits left", "$", headline=True),
        Output(
            "payments",
            "Refund by payment",
            columns=(
                *(Output("month", "Production month"), Output("paid_date", "Day paid")),
                *(Output("amount", "Royalty paid", "$"), Output("refund", "Refund", "$")),
            ),
        ),
    ),
    rule=_rule,
)
