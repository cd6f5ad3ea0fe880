"""What is fixed for one class of well in one month, applied through the calculators' own rules."""

from decimal import Decimal
from functools import cached_property
from typing import Any, NamedTuple

from calc.amounts import ZERO, round_to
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
from calc.sk.later_programs import moratorium_applies
from calc.sk.oil import OIL, last_reactivated_month, oil_terms, reactivated_month
from calc.sk.royalty import NO_RATE, NO_SHARE, Terms, monthly_volume, well_month, workbook_terms
from calc.statement.prices import Prices
from calc.statement.well_classes import PROJECT_CLASSES, Classes, Profile
from calc.tables.source import Unworkable
from calc.trace import SILENT, Trace

_UNUSED_CLASSES: dict[str, dict[str, Any]] = {
    "oil": dict.fromkeys(("gas_tier", "gathered", "concurrent_order", "gas_src_class", "moratorium")),
    "gas": dict.fromkeys(("oil_type", "oil_tier", "src_class", "reactivated_month", *PROJECT_CLASSES)),
}


class Basis(NamedTuple):
    month: Month
    product: str
    classes: Classes  # with one land, and the project as a kind
    price: Decimal | None  # HOP, SOP, NOP or PGP; None only where all is EOR oil, which needs none
    allowance: Decimal
    sop: Decimal | None = None  # for incremental oil that is southwest designated
    has_incentive: bool = False  # matters only to a project's categories
    # Only to try what an invoice may have done:
    credit: Decimal | None = None
    as_workbook: bool = False

    def with_classes(self, **changes: Any) -> "Basis":
        return self._replace(classes=self.classes._replace(**changes))


class Rated(NamedTuple):
    """One category of a well's month, as if the whole well were on one land."""

    month: str
    product: str
    land: str
    tier: str
    volume: Decimal  # the whole well's, which sets the rate
    rate: Decimal  # before any incentive
    at_incentive_rate: Decimal
    share: Decimal
    category: str  # blank outside a project
    category_volume: Decimal
    terms: Terms | None  # None where no factors apply
    plan: "Plan"


def price_name(classes: Classes, product: str) -> str:
    return "pgp" if product == "gas" else OIL_PRICE_NAMES[str(classes.oil_type)]


def basis_for(profile: Profile, month: Month, product: str, prices: Prices, has_incentive: bool) -> Basis:
    # With the other product's classes left out, more wells share a plan.
    classes = profile.classes._replace(project=profile.project or None)._replace(**_UNUSED_CLASSES[product])
    lookup = prices.find if classes.project and profile.is_all_eor else prices.need
    price = lookup(month, price_name(classes, product))
    if classes.reactivated_month and classes.reactivated_month > month:
        raise Unworkable("month", f"is before the well's reactivated_month, {classes.reactivated_month}")
    allowance = prices.given.get(month, {}).get("gas_cost_allowance", GAS_COST_ALLOWANCE)
    sop = prices.need(month, "sop") if classes.project and classes.waterflood_southwest else None
    return Basis(month, product, classes, price, allowance, sop, has_incentive and bool(classes.project))


class Plan:
    def __init__(self, basis: Basis, trace: Trace = SILENT) -> None:
        self.basis = basis
        month, classes = basis.month, basis.classes
        self.month = str(month)
        self.land = str(classes.land)
        self.group = self.month, basis.product, self.land  # as totals are kept
        self.is_oil = basis.product == "oil"
        self.tier = (classes.oil_tier if self.is_oil else classes.gas_tier) or ""
        self.product = OIL if self.is_oil else GAS
        self.reference_name = price_name(classes, basis.product).upper()
        self.reference_price: Decimal | None = None
        self.terms: Terms | None = None
        self.is_reactivated = self.is_exempt = False
        self.note = ""
        if self.is_oil:
            self.estimate = f"Estimate: no well-head price so {self.reference_name} was used."
            self._set_oil_terms(trace)
        else:
            self.estimate = "Estimate: the interim heating value of 37.0 was used."
            self._set_gas_terms(trace)
        # Volumes are given to a tenth and heating values little finer, so both repeat among wells.
        self.worked: dict[Decimal, tuple[Rated, ...]] = {}
        self.gas_prices: dict[Decimal, Decimal] = {}
        self._variants: dict[Basis, Plan] = {}
        self._lands = {self.land: self}

    def rated(self, volume: Decimal, left: Decimal) -> tuple[Rated, ...]:
        """With `left` of an incentive volume, which only fourth tier production can use."""
        if left and self.tier == "fourth":
            return self._work(volume, left)
        return self.worked.get(volume) or self.worked.setdefault(volume, self._work(volume, ZERO))

    def on(self, land: str) -> "Plan":
        """The same well's plan for a tract on this land."""
        if land not in self._lands:
            self._lands[land] = self.variant(self.basis.with_classes(land=land, eor_rate=None))
        return self._lands[land]

    @cached_property
    def as_workbook(self) -> "Plan":
        return self.variant(self.basis._replace(as_workbook=True))

    def variant(self, basis: Basis) -> "Plan":
        if basis not in self._variants:
            self._variants[basis] = type(self)(basis)
        return self._variants[basis]

    def gas_price(self, heating_value: Decimal) -> Decimal:
        if (price := self.gas_prices.get(heating_value)) is None:
            assert self.reference_price is not None
            price = gas_wellhead_price(self.reference_price, heating_value, SILENT, self.basis.allowance)
            self.gas_prices[heating_value] = price
        return price

    def _work(self, volume: Decimal, left: Decimal) -> tuple[Rated, ...]:
        if self.terms is None:
            whole, rate, part, share = monthly_volume(GAS, volume, SILENT), NO_RATE, ZERO, NO_SHARE
        elif self.is_reactivated:
            whole, rate, part, share = reactivated_month(self.terms, volume, SILENT)
        else:
            whole, rate, part, share = well_month(self.terms, volume, left, SILENT)
        if whole.same_quantum(volume) and whole:
            whole = volume  # one figure in memory, not two
        return (
            tuple.__new__(
                Rated, (*self.group, self.tier, whole, rate, part, share, "", whole, self.terms, self)
            ),
        )

    def _set_oil_terms(self, trace: Trace) -> None:
        month, _, classes, price, *_ = self.basis
        if price is not None:
            self.reference_price = round_to(price, 0)
        if price is not None and self.tier:
            oil_type, src_class = str(classes.oil_type), classes.src_class or "standard"
            self.terms = self._as_asked(
                oil_terms(month, self.land, oil_type, self.tier, price, src_class, trace)
            )
        first = classes.reactivated_month
        if first is not None and month <= last_reactivated_month(first, SILENT):
            self.is_reactivated, self.note = True, "Capped as a reactivated well under section 13."

    def _set_gas_terms(self, trace: Trace) -> None:
        month, _, classes, price, *_ = self.basis
        assert price is not None
        pgp = self.reference_price = gas_price(price, SILENT)
        well_type, src_class = str(classes.well_type), classes.gas_src_class or "standard"
        if well_type == "oil" and oil_well_gas_is_exempt(
            self.tier, classes.gathered is not False, bool(classes.concurrent_order), SILENT
        ):
            self.is_exempt, self.note = True, "Exempt under section 24."
        elif moratorium_applies(month, well_type, bool(classes.moratorium), trace):
            self.note = "Nothing is charged, under the associated gas moratorium."
        else:
            self.terms = self._as_asked(
                gas_terms(month, self.land, self.tier, well_type, pgp, trace, src_class)
            )

    def _as_asked(self, terms: Terms) -> Terms:
        if self.basis.credit is not None and terms.tier != "fourth":
            terms = terms._replace(credit=self.basis.credit)
        return (self.basis.as_workbook and workbook_terms(terms)) or terms
