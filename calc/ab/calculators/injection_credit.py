from dataclasses import replace
from decimal import Decimal

from calc.ab import gas_lines, prices, rate_inputs
from calc.ab.compensation import value_of
from calc.ab.inputs import CROWN_PERCENT, MONTH, quantity, read_prices, when_needed
from calc.ab.net_prices import PRICE_PLACES
from calc.ab.rates import weighted_average
from calc.amounts import HUNDRED, VOLUME_PLACES, ZERO
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.fields import Choice, Number, Percent, grouped
from calc.trace import Trace

_GENERAL = "ab-gas:19(2)(b)"
_FIRST_NEEDED = {
    "gas": ("route", "rate"),
    "ethane": ("route", "rate", "quantity"),
    "other": ("rate", "quantity", "price"),
    "sulphur": ("quantity", "price"),
}


def _share(case: Case, injected: Decimal, cite: str, trace: Trace) -> Decimal:
    crown = case["crown_percent"]
    if case["product"] == "sulphur":
        sixth = injected * crown / HUNDRED / 6  # Schedule 6, section 2; no typed percentage is exact
        return trace.rounded(
            "Royalty share", sixth, VOLUME_PLACES, cite, "{} × {}% Crown ÷ 6", injected, crown
        )
    rate = case["rate"]
    share = injected * crown * rate / HUNDRED**2
    return trace.rounded(
        "Royalty share", share, VOLUME_PLACES, cite, "{} × {}% Crown × {}%", injected, crown, rate
    )


def _gas_credit(case: Case, trace: Trace) -> Outputs:
    gj, general = rate_inputs.read_heat_content(case), case["route"] == "reproducing"
    parts = [each for each in (*gj.values(), case["other_gj"]) if each]
    cite = "ab-gas:19(2)(a)" if general else "ab-gas:19(5)(a)"
    injected = trace.step(
        "Gas injected", sum(parts, ZERO), cite, " + ".join(["{}"] * len(parts)), *parts, unit="GJ"
    )
    share = _share(case, injected, cite, trace)
    if general:
        return _general_credit(
            share,
            gas_lines.net_gas_price(case, gj, trace).net_price
            if case["price_basis"] == "reference"
            else case["price"],
            trace,
        )
    references = read_prices(case, trace, *(prices.ISC_REFERENCE[component] for component in gj))
    pairs = list(zip(references, gj.values(), strict=True))
    price = weighted_average(
        "Average ISC reference price", pairs, PRICE_PLACES, "ab-gas:19(5)(c)", "$/GJ", trace
    )
    cite = "ab-gas:19(5)(d)"
    credit = value_of(share, price, cite, trace, "Injection credit")
    literal = value_of(injected, price, cite, trace, "Credit on the literal reading")
    trace.note(
        f"We price only the royalty share. Literally, all the gas injected is priced: ${literal:,}.",
        cite,
    )
    return {"credit": credit, "share": share, "price": price, "literal_credit": literal}


def _product_credit(case: Case, trace: Trace) -> Outputs:
    share = _share(case, case["quantity"], "ab-gas:19(2)(a)", trace)
    if case["product"] != "ethane" or case["route"] != "none" or case["price_basis"] != "reference":
        return _general_credit(share, case["price"], trace)
    (price,) = read_prices(case, trace, prices.REFERENCE["ethane"])
    trace.step(
        "Net ethane price", price, "ab-gas:19(4)", "a trigger factor of 1.0 gives no allowance", unit="$/GJ"
    )
    trace.note(
        "Section 19(4) names only the trigger factor for gas. We apply it to ethane's too.", "ab-gas:19(4)"
    )
    return _general_credit(share, price, trace)


def _general_credit(share: Decimal, price: Decimal, trace: Trace) -> Outputs:
    trace.note("Nothing comes off for conservation gas or allocable costs.", "ab-gas:19(7)")
    return {
        "credit": value_of(share, price, _GENERAL, trace, "Injection credit"),
        "share": share,
        "price": price,
    }


def _rule(case: Case, trace: Trace) -> Outputs:
    case.need(*_FIRST_NEEDED[case["product"]])
    found = (_gas_credit if case["product"] == "gas" else _product_credit)(case, trace)
    trace.handoff(
        "Put it on the month's invoice",
        "ab-invoice",
        {"month": case["month"], "injection_credits": found["credit"]},
    )
    return found


CALCULATOR = Calculator(
    id="ab-injection-credit",
    title="Credit for gas injected into a pool",
    summary="The credit that a royalty client earns when gas or a gas product is injected on its behalf.",
    task="incentive",
    pages=("ab-gas:19",),
    inputs=(
        *grouped(
            "The injection",
            MONTH,
            Choice(
                "product",
                "What was injected",
                default="gas",
                options={
                    "gas": "Natural gas or residue gas",
                    "ethane": "Ethane",
                    "other": "Propane, butanes or pentanes plus",
                    "sulphur": "Sulphur",
                },
            ),
            Choice(
                "route",
                "Injected through",
                conditional=True,
                options={
                    "reproducing": "A facility whose pool has a reproducing facility",
                    "none": "A facility with no reproducing facility",
                    "single-well": "A single well with no injection facilities",
                },
            ),
            Percent(
                "rate",
                "Royalty rate of the receiving pool",
                conditional=True,
                maximum=60,
                help="The rate that it would bear if produced from that pool this month.",
            ),
            replace(CROWN_PERCENT, label="Crown percentage of the receiving pool"),
        ),
        *grouped(
            "Received for the client, before losses and injection fuel",
            *when_needed(
                quantity(
                    "quantity", "Quantity", "", "GJ for ethane, m³ for other liquids, tonnes for sulphur."
                ),
                *rate_inputs.HEAT_CONTENT,
                gas_lines.OTHER_GJ,
            ),
        ),
        *grouped(
            "Prices, as at the reproducing facility if there is one",
            Choice(
                "price_basis",
                "Valued at",
                conditional=True,
                default="reference",
                options={
                    "reference": "The net reference price",
                    "other": "A corporate average price or an 80% price",
                },
            ),
            Number(
                "price",
                "Price used for compensation",
                unit="$",
                conditional=True,
                maximum=5000,
                help="For each unit, after allowances. The product's royalty calculator gives it.",
            ),
            *gas_lines.STATIONS,
            *gas_lines.ISC_PRICES,
            *when_needed(prices.REFERENCE["ethane"]),
        ),
    ),
    outputs=(
        Output("credit", "Injection credit", "$", headline=True),
        Output("share", "Royalty share, in the quantity's unit"),
        Output("price", "Price for each unit", "$"),
        Output("literal_credit", "Credit on the literal reading of 19(5)(d)", "$"),
    ),
    rule=_rule,
)
