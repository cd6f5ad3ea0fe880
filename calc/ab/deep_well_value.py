"""Schedule 8, Table 1 and sections 5, 7, 10 and 12: the dollar value of a deep well's relief."""

from collections.abc import Callable
from decimal import Decimal
from typing import NamedTuple

from calc.amounts import CENTS, HUNDRED, ZERO, excess, trimmed
from calc.charts import Chart, Mark, Series
from calc.table_rows import in_row
from calc.trace import Trace

TABLE_CITE = "ab-gas:sched8:table1"


class Row(NamedTuple):
    depth: int
    cumulative: int  # in dollars; the table prints thousands
    per_metre: int


TABLE_1 = (
    Row(2500, 0, 1000),
    Row(3000, 500_000, 1000),
    Row(3500, 1_000_000, 1000),
    Row(4000, 1_500_000, 1300),
    Row(4500, 2_150_000, 1300),
    Row(5000, 2_800_000, 1600),
    Row(5500, 3_600_000, 0),
)
ADJUSTMENT_CAP = Decimal(3_600_000)
PER_NON_VERTICAL_METRE = Decimal(1000)


def _dollars(label: str, value: Decimal, cite: str, trace: Trace, working: str, *figures: object) -> Decimal:
    """Exact: only the final value is rounded."""
    return trace.step(label, trimmed(value, CENTS), cite, working, *figures, unit="$")


def table_amount(depth: Decimal, trace: Trace) -> Decimal:
    label = "Table 1 amount"
    if depth <= TABLE_1[0].depth:
        trace.note("A well must be deeper than 2,500 m to get any relief.", "ab-gas:sched8:3(1)(h)")
        return _dollars(label, ZERO, TABLE_CITE, trace, "{} m is not deeper than 2,500 m", depth)
    reached = [row for row in TABLE_1 if row.depth <= depth]
    start, cumulative, per_metre = map(Decimal, reached[-1])
    cite = in_row(TABLE_CITE, len(reached))
    if not per_metre:
        return _dollars(label, cumulative, cite, trace, "the most, for 5,500 m or deeper")
    amount = cumulative + per_metre * (depth - start)
    return _dollars(label, amount, cite, trace, "{} + {} × ({} − {})", cumulative, per_metre, depth, start)


def _converted(label: str, amount: Decimal, factor: Decimal, cite: str, trace: Trace) -> Decimal:
    if factor < 1:
        trace.note("The conversion factor is meant to increase the value. Check a factor under 1.", cite)
    return _dollars(label, amount * factor, cite, trace, "{} × {}", amount, factor)


def _crown_part(value: Decimal, crown_percent: Decimal, cite: str, trace: Trace) -> Decimal:
    return trace.rounded(
        "Value for the Crown's interest",
        value * crown_percent / HUNDRED,
        CENTS,
        cite,
        "{} × {}%",
        value,
        crown_percent,
        unit="$",
    )


def exemption_value(depth: Decimal, factor: Decimal, crown_percent: Decimal, trace: Trace) -> Decimal:
    """Sections 5(5) and 7."""
    value = _converted("Converted amount", table_amount(depth, trace), factor, "ab-gas:sched8:5(5)", trace)
    return _crown_part(value, crown_percent, "ab-gas:sched8:7", trace)


def remaining_value(
    maximum: Decimal, used: Decimal, factor: Decimal, crown_percent: Decimal, trace: Trace
) -> Decimal:
    """Sections 5(4) and 7, for an interval that was producing before 1994."""
    balance = _dollars(
        "Balance at the end of 1993",
        excess(maximum, used),
        "ab-gas:sched8:5(4)(a)",
        trace,
        "{} − {}, but not below zero",
        maximum,
        used,
    )
    value = _converted("Converted balance", balance, factor, "ab-gas:sched8:5(4)(b)", trace)
    return _crown_part(value, crown_percent, "ab-gas:sched8:7", trace)


class Adjustment(NamedTuple):
    value: Decimal
    capped: bool


def adjustment_value(
    depth: Decimal,
    non_vertical: Decimal,
    factor: Decimal,
    exempted: Decimal,
    crown_percent: Decimal,
    trace: Trace,
) -> Adjustment:
    """Sections 10(5) and 12. `exempted` is what the well has already had under an exemption."""
    cite = "ab-gas:sched8:10(5)"
    vertical = _converted("For vertical depth", table_amount(depth, trace), factor, f"{cite}(b)(i)", trace)
    if depth <= TABLE_1[0].depth:
        return Adjustment(_crown_part(vertical, crown_percent, "ab-gas:sched8:12", trace), capped=False)
    sideways = _dollars(
        "For non-vertical depth",
        PER_NON_VERTICAL_METRE * factor * non_vertical,
        f"{cite}(b)(ii)",
        trace,
        "1,000 × {} × {}",
        factor,
        non_vertical,
    )
    earned = _dollars(
        "Before the cap",
        excess(vertical + sideways, exempted),
        f"{cite}(b)(iii)",
        trace,
        "{} + {} − {}, but not below zero",
        vertical,
        sideways,
        exempted,
    )
    cap = _dollars("Cap", ADJUSTMENT_CAP * factor, cite, trace, "{} × {}", ADJUSTMENT_CAP, factor)
    value = _dollars("After the cap", min(earned, cap), cite, trace, "the lesser of {} and {}", earned, cap)
    return Adjustment(_crown_part(value, crown_percent, "ab-gas:sched8:12", trace), earned > cap)


def value_chart(value_at: Callable[[Decimal], Decimal], depth: Decimal) -> Chart:
    depths = sorted({Decimal(2501), *map(Decimal, range(2600, 6001, 100)), depth})
    series = Series("Value", [(each, value_at(each)) for each in depths])
    return Chart(
        "Value by depth",
        "Vertical depth (m)",
        "Value ($)",
        [series],
        [Mark("This well", (depth, value_at(depth)))],
    )
