from calc.ab.allowable_costs import CAPITAL_RECIPIENTS, CUSTOM_RECIPIENT
from calc.ab.inputs import YEAR
from calc.ab.reports import REPORTS, deadline
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.fields import Choice, grouped
from calc.trace import Trace


def _rule(case: Case, trace: Trace) -> Outputs:
    grounds = CAPITAL_RECIPIENTS if case["what"] == "capital" else (CUSTOM_RECIPIENT,)
    case.need(*(ground.name for ground in grounds))
    answers = [trace.step(each.question, case[each.name], each.cite, "one yes is enough") for each in grounds]
    if not any(answers):
        return {"permitted": False, "reason": " ".join(ground.failure for ground in grounds)}
    return {"permitted": True, "report_by": deadline(REPORTS["reallocation"], case, trace)}


CALCULATOR = Calculator(
    id="ab-cost-reallocation",
    title="Can costs be passed to another client?",
    summary="Whether capital costs or custom processing volumes may be reallocated, and when to report it.",
    task="classify",
    pages=("ab-gas:20",),
    inputs=(
        YEAR,
        Choice(
            "what",
            "What is reallocated",
            options={"capital": "A facility's capital costs", "custom": "Custom processing volumes"},
        ),
        *grouped(
            "The royalty client that receives it",
            *(each.field for each in (*CAPITAL_RECIPIENTS, CUSTOM_RECIPIENT)),
        ),
    ),
    outputs=(
        Output("permitted", "Permitted", headline=True),
        Output("reason", "Why not"),
        Output("report_by", "Report due"),
    ),
    rule=_rule,
)
