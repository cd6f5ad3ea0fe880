from collections.abc import Callable, Iterator
from dataclasses import replace
from decimal import Decimal
from functools import partial

from calc.ab import gas_lines, inputs, liquid_lines, prices, rate_inputs
from calc.ab.allowable_costs import capped_costs
from calc.ab.compensation import NO_DOLLARS, OTHER_PRODUCT_RATE, other_product_share, value_of
from calc.ab.gas_lines import Line, read_interest
from calc.ab.inputs import ask_together, dollars, quantity, typed_anyway, when_needed
from calc.ab.prices import COMPONENTS, LIQUIDS
from calc.ab.special_order import order_inputs, ordered_rate
from calc.ab.sulphur import SHOWN_RATE, sulphur_share
from calc.amounts import CENTS, ZERO, round_to, with_unit
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.fields import Choice, Field, Number, YesNo, grouped
from calc.trace import Trace

_CONDENSATE = "Field condensate"


def _liquid_line(liquid: str, case: Case, trace: Trace) -> Line:
    all_new = liquid == "pentanes" and case["vintage"] != "new" and case["pentanes_new"]
    if all_new:
        trace.step("Pentanes plus is new", True, "ab-gas:sched7:3(b)", "The minister determined so")
    volume, form = case[f"{liquid}_volume"], case[f"{liquid}_form"]
    return liquid_lines.liquid_line(case, liquid, volume, form, trace, all_new)


def _sulphur_line(case: Case, trace: Trace) -> Line:
    ordered = ordered_rate(case, "sulphur", SHOWN_RATE, trace)
    share = sulphur_share(case["sulphur_tonnes"], read_interest(case), ordered, trace)
    own = case["sulphur_basis"] == "own"
    price = case["sulphur_corporate_price" if own else "sulphur_default_price"]
    return Line(
        SHOWN_RATE if ordered is None else ordered,
        share,
        price,
        value_of(share, price, f"ab-gas:sched6:5(1)({'a' if own else 'b'})", trace),
    )


def _other_line(case: Case, trace: Trace) -> Line:
    share = other_product_share(case["other_quantity"], read_interest(case), trace)
    return Line(OTHER_PRODUCT_RATE, share, None, NO_DOLLARS)


def _products(case: Case) -> Iterator[tuple[str, str, Callable[[Case, Trace], Line]]]:
    """The name, unit and rule of each product that has a quantity."""
    if any(case.get(each.name) for each in (*rate_inputs.HEAT_CONTENT, gas_lines.OTHER_GJ)):
        yield "Gas", "GJ", gas_lines.gas_line
    if case.get("ethane_quantity"):
        yield "Ethane", "GJ", gas_lines.ethane_line
    for liquid in LIQUIDS:
        if case.get(f"{liquid}_volume"):
            yield COMPONENTS[liquid], "m³", partial(_liquid_line, liquid)
    if case.get("sulphur_tonnes"):
        yield "Sulphur", "t", _sulphur_line
    if case.get("condensate_share"):
        yield _CONDENSATE, "m³", liquid_lines.condensate_line
    if case.get("other_quantity"):
        yield "Other products", "", _other_line


def _lines(case: Case, trace: Trace) -> list[Outputs]:
    if not (products := list(_products(case))):
        case.refuse("methane_gj", "no product has a quantity; enter the gas or another product")
    ask_together(*(partial(rule, case) for _, _, rule in products))
    lines: list[Outputs] = []
    for product, unit, rule in products:
        trace.group(product)
        lines.append({"product": product, "unit": unit or None} | rule(case, trace)._asdict())
    return lines


def _question_the_mix(case: Case, products: set[str], trace: Trace) -> None:
    if "Gas" not in products:
        if [each for each in gas_lines.REDUCTIONS if typed_anyway(case, each.name)]:
            trace.note(
                "Conservation gas and allocable costs were not deducted: they come off gas alone, "
                "and none was entered.",
                "ab-gas:sched1:7(1)",
            )
    # Pentanes plus and condensate can be taken from gas that no plant has processed.
    elif case["gas_use"] != "residue" and products - {"Gas", COMPONENTS["pentanes"], _CONDENSATE}:
        trace.note(
            "You entered both unprocessed gas and plant products. The same gas never bears royalty both ways: "
            "leave out any product that was later made from this gas.",
            "ab-gas:10(3)",
        )


def _sum(label: str, amounts: list[Decimal], cite: str, trace: Trace) -> Decimal:
    working = " + ".join(["{}"] * len(amounts)) or "None"
    return trace.rounded(label, sum(amounts, ZERO), CENTS, cite, working, *amounts, unit="$")


def _exempt(case: Case, total: Decimal, trace: Trace) -> Decimal:
    if not (exempt := case["exempt_compensation"]):
        return NO_DOLLARS
    if round_to(exempt, CENTS) > total:
        case.refuse("exempt_compensation", f"is more than the {with_unit(total, '$')} of compensation")
    return trace.rounded("Exempt compensation", exempt, CENTS, "ab-gas:16(1)", "As entered", unit="$")


def _allowable_costs(case: Case, lines: list[Outputs], exempt: Decimal, trace: Trace) -> Decimal:
    if not (costs := case["allowable_costs"]):
        return NO_DOLLARS
    cite = "ab-gas:20(5)"
    amounts = [line["compensation"] for line in lines if line["product"] != _CONDENSATE]
    if exempt:
        charged, working = sum(amounts, ZERO), "{} − {} exempt, but not below zero"
        left = max(charged - exempt, NO_DOLLARS)
        amounts = [
            trace.step("Compensation that is not exempt", left, cite, working, charged, exempt, unit="$")
        ]
        if any(line["product"] == _CONDENSATE for line in lines):
            trace.note(
                "For the cap, the exemption was taken from the other products before condensate.", cite
            )
    if costs > sum(amounts, ZERO):
        amounts.append(case["other_compensation"])
    cap = _sum("Compensation that costs may offset", [amount for amount in amounts if amount], cite, trace)
    if costs > cap:
        trace.note(
            "Allowable costs were capped. The cap is for the client's whole year and leaves out "
            "field condensate, so enter any other compensation that they can offset.",
            cite,
        )
    return capped_costs(costs, cap, trace)


def _credits(case: Case, trace: Trace) -> Decimal:
    injection, other = case["injection_credits"], case["other_credits"]
    if not injection and not other:
        return NO_DOLLARS
    working, cite = "{} for injection + {} other", "ab-gas:18(6)" if other else "ab-gas:19(6)"
    return trace.rounded("Credits", injection + other, CENTS, cite, working, injection, other, unit="$")


def _rule(case: Case, trace: Trace) -> Outputs:
    lines = _lines(case, trace)
    _question_the_mix(case, {line["product"] for line in lines}, trace)
    trace.group("The invoice")
    total = _sum("Royalty compensation", [line["compensation"] for line in lines], "ab-gas:17(2)", trace)
    exempt = _exempt(case, total, trace)
    costs = _allowable_costs(case, lines, exempt, trace)
    credits = _credits(case, trace)
    net = total - exempt - costs - credits
    working = "{0} − " + ("{3} exempt − " if exempt else "") + "{1} allowable costs − {2} credits"
    trace.step("Net amount", net, "ab-gas:18(1)(b)", working, total, costs, credits, exempt, unit="$")
    if net < 0:
        trace.note("The net amount is a credit in the client's favour.", "ab-gas:18(7)")
    if net < 0 and costs and case["other_credits"]:
        trace.note(
            "This credit is in doubt. If the other credits include an exemption, it refunds costs on gas that "
            "bore no royalty: enter that part as exempt compensation, which comes off before the cap.",
            "ab-gas:20(5)",
        )
    trace.handoff("Find when this is due", "ab-due-date", {"month": case["month"]})
    deductions = {"exempt": exempt or None, "costs": costs, "credits": credits}
    return {"amount": net, "compensation": total, **deductions, "lines": lines}


def _optional(*fields: Field) -> list[Field]:
    return [replace(each, optional=True) for each in fields]


def _liquid_inputs(liquid: str) -> list[Field]:
    name = COMPONENTS[liquid]
    label = f"How the {name.lower()} left the plant"
    form = replace(liquid_lines.FORM, name=f"{liquid}_form", label=label, conditional=True)
    return [*_optional(quantity(f"{liquid}_volume", f"{name} obtained as a product", "m³")), form]


_SULPHUR_INPUTS = (
    *_optional(quantity("sulphur_tonnes", "Sulphur obtained", "t")),
    *when_needed(
        Choice(
            "sulphur_basis",
            "Sulphur price that applies",
            options={"default": "Default price", "own": "Client's own price"},
        ),
        Number(
            "sulphur_corporate_price", "Client's own sulphur price (S-CAP)", unit="$/tonne", maximum=10_000
        ),
        prices.SULPHUR_DEFAULT_PRICE,
    ),
)
_DEDUCTION_INPUTS = (
    dollars(
        "exempt_compensation",
        "Exempt compensation",
        "The part of the compensation that Schedule 8 lifts, as on exempt solution gas.",
    ),
    dollars(
        "allowable_costs", "Allowable costs", "The amount that the minister consented to for this client."
    ),
    *when_needed(
        dollars(
            "other_compensation",
            "Other compensation that the costs can offset",
            "From the client's other wells and months in the year, less the costs set against it.",
        )
    ),
    dollars("injection_credits", "Injection credits"),
    replace(
        dollars("other_credits", "Other credits", "Not exemptions, which come off before the cap on costs."),
        former_label="Exemptions and other credits",
    ),
)

CALCULATOR = Calculator(
    id="ab-invoice",
    title="One month for one royalty client",
    summary="All the products of a well event or group: each one's royalty share and compensation, "
    "less allowable costs and credits.",
    task="royalty",
    pages=("ab-gas:17", "ab-gas:18", "ab-gas:10", "ab-gas:6", "ab-gas:9", "ab-gas:13", "ab-gas:20"),
    inputs=(
        *grouped(
            "The well event or group",
            *(inputs.MONTH, rate_inputs.VINTAGE, rate_inputs.NEW_PERCENT),
            *(inputs.CROWN_PERCENT, inputs.CLIENT_PERCENT),
        ),
        *grouped(
            "Gas, for all owners",
            *_optional(*rate_inputs.HEAT_CONTENT),
            gas_lines.OTHER_GJ,
            *when_needed(gas_lines.GAS_USE, gas_lines.WAIVED, gas_lines.PREPAYMENT),
        ),
        *grouped(
            "Ethane and liquids, for all owners",
            *_optional(gas_lines.ETHANE_QUANTITY),
            gas_lines.ETHANE_PREPAYMENT,
            *(each for liquid in LIQUIDS for each in _liquid_inputs(liquid)),
            YesNo(
                "pentanes_new",
                "Minister determined that the pentanes plus is new",
                default="no",
                conditional=True,
            ),
            liquid_lines.SPECIAL_PENTANES,
        ),
        *grouped(
            "Sulphur, condensate and other products",
            *_SULPHUR_INPUTS,
            *_optional(
                liquid_lines.CONDENSATE_SHARE,
                quantity(
                    "other_quantity",
                    "Other products",
                    "",
                    "Such as carbon dioxide, in any unit. Leave out light-ends: nothing is owed on them.",
                ),
            ),
        ),
        *grouped("Low productivity, for one well event", *when_needed(*rate_inputs.PRODUCTION)),
        *grouped(
            "How gas and ethane are valued",
            *when_needed(gas_lines.CAP_ELECTION, gas_lines.CORPORATE_PRICE, *gas_lines.STATIONS),
        ),
        *grouped("Costs and credits", *_DEDUCTION_INPUTS),
        *grouped(
            "Gas over bitumen and allocable costs",
            *when_needed(*rate_inputs.SURCHARGE, *gas_lines.REDUCTIONS),
        ),
        *order_inputs("gas", "ethane", *LIQUIDS, "sulphur"),
        *grouped("Par and select prices", *rate_inputs.rate_price_inputs(*COMPONENTS)),
        *grouped(
            "Reference prices and allowances",
            *when_needed(prices.GAS_REFERENCE, *gas_lines.ISC_PRICES, prices.REFERENCE["ethane"]),
            *liquid_lines.VALUE_PRICES,
        ),
    ),
    outputs=(
        Output("amount", "Net amount", "$", headline=True),
        Output("compensation", "Royalty compensation", "$", headline=True),
        Output("exempt", "Exempt compensation", "$"),
        Output("costs", "Allowable costs deducted", "$"),
        Output("credits", "Credits", "$"),
        Output(
            "lines",
            "Products",
            columns=(
                *(Output("product", "Product"), Output("rate", "Rate", "%")),
                *(Output("share", "Royalty share"), Output("unit", "Unit")),
                *(Output("price", "Price per unit", "$"), Output("compensation", "Compensation", "$")),
            ),
        ),
    ),
    rule=_rule,
)
