from dataclasses import replace

from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.prices import known_prices
from calc.sk import inputs
from calc.sk.gas import gas_factors, gas_price
from calc.sk.month_price import month_price, need_prices
from calc.sk.oil import OIL_CURVES, oil_factors
from calc.sk.royalty import note_edition
from calc.trace import Trace


def _rule(case: Case, trace: Trace) -> Outputs:
    month, names = case.get("month"), list(inputs.OIL_PRICE_NAMES.values())
    if case.get("pgp") is not None or (month and known_prices().price(month, "pgp")):
        names.append("pgp")
    need_prices(case, {name: name for name in names}, month)
    prices = {name: month_price(case, name, name, month, trace) for name in names}
    if month:
        note_edition(month, trace, *names)
    rows = []
    for oil_type, price in inputs.OIL_PRICE_NAMES.items():
        for tier, tier_name in inputs.TIER.options.items():
            if (oil_type, tier) in OIL_CURVES:
                trace.group(f"{inputs.OIL_TYPE.options[oil_type]} oil, {tier_name.lower()}")
                factors = oil_factors(oil_type, tier, prices[price], trace)
                rows.append({"product": oil_type, "tier": tier} | factors._asdict())
    if "pgp" in prices:
        for tier, tier_name in inputs.TIER.options.items():
            trace.group(f"Gas, {tier_name.lower()}")
            factors = gas_factors(tier, gas_price(prices["pgp"], trace), trace)
            rows.append({"product": "gas", "tier": tier} | factors._asdict())
    return {"factors": rows}


CALCULATOR = Calculator(
    id="sk-factors",
    title="The month's royalty factors",
    summary="K, X, C and D for every class of oil and gas, from the minister's prices for a month.",
    task="price",
    pages=("sk-crown:7", "sk-crown:8", "sk-crown:9", "sk-crown:18", "sk-crown:19", "sk-crown:20"),
    inputs=(
        replace(inputs.MONTH, optional=True, help="Only to look up or save the month's prices."),
        *(inputs.HOP, inputs.SOP, inputs.NOP),
        replace(inputs.PGP, optional=True, help="With none here or in the price table, only oil is worked."),
    ),
    outputs=(
        Output(
            "factors",
            "Factors",
            columns=(Output("product", "Oil type or gas"), Output("tier", "Tier"), *inputs.FACTOR_OUTPUTS),
        ),
    ),
    rule=_rule,
)
