"""What is fixed for one class of well in one month, applied through the calculators' own rules."""

from decimal import Decimal
from typing import Any, NamedTuple

from calc.amounts import RATE_PLACES, VOLUME_PLACES, ZERO, round_to
from calc.dates import Month
from calc.sk.gas import (
    GAS,
    GAS_COST_ALLOWANCE,
    gas_price,
    gas_terms,
    gas_wellhead_price,
    oil_well_gas_is_exempt,
)
from calc.sk.inputs import OIL_PRICE_NAMES
from calc.sk.oil import OIL, last_reactivated_month, oil_terms, reactivated_month
from calc.sk.royalty import Terms, WellMonth, monthly_volume, well_month
from calc.statement.classes import Classes
from calc.statement.prices import Prices
from calc.tables.source import Unworkable
from calc.trace import SILENT, Trace

_UNUSED_CLASSES: dict[str, dict[str, Any]] = {
    "oil": dict.fromkeys(("gas_tier", "gathered", "concurrent_order")),
    "gas": dict.fromkeys(("oil_type", "oil_tier", "src_class", "reactivated_month")),
}


class Basis(NamedTuple):
    month: Month
    product: str
    classes: Classes
    price: Decimal  # HOP, SOP, NOP or PGP
    allowance: Decimal


def price_name(classes: Classes, product: str) -> str:
    return "pgp" if product == "gas" else OIL_PRICE_NAMES[str(classes.oil_type)]


def basis_for(classes: Classes, month: Month, product: str, prices: Prices) -> Basis:
    name, known = price_name(classes, product), prices.get(month, {})
    if name not in known:
        raise Unworkable("month", f"the price list has no usable {name.upper()} for {month}")
    if product == "oil" and classes.reactivated_month and classes.reactivated_month > month:
        raise Unworkable("month", f"is before the well's reactivated_month, {classes.reactivated_month}")
    # With the other product's classes left out, more wells share a plan.
    classes = classes._replace(**_UNUSED_CLASSES[product])
    return Basis(month, product, classes, known[name], known.get("gas_cost_allowance", GAS_COST_ALLOWANCE))


class Plan:
    def __init__(self, basis: Basis, trace: Trace = SILENT) -> None:
        month, product, classes, price, _ = self.basis = basis
        self.month = str(month)
        self.land = str(classes.land)
        self.tier = str(classes.oil_tier if product == "oil" else classes.gas_tier)
        self.product = OIL if product == "oil" else GAS
        self.is_reactivated = self.is_exempt = False
        self.terms: Terms
        if product == "oil":
            oil_type, src_class = str(classes.oil_type), classes.src_class or "standard"
            self.terms = oil_terms(month, self.land, oil_type, self.tier, price, src_class, trace)
            first = classes.reactivated_month
            self.is_reactivated = first is not None and month <= last_reactivated_month(first, SILENT)
            self.reference_price = round_to(price, 0)
            self.estimate = (
                f"Estimate: no well-head price so {price_name(classes, product).upper()} was used."
            )
        else:
            self.reference_price = gas_price(price, SILENT)
            self.terms = gas_terms(
                month, self.land, self.tier, str(classes.well_type), self.reference_price, SILENT
            )
            self.is_exempt = classes.well_type == "oil" and oil_well_gas_is_exempt(
                self.tier, classes.gathered is not False, bool(classes.concurrent_order), SILENT
            )
            self.estimate = "Estimate: the interim heating value of 37.0 was used."
        self.note = "Exempt under section 24." if self.is_exempt else ""
        if self.is_reactivated:
            self.note = "Capped as a reactivated well under section 13."
        # Volumes are given to a tenth and heating values little finer, so both repeat among wells.
        self.worked: dict[Decimal, WellMonth] = {}
        self.gas_prices: dict[Decimal, Decimal] = {}

    def work(self, volume: Decimal, left: Decimal, terms: Terms | None = None) -> WellMonth:
        if self.is_exempt:
            nothing = round_to(ZERO, RATE_PLACES), ZERO, round_to(ZERO, VOLUME_PLACES)
            return WellMonth(monthly_volume(GAS, volume, SILENT), *nothing)
        if self.is_reactivated:
            return reactivated_month(terms or self.terms, volume, SILENT)
        return well_month(terms or self.terms, volume, left, SILENT)

    def gas_price(self, heating_value: Decimal) -> Decimal:
        price = gas_wellhead_price(self.reference_price, heating_value, SILENT, self.basis.allowance)
        return self.gas_prices.setdefault(heating_value, price)
