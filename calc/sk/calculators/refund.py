from decimal import Decimal

from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.dates import Month, long_date
from calc.fields import Choice, YesNo, grouped
from calc.sk.deadlines import refund_limit
from calc.sk.interest import Stretch, half_years, prime_date
from calc.sk.payment_inputs import Dollars, day_field
from calc.sk.primes import PERIODS, PRIMES, interest_by_period
from calc.sk.refunds import overpayment_rate, set_off_and_refund
from calc.sk.royalty import note_edition
from calc.sk.totals import total
from calc.trace import Trace


def _with_interest(case: Case, refund: Decimal, trace: Trace) -> Outputs:
    overpaid, refunded = case["overpaid_date"], case["refund_date"]
    if refunded < case["known_date"]:
        case.refuse("refund_date", "is before the minister knew of the overpayment")
    periods = [(stretch, stretch.end) for stretch in half_years(overpaid, refunded)]
    spans_a_reset = prime_date(overpaid) != prime_date(refunded)
    if spans_a_reset and case["rate_basis"] == "fixed":
        trace.note(
            "The rate for the day of the overpayment was kept throughout. The section can also be read to "
            "change it each half-year.",
            "sk-crown:65(2)",
        )
        periods = [(Stretch(overpaid, refunded), overpaid)]
    trace.note(
        "Section 65 gives no first or last day for interest. It was run from the overpayment to the refund, "
        "on the amount refunded. The minister may pay less, or none.",
        "sk-crown:65",
    )
    interest, rows = interest_by_period(case, refund, periods, overpayment_rate, "sk-crown:65", trace)
    paid = total("Refund with interest", [refund, interest], "sk-crown:64(1)", "$", trace)
    return {"interest": interest, "total": paid, "periods": rows or None}


def _rule(case: Case, trace: Trace) -> Outputs:
    overpaid, known = case["overpaid_date"], case["known_date"]
    if known < overpaid:
        case.refuse("known_date", "is before the overpayment")
    note_edition(Month.of(known), trace)
    last_day = refund_limit(overpaid, trace)
    trace.step("Last day to sue", last_day, "sk-crown:64(4)", "The same four years")
    in_time = known <= last_day
    trace.step("In time", in_time, "sk-crown:64(3)", "The minister knew on {}", long_date(known))
    if known == last_day:
        trace.note("The fourth anniversary itself was taken to be within the four years.", "sk-crown:64(3)")
    set_off, refund = set_off_and_refund(case["overpayment"], case["royalty_owing"], in_time, trace)
    found = {"refund": refund, "in_time": in_time, "last_day": last_day, "set_off": set_off}
    if refund and case["with_interest"]:
        return {**found, **_with_interest(case, refund, trace)}
    return found


CALCULATOR = Calculator(
    id="sk-refund",
    title="Refund of overpaid royalty",
    summary="Whether a claim is within the four years, what is set off, and the refund with any interest.",
    task="payment",
    pages=("sk-crown:64", "sk-crown:65"),
    inputs=(
        *grouped(
            "The overpayment",
            Dollars(
                "overpayment",
                "Amount overpaid",
                help="Not for refunds of research credits or provisional royalty.",
            ),
            day_field("overpaid_date", "Day of the overpayment"),
            day_field("known_date", "Day the minister learned of it"),
            Dollars("royalty_owing", "Royalty that was already owing", default="0"),
        ),
        *grouped(
            "Interest",
            YesNo(
                "with_interest",
                "Is the minister paying interest?",
                default="no",
                conditional=True,
                help="The minister may, but need not.",
            ),
            day_field("refund_date", "Day of the refund", conditional=True),
            Choice(
                "rate_basis",
                "Which prime applies",
                options={
                    "fixed": "The one for the day of the overpayment",
                    "adjusted": "A new one each half-year",
                },
                default="fixed",
                conditional=True,
                help="The section can be read either way. The first is our reading.",
            ),
            PRIMES,
        ),
    ),
    outputs=(
        Output("refund", "Refund", "$", headline=True),
        Output("in_time", "Within the four years", headline=True),
        Output("last_day", "Last day to tell the minister or sue"),
        Output("set_off", "Applied to royalty owing", "$"),
        Output("interest", "Interest", "$"),
        Output("total", "Refund with interest", "$"),
        PERIODS,
    ),
    rule=_rule,
)
