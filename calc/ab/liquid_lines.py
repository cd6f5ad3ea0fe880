"""One client's month of propane, butanes, pentanes plus or field condensate: the inputs, and reading them."""

from decimal import Decimal
from functools import partial

from calc.ab import prices
from calc.ab.compensation import INTEREST_WORKING, royalty_share, value_of
from calc.ab.gas_lines import Line, read_interest
from calc.ab.inputs import ask_together, quantity, read_prices, when_needed
from calc.ab.net_prices import LIQUID_SCHEDULES, net_liquid_price, net_price
from calc.ab.rate_inputs import read_portions
from calc.ab.rates import liquid_rate
from calc.ab.special_order import rate_payable
from calc.amounts import VOLUME_PLACES, ZERO
from calc.case import Case
from calc.fields import Choice, Field, YesNo
from calc.trace import Trace

_SHARE_CLAUSES = {"propane": "ab-gas:10(5)(c)", "butanes": "ab-gas:10(5)(d)", "pentanes": "ab-gas:10(5)(e)"}

FORM = Choice(
    "form",
    "How it left the plant",
    options={
        "separate": "As a separate product",
        "fractionated": "In a mix, fractionated downstream",
        "mix": "In a mix, never fractionated",
    },
    synonyms={"spec": "separate"},
    help="Or the gathering system, if no plant made it.",
)
SPECIAL_PENTANES = YesNo(
    "special_pentanes", "Designated as special pentanes plus", default="no", conditional=True
)
VALUE_PRICES = when_needed(
    *(prices.REFERENCE[liquid] for liquid in prices.LIQUIDS),
    *(prices.PROPANE_BUTANES_TRANSPORT, prices.PENTANES_TRANSPORT, prices.MIX_TRANSPORT),
    *(prices.FRACTIONATION_ALLOWANCE, prices.SPECIAL_PENTANES_ALLOWANCE),
)
CONDENSATE_SHARE = quantity(
    "condensate_share",
    "Royalty share of field condensate",
    "m³",
    "Worked out as for non-heavy oil under the Petroleum Royalty Regulation (AR 248/90), "
    "before the Crown percentage and the client's share.",
)


def _allowance_fields(case: Case, liquid: str, form: str) -> dict[str, Field]:
    """Section 6(9)."""
    separate = prices.PENTANES_TRANSPORT if liquid == "pentanes" else prices.PROPANE_BUTANES_TRANSPORT
    fields: dict[str, Field] = {"transportation": separate if form == "separate" else prices.MIX_TRANSPORT}
    if form == "fractionated":
        fields["fractionation"] = prices.FRACTIONATION_ALLOWANCE
    if liquid == "pentanes" and case["special_pentanes"]:
        fields["special processing"] = prices.SPECIAL_PENTANES_ALLOWANCE
    return fields


def _price_and_allowances(
    case: Case, liquid: str, allowances: dict[str, Field], trace: Trace
) -> tuple[Decimal, dict[str, Decimal]]:
    case.need(prices.REFERENCE[liquid].name, *(each.name for each in allowances.values()))
    (reference,) = read_prices(case, trace, prices.REFERENCE[liquid])
    return reference, {name: case[each.name] for name, each in allowances.items()}


def liquid_line(
    case: Case, liquid: str, volume: Decimal, form: str, trace: Trace, all_new: bool = False
) -> Line:
    """Schedules 3, 4 and 5."""
    portions = partial(read_portions, case, [liquid], all_new=all_new)
    figures = partial(_price_and_allowances, case, liquid, _allowance_fields(case, liquid, form))
    ask_together(portions, figures)
    rate = rate_payable(case, liquid, liquid_rate(liquid, portions(trace), trace), trace)
    share = royalty_share(volume, read_interest(case), rate, _SHARE_CLAUSES[liquid], "m³", trace)
    if form == "fractionated":
        trace.note(
            "A liquid that leaves the plant in a mix takes the mix's transportation allowance, "
            "as we read it, even when it is fractionated later. The words also fit the allowance for a "
            "separate product: for that reading, enter it in place of the mix's.",
            "ab-gas:6(9)(a)(iii)",
        )
    price = net_liquid_price(liquid, *figures(trace), trace)
    return Line(rate, share, price, value_of(share, price, f"{LIQUID_SCHEDULES[liquid]}:2(1)", trace))


def condensate_line(case: Case, trace: Trace) -> Line:
    """Section 17(5)(b). The share comes from another regulation, so it is an input."""
    cite, whole, interest = "ab-gas:17(5)(b)", case["condensate_share"], read_interest(case)
    if case["relief"] == "exemption":
        whole = trace.step(
            "Share under Schedule 8", ZERO, "ab-gas:sched8:5(1.1)(a)", "The rate is 0%", unit="m³"
        )
    elif case["relief"] == "adjustment":
        trace.note(
            "The condensate's share is used as entered. Under the adjustment, enter 5% of the condensate.",
            "ab-gas:sched8:10(2)",
        )
    share = trace.rounded(
        "Royalty share",
        interest.of(whole),
        VOLUME_PLACES,
        "ab-gas:10(6)",
        INTEREST_WORKING,
        whole,
        *interest,
        unit="m³",
    )
    figures = _price_and_allowances(case, "pentanes", {"transportation": prices.MIX_TRANSPORT}, trace)
    price = net_price("condensate", *figures, cite, "$/m³", trace)
    return Line(None, share, price, value_of(share, price, cite, trace))
