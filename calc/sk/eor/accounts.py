"""Subsection 30(1) and section 31: the part of the yearly account that every EOR project has."""

from datetime import date
from decimal import Decimal
from typing import NamedTuple

from calc.amounts import CENTS, ONE, ZERO, trimmed
from calc.sk.eor.sheet import Sheet
from calc.trace import Trace

NEWER_RULES_FROM = date(2005, 4, 1)
ADMIN_PERCENT = Decimal(10)  # 30(1)(a)(i)
DAYS_IN_YEAR = 365
LONGEST_YEAR = 53 * 7  # days; 30(1)(l) and section 44


class RoyaltyYear(NamedTuple):
    """What happened in one year. None stands for "the minister has ordered nothing else"."""

    year: int
    gross_revenue: Decimal
    total_direct_costs: Decimal
    investment: Decimal
    earlier_investment: tuple[Decimal, ...]  # made in the years before operation commenced
    proceeds: Decimal
    other_revenue: Decimal
    non_eor_oil: Decimal
    non_eor_cost_factor: Decimal
    crown_percent: Decimal
    crown_income_percent: Decimal
    days: Decimal | None
    escalation: Decimal | None
    admin_allowance: Decimal | None
    src: Decimal = ZERO
    # Before April 2005 only.
    crown_net_royalty_percent: Decimal = ZERO
    net_royalty_payments: Decimal = ZERO
    freehold_royalties: Decimal = ZERO
    # From April 2005 only.
    surcharge: Decimal | None = None


class Balances(NamedTuple):
    """What one year hands to the next."""

    unrecovered: Decimal = ZERO  # the investment balance, or from April 2005 the unrecovered costs
    losses: Decimal = ZERO  # the operating loss balance, which only the older rules keep apart
    recoveries: Decimal = ZERO  # the running total that limits recovered investment; it can be negative
    source: str = "Zero in the year that operation commences"


CARRIED_FORWARD = "The closing balance of the year before"


def proceeds_of_disposition(asset: str, received: Decimal, fair_price: Decimal, trace: Trace) -> Decimal:
    greater, working = max(received, fair_price), "The greater of {} received and a fair market price of {}"
    label, cite = f"Proceeds of {asset}", "sk-crown:30(1)(j)"
    return trace.rounded(label, greater, CENTS, cite, working, received, fair_price, unit="$")


def monthly_revenue(oil: Decimal, price: Decimal, trace: Trace, label: str = "Gross EOR revenues") -> Decimal:
    cite = "sk-crown:30(1)(h)(i)"
    return trace.rounded(label, oil * price, CENTS, cite, "{} m³ × ${}", oil, price, unit="$")


def open_account(year: RoyaltyYear, sheet: Sheet) -> None:
    """Revenue, operating costs, investment and proceeds."""
    revenue = sheet.put("gross_revenue", year.gross_revenue, "sk-crown:30(1)(h)", "As entered for the year")
    sheet.percent("crown_revenue", "sk-crown:31(a)", year.crown_percent, revenue)
    _operating_costs(year, sheet)
    if year.earlier_investment:
        sheet.total("current_investment", "sk-crown:30(1)(b)(i)", *year.earlier_investment, year.investment)
    else:
        sheet.put("current_investment", year.investment, "sk-crown:30(1)(b)", "As entered")
    if year.proceeds:
        sheet.put("proceeds", year.proceeds, "sk-crown:30(1)(j)", "The total for the year's dispositions")


def _operating_costs(year: RoyaltyYear, sheet: Sheet) -> None:
    non_eor = ZERO
    if year.non_eor_oil:
        oil, factor = year.non_eor_oil, year.non_eor_cost_factor
        non_eor = sheet.put(
            "direct_non_eor_costs", oil * factor, "sk-crown:30(1)(d)", "{} m³ × ${}", oil, factor
        )
    offsets = [non_eor, year.other_revenue]
    direct = sheet.excess("direct_eor_costs", "sk-crown:30(1)(c)", [year.total_direct_costs], offsets)
    if year.admin_allowance is None:
        admin = sheet.percent("admin_allowance", "sk-crown:30(1)(a)(i)", ADMIN_PERCENT, direct)
    else:
        admin = sheet.put("admin_allowance", year.admin_allowance, "sk-crown:30(1)(a)(ii)", "As ordered")
    sheet.total("total_eor_costs", "sk-crown:30(1)(n)", direct, admin)


def escalation_factor(
    usual: Decimal, ordered: Decimal | None, days: Decimal | None, clause: str, sheet: Sheet
) -> Decimal:
    """Clauses 30(2)(i) and 30(3)(e), which differ only in the usual percentage."""
    full = usual if ordered is None else ordered
    if days is not None and days < DAYS_IN_YEAR:
        part = full * days / DAYS_IN_YEAR
        return sheet.ratio("escalation_factor", part, f"{clause}(ii)", "{}% × {} ÷ 365", full, days)
    working = "The usual factor for a full year" if ordered is None else "As ordered, for a full year"
    return sheet.ratio("escalation_factor", full, f"{clause}(i)", working)


def recovered_investment(
    proceeds: Decimal, balance: list[Decimal], recoveries: Decimal, clause: str, sheet: Sheet
) -> Decimal:
    """Clauses 30(2)(s) and 30(3)(k): proceeds beyond the balance, up to what was written off earlier."""
    if not proceeds:
        return sheet.put("recovered_investment", ZERO, clause, "No asset was disposed of")
    beyond = sheet.excess("Proceeds beyond the balance", f"{clause}(i)", [proceeds], balance)
    label, working = (
        "Limit set by earlier years",
        "Their allowances, net of what this clause deducts, total {}",
    )
    limit = sheet.put(label, max(recoveries, ZERO), f"{clause}(ii)", working, trimmed(recoveries, CENTS))
    return sheet.lesser("recovered_investment", clause, beyond, limit)


def post_payout_ratio(pre_payout: Decimal, sheet: Sheet) -> Decimal:
    return sheet.ratio("post_payout_ratio", ONE - pre_payout, "sk-crown:30(1)(i)", "1 − {}", pre_payout)
