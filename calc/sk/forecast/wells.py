"""Reads a well to forecast from a form, or from one case of a comparison laid over the form."""

from decimal import Decimal
from typing import Any, NoReturn

from calc.case import Case
from calc.dates import LAST_YEAR, Month
from calc.sk import cautions, inputs
from calc.sk.forecast.curves import arps_volumes
from calc.sk.forecast.life import Pricing, Well
from calc.sk.gas import GAS, gas_price, gas_terms, gas_wellhead_price
from calc.sk.month_price import month_price
from calc.sk.oil import LARGEST_INCENTIVE_VOLUME, OIL, oil_terms, why_no_such_oil
from calc.sk.royalty import LOWER_CREDIT_FROM, Terms, incentive_left
from calc.trace import SILENT, Trace

CURVE = ("first_volume", "decline", "b")


class Settings:
    """A case's own value where its row has one, and otherwise the form's."""

    def __init__(self, form: Case, row: Case | None = None, columns: frozenset[str] = frozenset()) -> None:
        self.form = form
        self._own = {name for name in columns if row and row.get(name) is not None}
        self._row = row or form

    def is_own(self, name: str) -> bool:
        return name in self._own

    def holder(self, name: str) -> Case:
        return self._row if name in self._own else self.form

    def __getitem__(self, name: str) -> Any:
        return self.holder(name)[name]

    def refuse(self, name: str, cause: str) -> NoReturn:
        self.holder(name).refuse(name, cause)


def read_oil_well(settings: Settings, trace: Trace) -> Well:
    land, oil_type, tier, src_class = (settings[name] for name in ("land", "oil_type", "tier", "src_class"))
    if cause := why_no_such_oil(oil_type, tier):
        settings.refuse("tier", cause)
    if settings["incentive_volume"] > LARGEST_INCENTIVE_VOLUME:
        trace.note("Section 14 grants no volume above 16,000 m³. Check the incentive volume.", "sk-crown:14")
    cautions.note_credit_class(oil_type, tier, src_class, trace)
    years, price_name = _price_years(settings.form), inputs.OIL_PRICE_NAMES[oil_type]

    def pricing(month: Month, trace: Trace) -> tuple[Terms, Decimal]:
        given = _price_holder(settings, years, "reference_price", month)
        reference = month_price(given, "reference_price", price_name, month, trace)
        sold = _price_holder(settings, years, "wellhead_price", month)
        sold.need("wellhead_price", why=f"is needed for {month.year}" if years else "is missing")
        return oil_terms(month, land, oil_type, tier, reference, src_class, trace), sold["wellhead_price"]

    return _well(settings, "oil", _once_a_year(pricing, settings, years, "reference_price"), trace)


def read_gas_well(settings: Settings, trace: Trace) -> Well:
    land, tier, src_class = (settings[name] for name in ("land", "tier", "src_class"))
    years = _price_years(settings.form)

    def pricing(month: Month, trace: Trace) -> tuple[Terms, Decimal]:
        pgp = gas_price(
            month_price(_price_holder(settings, years, "pgp", month), "pgp", "pgp", month, trace), trace
        )
        price = gas_wellhead_price(pgp, settings["heating_value"], trace, settings["gas_cost_allowance"])
        return gas_terms(month, land, tier, "gas", pgp, trace, src_class), price

    cautions.note_gas_price_rule(settings["first_month"], trace)
    return _well(settings, "gas", _once_a_year(pricing, settings, years, "pgp"), trace)


def _well(settings: Settings, kind: str, pricing: Pricing, trace: Trace) -> Well:
    product, first = OIL if kind == "oil" else GAS, settings["first_month"]
    granted, produced = settings["incentive_volume"], settings["cumulative_volume"]
    if granted and settings["tier"] != "fourth":
        settings.refuse("incentive_volume", f"only fourth tier {kind} has one; make it 0 or change the tier")
    cautions.note_incentive_balance(granted, produced, product.incentive_cite, trace)
    left = incentive_left(product, granted, produced, trace)
    volumes = _volumes(settings, first)
    if first.plus(len(volumes) - 1).year > LAST_YEAR:
        settings.refuse("first_month", f"is too late: a forecast must end by {LAST_YEAR}")
    return Well(product, first, volumes, pricing, settings["interest"], left)


def _volumes(settings: Settings, first: Month) -> list[Decimal]:
    if any(map(settings.is_own, CURVE)) or not (rows := settings.form.get("volumes")):
        shared = [name for name in ("first_volume", "decline", "months") if not settings.is_own(name)]
        settings.form.need(*shared, why="is missing")
        return arps_volumes(
            settings["first_volume"], settings["decline"], settings["b"], int(settings["months"])
        )
    if (start := rows[0].get("month")) and start != first:
        settings.form.refuse("first_month", f"must be {start.name}, where your own volumes start")
    for number, row in enumerate(rows):
        if (month := row.get("month")) and month != (expected := first.plus(number)):
            row.refuse(
                "month", f"must be {expected.name}: list every month in order, with 0 if the well is idle"
            )
        if row.row != rows[0].row + number:
            row.refuse("volume", "follows an empty row; type 0 for a month with no production")
    return [row["volume"] for row in rows]


def _price_years(form: Case) -> dict[int, Case]:
    years: dict[int, Case] = {}
    for row in form.get("prices") or ():
        if (first := years.setdefault(int(row["year"]), row)) is not row:
            row.refuse("year", f"is also in row {first.row}")
    return years


def _price_holder(settings: Settings, years: dict[int, Case], name: str, month: Month) -> Case:
    """A case's own price comes first, then the year's, then the form's flat one."""
    return settings.holder(name) if settings.is_own(name) else years.get(month.year, settings.form)


def _once_a_year(pricing: Pricing, settings: Settings, years: dict[int, Case], name: str) -> Pricing:
    """Typed prices hold for a whole year, so its terms are worked once. The price table's change monthly."""
    worked: dict[object, tuple[Terms, Decimal]] = {}

    def remembered(month: Month, trace: Trace) -> tuple[Terms, Decimal]:
        if trace is not SILENT or _price_holder(settings, years, name, month).get(name) is None:
            return pricing(month, trace)
        if (key := (month.year, month >= LOWER_CREDIT_FROM)) not in worked:
            worked[key] = pricing(month, trace)
        return worked[key]

    return remembered
