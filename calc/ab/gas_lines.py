"""One client's month of gas, and of ethane: the inputs, and reading them into a share and its value."""

from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from functools import partial
from typing import NamedTuple

from calc.ab import compensation, net_prices, prices
from calc.ab.compensation import EXPORTED_USE, GAS_REFERENCE_USES, Interest, royalty_share, value_of
from calc.ab.inputs import ask_together, dollars, quantity, read_prices, when_needed
from calc.ab.rate_inputs import FIRST_CONSERVATION_MONTH, read_ethane, read_gas, read_heat_content
from calc.ab.rates import ethane_rate, gas_rate
from calc.ab.special_order import rate_payable
from calc.amounts import ONE, ZERO
from calc.calculator import Output
from calc.case import Case
from calc.fields import Choice, Number, Text, YesNo
from calc.table import Table
from calc.trace import Trace


class Line(NamedTuple):
    """One product's line on an invoice."""

    rate: Decimal | None
    share: Decimal
    price: Decimal | None
    compensation: Decimal


def line_outputs(unit: str) -> tuple[Output, ...]:
    return (
        Output("compensation", "Royalty compensation", "$", headline=True),
        Output("share", "Royalty share", unit, headline=True),
        Output("rate", "Royalty rate", "%", headline=True),
        Output("price", "Price used", f"$/{unit}"),
    )


def read_interest(case: Case) -> Interest:
    return Interest(case["crown_percent"], case["client_percent"])


_FACTOR = Number(
    "factor",
    "Meter station factor",
    optional=True,
    minimum=-10,
    maximum=10,
    help="Leave blank if the minister prescribed none: it is then 1.0.",
)
STATIONS = when_needed(
    Choice(
        "meter_stations",
        "Meter stations that the gas can reach",
        options={"one": "One", "several": "More than one"},
        synonyms={"1": "one", "single": "one", "multiple": "several"},
    ),
    replace(_FACTOR, name="station_factor"),
    Table(
        "stations",
        "Deliveries to each meter station",
        help="All the gas from the royalty calculation point in the month, whoever owns it.",
        max_rows=50,
        columns=(Text("station", "Station", optional=True), quantity("gj", "Gas delivered", "GJ"), _FACTOR),
    ),
)
ISC_PRICES = when_needed(*prices.ISC_REFERENCE.values(), *prices.ISC_DEDUCTION.values())

OTHER_GJ = replace(
    quantity("other_gj", "Other components in the gas", "GJ"),
    default="0",
    help="Such as hydrogen sulphide. They add to the quantity, but do not affect the rate or the price.",
)
GAS_USE = Choice(
    "gas_use",
    "What became of the gas",
    options={
        "residue": "Processed into residue gas",
        "raw": "Sold or exported, and never processed",
        "fuel": "Burned as fuel, unprocessed",
        "straddle": "Sent unprocessed to a mainline straddle plant",
        "sold-then-processed": "Sold unprocessed, and processed later",
        EXPORTED_USE: "Exported unprocessed and unsold, and processed later",
    },
    help="Some unprocessed gas is valued at 80% of a price.",
)
WAIVED = YesNo("eighty_waived", "Minister set aside the 80% rule", default="no", conditional=True)
PREPAYMENT = YesNo(
    "prepayment",
    "Gas delivered under a prepayment contract",
    default="no",
    help="Paid in full by the first delivery, and determined by the minister to be a prepayment contract "
    "outside the 80% rule of Schedule 1, section 7(2).",
)
ETHANE_PREPAYMENT = YesNo(
    "ethane_prepayment",
    "Ethane delivered under a prepayment contract",
    default="no",
    conditional=True,
    help="Paid in full by the first delivery, and determined by the minister to be a prepayment contract.",
)
CAP_ELECTION = YesNo("cap_election", "Corporate average price election in effect", default="no")
CORPORATE_PRICE = Number(
    "corporate_price", "Corporate average price for the year", unit="$/GJ", conditional=True, maximum=1000
)
REDUCTIONS = (
    replace(
        quantity("conservation_gj", "Conservation gas prescribed", "GJ"),
        default="0",
        help="For all the well events that the client operates. Claim it only once a month.",
    ),
    dollars(
        "allocable_costs", "Allocable costs", "Innovative technology costs allocated in the following month."
    ),
)
ETHANE_QUANTITY = quantity(
    "ethane_quantity",
    "Ethane obtained as a product",
    "GJ",
    "Its heat content, not its volume. Leave out what a straddle plant takes from gas that has borne royalty.",
)


class GasPrice(NamedTuple):
    aggregate_price: Decimal
    trigger_factor: Decimal
    allowance: Decimal
    net_price: Decimal


def _trigger_factor(case: Case, section: str, trace: Trace) -> Decimal:
    if case["meter_stations"] == "one":
        factor = net_prices.station_factor(case.get("station_factor"), trace)
        return net_prices.one_station_trigger(factor, section, trace)
    stations = [(net_prices.station_factor(row.get("factor"), trace), row["gj"]) for row in case["stations"]]
    if not any(gj for _, gj in stations):
        case.refuse("stations", "no gas was delivered to any station, so there is nothing to weight")
    return net_prices.several_stations_trigger(stations, section, trace)


def _by_component(
    case: Case, gj: Mapping[str, Decimal], fields: Mapping[str, Number], trace: Trace
) -> dict[str, Decimal]:
    return dict(zip(gj, read_prices(case, trace, *(fields[component] for component in gj)), strict=True))


def _gas_allowance(case: Case, gj: Mapping[str, Decimal], trace: Trace) -> tuple[Decimal, Decimal]:
    """Schedule 1, section 5: the trigger factor and the allowance."""
    section, deduction = "ab-gas:sched1:5", ZERO
    if (trigger := _trigger_factor(case, section, trace)) != ONE:
        deduction = net_prices.gas_deduction(gj, _by_component(case, gj, prices.ISC_DEDUCTION, trace), trace)
    return trigger, net_prices.transportation_allowance(trigger, deduction, section, trace)


def net_gas_price(case: Case, gj: Mapping[str, Decimal], trace: Trace) -> GasPrice:
    """Schedule 1, sections 4 to 6."""
    references = partial(_by_component, case, gj, prices.ISC_REFERENCE)
    ask_together(partial(_gas_allowance, case, gj), references)
    aggregate = net_prices.aggregate_reference_price(gj, references(trace), trace)
    trigger, allowance = _gas_allowance(case, gj, trace)
    allowances = {"transportation": allowance}
    net = net_prices.net_price("gas reference", aggregate, allowances, "ab-gas:sched1:6", "$/GJ", trace)
    return GasPrice(aggregate, trigger, allowance, net)


def _gas_reference(case: Case, trace: Trace) -> Decimal:
    return read_prices(case, trace, prices.GAS_REFERENCE)[0]


def _eighty_percent_applies(case: Case, trace: Trace) -> bool:
    """Subsections 7(2) and 7(3), for gas that one of them describes."""
    use, prepaid = case["gas_use"], case["prepayment"]
    if use != EXPORTED_USE and use not in GAS_REFERENCE_USES:
        return False
    cite = "ab-gas:sched1:7(3)" if use == EXPORTED_USE else "ab-gas:sched1:7(2)"
    if prepaid and use != EXPORTED_USE:
        cite, reason = "ab-gas:sched1:7(4)(b)", "The minister set it aside for the prepayment contract"
    elif case["cap_election"] and not prepaid:
        reason = "It is not for gas valued at a corporate average price"
    elif case["eighty_waived"]:
        reason = "The minister set it aside"
    else:
        return trace.step("80% rule applies", True, cite, GAS_USE.options[use])
    return trace.step("80% rule applies", False, cite, reason)


def _value_without_reductions(
    case: Case, gj: Mapping[str, Decimal], share: Decimal, trace: Trace
) -> tuple[Decimal, Decimal, str] | None:
    """The price, value and clause where one of subsections 7(2) to 7(4) displaces subsection 7(1)."""
    use, prepaid = case["gas_use"], case["prepayment"]
    at_eighty = _eighty_percent_applies(case, trace)
    if at_eighty and use in GAS_REFERENCE_USES:
        cite, full_price = GAS_REFERENCE_USES[use], _gas_reference(case, trace)
    elif at_eighty:
        cite, full_price = "ab-gas:sched1:7(3)", net_gas_price(case, gj, trace).net_price
        if prepaid:
            trace.note(
                "We read the 80% rule for exported gas as applying under a prepayment contract too.", cite
            )
    elif prepaid:
        cite, price = "ab-gas:sched1:7(4)", net_gas_price(case, gj, trace).net_price
        return price, value_of(share, price, cite, trace), cite
    else:
        return None
    price = compensation.unprocessed_price(full_price, cite, trace)
    return price, value_of(share, price, cite, trace), cite


def _gas_value(
    case: Case, gj: Mapping[str, Decimal], share: Decimal, trace: Trace
) -> tuple[Decimal, Decimal]:
    """Schedule 1, section 7: the price used, and the compensation."""
    conservation_gj, allocable = case["conservation_gj"], case["allocable_costs"]
    if conservation_gj and case["month"] < FIRST_CONSERVATION_MONTH:
        case.refuse("conservation_gj", "none could be prescribed before October 2004; clear it")
    if special := _value_without_reductions(case, gj, share, trace):
        price, value, cite = special
        if conservation_gj or allocable:
            trace.note(
                "Conservation gas and allocable costs were not deducted: this rule allows neither.", cite
            )
        return price, value
    if case["cap_election"]:
        cite, (price,) = "ab-gas:sched1:7(1)(b)", read_prices(case, trace, CORPORATE_PRICE)
    else:
        cite, price = "ab-gas:sched1:7(1)(a)", net_gas_price(case, gj, trace).net_price
    label = "Value of the share" if conservation_gj or allocable else "Compensation"
    value, cost = value_of(share, price, cite, trace, label), ZERO
    if conservation_gj:
        cost = compensation.conservation_gas_cost(conservation_gj, _gas_reference(case, trace), trace)
    return price, compensation.after_reductions(value, cost, allocable, trace)


def gas_line(case: Case, trace: Trace) -> Line:
    ask_together(partial(read_gas, case), partial(_gas_value, case, read_heat_content(case), ZERO))
    gas = read_gas(case, trace)
    rate = rate_payable(case, "gas", gas_rate(gas, trace), trace)
    if case["other_gj"]:
        trace.note(
            "We read the rate as applying to the heat in other components too, such as hydrogen sulphide.",
            "ab-gas:sched1:2(1)",
        )
    parts = [gj for gj in (*gas.gj.values(), case["other_gj"]) if gj]
    working = " + ".join(["{}"] * len(parts))
    total = trace.step("Gas available for sale", sum(parts, ZERO), "ab-gas:10(8)", working, *parts, unit="GJ")
    cite = "ab-gas:10(5)(a)" if case["gas_use"] == "residue" else "ab-gas:10(1)"
    share = royalty_share(total, read_interest(case), rate, cite, "GJ", trace)
    return Line(rate, share, *_gas_value(case, gas.gj, share, trace))


def _ethane_allowance(case: Case, trace: Trace) -> Decimal:
    """Schedule 2, section 4."""
    section = "ab-gas:sched2:4"
    trigger = _trigger_factor(case, section, trace)
    deduction = ZERO if trigger == ONE else case[prices.ISC_DEDUCTION["ethane"].name]
    return net_prices.transportation_allowance(trigger, deduction, section, trace)


def _ethane_price(case: Case, trace: Trace) -> tuple[Decimal, str]:
    """Schedule 2, sections 5 and 6: the price, and the clause that picks it."""
    elected = case["cap_election"]
    if elected and not case["ethane_prepayment"]:
        return read_prices(case, trace, CORPORATE_PRICE)[0], "ab-gas:sched2:6(1)(b)"
    ask_together(partial(_ethane_allowance, case), lambda _: case["ethane_reference"])
    (reference,) = read_prices(case, trace, prices.REFERENCE["ethane"])
    allowances = {"transportation": _ethane_allowance(case, trace)}
    net = net_prices.net_price("ethane reference", reference, allowances, "ab-gas:sched2:5", "$/GJ", trace)
    return net, "ab-gas:sched2:6(2)" if elected else "ab-gas:sched2:6(1)(a)"


def ethane_line(case: Case, trace: Trace) -> Line:
    ask_together(partial(read_ethane, case), partial(_ethane_price, case))
    rate = rate_payable(case, "ethane", ethane_rate(*read_ethane(case, trace), trace), trace)
    share = royalty_share(case["ethane_quantity"], read_interest(case), rate, "ab-gas:10(5)(b)", "GJ", trace)
    price, cite = _ethane_price(case, trace)
    return Line(rate, share, price, value_of(share, price, cite, trace))
