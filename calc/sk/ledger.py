"""What each month uses of an incentive volume, and what that saves (sections 14 and 26, circular VI)."""

from decimal import Decimal
from typing import NamedTuple

from calc.dates import LAST_YEAR, Month
from calc.sk.royalty import Product, Terms, crown_rate, incentive_share, land_rate, payer_amounts, share_at
from calc.trace import SILENT, Trace


class Charge(NamedTuple):
    """One month's royalty on the production that can have the incentive."""

    rate: Decimal
    share: Decimal
    payment: Decimal
    full_payment: Decimal  # had there been no incentive
    saved: Decimal


def month_charge(
    terms: Terms,
    whole: Decimal,
    counted: Decimal,
    left: Decimal,
    interest: Decimal,
    price: Decimal,
    trace: Trace,
) -> Charge:
    """The whole month's volume sets the rate, which is charged here on the part that counts."""
    product, cite = terms.product, terms.product.incentive_cite
    crown = crown_rate(terms, whole, trace)
    rate = land_rate(terms, crown, trace)
    if not left:
        share = share_at(product, rate, counted, trace)
        _, payment = payer_amounts(product, share, interest, price, trace)
        return Charge(rate, share, payment, payment, payment - payment)
    share = incentive_share(terms, crown, rate, counted, left, trace)
    _, payment = payer_amounts(product, share, interest, price, trace)
    full_share = share_at(product, rate, counted, trace, "Share with no incentive")
    own, full = payer_amounts(product, full_share, interest, price, SILENT)
    working = "{} × {}% is {} to 5 decimals; × ${}, to the cent"
    trace.step(
        "Payment with no incentive",
        full,
        product.payment_cite,
        working,
        full_share,
        interest,
        own,
        price,
        unit="$",
    )
    saved = trace.step("Saved", full - payment, cite, "{} − {}", full, payment, unit="$")
    return Charge(rate, share, payment, full, saved)


def left_after(product: Product, left: Decimal, counted: Decimal, trace: Trace) -> Decimal:
    if not left:
        return left
    used, label = min(left, counted), "Incentive volume left"
    return trace.step(label, left - used, product.incentive_cite, "{} − {}", left, used, unit=product.unit)


def projected_end(product: Product, last: Month, pace: Decimal, left: Decimal, trace: Trace) -> Month | None:
    """When the rest would be used if every month were like the last. None if that is out of sight."""
    if not pace:
        return None
    whole_months, remainder = divmod(left, pace)
    months = int(whole_months) + bool(remainder)
    if (end := last.plus(months)).year > LAST_YEAR:
        return None
    working = "{} ÷ {} a month, rounded up, is {} after {}"
    count = f"{months} month{'' if months == 1 else 's'}"
    return trace.step(
        "Would run out at this pace", end, product.incentive_cite, working, left, pace, count, last
    )
