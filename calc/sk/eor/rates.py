"""Section 32: a year's rate in each of its four cases, and the royalty that follows."""

from decimal import Decimal
from typing import NamedTuple

from calc.amounts import CENTS, HUNDRED, RATE_PLACES, VOLUME_PLACES, ZERO, excess
from calc.sk.eor.accounts import RoyaltyYear
from calc.sk.eor.before_2005 import middle_amount
from calc.sk.eor.sheet import Sheet, exact_percent
from calc.trace import Trace

FIRST_YEAR = 1994  # the opening words of section 32
EXEMPT_RATE = Decimal(5)  # 32(a)(i)


class Fraction(NamedTuple):
    """The numerator of a rate, before the ratios weigh its first two parts."""

    cite: str
    pre_payout: Decimal
    post_payout: Decimal
    unweighted: Decimal = ZERO
    credit: Decimal = ZERO


def exempt_rate(src: Decimal, sheet: Sheet) -> None:
    rate, cite = excess(EXEMPT_RATE, src), "sk-crown:32(a)(i)"
    sheet.put("rate", rate, cite, "{} − {}", EXEMPT_RATE, src, places=RATE_PLACES)


def before_2005(year: RoyaltyYear, sheet: Sheet) -> Fraction:
    cite, revenue, income = "sk-crown:32(a)(ii)", sheet["crown_revenue"], sheet["income_subject_to_royalty"]
    pre_payout = middle_amount("Pre-payout amount", f"{cite}(A)", sheet)
    floor, share = exact_percent(5, revenue), exact_percent(30, income)
    working, figures = "The greater of {} (5% of {}) and {} (30% of {})", (floor, revenue, share, income)
    post_payout = sheet.trace.step(
        "Post-payout amount", max(floor, share), f"{cite}(B)", working, *figures, unit="$"
    )
    return Fraction(cite, pre_payout, post_payout, credit=year.src)


def from_2005(sheet: Sheet) -> Fraction:
    cite = "sk-crown:32(a)(iii)"
    return Fraction(
        cite,
        _part("Pre-payout amount", f"{cite}(A)", 1, sheet["crown_revenue"], sheet.trace),
        _part("Post-payout amount", f"{cite}(B)", 20, sheet["crown_income"], sheet.trace),
    )


def fourth_tier(year: RoyaltyYear, fourth_tier_royalty: Decimal, sheet: Sheet) -> Fraction:
    cite, trace = "sk-crown:32(a)(iv)", sheet.trace
    pre_payout = _part("Pre-payout amount", f"{cite}(A)", 1, sheet["crown_revenue"], trace)
    working = "The year's fourth tier royalty amounts" if sheet["post_payout_ratio"] else "None before payout"
    post_payout = sheet.put("Post-payout amount", fourth_tier_royalty, f"{cite}(B)", working)
    if not (recovered := sheet["recovered_investment"]):
        return Fraction(cite, pre_payout, post_payout)
    trace.note(
        "Section 31 gives no proportion for recovered investment. We use that of operating income, of "
        "which it is a part.",
        f"{cite}(C)",
    )
    crown = sheet.percent(
        "Recovered investment of Crown lands", f"{cite}(C)", year.crown_income_percent, recovered
    )
    return Fraction(cite, pre_payout, post_payout, _part("Charge on it", f"{cite}(C)", 20, crown, trace))


def _part(label: str, cite: str, percent: int, amount: Decimal, trace: Trace) -> Decimal:
    return trace.step(label, exact_percent(percent, amount), cite, "{}% × {}", percent, amount, unit="$")


def fraction_rate(year: int, fraction: Fraction, sheet: Sheet) -> None:
    """Subclauses (ii) to (iv). With no Crown revenue to divide by, there is no rate."""
    cite, pre_payout, post_payout, unweighted, credit = fraction
    if not (revenue := sheet["crown_revenue"]):
        sheet.trace.note(f"{year} has no Crown revenue, so it has no rate and no royalty.", cite)
        return
    before, after = sheet["pre_payout_ratio"], sheet["post_payout_ratio"]
    percent = (before * pre_payout + after * post_payout + unweighted) * HUNDRED / revenue
    working = (
        "({} × {} + {} × {}" + (" + {}" if unweighted else "") + ") ÷ {} × 100" + (" − {}" if credit else "")
    )
    working += " is below zero, so zero" if percent < credit else ""
    figures = (before, pre_payout, after, post_payout, *filter(None, (unweighted, revenue, credit)))
    if sheet.put("rate", excess(percent, credit), cite, working, *figures, places=RATE_PLACES) > HUNDRED:
        sheet.trace.note(
            f"The rate for {year} is above 100%. Section 32 sets no cap; check the figures.", cite
        )


def royalty(sheet: Sheet) -> None:
    """Clauses (b) to (d) for all payers together: the Crown's oil at their prices is the Crown revenue."""
    if "rate" in sheet:
        sheet.percent("royalty", "sk-crown:32(d)", sheet["rate"], sheet["crown_revenue"])
    else:
        sheet.put("royalty", ZERO, "sk-crown:32(d)", "None, as there is no Crown revenue")


def fourth_tier_oil(ratio: Decimal, eor_oil: Decimal, sheet: Sheet) -> None:
    sheet.put(
        "fourth_tier_oil", ratio * eor_oil, "sk-crown:39", "{} × {}", ratio, eor_oil, places=VOLUME_PLACES
    )


def crown_share(rate: Decimal, crown_oil: Decimal, trace: Trace) -> Decimal:
    share, cite = rate * crown_oil / HUNDRED, "sk-crown:32(b)"
    return trace.rounded(
        "Crown royalty share", share, VOLUME_PLACES, cite, "{}% × {}", rate, crown_oil, unit="m³"
    )


def payer_amounts(share: Decimal, interest: Decimal, price: Decimal, trace: Trace) -> tuple[Decimal, Decimal]:
    part, cite = share * interest / HUNDRED, "sk-crown:32(c)"
    own = trace.rounded("Payer's share", part, VOLUME_PLACES, cite, "{} × {}%", share, interest, unit="m³")
    return own, trace.rounded(
        "Payment", own * price, CENTS, "sk-crown:32(d)", "{} × ${}", own, price, unit="$"
    )
