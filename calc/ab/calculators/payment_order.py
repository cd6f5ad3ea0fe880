from calc.ab.account import PAYMENT_ORDER, apply_payment
from calc.ab.account_inputs import Dollars, notes_rounded_dollars
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.fields import grouped
from calc.trace import Trace


@notes_rounded_dollars
def _rule(case: Case, trace: Trace) -> Outputs:
    payment, owing = case["payment"], {name: case[name] for name in PAYMENT_ORDER}
    applied = apply_payment(payment, owing, trace)
    total, used = sum(owing.values()), sum(applied.values())
    still_owing = trace.step("Still owing", total - used, "ab-gas:32", "{} − {}", total, used, unit="$")
    credit = trace.step("Credit balance", payment - used, "ab-gas:18(7)", "{} − {}", payment, used, unit="$")
    if credit:
        trace.note(
            "A credit left at month end is paid out, unless the client or the Minister directs otherwise.",
            "ab-gas:18(7)",
        )
    debts = [
        {"debt": debt.label, "applied": applied[name], "left": owing[name] - applied[name]}
        for name, debt in PAYMENT_ORDER.items()
    ]
    return {"still_owing": still_owing, "credit": credit, "debts": debts}


CALCULATOR = Calculator(
    id="ab-payment-order",
    title="Where a payment goes",
    summary="How a payment is spread over fees, penalties, interest, the deposit and royalty compensation.",
    task="payment",
    pages=("ab-gas:32", "ab-gas:18"),
    inputs=(
        Dollars("payment", "Payment", help="The Minister may direct another order."),
        *grouped(
            "Owing before the payment",
            *(
                Dollars(name, debt.label, default=None if name == "compensation" else "0")
                for name, debt in PAYMENT_ORDER.items()
            ),
        ),
    ),
    outputs=(
        Output("still_owing", "Still owing", "$", headline=True),
        Output("credit", "Credit balance", "$"),
        Output(
            "debts",
            "In order",
            columns=(
                Output("debt", "Debt"),
                Output("applied", "Applied", "$"),
                Output("left", "Left owing", "$"),
            ),
        ),
    ),
    rule=_rule,
)
