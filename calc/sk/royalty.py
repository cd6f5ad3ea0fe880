"""What oil (section 10) and gas (section 22) have in common: from factors to a payer's payment."""

from decimal import Decimal
from typing import NamedTuple

from calc.amounts import CENTS, HUNDRED, RATE_PLACES, VOLUME_PLACES, ZERO, ZEROS, excess, round_to
from calc.dates import Month
from calc.prices import known_prices
from calc.table_rows import in_row
from calc.trace import Trace

FIRST_MONTH = Month(2012, 3)  # section 6
LAST_YEAR_OF_EDITION = 2015
EDITION = "These rules are the regulations as amended to SR 94/2015."
DIFFERENCES_NAMED = 3

LOWER_CREDIT_FROM = Month(2013, 4)
# By class: the credit and its clause before that month, then from it.
RESOURCE_CREDITS = {
    "higher": ((Decimal("2.5"), "sk-crown:2(qq)(i)(A)"), (Decimal("2.25"), "sk-crown:2(qq)(ii)(A)")),
    "standard": ((Decimal("1"), "sk-crown:2(qq)(i)(B)"), (Decimal("0.75"), "sk-crown:2(qq)(ii)(B)")),
}
# Note 3 of each half of the formula sheet.
PRODUCTION_TAX_FACTORS = {
    "old": Decimal("6.9"),
    "new": Decimal("10.0"),
    "third": Decimal("10.0"),
    "fourth": Decimal("12.5"),
}
INCENTIVE_RATE_CAP = Decimal("2.5")  # sections 14 and 26

NO_RATE, NO_SHARE, NO_PAYMENT = ZEROS[RATE_PLACES], ZEROS[VOLUME_PLACES], ZEROS[CENTS]

_PERCENT = Decimal("0.01")  # multiplying is exact too, and quicker than dividing


class Product(NamedTuple):
    """The words and clauses in which oil and gas differ."""

    unit: str
    volume_name: str
    volume_cite: str
    rate_cite: str
    share_cite: str
    payer_cite: str
    payment_cite: str
    incentive_cite: str
    tax_cite: str


class PriceCurve(NamedTuple):
    floor: Decimal
    slope: Decimal
    base_price: Decimal
    cite: str


class Factors(NamedTuple):
    k: Decimal
    x: Decimal
    c: Decimal | None = None
    d: Decimal | None = None


class Terms(NamedTuple):
    """All that is fixed for one class of well in one month. Both bands include their upper bound."""

    product: Product
    land: str
    tier: str
    factors: Factors
    credit: Decimal
    free_up_to: Decimal
    line_up_to: Decimal


class WellMonth(NamedTuple):
    volume: Decimal  # MOP or MGP
    rate: Decimal  # for the land, before any incentive
    incentive_part: Decimal  # how much of the volume had the incentive rate
    share: Decimal


def note_differences(month: Month, trace: Trace) -> bool:
    """Whether the ministry printed other factors than ours for the month."""
    if differences := known_prices().differences(month):
        more = len(differences) - DIFFERENCES_NAMED
        named = "; ".join(map(str, differences[:DIFFERENCES_NAMED])) + (
            f"; and {more} more" if more > 0 else ""
        )
        trace.note(
            f"The factors printed for {month.name} differ from ours: {named}. The formulas may have changed, "
            "or the sheet may hold an error, so do not rely on that month’s rates until you know which."
        )
    return bool(differences)


def note_edition(month: Month, trace: Trace, *price_names: str) -> None:
    """How far these rules can be trusted in a month, for a result whose rates follow the prices named."""
    prices, differences = known_prices(), note_differences(month, trace)
    if month.year <= LAST_YEAR_OF_EDITION:
        return
    checked = [price for name in price_names if (price := prices.price(month, name)) and price.factors]
    if checked and len(checked) == len(price_names) and not differences:
        printed_for = price_names[0].upper() if len(price_names) == 1 else "prices"
        trace.note(
            f"{EDITION} The factors printed beside the {printed_for} for {month.name} agree with them, which is "
            "evidence that those formulas still held in that month. Any later amendment to another rule is not "
            "applied."
        )
    else:
        trace.note(f"{EDITION} Later amendments and programs are not applied, and may change this result.")


def resource_credit(month: Month, src_class: str, trace: Trace) -> Decimal:
    """Clause 2(qq), for every tier but the fourth."""
    is_later = month >= LOWER_CREDIT_FROM
    credit, cite = RESOURCE_CREDITS[src_class][is_later]
    period = "from April 2013" if is_later else "before April 2013"
    return trace.step("Resource credit (SRC)", credit, cite, "The {} class, {}", src_class, period, unit="%")


def k_factor(curve: PriceCurve, price: Decimal, trace: Trace) -> Decimal:
    """Clauses 7(d) and 18(g): K rises with the part of the price above the curve's base."""
    floor, slope, base_price, cite = curve
    if price <= base_price:
        return trace.rounded("K", floor, 2, cite, "{} + 0, as {} is not above {}", floor, price, base_price)
    k = floor + slope * (price - base_price) / price
    return trace.rounded("K", k, 2, cite, "{} + {} × ({} − {}) ÷ {}", floor, slope, price, base_price, price)


def monthly_volume(product: Product, volume: Decimal, trace: Trace) -> Decimal:
    """MOP or MGP: the well's whole production for the month, to a tenth."""
    return trace.rounded(
        product.volume_name, volume, 1, product.volume_cite, "{} produced", volume, unit=product.unit
    )


def exact_rate(terms: Terms, volume: Decimal) -> tuple[Decimal, str, tuple[Decimal, ...]]:
    """The tables of clauses 10(a) and 22(a): the rate before rounding, its working, and the figures for that."""
    if volume <= terms.free_up_to:
        return ZERO, "Zero, as {} is not above {}", (volume, terms.free_up_to)
    k, x, c, d = terms.factors
    credit = terms.credit
    figures: tuple[Decimal, ...]
    if c is not None and volume <= terms.line_up_to:
        deduction = credit if d is None else d
        rate, working, figures = c * volume - deduction, "{} × {} − {}", (c, volume, deduction)
    elif credit:
        rate, working, figures = k - x / volume - credit, "{} − {} ÷ {} − {}", (k, x, volume, credit)
    else:
        rate, working, figures = k - x / volume, "{} − {} ÷ {}", (k, x, volume)
    return (ZERO, working + " is below zero, so zero", figures) if rate < ZERO else (rate, working, figures)


def crown_rate(terms: Terms, volume: Decimal, trace: Trace) -> Decimal:
    """For a volume that is already rounded."""
    rate, working, figures = exact_rate(terms, volume)
    if not trace.keeps_steps:
        return round_to(rate, RATE_PLACES) if rate else NO_RATE
    cite = _row_of_rates(terms, volume)
    return trace.rounded("Crown royalty rate", rate, RATE_PLACES, cite, working, *figures, unit="%")


def _row_of_rates(terms: Terms, volume: Decimal) -> str:
    """Both tables open with the three bands of the fourth tier."""
    if terms.tier == "fourth":
        is_oil_well_gas = terms.free_up_to == terms.line_up_to
        first_row = 4 if is_oil_well_gas else 1
    else:
        is_gas = terms.line_up_to > ZERO
        first_row = 6 if is_gas else 4
    bands_passed = {bound for bound in (terms.free_up_to, terms.line_up_to) if ZERO < bound < volume}
    return in_row(terms.product.rate_cite, first_row + len(bands_passed))


def land_rate(terms: Terms, crown: Decimal, trace: Trace, label: str = "Freehold tax rate") -> Decimal:
    """The Crown rate itself, or on freehold land the production tax that follows from it."""
    if terms.land == "crown":
        return crown
    factor = PRODUCTION_TAX_FACTORS[terms.tier]
    if crown <= factor and not trace.keeps_steps:
        return NO_RATE
    working = "{} − production tax factor {}" + ("" if crown >= factor else " is below zero, so zero")
    cite = terms.product.tax_cite
    return trace.rounded(label, excess(crown, factor), RATE_PLACES, cite, working, crown, factor, unit="%")


def differs_in_workbook(terms: Terms) -> bool:
    return terms.land == "freehold" and bool(terms.credit)


def workbook_terms(terms: Terms) -> Terms | None:
    """The terms as the ministry's gas workbook has them, if they differ: it takes no credit from freehold tax."""
    return terms._replace(credit=ZERO) if differs_in_workbook(terms) else None


def capped_rate(terms: Terms, crown: Decimal, cap: Decimal, cite: str, trace: Trace) -> Decimal:
    """An incentive's rate for the land: the Crown rate is capped first, and freehold tax follows it."""
    capped = trace.step(
        "Incentive rate", min(crown, cap), cite, "The lesser of {} and {}", crown, cap, unit="%"
    )
    return land_rate(terms, capped, trace, "Freehold tax rate with the incentive")


def share_at(
    product: Product, rate: Decimal, volume: Decimal, trace: Trace, label: str = "Share of the whole well"
) -> Decimal:
    """Clauses 10(b) and 22(b), for one part of the month's volume."""
    share = rate * volume * _PERCENT
    return trace.rounded(
        label, share, VOLUME_PLACES, product.share_cite, "{}% × {}", rate, volume, unit=product.unit
    )


def incentive_left(product: Product, granted: Decimal, produced: Decimal, trace: Trace) -> Decimal:
    """How much of an incentive volume remains at the start of the month."""
    if not granted:
        return ZERO
    working = "{} − {}" if produced <= granted else "{} − {} is below zero, so none"
    left = excess(granted, produced)
    return trace.step(
        "Incentive volume left", left, product.incentive_cite, working, granted, produced, unit=product.unit
    )


def incentive_share(
    terms: Terms, crown: Decimal, rate: Decimal, volume: Decimal, left: Decimal, trace: Trace
) -> Decimal:
    """Sections 14 and 26. In the month that crosses the incentive volume, each part is rounded by itself."""
    product = terms.product
    low_rate = capped_rate(terms, crown, INCENTIVE_RATE_CAP, product.incentive_cite, trace)
    if volume <= left:
        return share_at(product, low_rate, volume, trace)
    cite, unit = "sk-circular:VI", product.unit
    within = share_at(product, low_rate, left, trace, "Share within the incentive volume")
    rest = trace.step("Volume beyond the incentive", volume - left, cite, "{} − {}", volume, left, unit=unit)
    beyond = share_at(product, rate, rest, trace, "Share beyond the incentive volume")
    return trace.step("Share of the whole well", within + beyond, cite, "{} + {}", within, beyond, unit=unit)


def well_month(terms: Terms, produced: Decimal, left: Decimal, trace: Trace) -> WellMonth:
    """One well's month, with `left` of an incentive volume still to be produced."""
    volume = monthly_volume(terms.product, produced, trace)
    if volume <= terms.free_up_to and not left and not trace.keeps_steps:
        return WellMonth(volume, NO_RATE, ZERO, NO_SHARE)
    crown = crown_rate(terms, volume, trace)
    rate = land_rate(terms, crown, trace)
    if left:
        return WellMonth(
            volume, rate, min(volume, left), incentive_share(terms, crown, rate, volume, left, trace)
        )
    share = share_at(terms.product, rate, volume, trace) if rate or trace.keeps_steps else NO_SHARE
    return WellMonth(volume, rate, ZERO, share)


def payers_share(product: Product, share: Decimal, interest: Decimal, trace: Trace) -> Decimal:
    part, cite = share * interest * _PERCENT, product.payer_cite
    return trace.rounded(
        "Payer's share", part, VOLUME_PLACES, cite, "{} × {}%", share, interest, unit=product.unit
    )


def payer_amounts(
    product: Product, share: Decimal, interest: Decimal, price: Decimal, trace: Trace
) -> tuple[Decimal, Decimal]:
    """Clauses (c) and (d) of sections 10 and 22: this payer's share, and the payment for it."""
    if not trace.keeps_steps and interest == HUNDRED and share and share.same_quantum(NO_SHARE):
        own = share  # one figure in memory, not two
    elif trace.keeps_steps or share:
        own = payers_share(product, share, interest, trace)
    else:
        return NO_SHARE, NO_PAYMENT
    return own, trace.rounded(
        "Payment", own * price, CENTS, product.payment_cite, "{} × ${}", own, price, unit="$"
    )
