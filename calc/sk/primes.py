"""The user's table of prime rates, and interest that follows it from one half-year to the next."""

from collections.abc import Callable, Sequence
from datetime import date
from decimal import Decimal

from calc.amounts import CENTS, round_to
from calc.calculator import Output, Outputs
from calc.case import Case
from calc.dates import long_date
from calc.fields import DateField, Percent
from calc.sk.interest import Stretch, note_low_prime, prime_date, simple_interest
from calc.sk.totals import total
from calc.table import Table
from calc.trace import Trace

MOST_DATES_NAMED = 6

PRIMES = Table(
    "primes",
    "Prime rates",
    conditional=True,
    max_rows=200,
    help="The prime rate of the province's bank on June 15 (for July to December) "
    "and December 15 (for the next January to June).",
    columns=(DateField("date", "June 15 or December 15"), Percent("prime", "Prime", maximum=30)),
)
PERIODS = Output(
    "periods",
    "Interest by period",
    columns=(
        *(Output("first_day", "First day"), Output("last_day", "Last day"), Output("days", "Days")),
        *(Output("rate", "Rate", "%"), Output("interest", "Interest", "$")),
    ),
)


def _read_primes(case: Case, needed: Sequence[date]) -> dict[date, Decimal]:
    """A rate is never carried over from another date."""
    primes: dict[date, Decimal] = {}
    for row in case.get("primes") or ():
        day = row["date"]
        if (day.month, day.day) not in ((6, 15), (12, 15)):
            row.refuse("date", "must be a June 15 or a December 15: prime on other days does not count")
        if day in primes:
            row.refuse("date", "appears twice")
        primes[day] = row["prime"]
    if missing := [day for day in needed if day not in primes]:
        named = "; ".join(map(long_date, missing[:MOST_DATES_NAMED]))
        more = f"; and {len(missing) - MOST_DATES_NAMED} more" if missing[MOST_DATES_NAMED:] else ""
        case.refuse("primes", f"needs a row for {named}{more}")
    return primes


def interest_by_period(
    case: Case,
    amount: Decimal,
    periods: Sequence[tuple[Stretch, date]],
    rate_from_prime: Callable[[Decimal, Trace], Decimal],
    section: str,
    trace: Trace,
) -> tuple[Decimal, list[Outputs]]:
    """Each period comes with the day that picks its prime. `section` is the citation of section 63 or 65."""
    primes = _read_primes(case, [prime_date(day) for _, day in periods])
    rows: list[Outputs] = []
    for stretch, day in periods:
        trace.group(f"{long_date(stretch.first_day)} to {long_date(stretch.end)}")
        set_on = prime_date(day)
        cite = f"{section}(2)({'a' if set_on.month == 6 else 'b'})"
        prime = trace.step("Prime", primes[set_on], cite, "As on {}", long_date(set_on), unit="%")
        note_low_prime(prime, trace)
        rate = rate_from_prime(prime, trace)
        interest = simple_interest(amount, rate, stretch.start, stretch.end, f"{section}(1)", trace)
        days = {"first_day": stretch.first_day, "last_day": stretch.end, "days": stretch.days}
        rows.append(days | {"rate": rate, "interest": interest})
    trace.group("In all")
    trace.note(
        "The regulations set no day count. This is simple interest on actual days over 365, "
        "counting the last day and not the first.",
        section,
    )
    added = total("Total interest", [row["interest"] for row in rows], f"{section}(1)", "$", trace)
    return round_to(added, CENTS), rows
