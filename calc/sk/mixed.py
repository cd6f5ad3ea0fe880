"""Clause 10(b) and the circular's Part IV: one well's month, split among categories of oil."""

from decimal import Decimal
from typing import NamedTuple

from calc.amounts import CENTS, HUNDRED, VOLUME_PLACES, ZERO, round_to
from calc.sk.oil import OIL, REACTIVATED_RATE_BEFORE_CREDIT
from calc.sk.royalty import INCENTIVE_RATE_CAP, Terms, capped_rate, crown_rate, land_rate, share_at
from calc.sk.totals import total
from calc.trace import Trace

CATEGORIES = {"other": "Other oil", "waterflood": "Incremental waterflood oil", "eor": "EOR oil"}
# The clauses for a payer's share and payment. EOR oil has its own, in section 32.
_PAYER_CITES = {"eor": ("sk-crown:32(c)", "sk-crown:32(d)")}


class Part(NamedTuple):
    """Some of a category's oil, all at one rate."""

    label: str
    volume: Decimal
    rate: Decimal | None
    share: Decimal | None


def portion(label: str, mop: Decimal, factor: Decimal, cite: str, trace: Trace) -> Decimal:
    """Clauses 2(g) and 2(s): a project's factor applies to all of the well's oil."""
    volume = mop * factor / HUNDRED
    return trace.rounded(label, volume, VOLUME_PLACES, cite, "{} × {}%", mop, factor, unit="m³")


def _part(label: str, volume: Decimal, rate: Decimal, trace: Trace) -> Part:
    share = share_at(OIL, rate, volume, trace, f"Share: {label.lower()}")
    return Part(label, round_to(volume, VOLUME_PLACES), rate, share)


def conventional_parts(
    label: str, terms: Terms, mop: Decimal, volume: Decimal, left: Decimal, reactivated: bool, trace: Trace
) -> list[Part]:
    """The whole well's `mop` sets the rate on this `volume`, of which up to `left` has section 14's cap."""
    crown = crown_rate(terms, mop, trace)
    if reactivated and terms.tier == "new":
        cap, cite = REACTIVATED_RATE_BEFORE_CREDIT - terms.credit, "sk-crown:13"
        trace.step("Reactivated well's cap", cap, cite, "5 − the credit of {}", terms.credit, unit="%")
        return [_part(label, volume, capped_rate(terms, crown, cap, cite, trace), trace)]
    parts = []
    if within := min(volume, left):
        low_rate = capped_rate(terms, crown, INCENTIVE_RATE_CAP, OIL.incentive_cite, trace)
        parts.append(_part(f"{label} within the incentive", within, low_rate, trace))
        if within == volume:
            return parts
        label, cite = f"{label} beyond the incentive", "sk-circular:VI"
        volume = trace.step(label, volume - within, cite, "{} − {}", volume, within, unit="m³")
    return [*parts, _part(label, volume, land_rate(terms, crown, trace), trace)]


def eor_part(volume: Decimal, rate: Decimal | None, trace: Trace) -> Part:
    """Section 32 sets one rate for the project's year, so here it is an input."""
    label, cite = CATEGORIES["eor"], "sk-crown:32(b)"
    if rate is None:
        trace.note("EOR oil is left out of the share and payment, as no rate was given for it.", cite)
        return Part(label, volume, None, None)
    trace.note(
        "The amount on EOR oil is this month's part of a yearly royalty. What is remitted meanwhile is "
        "the project's instalment.",
        "sk-crown:37",
    )
    share = rate * volume / HUNDRED
    share = trace.rounded("Share: EOR oil", share, VOLUME_PLACES, cite, "{}% × {}", rate, volume, unit="m³")
    return Part(label, volume, rate, share)


def category_share(parts: list[Part], trace: Trace) -> Decimal | None:
    shares = [part.share for part in parts if part.share is not None]
    if len(shares) > 1:
        return total("Share of this category", shares, "sk-circular:VI", "m³", trace)
    return shares[0] if shares else None


def payer_totals(
    shares: dict[str, Decimal], interests: dict[str, Decimal], price: Decimal, trace: Trace
) -> tuple[Decimal, Decimal]:
    """Clauses 10(c) and (d) work category by category, so each is rounded before they are added."""
    owned, payments = [], []
    for category, share in shares.items():
        name, interest = CATEGORIES[category], interests[category]
        share_cite, payment_cite = _PAYER_CITES.get(category, (OIL.payer_cite, OIL.payment_cite))
        own = share * interest / HUNDRED
        own = trace.rounded(
            f"{name}: share", own, VOLUME_PLACES, share_cite, "{} × {}%", share, interest, unit="m³"
        )
        owned.append(own)
        payments.append(
            trace.rounded(
                f"{name}: payment", own * price, CENTS, payment_cite, "{} × ${}", own, price, unit="$"
            )
        )
    if len(shares) < 2:
        return sum(owned, round_to(ZERO, VOLUME_PLACES)), sum(payments, round_to(ZERO, CENTS))
    own = total("Payer's share", owned, OIL.payer_cite, "m³", trace)
    return own, total("Payment", payments, OIL.payment_cite, "$", trace)
