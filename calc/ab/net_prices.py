"""Net reference prices: the minister's price for a product, less its allowances."""

from collections.abc import Mapping, Sequence
from decimal import Decimal

from calc.ab.prices import COMPONENTS
from calc.ab.rates import weighted_average
from calc.amounts import ONE, ZERO, trimmed
from calc.trace import Trace

PRICE_PLACES = 5  # the text sets no rounding for a price that it works out
TRIGGER_PLACES = 2  # Schedule 1, section 5(2)(b), and Schedule 2, section 4(2)(b)
UNPRESCRIBED_FACTOR = Decimal("1.0")  # Schedule 1, section 1(c)

LIQUID_SCHEDULES = {"propane": "ab-gas:sched3", "butanes": "ab-gas:sched4", "pentanes": "ab-gas:sched5"}


def aggregate_reference_price(
    gj: Mapping[str, Decimal], prices: Mapping[str, Decimal], trace: Trace
) -> Decimal:
    """Schedule 1, section 4."""
    pairs = [(prices[component], gj[component]) for component in gj]
    return weighted_average(
        "Aggregate gas reference price", pairs, PRICE_PLACES, "ab-gas:sched1:4", "$/GJ", trace
    )


def station_factor(prescribed: Decimal | None, trace: Trace) -> Decimal:
    if prescribed is not None:
        return prescribed
    trace.note(
        "A blank meter station factor was taken as 1.0, which is right only if none was prescribed.",
        "ab-gas:sched1:1(c)",
    )
    return UNPRESCRIBED_FACTOR


def one_station_trigger(factor: Decimal, section: str, trace: Trace) -> Decimal:
    """`section` is section 5 of Schedule 1 for gas, or section 4 of Schedule 2 for ethane."""
    return trace.step("Royalty trigger factor", factor, f"{section}(2)(a)", "The one meter station's factor")


def several_stations_trigger(
    stations: Sequence[tuple[Decimal, Decimal]], section: str, trace: Trace
) -> Decimal:
    """Each station is its factor and the gas delivered to it."""
    return weighted_average("Royalty trigger factor", stations, TRIGGER_PLACES, f"{section}(2)(b)", "", trace)


def gas_deduction(gj: Mapping[str, Decimal], deductions: Mapping[str, Decimal], trace: Trace) -> Decimal:
    """Schedule 1, section 5(3)."""
    pairs = [(deductions[component], gj[component]) for component in gj]
    return weighted_average(
        "Transportation deduction (D)", pairs, PRICE_PLACES, "ab-gas:sched1:5(3)", "$/GJ", trace
    )


def transportation_allowance(trigger: Decimal, deduction: Decimal, section: str, trace: Trace) -> Decimal:
    """Negative where the factor is below 1, which raises the price."""
    label, cite = "Transportation allowance", f"{section}(1)"
    if trigger == ONE:
        return trace.step(label, trimmed(ZERO, 2), cite, "A factor of 1 gives no allowance", unit="$/GJ")
    allowance = (trigger - 1) * deduction
    return trace.rounded(
        label, allowance, PRICE_PLACES, cite, "({} − 1) × {}", trigger, deduction, unit="$/GJ"
    )


def net_price(
    product: str, price: Decimal, allowances: Mapping[str, Decimal], cite: str, unit: str, trace: Trace
) -> Decimal:
    """A price less its allowances, each named in the working."""
    terms = [f"({{}}) {name}" if amount < 0 else f"{{}} {name}" for name, amount in allowances.items()]
    net = price - sum(allowances.values())
    working = " − ".join(["{}", *terms])
    return trace.step(f"Net {product} price", net, cite, working, price, *allowances.values(), unit=unit)


def net_liquid_price(liquid: str, price: Decimal, allowances: Mapping[str, Decimal], trace: Trace) -> Decimal:
    """Section 2(2) of Schedules 3, 4 and 5."""
    name = f"{COMPONENTS[liquid].lower()} reference"
    return net_price(name, price, allowances, f"{LIQUID_SCHEDULES[liquid]}:2(2)", "$/m³", trace)
