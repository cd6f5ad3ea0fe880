from decimal import Decimal

from calc.amounts import CENTS, ZERO, round_to
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.fields import YesNo
from calc.sk.payment_inputs import Dollars
from calc.trace import Trace

_LIABILITY = "The operator is personally liable for"


def _is_special_operator(case: Case, trace: Trace) -> bool:
    separate = case["takes_in_kind"]
    reason = (
        "The payer disposes of its own share" if separate else "The operator disposes of the payer's share"
    )
    if not trace.step("Must be designated a special operator", separate, "sk-crown:48(1)", reason):
        return False
    if not case["designated"]:
        trace.note(
            "The operator must designate this payer and tell the minister. Until it is designated, the payer "
            "remits to the operator, who stays liable.",
            "sk-crown:48(1)",
        )
    return bool(case["designated"])


def _operator_liability(case: Case, unremitted: Decimal, trace: Trace) -> Decimal:
    demanded, cite = case.get("demanded"), "sk-crown:47(3)(a)"
    if demanded is None:
        return trace.step(_LIABILITY, unremitted, cite, "All that it failed to deduct or remit", unit="$")
    working = "The lesser of {} and the {} demanded"
    return trace.step(_LIABILITY, min(unremitted, demanded), cite, working, unremitted, demanded, unit="$")


def _rule(case: Case, trace: Trace) -> Outputs:
    if _is_special_operator(case, trace):
        to = trace.step("The payer remits to", "the minister", "sk-crown:48(2)", "It is a special operator")
        working = "Relieved by the designation"
        owed = trace.step(_LIABILITY, round_to(ZERO, CENTS), "sk-crown:48(4)", working, unit="$")
        return {"remits_to": to, "operator_liable": False, "operator_owes": owed}
    to = trace.step("The payer remits to", "the operator", "sk-crown:47(2)", "It is not a special operator")
    unremitted = case.get("unremitted")
    owes = None if unremitted is None else _operator_liability(case, unremitted, trace)
    return {"remits_to": to, "operator_liable": True, "operator_owes": owes}


CALCULATOR = Calculator(
    id="sk-who-remits",
    title="Who remits a payer's royalty",
    summary="Whether a payer remits to the operator or the minister, and what the operator is liable for.",
    task="payment",
    pages=("sk-crown:48", "sk-crown:47"),
    inputs=(
        YesNo("takes_in_kind", "Does the payer dispose of its oil or gas separately from the operator?"),
        YesNo("designated", "Has the operator designated it a special operator?", conditional=True),
        Dollars(
            "unremitted",
            "Royalty that the operator failed to deduct or remit",
            optional=True,
            conditional=True,
        ),
        Dollars("demanded", "Lesser amount that the minister demands", optional=True, conditional=True),
    ),
    outputs=(
        Output("remits_to", "The payer remits to", headline=True),
        Output("operator_liable", "The operator answers for this royalty", headline=True),
        Output("operator_owes", "The operator must remit now", "$"),
    ),
    rule=_rule,
)
