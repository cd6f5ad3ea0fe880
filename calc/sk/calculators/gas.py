from dataclasses import replace
from decimal import Decimal

from calc.amounts import RATE_PLACES, VOLUME_PLACES, ZERO, round_to
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.charts import Chart
from calc.fields import grouped
from calc.sk import cautions, inputs
from calc.sk.gas import (
    GAS,
    gas_price,
    gas_terms,
    gas_wellhead_price,
    oil_well_gas_is_exempt,
)
from calc.sk.later_programs import moratorium_applies, moratorium_covers
from calc.sk.month_price import month_price
from calc.sk.rate_chart import rate_chart
from calc.sk.royalty import Terms, incentive_left, note_edition, payer_amounts, payers_share, well_month
from calc.trace import SILENT, Trace


def _is_exempt(case: Case, trace: Trace) -> bool:
    if case["well_type"] == "gas":
        return False
    tier = case["tier"]
    gathered = tier == "fourth" and case["gathered"]
    concurrent_order = tier in ("new", "third") and case["concurrent_order"]
    return oil_well_gas_is_exempt(tier, gathered, concurrent_order, trace)


def _is_under_moratorium(case: Case, pgp: Decimal, trace: Trace) -> bool:
    month, well_type, asked_for = case["month"], case["well_type"], case["moratorium"]
    if not asked_for and not (moratorium_covers(month, well_type) and _bears_anything(case, pgp)):
        case.asked.discard("moratorium")  # so that the form does not name it either
        return False
    return moratorium_applies(month, well_type, asked_for, trace)


def _bears_anything(case: Case, pgp: Decimal) -> bool:
    return bool(well_month(_terms(case, pgp, SILENT), case["volume"], ZERO, SILENT).rate)


def _pgp(case: Case, trace: Trace) -> Decimal:
    return gas_price(month_price(case, "pgp", "pgp", case["month"], trace), trace)


def _terms(case: Case, pgp: Decimal, trace: Trace) -> Terms:
    return gas_terms(
        case["month"], case["land"], case["tier"], case["well_type"], pgp, trace, case["src_class"]
    )


def _rule(case: Case, trace: Trace) -> Outputs:
    if case["incentive_volume"] and (case["tier"], case["well_type"]) != ("fourth", "gas"):
        case.refuse("incentive_volume", "only fourth tier gas from a gas well has an incentive volume")
    note_edition(case["month"], trace, "pgp")
    cautions.note_gas_price_rule(case["month"], trace)
    cautions.note_incentive_balance(
        case["incentive_volume"], case["cumulative_volume"], GAS.incentive_cite, trace
    )
    pgp = _pgp(case, trace)
    price = None
    if not case.lacks("heating_value"):
        price = gas_wellhead_price(pgp, case["heating_value"], trace, case["gas_cost_allowance"])
    found = {"rate": round_to(ZERO, RATE_PLACES), "share": round_to(ZERO, VOLUME_PLACES)}
    if _is_exempt(case, trace):
        trace.note("This gas from an oil well is exempt, so nothing is calculated or paid.", "sk-crown:24")
        if case["tier"] in ("new", "third"):
            trace.note(
                "It would bear royalty under a concurrent production order from before October 2002. Check "
                "that there is none.",
                "sk-crown:24(b)",
            )
    elif not _is_under_moratorium(case, pgp, trace):
        terms = _terms(case, pgp, trace)
        left = incentive_left(GAS, case["incentive_volume"], case["cumulative_volume"], trace)
        well = well_month(terms, case["volume"], left, trace)
        cautions.note_freehold_credit(terms, case["volume"], case["interest"], price, trace)
        found = terms.factors._asdict() | {"rate": well.rate, "share": well.share}
    if price is None:
        payer_share, payment = payers_share(GAS, found["share"], case["interest"], trace), None
    else:
        payer_share, payment = payer_amounts(GAS, found["share"], case["interest"], price, trace)
    trace.handoff("Find when this is due", "sk-due-date", {"month": case["month"]})
    return found | {"wellhead_price": price, "payer_share": payer_share, "payment": payment}


def _charts(case: Case, outputs: Outputs) -> list[Chart]:
    if "k" not in outputs:  # exempt, or under the moratorium
        return []
    return [rate_chart(_terms(case, _pgp(case, SILENT), SILENT), case["volume"])]


CALCULATOR = Calculator(
    id="sk-gas",
    title="Gas royalty for one well and month",
    summary="The Crown royalty or freehold tax on gas from a gas or oil well, with its well-head price.",
    task="royalty",
    pages=(
        *("sk-crown:22", "sk-crown:18", "sk-crown:23", "sk-crown:24", "sk-crown:26", "sk-crown:69"),
        "sk-formulas:gas",
    ),
    inputs=(
        *grouped(
            "The well",
            *(inputs.LAND, inputs.WELL_TYPE, inputs.TIER, inputs.GAS_SRC_CLASS),
            *(inputs.GATHERED, inputs.CONCURRENT_ORDER),
        ),
        *grouped(
            "The month",
            *(inputs.MONTH, inputs.GAS_VOLUME, inputs.PGP),
            *(replace(inputs.HEATING_VALUE, needed_last=True), inputs.INTEREST),
            *(inputs.GAS_ALLOWANCE, inputs.MORATORIUM),
        ),
        *grouped("Incentive", inputs.GAS_INCENTIVE, inputs.GAS_CUMULATIVE_VOLUME),
    ),
    outputs=(
        Output("payment", "Payment", "$", headline=True),
        Output("share", "Share of the whole well", "thousand m³", headline=True),
        Output("rate", "Rate before any incentive", "%", headline=True),
        Output("payer_share", "Payer's share", "thousand m³"),
        Output("wellhead_price", "Well-head price", "$/thousand m³"),
        *inputs.FACTOR_OUTPUTS,
    ),
    rule=_rule,
    charts=_charts,
)
