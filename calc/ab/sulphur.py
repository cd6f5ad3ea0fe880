"""Schedule 6: the Crown's share of sulphur, its two prices, and the reports that decide between them."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from calc.ab.compensation import INTEREST_WORKING, Interest, royalty_share
from calc.ab.net_prices import PRICE_PLACES
from calc.amounts import RATE_PLACES, VOLUME_PLACES, ZERO, round_to
from calc.dates import Month
from calc.trace import Trace

SHOWN_RATE = round_to(Decimal(100) / 6, RATE_PLACES)  # the share itself is exactly one sixth
ARMS_LENGTH_PERCENT = 10  # sections 3(1)(b) and 5(1)(b)(i)
REPORTING_TONNES = 30_000  # sections 4(1) and 5(1)(b)(ii)


def sulphur_share(tonnes: Decimal, interest: Interest, ordered: Decimal | None, trace: Trace) -> Decimal:
    """Section 2, unless an order in council has set a lower rate."""
    if ordered is not None:
        return royalty_share(tonnes, interest, ordered, "ab-gas:12(a)", "t", trace)
    share, working = interest.of(tonnes) / 6, f"{INTEREST_WORKING} ÷ 6"
    return trace.rounded(
        "Royalty share", share, VOLUME_PLACES, "ab-gas:sched6:2", working, tonnes, *interest, unit="t"
    )


def sold_enough_at_arms_length(sold: Decimal, allocated: Decimal, trace: Trace) -> bool:
    enough = sold * 100 >= allocated * ARMS_LENGTH_PERCENT
    working = f"{{}} is {'at least' if enough else 'less than'} 10% of {{}}"
    return trace.step(
        "Enough sold at arm's length", enough, "ab-gas:sched6:3(1)(b)", working, sold, allocated
    )


def must_report(previous_tonnes: Decimal, trace: Trace) -> bool:
    required = previous_tonnes >= REPORTING_TONNES
    working = f"{{}} tonnes the year before is {'at least' if required else 'less than'} 30,000"
    return trace.step("Reports are compulsory", required, "ab-gas:sched6:4(1)", working, previous_tonnes)


def monthly_report_due(month: Month, trace: Trace) -> date:
    working = f"The 15th of the second month after {month.name}"
    return trace.step("Monthly report due", month.plus(2).day(15), "ab-gas:sched6:4(6)(a)", working)


def yearly_report_due(year: int, elected: bool, trace: Trace) -> date:
    cite = "ab-gas:sched6:4(5)" if elected else "ab-gas:sched6:4(6)(b)"
    return trace.step("Yearly report due", date(year + 1, 4, 15), cite, f"April 15 after {year}")


def corporate_sulphur_price(net_revenue: Decimal, tonnes: Decimal, trace: Trace) -> Decimal:
    """Sections 3(2) and 3(3)."""
    cite, working = "ab-gas:sched6:3(2)", "{} ÷ {}"
    if net_revenue < 0:
        cite, working = "ab-gas:sched6:3(3)", f"{working}, but not below zero"
    price = max(net_revenue, ZERO) / tonnes
    return trace.rounded(
        "Client's own price (S-CAP)", price, PRICE_PLACES, cite, working, net_revenue, tonnes, unit="$/tonne"
    )


def default_sulphur_price(sales: Sequence[tuple[Decimal, Decimal]], trace: Trace) -> Decimal:
    """Sections 5(2) and 5(3). Each sale is its net revenue and its tonnes."""
    losses = sum(revenue < 0 for revenue, _ in sales)
    revenue = trace.step(
        "Net revenue",
        sum((max(revenue, ZERO) for revenue, _ in sales), ZERO),
        "ab-gas:sched6:5(3)" if losses else "ab-gas:sched6:5(2)(a)",
        "The sum of the sales" + (f", with {losses} at a loss counted as zero" if losses else ""),
        unit="$",
    )
    tonnes = sum((tonnes for _, tonnes in sales), ZERO)
    trace.step("Sulphur sold", tonnes, "ab-gas:sched6:5(2)(b)", "The sum of all the sales", unit="t")
    cite = "ab-gas:sched6:5(2)"
    return trace.rounded(
        "Sulphur default price",
        revenue / tonnes,
        PRICE_PLACES,
        cite,
        "{} ÷ {}",
        revenue,
        tonnes,
        unit="$/tonne",
    )
