from calc.ab import inputs, prices
from calc.ab.gas_lines import line_outputs
from calc.ab.liquid_lines import CONDENSATE_SHARE, condensate_line
from calc.ab.relief_rate import RELIEF_IN_FORCE
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.fields import Choice
from calc.trace import Trace

_NEW_SOURCES = {"new-gas": "(i)", "new-oil": "(ii)", "determined": "(iii)"}
_SOURCE = Choice(
    "source",
    "Where the condensate comes from",
    options={
        "new-gas": "New gas",
        "new-oil": "New oil, under section 5(2) of AR 248/90",
        "determined": "A source for which the minister chose Schedule 3",
        "other": "Any other source",
    },
)


def _rule(case: Case, trace: Trace) -> Outputs:
    source = case["source"]
    number, clause = (3, f"(a){_NEW_SOURCES[source]}") if source in _NEW_SOURCES else (2, "(b)")
    schedule = f"Schedule {number} of AR 248/90"
    trace.step("Share is worked out under", schedule, f"ab-gas:10(7){clause}", _SOURCE.options[source])
    _, share, price, compensation = condensate_line(case, trace)
    return {"share": share, "price": price, "compensation": compensation, "schedule": schedule}


CALCULATOR = Calculator(
    id="ab-condensate",
    title="Royalty on field condensate",
    summary="Which oil schedule sets the Crown's share of field condensate, and the compensation on it.",
    task="royalty",
    pages=("ab-gas:17", "ab-gas:10"),
    inputs=(
        *(inputs.MONTH, _SOURCE, CONDENSATE_SHARE, inputs.CROWN_PERCENT, inputs.CLIENT_PERCENT),
        *(prices.REFERENCE["pentanes"], prices.MIX_TRANSPORT, RELIEF_IN_FORCE),
    ),
    outputs=(
        *(output for output in line_outputs("m³") if output.name != "rate"),
        Output("schedule", "Share is worked out under"),
    ),
    rule=_rule,
)
