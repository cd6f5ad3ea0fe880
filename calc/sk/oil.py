"""Conventional oil: the factors of section 7, the bands of section 10, and section 13's reactivated wells."""

from decimal import Decimal

from calc.amounts import ZERO
from calc.dates import Month
from calc.sk.royalty import (
    Factors,
    PriceCurve,
    Product,
    Terms,
    WellMonth,
    capped_rate,
    crown_rate,
    k_factor,
    land_rate,
    monthly_volume,
    resource_credit,
    share_at,
)
from calc.trace import Trace

OIL = Product(
    unit="m³",
    volume_name="Monthly oil production (MOP)",
    volume_cite="sk-crown:7(e)",
    rate_cite="sk-crown:10(a)",
    share_cite="sk-crown:10(b)",
    payer_cite="sk-crown:10(c)",
    payment_cite="sk-crown:10(d)",
    incentive_cite="sk-crown:14",
    tax_cite="sk-formulas:oil(3)",
)

REFERENCE_PRICES = {
    "heavy": ("HOP", "sk-crown:7(c)"),
    "southwest": ("SOP", "sk-crown:7(g)"),
    "non-heavy": ("NOP", "sk-crown:7(f)"),
}

# Heavy and southwest oil are never old oil (clause 2(x)), so they have no such curve.
OIL_CURVES = {
    (oil_type, tier): PriceCurve(Decimal(floor), Decimal(slope), Decimal(base), f"sk-crown:7(d)({subclause})")
    for subclause, oil_type, tier, floor, slope, base in (
        ("i", "heavy", "new", "13.0", "19.5", 50),
        ("ii", "heavy", "third", "13.0", "19.5", 100),
        ("iii", "heavy", "fourth", "7.14", "35.71", 100),
        ("iv", "non-heavy", "old", "26.0", "32.5", 50),
        ("v", "non-heavy", "new", "19.5", "26.0", 50),
        ("vi", "non-heavy", "third", "19.5", "26.0", 100),
        ("vii", "non-heavy", "fourth", "7.14", "35.71", 100),
        ("viii", "southwest", "new", "16.25", "29.25", 50),
        ("ix", "southwest", "third", "16.25", "29.25", 100),
        ("x", "southwest", "fourth", "7.14", "35.71", 100),
    )
}

FOURTH_TIER_FREE_UP_TO = Decimal("25.0")  # clause 10(a)
FOURTH_TIER_LINE_UP_TO = Decimal("136.2")
LARGEST_INCENTIVE_VOLUME = Decimal(16_000)  # clause 14(d)
REACTIVATED_RATE_BEFORE_CREDIT = Decimal(5)  # section 13
REACTIVATED_MONTHS = 60


def why_no_such_oil(oil_type: str, tier: str) -> str | None:
    if (oil_type, tier) in OIL_CURVES:
        return None
    return (
        f"there is no old {oil_type} oil: under clause 2(x) it is new oil, if it is not third or fourth tier"
    )


def oil_factors(oil_type: str, tier: str, reference_price: Decimal, trace: Trace) -> Factors:
    """Section 7. X, C and D come from the rounded K."""
    name, cite = REFERENCE_PRICES[oil_type]
    price = trace.rounded(
        name, reference_price, 0, cite, "{}, taken as the minister's price", reference_price, unit="$/m³"
    )
    k = k_factor(OIL_CURVES[oil_type, tier], price, trace)
    if tier != "fourth":
        return Factors(k, trace.rounded("X", k * Decimal("23.08"), 0, "sk-crown:7(h)(i)", "{} × 23.08", k))
    return Factors(
        k,
        x=trace.rounded("X", k * 75, 0, "sk-crown:7(h)(ii)", "{} × 75", k),
        c=trace.rounded("C", k / Decimal("247.48"), 4, "sk-crown:7(a)", "{} ÷ 247.48", k),
        d=trace.rounded("D", k / Decimal("9.90"), 2, "sk-crown:7(b)", "{} ÷ 9.90", k),
    )


def oil_terms(
    month: Month, land: str, oil_type: str, tier: str, reference_price: Decimal, src_class: str, trace: Trace
) -> Terms:
    factors = oil_factors(oil_type, tier, reference_price, trace)
    if tier == "fourth":
        if src_class == "higher":
            trace.note(
                "Fourth tier oil gets no resource credit, so its class was not used.", "sk-crown:10(a)"
            )
        return Terms(OIL, land, tier, factors, ZERO, FOURTH_TIER_FREE_UP_TO, FOURTH_TIER_LINE_UP_TO)
    if src_class == "higher" and tier != "third":
        trace.note(
            f"{tier.capitalize()} oil has the higher credit only by the minister's approval.",
            "sk-crown:2(qq)",
        )
    return Terms(OIL, land, tier, factors, resource_credit(month, src_class, trace), ZERO, ZERO)


def last_reactivated_month(first_month: Month, trace: Trace) -> Month:
    """Clause 13(b): five years, counting the first month of production as month 1."""
    last = first_month.plus(REACTIVATED_MONTHS - 1)
    working = "Month {} of production, counting {} as month 1"
    return trace.step(
        "Last month of the incentive", last, "sk-crown:13(b)", working, REACTIVATED_MONTHS, first_month
    )


def reactivated_month(terms: Terms, produced: Decimal, trace: Trace) -> WellMonth:
    """Section 13: a month of new oil within a reactivated well's five years."""
    volume = monthly_volume(OIL, produced, trace)
    crown = crown_rate(terms, volume, trace)
    rate = land_rate(terms, crown, trace)
    cap = REACTIVATED_RATE_BEFORE_CREDIT - terms.credit
    trace.step("Cap for a reactivated well", cap, "sk-crown:13", "5 − {}", terms.credit, unit="%")
    low_rate = capped_rate(terms, crown, cap, "sk-crown:13", trace)
    return WellMonth(volume, rate, volume, share_at(OIL, low_rate, volume, trace))
