from dataclasses import replace

from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.charts import Chart
from calc.dates import Month
from calc.fields import MonthField, grouped
from calc.sk import cautions, inputs
from calc.sk.later_programs import note_oil_programs
from calc.sk.month_price import month_price
from calc.sk.oil import (
    LARGEST_INCENTIVE_VOLUME,
    OIL,
    last_reactivated_month,
    oil_terms,
    reactivated_month,
    why_no_such_oil,
)
from calc.sk.rate_chart import rate_chart
from calc.sk.royalty import Terms, incentive_left, note_edition, payer_amounts, payers_share, well_month
from calc.trace import SILENT, Trace

_CLASS_AND_MONTH = (
    *("month", "land", "oil_type", "tier", "src_class", "reference_price"),
    *("incentive_volume", "cumulative_volume", "reactivated_month"),
)


def _terms(case: Case, trace: Trace) -> Terms:
    month, oil_type = case["month"], case["oil_type"]
    price = month_price(case, "reference_price", inputs.OIL_PRICE_NAMES[oil_type], month, trace)
    return oil_terms(month, case["land"], oil_type, case["tier"], price, case["src_class"], trace)


def _check(case: Case, trace: Trace) -> None:
    if cause := why_no_such_oil(case["oil_type"], case["tier"]):
        case.refuse("tier", cause)
    if case["incentive_volume"] and case["tier"] != "fourth":
        case.refuse(
            "incentive_volume", "only fourth tier oil has an incentive volume; clear it or change the tier"
        )
    if case["incentive_volume"] > LARGEST_INCENTIVE_VOLUME:
        trace.note("Section 14 grants no volume above 16,000 m³. Check the incentive volume.", "sk-crown:14")
    cautions.note_incentive_balance(
        case["incentive_volume"], case["cumulative_volume"], OIL.incentive_cite, trace
    )
    cautions.note_credit_class(case["oil_type"], case["tier"], case["src_class"], trace)
    if first_month := case.get("reactivated_month"):
        if case["tier"] != "new":
            case.refuse("reactivated_month", "only new oil has this incentive; clear it or change the tier")
        if first_month > case["month"]:
            case.refuse("reactivated_month", "is after the production month")


def _checked_terms(case: Case, trace: Trace) -> Terms:
    _check(case, trace)
    note_edition(case["month"], trace, inputs.OIL_PRICE_NAMES[case["oil_type"]])
    return _terms(case, trace)


def _rule(case: Case, trace: Trace) -> Outputs:
    terms = case.shared(_checked_terms, _CLASS_AND_MONTH, trace)
    first_month, price = case.get("reactivated_month"), case.get("wellhead_price")
    month, granted = case["month"], case["incentive_volume"]
    left = incentive_left(OIL, granted, case["cumulative_volume"], trace)
    volume, interest = case["volume"], case["interest"]
    if first_month and month <= last_reactivated_month(first_month, trace):
        _, rate, _, share = reactivated_month(terms, volume, trace)
    else:
        _, rate, _, share = well_month(terms, volume, left, trace)
        cautions.note_freehold_credit(terms, volume, interest, price, trace)
    if share:
        note_oil_programs(month, terms.tier, granted, left, trace)
    if case.lacks("wellhead_price"):
        payer_share, payment = payers_share(OIL, share, interest, trace), None
    else:
        payer_share, payment = payer_amounts(OIL, share, interest, price, trace)
    trace.handoff("Find when this is due", "sk-due-date", {"month": month})
    k, x, c, d = terms.factors
    return {
        "k": k,
        "x": x,
        "c": c,
        "d": d,
        "rate": rate,
        "share": share,
        "payer_share": payer_share,
        "payment": payment,
    }


def _charts(case: Case, outputs: Outputs) -> list[Chart]:
    return [rate_chart(_terms(case, SILENT), case["volume"])]


CALCULATOR = Calculator(
    id="sk-oil",
    title="Oil royalty for one well and month",
    summary="The Crown royalty or freehold tax on conventional oil: the rate, the share and the payment.",
    task="royalty",
    pages=(
        *("sk-crown:10", "sk-crown:7", "sk-crown:13", "sk-crown:14", "sk-crown:6"),
        *("sk-formulas:oil", "sk-circular:II", "sk-circular:VI", "sk-circular:appendix"),
    ),
    inputs=(
        *grouped("The well", inputs.LAND, inputs.OIL_TYPE, inputs.TIER, inputs.SRC_CLASS),
        *grouped(
            "The month",
            *(
                inputs.MONTH,
                inputs.OIL_VOLUME,
                inputs.REFERENCE_PRICE,
                replace(inputs.WELLHEAD_PRICE, needed_last=True),
                inputs.INTEREST,
            ),
        ),
        *grouped(
            "Incentives",
            inputs.OIL_INCENTIVE_VOLUME,
            inputs.OIL_CUMULATIVE_VOLUME,
            MonthField(
                "reactivated_month",
                "Reactivated well: the wellbore's first month of oil after 1993",
                former_label="First month as a reactivated well",
                optional=True,
                earliest=Month(1994, 1),
                help="The cap on new oil lasts 60 months from then, even if the well was reactivated later.",
            ),
        ),
    ),
    outputs=(
        Output("payment", "Payment", "$", headline=True),
        Output("share", "Share of the whole well", "m³", headline=True),
        Output("rate", "Rate before any incentive", "%", headline=True),
        Output("payer_share", "Payer's share", "m³"),
        *inputs.FACTOR_OUTPUTS,
    ),
    rule=_rule,
    charts=_charts,
)
