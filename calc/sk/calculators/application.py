from calc.amounts import HUNDRED, VOLUME_PLACES
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.fields import Choice, MonthField, Number, Share
from calc.sk.royalty import FIRST_MONTH, note_edition
from calc.trace import Trace

_APPLIES = "These regulations apply"
_ALLOCATION_CITES = {"unit": "sk-crown:5(b)", "minister": "sk-crown:5(d)"}


def _rule(case: Case, trace: Trace) -> Outputs:
    month, source = case["month"], case["source"]
    note_edition(month, trace)
    allocated = source in _ALLOCATION_CITES
    if source == "freehold" or (allocated and not case["crown_percent"]):
        working = "Nothing is produced from or allocated to Crown lands"
        return {"applies": trace.step(_APPLIES, False, "sk-crown:6", working)}
    if month < FIRST_MONTH:
        working = "{} is before March 2012, so the former regulations govern"
        return {"applies": trace.step(_APPLIES, False, "sk-crown:69(2)", working, month.name)}
    trace.step(_APPLIES, True, "sk-crown:6", "Crown production in {}, not before March 2012", month.name)
    if month == FIRST_MONTH:
        trace.note("The regulations came into force later, but reach back to March 1, 2012.", "sk-crown:70")
    if not allocated:
        return {"applies": True}
    volume, percent, cite = case["volume"], case["crown_percent"], _ALLOCATION_CITES[source]
    label, crown = "Deemed produced from Crown lands", volume * percent / HUNDRED
    crown = trace.rounded(label, crown, VOLUME_PLACES, cite, "{} × {}%", volume, percent)
    return {"applies": True, "crown_volume": crown}


CALCULATOR = Calculator(
    id="sk-application",
    title="Whether these regulations apply",
    summary="Whether they cover a month, and how much of an allocated volume is Crown production.",
    task="classify",
    pages=("sk-crown:6", "sk-crown:5", "sk-crown:69", "sk-crown:70"),
    inputs=(
        MonthField("month", "Production month"),
        Choice(
            "source",
            "The oil or gas is",
            options={
                "crown": "Produced from Crown lands",
                "unit": "Allocated within a unit",
                "minister": "Allocated by the minister",
                "freehold": "Wholly freehold",
            },
        ),
        Share("crown_percent", "Part allocated to Crown lands", conditional=True),
        Number(
            "volume",
            "Volume produced",
            maximum=100_000_000,
            conditional=True,
            help="Oil in m³, gas in thousand m³. An estimate under the conservation rules counts as actual.",
        ),
    ),
    outputs=(
        Output("applies", _APPLIES, headline=True),
        Output("crown_volume", "Crown production, in the unit entered", headline=True),
    ),
    rule=_rule,
)
