"""Gas: the factors of section 18, the bands of section 22, the price (23) and the oil-well exemption (24)."""

from decimal import Decimal

from calc.amounts import ZERO, excess, trimmed
from calc.dates import Month
from calc.sk.royalty import Factors, PriceCurve, Product, Terms, k_factor, resource_credit
from calc.trace import Trace

GAS = Product(
    unit="thousand m³",
    volume_name="Monthly gas production (MGP)",
    volume_cite="sk-crown:18(h)",
    rate_cite="sk-crown:22(a)",
    share_cite="sk-crown:22(b)",
    payer_cite="sk-crown:22(c)",
    payment_cite="sk-crown:22(d)",
    incentive_cite="sk-crown:26",
    tax_cite="sk-formulas:gas(3)",
)

GAS_CURVES = {
    tier: PriceCurve(Decimal(floor), Decimal(slope), Decimal(base), f"sk-crown:18(g)({subclause})")
    for subclause, tier, floor, slope, base in (
        ("i", "old", "26.0", "32.5", "0.95"),
        ("ii", "new", "19.5", "26.0", "0.95"),
        ("iii", "third", "19.5", "26.0", "1.35"),
        ("iv", "fourth", "6.75", "33.73", "1.35"),
    )
}

GAS_WELL_FREE_UP_TO = Decimal("25.0")  # clause 22(a), fourth tier
OIL_WELL_FREE_UP_TO = Decimal("64.7")
LINE_UP_TO = Decimal("115.4")
GAS_COST_ALLOWANCE = Decimal(10)  # clause 18(e)
INTERIM_HEATING_VALUE = Decimal("37.0")  # subsection 69(4)
GAS_INCENTIVE_VOLUME = Decimal(25_000)  # section 26, in thousands of m³


def gas_price(pgp: Decimal, trace: Trace) -> Decimal:
    """Clause 18(i): the PGP, to the cent."""
    return trace.rounded(
        "PGP", pgp, 2, "sk-crown:18(i)", "{}, taken as the minister's price", pgp, unit="$/GJ"
    )


def gas_factors(tier: str, pgp: Decimal, trace: Trace) -> Factors:
    """Section 18, from the rounded PGP. X, C and D come from the rounded K."""
    k = k_factor(GAS_CURVES[tier], pgp, trace)
    if tier != "fourth":
        return Factors(
            k,
            x=trace.rounded("X", k * Decimal("57.69"), 0, "sk-crown:18(k)(i)", "{} × 57.69", k),
            c=trace.rounded("C", k / Decimal("230.76"), 4, "sk-crown:18(a)(i)", "{} ÷ 230.76", k),
        )
    return Factors(
        k,
        x=trace.rounded("X", k * Decimal("64.7"), 0, "sk-crown:18(k)(ii)", "{} × 64.7", k),
        c=trace.rounded("C", k / Decimal("205.76"), 4, "sk-crown:18(a)(ii)", "{} ÷ 205.76", k),
        d=trace.rounded("D", k / Decimal("8.23"), 2, "sk-crown:18(c)", "{} ÷ 8.23", k),
    )


def gas_terms(
    month: Month,
    land: str,
    tier: str,
    well_type: str,
    pgp: Decimal,
    trace: Trace,
    src_class: str = "standard",
) -> Terms:
    """For a PGP that is already rounded. Under clause 2(qq), third tier gas always has the higher credit."""
    factors = gas_factors(tier, pgp, trace)
    if tier != "fourth":
        if src_class == "higher" and tier != "third":
            trace.note(
                f"{tier.capitalize()} gas has the higher credit only by the minister's approval.",
                "sk-crown:2(qq)",
            )
        credit = resource_credit(month, "higher" if tier == "third" else src_class, trace)
        return Terms(GAS, land, tier, factors, credit, ZERO, LINE_UP_TO)
    if src_class == "higher":
        trace.note("Fourth tier gas gets no resource credit, so its class was not used.", "sk-crown:22(a)")
    if well_type == "oil":
        return Terms(GAS, land, tier, factors, ZERO, OIL_WELL_FREE_UP_TO, OIL_WELL_FREE_UP_TO)
    return Terms(GAS, land, tier, factors, ZERO, GAS_WELL_FREE_UP_TO, LINE_UP_TO)


def gas_wellhead_price(
    pgp: Decimal, heating_value: Decimal, trace: Trace, allowance: Decimal = GAS_COST_ALLOWANCE
) -> Decimal:
    """Section 23, for a PGP that is already rounded. The price itself is not rounded."""
    if heating_value == INTERIM_HEATING_VALUE:
        trace.note(
            "37.0 GJ per thousand m³ is the interim heating value. Use the well's own, if it is known.",
            "sk-crown:69(4)",
        )
    value = pgp * heating_value
    working = "{} × {} − {}" + ("" if value >= allowance else " is below zero, so zero")
    price = trimmed(excess(value, allowance), 2)
    return trace.step(
        "Well-head price", price, "sk-crown:23", working, pgp, heating_value, allowance, unit="$/thousand m³"
    )


def oil_well_gas_is_exempt(tier: str, gathered: bool, concurrent_order: bool, trace: Trace) -> bool:
    """Section 24. Only fourth tier gas depends on `gathered`, and only new or third tier on the order."""
    if tier == "fourth":
        exempt, cite = not gathered, "sk-crown:24(a)"
        reason = f"Fourth tier gas, taken as {'' if gathered else 'not '}gathered for use or sale"
    elif tier == "old":
        exempt, cite, reason = True, "sk-crown:24", "Not new, third tier or fourth tier gas"
        trace.note(
            "Old gas comes only from gas wells. This was taken as an oil well's gas that has no tier.",
            "sk-crown:2(dd)",
        )
    else:
        exempt, cite = not concurrent_order, "sk-crown:24(b)"
        reason = f"{'A' if concurrent_order else 'No'} concurrent production order from before October 2002"
    return trace.step("Exempt as gas from an oil well", exempt, cite, reason)
