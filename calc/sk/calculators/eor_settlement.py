from dataclasses import replace
from datetime import date
from decimal import Decimal

from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.dates import Month, long_date
from calc.fields import Choice, Percent, grouped
from calc.sk.deadlines import eor_invoice_due, eor_return_due
from calc.sk.eor import inputs
from calc.sk.eor.settlement import Timeline, invoice_interest, refund_interest
from calc.sk.eor.sheet import Sheet
from calc.sk.interest import note_low_prime, prime_date
from calc.sk.payment_inputs import day_field
from calc.sk.royalty import note_edition
from calc.trace import Trace


def _prime(case: Case, day: date, section: str, trace: Trace) -> tuple[date, Decimal]:
    """Subsections 41(5) and 43(4): the day of the invoice or credit fixes one rate for the whole period."""
    set_on = prime_date(day)
    case.need("prime", why=f"is needed: type the prime rate on {long_date(set_on)}")
    cite = f"{section}({'a' if set_on.month == 6 else 'b'})"
    trace.step("Prime is taken on", set_on, cite, "For the half-year that holds {}", long_date(day))
    note_low_prime(case["prime"], trace)
    return set_on, case["prime"]


def _invoice(case: Case, amount: Decimal, dates: Timeline, sheet: Sheet) -> Outputs:
    trace = sheet.trace
    set_on, prime = _prime(case, dates.issued, "sk-crown:41(5)", trace)
    once = dates.return_received > dates.return_due and case["overlap"] == "once"
    operator, payers = invoice_interest(amount, prime, dates, trace, charge_once=once)
    interest = sheet.total("Interest", "sk-crown:41", operator, payers)
    return {
        "interest": interest,
        "total": sheet.total("Owed to the Crown", "sk-crown:41", amount, interest),
        "operator_interest": operator,
        "payer_interest": payers,
        "prime_date": set_on,
        "pay_by": eor_invoice_due(dates.issued, trace),
    }


def _refund(case: Case, amount: Decimal, dates: Timeline, sheet: Sheet) -> Outputs:
    credited = case.get("credited") or dates.issued
    if credited < dates.return_received:
        case.refuse("credited", "is before the return was received")
    set_on, prime = _prime(case, credited, "sk-crown:43(4)", sheet.trace)
    interest = refund_interest(amount, prime, dates, sheet.trace)
    total = sheet.total("Owed by the minister", "sk-crown:43(1)", amount, interest)
    return {"interest": interest, "total": total, "prime_date": set_on}


def _rule(case: Case, trace: Trace) -> Outputs:
    if case["exempt"]:
        trace.step(
            "Return required", False, "sk-crown:40", "The project is exempt, so there is none to examine"
        )
        return {"outcome": "no return is required"}
    case.need("year_end", "return_received", "royalty")
    received = case["return_received"]
    if received < case["year_end"]:
        case.refuse("return_received", "is before the royalty year ended")
    note_edition(Month.of(case["year_end"]), trace)
    due = eor_return_due(case["year_end"], trace)
    late = trace.step("Filed late", received > due, "sk-crown:41(1)", "Received on {}", long_date(received))
    found = {"return_due": due, "filed_late": late}

    royalty, sheet, previous = case["royalty"], Sheet(trace), case.get("previous_calculation")
    basis, subclause = (case["instalments"], "i") if previous is None else (previous, "ii")
    if royalty == basis:
        amount = sheet.excess("Difference", "sk-crown:42", [royalty], [basis])
        return found | {"outcome": "nothing to settle", "amount": amount, "total": amount}
    if case["issued"] < received:
        case.refuse("issued", "is before the return was received")
    dates = Timeline(due, received, case["issued"])
    if royalty > basis:
        amount = sheet.excess("Amount invoiced", f"sk-crown:42(a)({subclause})", [royalty], [basis])
        return {**found, "outcome": "invoice", "amount": amount, **_invoice(case, amount, dates, sheet)}
    amount = sheet.excess("Amount refunded", f"sk-crown:42(b)({subclause})", [basis], [royalty])
    return {**found, "outcome": "refund", "amount": amount, **_refund(case, amount, dates, sheet)}


CALCULATOR = Calculator(
    id="sk-eor-settlement",
    title="Settling an EOR year",
    summary="The invoice or refund that follows the annual return or an audit, with its interest.",
    task="eor",
    pages=("sk-crown:42", "sk-crown:41", "sk-crown:43", "sk-crown:40", "sk-crown:33"),
    inputs=(
        *grouped(
            "The return",
            inputs.EXEMPT,
            replace(inputs.YEAR_END, conditional=True),
            day_field("return_received", "Day the minister received the return", conditional=True),
        ),
        *grouped(
            "The amounts",
            inputs.dollars("royalty", "The year's royalty, as the minister calculates it", conditional=True),
            inputs.dollars("instalments", "Instalments paid for the year", conditional=True),
            inputs.dollars(
                "previous_calculation",
                "The year's royalty as last calculated",
                optional=True,
                conditional=True,
                help="Only if the year was settled before. It takes the place of the instalments.",
            ),
        ),
        *grouped(
            "Interest",
            day_field("issued", "Day the invoice or refund was issued", conditional=True),
            day_field(
                "credited",
                "Day the refund was credited",
                optional=True,
                conditional=True,
                help="Leave blank if it is the day of issue.",
            ),
            Percent(
                "prime",
                "Prime rate",
                maximum=30,
                conditional=True,
                help="At the province's bank: on June 15 for an invoice or credit in July to December, "
                "otherwise on the December 15 before.",
            ),
            Choice(
                "overlap",
                "Interest for the days that the return was late",
                options={"both": "Both charges, as written", "once": "Charged once, to the operator"},
                default="both",
                conditional=True,
                help="Subsections 41(1) and 41(2) both cover those days.",
            ),
        ),
    ),
    outputs=(
        Output("outcome", "Outcome", headline=True),
        Output("total", "Total with interest", "$", headline=True),
        Output("amount", "Royalty invoiced or refunded", "$"),
        Output("interest", "Interest", "$"),
        Output("operator_interest", "Operator's interest for a late return", "$"),
        Output("payer_interest", "Royalty payers' interest", "$"),
        Output("prime_date", "Prime rate of"),
        Output("pay_by", "Invoice due on or before"),
        Output("return_due", "Return was due"),
        Output("filed_late", "Was it late?"),
    ),
    rule=_rule,
)
