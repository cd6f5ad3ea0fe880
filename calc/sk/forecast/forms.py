"""The inputs of a forecast, for oil and for gas."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from calc.fields import Field, Number, Percent, Year, grouped
from calc.sk import inputs
from calc.sk.forecast.life import Well
from calc.sk.forecast.wells import Settings, read_gas_well, read_oil_well
from calc.table import Table
from calc.trace import Trace

MOST_MONTHS = 600
# Oil has two prices, so a bare "Price" is taken only for gas.
_PRICE_HEADINGS = {
    "reference_price": ("Reference",),
    "wellhead_price": ("Well-head", "Realized price", "Field price"),
    "pgp": ("Price", "Gas price", "Provincial gas price", "Reference price"),
}


class Kind(NamedTuple):
    """What differs between oil and gas."""

    unit: str
    pages: Sequence[str]
    inputs: Sequence[Field]
    price_names: Sequence[str]  # of the inputs
    read: Callable[[Settings, Trace], Well]


def _production(volume: Number) -> list[Field]:
    return grouped(
        "Production",
        replace(inputs.MONTH, name="first_month", label="First month"),
        replace(volume, name="first_volume", label="Produced in that month", conditional=True),
        Percent(
            "decline",
            "Decline in the first year",
            maximum=99,
            conditional=True,
            help="How far the month's volume has fallen a year later.",
        ),
        Number(
            "b",
            "Arps b",
            maximum=2,
            default="0",
            conditional=True,
            help="0 is a steady percentage decline. A higher figure flattens out sooner.",
        ),
        Number("months", "Months to forecast", minimum=1, maximum=MOST_MONTHS, whole=True, conditional=True),
    )


def _inputs(
    product: str,
    classes: Sequence[Field],
    volume: Number,
    prices: Sequence[Number],
    others: Sequence[Field],
    incentive: Sequence[Field],
) -> list[Field]:
    flat = [replace(each, price="", conditional=True) for each in prices]
    yearly = [
        Number(each.name, each.label, unit=each.unit, maximum=each.maximum, usual=each.usual)
        for each in prices
    ]
    return [
        *grouped("The well", *classes, *incentive),
        *_production(volume),
        *grouped(
            "Prices",
            *flat,
            *others,
            inputs.INTEREST,
            Percent("discount_rate", "Discount rate a year", default="10"),
        ),
        Table(
            "volumes",
            "Volume for each month",
            group="Your own volumes, in place of a decline",
            optional=True,
            max_rows=MOST_MONTHS,
            help="From the first month on, with none left out.",
            headings=dict.fromkeys(
                (product, "Production", f"{product} volume", f"{product} production", f"Monthly {product}"),
                "volume",
            ),
            columns=(
                replace(inputs.MONTH, label="Month", optional=True),
                replace(volume, label="Volume", help=""),
            ),
        ),
        Table(
            "prices",
            "Price for each year",
            group="A price for each year",
            optional=True,
            max_rows=MOST_MONTHS // 12 + 1,
            help="A year that is not listed takes the flat price.",
            headings={
                each: name for name in (price.name for price in prices) for each in _PRICE_HEADINGS[name]
            },
            columns=(Year("year", "Year"), *yearly),
        ),
    ]


_FLAT = "For every month. A blank takes each month's from the price table."
OIL_FORECAST = Kind(
    "m³",
    ("sk-crown:14",),
    _inputs(
        "Oil",
        (inputs.LAND, inputs.OIL_TYPE, inputs.TIER, inputs.SRC_CLASS),
        inputs.OIL_VOLUME,
        (
            replace(inputs.REFERENCE_PRICE, label="Reference price", help=_FLAT),
            replace(inputs.WELLHEAD_PRICE, label="Well-head price"),
        ),
        (),
        (
            inputs.OIL_INCENTIVE_VOLUME,
            replace(inputs.OIL_CUMULATIVE_VOLUME, label="Produced before the first month"),
        ),
    ),
    ("reference_price", "wellhead_price"),
    read_oil_well,
)
GAS_FORECAST = Kind(
    "thousand m³",
    ("sk-crown:26",),
    _inputs(
        "Gas",
        (inputs.LAND, inputs.TIER, inputs.GAS_SRC_CLASS),
        inputs.GAS_VOLUME,
        (replace(inputs.PGP, help=_FLAT),),
        (inputs.HEATING_VALUE, inputs.GAS_ALLOWANCE),
        (
            inputs.GAS_INCENTIVE,
            replace(inputs.GAS_CUMULATIVE_VOLUME, label="Produced before the first month"),
        ),
    ),
    ("pgp",),
    read_gas_well,
)
