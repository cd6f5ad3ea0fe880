"""The inputs that set a rate, and reading them from a case."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import partial

from calc.ab import prices
from calc.ab.inputs import ask_together, quantity, read_prices, typed_anyway, when_needed
from calc.ab.prices import COMPONENTS
from calc.ab.rates import (
    CURVES,
    LOW_PRODUCTIVITY_BELOW,
    OIL_WELL_FROM,
    Gas,
    Portion,
    Production,
    RatePrices,
    c_percent,
    low_daily_gas,
)
from calc.amounts import HUNDRED, RATE_PLACES, ZERO, shown
from calc.case import Case
from calc.dates import Month
from calc.fields import Choice, Field, Number, Percent, PriceBy, YesNo
from calc.trace import Trace

FIRST_CONSERVATION_MONTH = Month(2004, 10)  # section 6(12)
_HIGHEST_LIKELY_DAILY_GAS = 500  # thousand m³; a volume typed in m³ would hide the reduction
_HIGHEST_LIKELY_HEAT = 70  # GJ per thousand m³; pure ethane holds about 66

VINTAGE = Choice(
    "vintage",
    "New or old gas",
    options={"new": "New", "old": "Old", "partly": "Partly new"},
    synonyms={"new gas": "new", "old gas": "old"},
    help="As the minister determined. Gas from a pool found in 1974 or later is normally new.",
)
NEW_PERCENT = Percent("new_percent", "Part that is new", conditional=True)

HEAT_CONTENT = tuple(quantity(f"{key}_gj", f"{name} in the gas", "GJ") for key, name in COMPONENTS.items())

PRODUCTION = (
    replace(
        quantity("gas_volume", "Raw gas from the well event", "thousand m³"),
        optional=True,
        help="The whole month's volume, before processing. The test is for one well event, never a group.",
    ),
    Number("hours", "Hours of operation", unit="hours", optional=True, positive=True, maximum=745),
    replace(
        quantity("oil_volume", "Oil, if it is an oil well event", "m³"),
        optional=True,
        help="Leave blank unless the Board classes the well event as oil.",
    ),
)

COST_RECOVERED = YesNo(
    "cost_recovered",
    "Crown had already recovered the cost of conservation gas",
    default="no",
    help="For all clients together, in an earlier month.",
)
SURCHARGE = (
    Number(
        "adjustment_factor",
        "Adjustment factor (AF)",
        optional=True,
        maximum=5,
        help="Only if the minister prescribed one for this well event and month. Read literally, "
        "Schedule 1 uses only those for Athabasca, not Cold Lake.",
    ),
    *when_needed(
        YesNo("pilot_well", "Technical solution pilot well event", default="no"),
        Number("shut_in_months", "Months counted for C%", unit="months", whole=True, maximum=1200),
        COST_RECOVERED,
    ),
)

# The price that differs between new and old gas, by component and then vintage.
_BY_VINTAGE = {
    "methane": {vintage: prices.VINTAGE_SELECT[vintage, "methane"] for vintage in ("new", "old")},
    "ethane": {vintage: prices.VINTAGE_SELECT[vintage, "ethane"] for vintage in ("new", "old")},
    "pentanes": prices.PENTANES_FACTOR,
}


def _for_chosen_vintage(component: str, name: str, label: str) -> Number:
    new, old = _BY_VINTAGE[component].values()
    columns = PriceBy("vintage", {"new": new.name, "old": old.name, "partly": new.name})
    return replace(new, name=name, label=label, price=columns, help="The one for new or for old, as chosen.")


# Gas of one vintage needs only one of each pair.
_FOR_CHOSEN_VINTAGE = {
    "methane": _for_chosen_vintage("methane", "methane_select", "Methane select price"),
    "ethane": _for_chosen_vintage("ethane", "ethane_select", "Ethane select price"),
    "pentanes": _for_chosen_vintage("pentanes", "pentanes_factor", "Royalty factor for pentanes plus"),
}


def _price_fields(component: str, vintage: str = "") -> list[Field]:
    """In the order of `RatePrices`. Naming a vintage picks the fields for gas that has both."""
    fields: list[Field] = [prices.PAR[component]]
    if component in prices.SELECT:
        fields.append(prices.SELECT[component])
    if component in _BY_VINTAGE:
        fields.append(_BY_VINTAGE[component][vintage] if vintage else _FOR_CHOSEN_VINTAGE[component])
    return fields


def rate_price_inputs(*components: str) -> list[Field]:
    fields = {
        field.name: field
        for component in components
        for vintage in ("", "new", "old")
        for field in _price_fields(component, vintage)
    }
    return when_needed(*fields.values())


def _read_rate_prices(case: Case, component: str, fields: Sequence[Field], trace: Trace) -> RatePrices:
    found, curve = RatePrices(*read_prices(case, trace, *fields)), CURVES[component]
    if found.factor < curve.floor:
        trace.note(
            f"A royalty factor of {found.factor} is unusual. It is on the scale of a percentage: 45, not 0.45.",
            curve.cite,
        )
    return found


def read_portions(
    case: Case, components: Sequence[str], trace: Trace, all_new: bool = False
) -> list[Portion]:
    """`all_new` overrides the vintage of the gas, as the minister may for pentanes plus."""
    chosen = case["vintage"] if any(component in _BY_VINTAGE for component in components) else "new"
    if all_new or chosen != "partly":
        percents = {"new" if all_new else chosen: HUNDRED}
    else:
        percents = {"new": case["new_percent"], "old": HUNDRED - case["new_percent"]}
    fields = {
        vintage: {key: _price_fields(key, "" if vintage == chosen else vintage) for key in components}
        for vintage, percent in percents.items()
        if percent
    }
    case.need(*{each.name: each for part in fields.values() for group in part.values() for each in group})
    return [
        Portion(
            vintage,
            percents[vintage],
            {key: _read_rate_prices(case, key, group, trace) for key, group in part.items()},
        )
        for vintage, part in fields.items()
    ]


def read_heat_content(case: Case) -> Mapping[str, Decimal]:
    """The components that are present."""
    case.need(*(each.name for each in HEAT_CONTENT), why="is missing; type 0 if the gas has none")
    present = {key: gj for key in COMPONENTS if (gj := case[f"{key}_gj"])}
    if not present:
        case.refuse("methane_gj", "all five components are zero, so there is no gas to weight")
    return present


def _hours_in(month: Month) -> int:
    """The clocks went back an hour in October until 2006, and in November from 2007."""
    clocks_go_back = month == Month(month.year, 10 if month.year < 2007 else 11)
    return month.last_day.day * 24 + clocks_go_back


def read_production(case: Case) -> Production | None:
    """None unless the gas volume and the hours are both given."""
    gas, hours, oil = (case.get(each.name) for each in PRODUCTION)
    if hours is not None and hours > (most := _hours_in(case["month"])):
        case.refuse("hours", f"is more than the {most} hours in {case['month'].name}")
    return None if gas is None or hours is None else Production(gas, hours, oil)


def _rule_out_reduction(case: Case, section: str, trace: Trace) -> None:
    """Part of the figures will do if they are too high for the reduction, whatever the rest may be."""
    hours = case.get("hours") or Decimal(_hours_in(case["month"]))
    for name, daily_limit, unit, subsection in (
        ("gas_volume", LOW_PRODUCTIVITY_BELOW, "thousand m³ of gas", 2),
        ("oil_volume", OIL_WELL_FROM, "m³ of oil", 3),
    ):
        if (volume := case.get(name)) and volume * 24 >= daily_limit * hours:
            working = f"{{}} {unit} in at most {{}} hours is {{}} a day or more"
            label, cite = "Low-productivity reduction applies", f"{section}({subsection})"
            trace.step(label, False, cite, working, volume, hours, daily_limit)
            return
    case.need("gas_volume", "hours", why="is needed for the low-productivity test")


def read_daily_gas(case: Case, section: str, gj: Decimal, trace: Trace) -> Decimal | None:
    """ADP where the reduction applies. `gj` is the heat content that came from the well event's gas."""
    production, gas = read_production(case), case.get("gas_volume")
    if gas and gas * 24 > _HIGHEST_LIKELY_DAILY_GAS * (case.get("hours") or _hours_in(case["month"])):
        trace.note(
            "That is a great deal of gas for one well event. Check that it is in thousand m³.", section
        )
    if production:
        daily_gas = low_daily_gas(production, section, trace)
        if daily_gas is not None and production.oil is None:
            trace.note(
                "Assumed, as no oil was entered: this is not an oil well event. One with 0.15 m³ of oil a "
                "day or more gets no reduction.",
                f"{section}(3)",
            )
        if daily_gas is not None and gj > _HIGHEST_LIKELY_HEAT * production.gas:
            trace.note(
                f"{shown(production.gas)} thousand m³ of gas cannot hold {shown(gj)} GJ, so the reduction may be "
                "too large. Enter the whole month's volume, for the same well event.",
                f"{section}(1)(a)(i)",
            )
        return daily_gas
    if any(case.get(each.name) is not None for each in PRODUCTION):
        _rule_out_reduction(case, section, trace)
    else:
        trace.note(
            "No low-productivity test was made. Add the well event's gas volume and hours: "
            "below 16.9 thousand m³ a day the rate is lower.",
            section,
        )
    return None


def _read_surcharge(case: Case, trace: Trace) -> Decimal:
    if not (factor := case.get("adjustment_factor")):
        if factor is None and typed_anyway(case, "shut_in_months"):
            trace.note(
                "C% adds nothing without an adjustment factor. Enter the factor if one was prescribed.",
                "ab-gas:6(14)(a)",
            )
        return ZERO
    if case["month"] < FIRST_CONSERVATION_MONTH:
        case.refuse("adjustment_factor", "none could be prescribed before October 2004; clear it")
    if case["pilot_well"]:
        return trace.step("Adjustment factor", ZERO, "ab-gas:6(14)(b)", "Deemed zero for a pilot well event")
    recovered = case["cost_recovered"]
    percent = c_percent(0 if recovered else int(case["shut_in_months"]), recovered, trace)
    cite = "ab-gas:sched1:2(1)"
    return trace.rounded("C% × AF", percent * factor, RATE_PLACES, cite, "{} × {}", percent, factor, unit="%")


def read_gas(case: Case, trace: Trace) -> Gas:
    gj = read_heat_content(case)
    # Methane is priced even where there is none, because its rate sets the reduction.
    portions = partial(read_portions, case, [key for key in COMPONENTS if key in gj or key == "methane"])
    daily_gas = partial(read_daily_gas, case, "ab-gas:sched1:3", sum(gj.values(), ZERO))
    surcharge = partial(_read_surcharge, case)
    ask_together(portions, daily_gas, surcharge)
    return Gas(gj, portions(trace), daily_gas(trace), surcharge(trace))


def read_ethane(case: Case, trace: Trace) -> tuple[list[Portion], Decimal | None]:
    """Ethane's portions, and its daily gas where the reduction applies."""
    daily_gas = read_daily_gas(case, "ab-gas:sched2:3", case["ethane_quantity"], trace)
    return read_portions(case, ["ethane"] if daily_gas is None else ["ethane", "methane"], trace), daily_gas
