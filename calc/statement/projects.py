"""A waterflood or EOR well's oil, split into categories by the rule of `sk-mixed-well`."""

from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from functools import lru_cache

from calc.amounts import ZERO
from calc.case import Case
from calc.errors import InputError
from calc.sk.calculators.mixed_well import category_volumes, waterflood_terms
from calc.sk.mixed import CATEGORIES, category_share, conventional_parts, eor_part
from calc.sk.mixed_inputs import MIXED_WELL_INPUTS
from calc.sk.oil import LARGEST_INCENTIVE_VOLUME, OIL
from calc.sk.royalty import NO_RATE, NO_SHARE, Terms, crown_rate, land_rate, monthly_volume
from calc.statement.rates import Basis, Plan, Rated
from calc.statement.well_classes import PROJECT_CLASSES, Classes
from calc.tables.cells import typed
from calc.tables.source import Unworkable
from calc.trace import SILENT, Trace

_KINDS = {
    "waterflood": "a waterflood project",
    "eor": "an EOR project",
    "both": "waterflood and EOR projects",
}
_MONTHLY = ("month", "volume", "owners")


def project_inputs(classes: Classes) -> dict[str, object]:
    """The inputs of `sk-mixed-well` that the well list gives."""
    names = ("land", "oil_type", "src_class", "reactivated_month", *PROJECT_CLASSES)
    given = {name: getattr(classes, name) for name in names if name != "eor_freehold_rate"}
    return given | {"tier": classes.oil_tier, "eor_rate": eor_rate(classes)}


def eor_rate(classes: Classes) -> Decimal | None:
    """A project has one rate for Crown land and another for freehold."""
    is_freehold = classes.land == "freehold" and classes.eor_freehold_rate is not None
    return classes.eor_freehold_rate if is_freehold else classes.eor_rate


def ordinary_volume(classes: Classes, has_incentive: bool, volume: Decimal) -> Decimal:
    """The part of a month that is neither waterflood nor EOR oil, which alone uses up an incentive."""
    with _reporting(classes):
        mop = monthly_volume(OIL, volume, SILENT)
        return category_volumes(_case(classes, has_incentive), mop, SILENT)["other"]


@lru_cache(maxsize=1024)
def _case(classes: Classes, has_incentive: bool, *monthly: tuple[str, object]) -> Case:
    # The categories depend on whether there is an incentive volume, and not on its size.
    granted = LARGEST_INCENTIVE_VOLUME if has_incentive else None
    values = project_inputs(classes) | {"incentive_volume": granted} | dict(monthly)
    fields = [each for each in MIXED_WELL_INPUTS if each.name in values or each.name not in _MONTHLY]
    return Case(fields, {name: typed(value) for name, value in values.items()})


@contextmanager
def _reporting(classes: Classes) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        lacks = "; ".join(
            f"its {each.field} {each.cause.removesuffix(' for this case')}" for each in error.problems
        )
        raise _lacking(classes, lacks) from error


def _lacking(classes: Classes, what: str) -> Unworkable:
    kind = _KINDS[str(classes.project)]
    return Unworkable(
        "well_id", f"this well is in {kind}, so it cannot be charged as an ordinary one: {what}"
    )


class ProjectPlan(Plan):
    def __init__(self, basis: Basis, trace: Trace = SILENT) -> None:
        super().__init__(basis, trace)
        monthly = {"month": basis.month, "reference_price": basis.price, "sop": basis.sop}
        self._terms: dict[str, Terms | None] = {"other": self.terms}
        self._eor_rate = eor_rate(basis.classes)
        with _reporting(basis.classes):
            self._case = _case(basis.classes, basis.has_incentive, *monthly.items())
            parts = category_volumes(self._case, Decimal(100), trace)
            if parts.get("waterflood"):
                self._terms["waterflood"] = self._as_asked(waterflood_terms(self._case, trace))
        if parts.get("eor"):
            if self._eor_rate is None:
                column = "eor_rate" if self.land == "crown" else "eor_freehold_rate"
                raise _lacking(basis.classes, f"its {column} is needed")
            eor_part(ZERO, self._eor_rate, trace)  # for its note

    def _work(self, volume: Decimal, left: Decimal) -> tuple[Rated, ...]:
        mop = monthly_volume(OIL, volume, SILENT)
        volumes = category_volumes(self._case, mop, SILENT)
        parts = [self._category(name, mop, volumes[name], left) for name in CATEGORIES if volumes.get(name)]
        nothing = mop, NO_RATE, ZERO, NO_SHARE, "other", mop, self.terms, self
        return tuple(parts) or (Rated(self.month, "oil", self.land, self.tier, *nothing),)

    def _category(self, category: str, mop: Decimal, volume: Decimal, left: Decimal) -> Rated:
        left = left if category == "other" else ZERO
        if terms := self._terms.get(category):
            parts = conventional_parts(
                CATEGORIES[category], terms, mop, volume, left, self.is_reactivated, SILENT
            )
            rate = land_rate(terms, crown_rate(terms, mop, SILENT), SILENT)
            capped = volume if self.is_reactivated and terms.tier == "new" else min(volume, left)
        else:
            parts, rate, capped = [eor_part(volume, self._eor_rate, SILENT)], self._eor_rate or NO_RATE, ZERO
        share, tier = category_share(parts, SILENT) or NO_SHARE, terms.tier if terms else ""
        return Rated(
            self.month, "oil", self.land, tier, mop, rate, capped, share, category, volume, terms, self
        )
