"""Royalty rates: the price curves of Schedules 1 to 5, the low-productivity reduction, and C%."""

from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from calc.ab.prices import COMPONENTS
from calc.amounts import HUNDRED, RATE_PLACES, ZERO, round_to
from calc.dates import Month
from calc.table_rows import in_row
from calc.trace import Trace


class Curve(NamedTuple):
    floor: int
    caps: Mapping[str, int]  # by vintage
    cite: str


CURVES = {
    "methane": Curve(15, {"new": 30, "old": 35}, "ab-gas:sched1:2(2)"),
    "ethane": Curve(15, {"new": 30, "old": 35}, "ab-gas:sched2:2"),
    "propane": Curve(15, {"new": 30, "old": 30}, "ab-gas:sched3:1"),
    "butanes": Curve(15, {"new": 30, "old": 30}, "ab-gas:sched4:1"),
    "pentanes": Curve(22, {"new": 35, "old": 50}, "ab-gas:sched5:1"),
}
FIXED_FACTOR = Decimal(40)  # in every curve but that of pentanes plus, whose factor the minister sets

LOW_PRODUCTIVITY_BELOW = Decimal("16.9")  # thousand m³ a day; section 3(2) of Schedules 1 and 2
LOW_PRODUCTIVITY_BASE_RATE = 5
OIL_WELL_FROM = Decimal("0.15")  # m³ a day; section 3(3) of the same
DAILY_PLACES = 6
HIGHEST_C_PERCENT = 10  # the table in section 3.1 of Schedule 1


class RatePrices(NamedTuple):
    par: Decimal
    select: Decimal
    factor: Decimal = FIXED_FACTOR


class Portion(NamedTuple):
    """The part of a well event's production that is new, or the part that is old, with its prices."""

    vintage: str
    percent: Decimal
    prices: Mapping[str, RatePrices]  # by component

    def label(self, name: str) -> str:
        return name if self.percent == HUNDRED else f"{name}, {self.vintage} part"


class Production(NamedTuple):
    gas: Decimal  # thousand m³
    hours: Decimal
    oil: Decimal | None  # m³, only for a well event that the Board classes as oil


def curve_rate(component: str, portion: Portion, trace: Trace) -> Decimal:
    """The floor rate on the select price and the factor on the rest of the par price, within limits."""
    floor, caps, cite = CURVES[component]
    par, select, factor = portion.prices[component]
    label = portion.label(f"{COMPONENTS[component]} rate")
    rate = (floor * select + factor * (par - select)) / par
    working = "({0} × {1} + {2} × ({3} − {1})) ÷ {3}"
    formula, cap = round_to(rate, RATE_PLACES), caps[portion.vintage]
    if formula > cap:
        rate, working = Decimal(cap), f"{working} = {{4}}, so the cap of {cap}% applies"
    elif formula < floor:
        rate, working = Decimal(floor), f"{working} = {{4}}, so the floor of {floor}% applies"
    return trace.rounded(
        label, rate, RATE_PLACES, cite, working, floor, select, factor, par, formula, unit="%"
    )


def weighted_average(
    label: str, pairs: Sequence[tuple[Decimal, Decimal]], places: int, cite: str, unit: str, trace: Trace
) -> Decimal:
    """Each pair is a value and its weight."""
    total = sum((weight for _, weight in pairs), ZERO)
    average = sum((value * weight for value, weight in pairs), ZERO) / total
    working = f"({' + '.join(['{} × {}'] * len(pairs))}) ÷ {{}}"
    figures = [figure for pair in pairs for figure in pair]
    return trace.rounded(label, average, places, cite, working, *figures, total, unit=unit)


def over_portions(
    label: str, portions: Sequence[Portion], rate_of: Callable[[Portion], Decimal], trace: Trace
) -> Decimal:
    """Schedule 7, section 1(8): partly new production bears each vintage's rate on that vintage's part."""
    pairs = [(rate_of(portion), portion.percent) for portion in portions]
    if len(pairs) == 1:
        return pairs[0][0]
    return weighted_average(label, pairs, RATE_PLACES, "ab-gas:sched7:1(8)(b)", "%", trace)


def low_daily_gas(production: Production, section: str, trace: Trace) -> Decimal | None:
    """ADP where the reduction applies, and otherwise None. `section` is section 3 of Schedule 1 or 2."""
    gas, hours, oil = production

    def daily(product: str, volume: Decimal, subclause: str, unit: str) -> Decimal:
        label, cite = f"Average daily {product} production", f"{section}(1)(a)({subclause})"
        working = "{} ÷ {} hours × 24"
        return trace.rounded(
            label, volume * 24 / hours, DAILY_PLACES, cite, working, volume, hours, unit=unit
        )

    def decided(applies: bool, subsection: int, working: str) -> bool:
        return trace.step("Low-productivity reduction applies", applies, f"{section}({subsection})", working)

    # Both tests are made on the unrounded averages.
    daily_gas = daily("gas", gas, "i", "thousand m³")
    if gas * 24 >= LOW_PRODUCTIVITY_BELOW * hours:
        decided(False, 2, "16.9 thousand m³ of gas a day or more")
        return None
    if oil is not None:
        daily("oil", oil, "ii", "m³")
        if oil * 24 >= OIL_WELL_FROM * hours:
            decided(False, 3, "An oil well event with 0.15 m³ of oil a day or more")
            return None
    decided(True, 2, "Less than 16.9 thousand m³ of gas a day")
    return daily_gas


def reduced_rate(
    label: str,
    rate: Decimal,
    methane_rate: Decimal,
    daily_gas: Decimal,
    cite: str,
    trace: Trace,
    surcharge: Decimal = ZERO,
) -> Decimal:
    """Section 3(2) of Schedules 1 and 2, worked in percent. It stops where adding `surcharge` would give zero."""
    shortfall = LOW_PRODUCTIVITY_BELOW - daily_gas
    reduced = rate - (methane_rate - LOW_PRODUCTIVITY_BASE_RATE) * shortfall**2 / LOW_PRODUCTIVITY_BELOW**2
    working = "{} − ({} − 5) × (16.9 − {})² ÷ 16.9²"
    if reduced + surcharge < 0:
        working += ", but not below zero" + (" once C% × AF is added" if surcharge else "")
        trace.note("The reduction is larger than the rate. We read the rate as stopping at zero.", cite)
    figures = (rate, methane_rate, daily_gas)
    return trace.rounded(
        label, max(reduced, ZERO - surcharge), RATE_PLACES, cite, working, *figures, unit="%"
    )


class Gas(NamedTuple):
    """All that sets the rate on one well event's gas for a month."""

    gj: Mapping[str, Decimal]  # by component; only those that are present
    portions: Sequence[Portion]
    daily_gas: Decimal | None = None  # where the low-productivity reduction applies
    surcharge: Decimal = ZERO  # C% × AF


def gas_rate(gas: Gas, trace: Trace) -> Decimal:
    """Schedule 1, sections 2 and 3."""

    def rate_of(portion: Portion) -> Decimal:
        rates = {component: curve_rate(component, portion, trace) for component in portion.prices}
        pairs = [(rates[component], gj) for component, gj in gas.gj.items()]
        label = portion.label("Rate weighted by heat content")
        rate = weighted_average(label, pairs, RATE_PLACES, "ab-gas:sched1:2(1)", "%", trace)
        if gas.daily_gas is None:
            return rate
        label = portion.label("Rate after the reduction")
        return reduced_rate(
            label, rate, rates["methane"], gas.daily_gas, "ab-gas:sched1:3(2)", trace, gas.surcharge
        )

    rate = over_portions("Rate on all the gas", gas.portions, rate_of, trace)
    if not gas.surcharge:
        return rate
    cite = "ab-gas:sched1:2(1)" if gas.daily_gas is None else "ab-gas:sched1:3(2)"
    if gas.daily_gas is not None:
        trace.note(
            "C% × AF is counted once. Read literally, the low-productivity formula adds it twice.", cite
        )
    total = rate + gas.surcharge
    return trace.rounded(
        "Rate with C% × AF", total, RATE_PLACES, cite, "{} + {}", rate, gas.surcharge, unit="%"
    )


def ethane_rate(portions: Sequence[Portion], daily_gas: Decimal | None, trace: Trace) -> Decimal:
    """Schedule 2, sections 2 and 3. The methane rate sets the size of the reduction."""

    def rate_of(portion: Portion) -> Decimal:
        rate = curve_rate("ethane", portion, trace)
        if daily_gas is None:
            return rate
        label, methane_rate = portion.label("Rate after the reduction"), curve_rate("methane", portion, trace)
        return reduced_rate(label, rate, methane_rate, daily_gas, "ab-gas:sched2:3(2)", trace)

    return over_portions("Rate on all the ethane", portions, rate_of, trace)


def liquid_rate(liquid: str, portions: Sequence[Portion], trace: Trace) -> Decimal:
    """Section 1 of Schedules 3, 4 and 5."""
    label = f"Rate on all the {COMPONENTS[liquid].lower()}"
    return over_portions(label, portions, lambda portion: curve_rate(liquid, portion, trace), trace)


def shut_in_months(first: Month, month: Month, gap_from: Month | None, trace: Trace) -> int:
    """Schedule 1, section 3.1(1): the count stops when conservation gas stops being prescribed."""
    cite = "ab-gas:sched1:3.1(1)"
    if gap_from is None or gap_from > month:
        gap_from = month
        trace.note(
            "The text gives the count no end while conservation gas is still prescribed. "
            "We count the months that had expired before the production month.",
            cite,
        )
    months = gap_from.since(first)
    working = f"{first.name} to {gap_from.plus(-1).name}, counting both" if months else "No month has expired"
    return trace.step("Months counted", months, cite, working)


def c_percent(months: int, cost_recovered: bool, trace: Trace) -> Decimal:
    """Schedule 1, section 3.1 and its table."""
    if cost_recovered:
        working = "The Crown has recovered the whole cost of conservation gas"
        return trace.step("C%", ZERO, "ab-gas:sched1:3.1(2)", working, unit="%")
    cite = "ab-gas:sched1:3.1(1)"
    years = min(months // 12, HIGHEST_C_PERCENT)
    if not years:
        trace.note("The table has no row for fewer than 12 months. We read C% as zero.", cite)
    row = {0: "fewer than 12 months", HIGHEST_C_PERCENT: "120 months or more"}.get(
        years, f"{years * 12} to {years * 12 + 11} months"
    )
    return trace.step("C%", Decimal(years), in_row(cite, years), f"A count of {months}: {row}", unit="%")
