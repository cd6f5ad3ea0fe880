"""A charge as people and programs read it: its row, its line for an auditor, and its arithmetic."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from operator import attrgetter
from typing import Any, NamedTuple, overload

from calc.amounts import HUNDRED, ZERO, shown, with_unit
from calc.sk.gas import GAS_COST_ALLOWANCE
from calc.sk.oil import REACTIVATED_RATE_BEFORE_CREDIT
from calc.sk.royalty import (
    INCENTIVE_RATE_CAP,
    PRODUCTION_TAX_FACTORS,
    capped_rate,
    crown_rate,
    differs_in_workbook,
    exact_rate,
    payer_amounts,
)
from calc.statement.rates import Rated
from calc.statement.royalties import Assurance, Charge, Charges
from calc.statement.wells import Holding
from calc.statement.wording import tract_named
from calc.tables.cells import typed
from calc.tables.source import ROWS_PER_CHUNK
from calc.trace import SILENT


class Row(NamedTuple):
    well_id: str
    month: str
    product: str
    owner: str
    land: str
    tier: str
    volume: Decimal  # the whole well's
    rate: Decimal  # for the land, before any incentive
    at_incentive_rate: Decimal  # how much of the volume
    share: Decimal  # of the whole well, in this category and at this land
    interest: Decimal
    payer_share: Decimal
    wellhead_price: Decimal
    payment: Decimal
    status: str
    note: str


class Line(NamedTuple):
    """A `Row`, and all else that it takes to work it again."""

    well_id: str
    month: str
    product: str
    owner: str
    land: str
    tier: str
    volume: Decimal
    rate: Decimal
    at_incentive_rate: Decimal
    share: Decimal
    interest: Decimal
    payer_share: Decimal
    wellhead_price: Decimal
    payment: Decimal
    status: str
    note: str
    unit_id: str
    tract: str
    tract_share: Decimal | None
    category: str  # "other", "waterflood" or "eor"; blank outside a project
    category_volume: Decimal
    reference_name: str
    reference_price: Decimal | None
    k: Decimal | None
    x: Decimal | None
    c: Decimal | None
    d: Decimal | None
    credit: Decimal | None
    tax_factor: Decimal | None  # on freehold land
    incentive_rate: Decimal | None  # on the volume at_incentive_rate
    heating_value: Decimal | None
    workbook_payment: Decimal | None  # where the ministry's gas workbook gives another freehold tax
    clauses: tuple[str, ...]
    source: str


_CATEGORIES = {"other": "other oil", "waterflood": "waterflood oil", "eor": "EOR oil"}
OUT_COLUMNS = Line._fields[: Line._fields.index("category_volume") + 1]


class OutRows(Sequence[tuple[Any, ...]]):
    """The cells of `OUT_COLUMNS`, made only as they are written."""

    def __init__(self, charges: Charges) -> None:
        self._charges = charges

    def __len__(self) -> int:
        return len(self._charges)

    def __iter__(self) -> Iterator[tuple[Any, ...]]:
        for start in range(0, len(self), ROWS_PER_CHUNK):
            yield from self[start : start + ROWS_PER_CHUNK]

    def by_column(self, some: slice) -> Sequence[Sequence[Any]]:
        return _columns(self._charges[some])

    @overload
    def __getitem__(self, place: int) -> tuple[Any, ...]: ...
    @overload
    def __getitem__(self, place: slice) -> list[tuple[Any, ...]]: ...
    def __getitem__(self, place: int | slice) -> Any:
        charges = self._charges[place if isinstance(place, slice) else slice(place, place + 1 or None)]
        rows = list(zip(*_columns(charges), strict=True)) if charges else []
        return rows if isinstance(place, slice) else rows[0]


def _columns(charges: Charges) -> tuple[Sequence[Any], ...]:
    """A column at a time, which is several times quicker than a row at a time."""
    charge = charges.columns
    rated: Any = Rated._make(zip(*charge.rated, strict=True))
    holding: Any = Holding._make(zip(*charge.holding, strict=True))
    assurance: Any = Assurance._make(zip(*charge.assurance, strict=True))
    return (
        *(list(map(attrgetter("well.name"), charge.produced)), rated.month, rated.product, holding.owner),
        *(rated.land, rated.tier, rated.volume, rated.rate, rated.at_incentive_rate, rated.share),
        *(
            holding.interest,
            charge.payer_share,
            charge.price,
            charge.payment,
            assurance.status,
            assurance.note,
        ),
        *(holding.unit_id, holding.tract, holding.tract_share, rated.category, rated.category_volume),
    )


def rows_of(charges: Charges) -> list[Row]:
    return [Row._make(cells[: len(Row._fields)]) for cells in OutRows(charges)]


def lines_of(charges: Charges) -> list[Line]:
    return [
        Line._make((*cells, *_basis(each))) for each, cells in zip(charges, OutRows(charges), strict=True)
    ]


def _basis(charge: Charge) -> tuple[Any, ...]:
    rated = charge.rated
    terms, plan = rated.terms, rated.plan
    reference = plan.reference_name, plan.reference_price
    if (
        rated.category == "waterflood"
        and plan.basis.sop
        and plan.tier in ("new", "third")
        and rated.tier != "new"
    ):
        reference = "SOP", plan.basis.sop.quantize(1, "ROUND_HALF_UP")
    factors = (*terms.factors, terms.credit) if terms else (None,) * 5
    tax_factor = PRODUCTION_TAX_FACTORS[terms.tier] if terms and terms.land == "freehold" else None
    heating_value = None if plan.is_oil else charge.heating_value
    other = workbook_payment(charge)
    more = tax_factor, _incentive_rate(rated), heating_value, None if other == charge.payment else other
    return *reference, *factors, *more, _clauses(charge), charge.produced.source


def workbook_payment(charge: Charge) -> Decimal:
    """The payment by the ministry's gas workbook, which takes no resource credit from freehold tax."""
    rated = charge.rated
    if not rated.terms or not differs_in_workbook(rated.terms):
        return charge.payment
    theirs = rated.plan.as_workbook.rated(charge.produced.volume, charge.opening.left)
    [share] = [each.share for each in theirs if each.category == rated.category]
    return payer_amounts(rated.plan.product, share, charge.holding.portion, charge.price, SILENT)[1]


def _clauses(charge: Charge) -> tuple[str, ...]:
    rated, plan = charge.rated, charge.rated.plan
    if rated.category == "eor":
        cites = ["sk-crown:32"]
    elif not rated.terms:
        cites = ["sk-crown:24"]
    else:
        cites = [plan.product.rate_cite, *(["sk-crown:2(s)"] if rated.category == "waterflood" else [])]
        cites += [plan.product.tax_cite] if rated.land == "freehold" else []
    if rated.at_incentive_rate:
        cites.append("sk-crown:13" if plan.is_reactivated else plan.product.incentive_cite)
    return (*cites, *(["sk-crown:5(b)"] if charge.holding.unit_id else []))


def _incentive_rate(rated: Rated) -> Decimal | None:
    if not rated.terms or not rated.at_incentive_rate:
        return None
    cap = (
        REACTIVATED_RATE_BEFORE_CREDIT - rated.terms.credit
        if rated.plan.is_reactivated
        else INCENTIVE_RATE_CAP
    )
    return capped_rate(rated.terms, crown_rate(rated.terms, rated.volume, SILENT), cap, "", SILENT)


def label(charge: Charge) -> str:
    """Tells a charge from the others of its month."""
    holding, category = charge.holding, charge.rated.category
    tract = holding.tract and tract_named(holding.tract)
    names = holding.owner or f"{shown(holding.interest)}% interest", tract, _CATEGORIES.get(category, "")
    return ", ".join(filter(None, names))


def working(charge: Charge) -> str:
    """The arithmetic from the factors to the payment, in one sentence."""
    rated, holding = charge.rated, charge.holding
    unit = rated.plan.product.unit
    if not rated.terms and rated.category != "eor":
        return rated.plan.note or "Nothing was produced."
    rate = f"Rate {shown(rated.rate)}%"
    if rated.terms:
        _, how, figures = exact_rate(rated.terms, rated.volume)
        how = how.format(*map(shown, figures))
        how += f", less {PRODUCTION_TAX_FACTORS[rated.tier]} on freehold" if rated.land == "freehold" else ""
        rate += f" ({how[:1].lower()}{how[1:]})"
    capped = (
        f", {shown(rated.at_incentive_rate)} of it at the incentive’s {shown(_incentive_rate(rated))}%,"
        if rated.at_incentive_rate
        else ""
    )
    parts = ""
    for each in (holding.tract_share, holding.interest):
        if each is not None and each != HUNDRED:
            parts += f" × {shown(each)}%"
    own = f";{parts} = {shown(charge.payer_share)}" if parts else ""
    return (
        f"{rate} on {with_unit(rated.category_volume, unit)}{capped} = {shown(rated.share)}{own}; "
        f"× {with_unit(charge.price, '$')} = {with_unit(charge.payment, '$')}."
    )


def calculator_case(charge: Charge) -> tuple[str, dict[str, str]]:
    """The calculator and the typed inputs that give this charge. Its interest is its part of the whole well."""
    produced, rated, portion = charge.produced, charge.rated, charge.holding.portion
    basis, granted = rated.plan.basis, charge.standing.figures.incentive_volume
    classes, calculator = basis.classes, f"sk-{rated.product}"
    values: dict[str, object] = {"month": rated.month, "land": rated.land, "tier": rated.plan.tier or None}
    values["volume"] = produced.volume
    if charge.opening.produced is not None and granted and rated.plan.tier == "fourth":
        values |= {"incentive_volume": granted, "cumulative_volume": charge.opening.produced}
    if rated.category:
        from calc.statement.projects import project_inputs

        calculator = "sk-mixed-well"
        values |= project_inputs(classes) | {"reference_price": basis.price, "sop": basis.sop}
        values["owners"] = _sole_owner(charge)
    elif rated.product == "oil":
        values |= {
            "reference_price": basis.price,
            "wellhead_price": charge.price,
            "oil_type": classes.oil_type,
        }
        values |= {
            "src_class": classes.src_class,
            "reactivated_month": classes.reactivated_month,
            "interest": portion,
        }
    else:
        values |= {
            "pgp": basis.price,
            "heating_value": charge.heating_value,
            "src_class": classes.gas_src_class,
        }
        values["gas_cost_allowance"] = None if basis.allowance == GAS_COST_ALLOWANCE else basis.allowance
        values |= {
            name: getattr(classes, name)
            for name in ("well_type", "gathered", "concurrent_order", "moratorium")
        }
        values["interest"] = portion
    return calculator, {name: typed(each) for name, each in values.items() if each is not None}


def _sole_owner(charge: Charge) -> str:
    """A table of one payer, with an interest in this charge's category alone."""
    category, holding = charge.rated.category, charge.holding
    interests = [holding.portion if each == category else ZERO for each in ("other", "waterflood", "eor")]
    cells = " ".join(holding.owner.replace('"', "").split())[:80] or "Owner", charge.price, *interests
    return "owner\twellhead_price\tinterest\twaterflood_interest\teor_interest\n" + "\t".join(
        map(typed, cells)
    )
