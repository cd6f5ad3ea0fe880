"""Sections 10 and 22 for each well's month: what each owner pays on each tract and category."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from operator import itemgetter
from typing import TYPE_CHECKING, Any, NamedTuple, overload

from calc.amounts import ZERO
from calc.sk.gas import INTERIM_HEATING_VALUE
from calc.sk.oil import OIL
from calc.sk.royalty import payer_amounts
from calc.statement.balances import NO_INCENTIVE, Balances, Opening
from calc.statement.planning import Planner
from calc.statement.produced import Produced
from calc.statement.rates import Plan, Rated
from calc.statement.wells import Holding, Standing
from calc.statement.wording import sentences
from calc.tables.source import ROWS_PER_REPORT, Limits, Progress, Unworkable, check_rows
from calc.trace import SILENT

if TYPE_CHECKING:
    from calc.statement.sales import Sales

OK, ESTIMATE, INCOMPLETE, BOTH = "ok", "estimate", "incomplete", "incomplete estimate"

# What any payer owes on no share, as in about half of all rows.
_NOTHING = payer_amounts(OIL, ZERO, ZERO, ZERO, SILENT)


class Assurance(NamedTuple):
    """How far a figure can be relied on, and why."""

    status: str
    note: str

    def qualified(self, note: str, *, is_estimate: bool = False, is_incomplete: bool = False) -> "Assurance":
        is_estimate |= self.status in (ESTIMATE, BOTH)
        if is_incomplete:
            return Assurance(BOTH if is_estimate else INCOMPLETE, sentences(note, self.note))
        status = (OK, ESTIMATE, INCOMPLETE, BOTH)[is_estimate + 2 * (self.status in (INCOMPLETE, BOTH))]
        return Assurance(status, sentences(self.note, note))


class Charge(NamedTuple):
    """One row of the statement. What it shares with other rows is held once, as there may be millions."""

    produced: Produced
    rated: Rated
    holding: Holding
    price: Decimal
    payer_share: Decimal
    payment: Decimal
    assurance: Assurance
    opening: Opening

    @property
    def standing(self) -> Standing:
        return self.produced.well.standing_in(self.produced.month)

    @property
    def heating_value(self) -> Decimal:
        return self.produced.heating_value or self.standing.figures.heating_value or INTERIM_HEATING_VALUE


class Charges(Sequence[Charge]):
    """Held by column, which takes half the memory of a record for each, and is quicker to total and write."""

    def __init__(self, columns: Iterable[list[Any]]) -> None:
        self.columns: Any = Charge._make(columns)

    def __len__(self) -> int:
        return len(self.columns.rated)

    def __iter__(self) -> Iterator[Charge]:
        return map(Charge._make, zip(*self.columns, strict=True))

    @overload
    def __getitem__(self, place: int) -> Charge: ...
    @overload
    def __getitem__(self, place: slice) -> "Charges": ...
    def __getitem__(self, place: int | slice) -> Any:
        picked = map(itemgetter(place), self.columns)
        return Charges(picked) if isinstance(place, slice) else tuple.__new__(Charge, picked)

    def add(self, cells: Sequence[Any]) -> None:
        """From the fields of one charge after another."""
        for place, column in enumerate(self.columns):
            column += cells[place :: len(self.columns)]


class Royalties:
    def __init__(self, planner: Planner, balances: Balances, sales: "Sales | None") -> None:
        self._planner, self._balances, self._sales = planner, balances, sales
        self._assurances: dict[Plan, tuple[Assurance, Assurance]] = {}

    def charges(self, months: Sequence[Produced], limits: Limits, progress: Progress) -> Charges:
        """For months in each well's date order."""
        charges = Charges([] for _ in Charge._fields)
        for start in range(0, len(months), ROWS_PER_REPORT):
            progress("Calculating", start, len(months))
            cells: list[Any] = []
            for produced in months[start : start + ROWS_PER_REPORT]:
                try:
                    cells += self._month(produced)
                except Unworkable as error:
                    produced.set_aside(*error.args)
            charges.add(cells)
            check_rows("the statement, with a row for each owner", len(charges), limits)
        return charges

    def _month(self, produced: Produced) -> list[Any]:
        """The fields of each of its charges, end to end."""
        well, month, product, volume, price, heating_value, _, _, remark = produced
        standing = well if well.periods is None else _standing(produced)
        figures, opening = standing.figures, NO_INCENTIVE
        try:
            plan = standing.profile.plans[product].get(month) or self._planner.plan(produced, standing)
        finally:
            is_counted = figures.incentive_volume or figures.cumulative_volume is not None
            if is_counted and product == standing.profile.classes.well_type:
                opening = self._balances.count(produced, standing)
        sure, estimated = self._assurances.get(plan) or self._assurances_of(plan)
        if remark or well.gaps or opening.doubt or opening.note:
            sure = _with_history(sure, produced, opening)
            estimated = sure.qualified(plan.estimate, is_estimate=True)
        assurance = sure
        if product == "gas":
            heating_value = heating_value or figures.heating_value
            if not heating_value:
                heating_value, assurance = INTERIM_HEATING_VALUE, estimated if plan.terms else sure
            price = plan.gas_prices.get(heating_value) or plan.gas_price(heating_value)
        elif price is None:
            price, assurance = plan.reference_price, estimated
        cells: list[Any] = []
        left = opening.left
        for holding in standing.holdings:
            own_price, own_assurance = price, assurance
            if self._sales and product == "oil" and (sold := self._sales.price_for(produced, holding)):
                if sold.price is None:
                    own_assurance = assurance.qualified(sold.note, is_incomplete=True)
                else:
                    own_price, own_assurance = (
                        sold.price,
                        sure.qualified(sold.note, is_estimate=sold.is_estimate),
                    )
            if own_price is None:
                raise Unworkable(
                    "wellhead_price", f"is needed, as no {plan.reference_name} is known for {month}"
                )
            on_land = plan.on(holding.land) if holding.land else plan
            for rated in (not left and on_land.worked.get(volume)) or on_land.rated(volume, left):
                payer = holding.in_category(rated.category) if holding.by_category else holding
                share = rated.share
                own, payment = (
                    payer_amounts(plan.product, share, payer.portion, own_price, SILENT)
                    if share
                    else _NOTHING
                )
                cells += produced, rated, payer, own_price, own, payment, own_assurance, opening
        return cells

    def _assurances_of(self, plan: Plan) -> tuple[Assurance, Assurance]:
        sure = Assurance(OK, plan.note)
        return self._assurances.setdefault(plan, (sure, sure.qualified(plan.estimate, is_estimate=True)))


def _standing(produced: Produced) -> Standing:
    try:
        return produced.well.standing_in(produced.month)
    except Unworkable:
        produced.well.lacks(produced.month, produced.product)
        raise


def _with_history(assurance: Assurance, produced: Produced, opening: Opening) -> Assurance:
    doubt = opening.doubt
    if produced.well.gaps and produced.well.may_lack(produced.month, produced.product):
        doubt = "Incomplete: a row that may belong to this month was set aside."
    if produced.remark:
        assurance = assurance.qualified(produced.remark.note, is_estimate=produced.remark.is_estimate)
    if opening.note:
        assurance = assurance.qualified(opening.note)
    return assurance.qualified(doubt, is_incomplete=True) if doubt else assurance
