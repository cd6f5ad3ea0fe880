"""The records of a well: what it is, and who pays on it, in each of its months."""

from collections.abc import Mapping
from decimal import Decimal
from typing import NamedTuple

from calc.amounts import HUNDRED, trimmed
from calc.dates import Month
from calc.statement.well_classes import Profile
from calc.tables.source import Unworkable
from calc.tables.typed_table import TypedTable


class Span(NamedTuple):
    """Months, inclusive. None leaves an end open."""

    first: Month | None = None
    last: Month | None = None

    def holds(self, month: Month) -> bool:
        return (not self.first or self.first <= month) and (not self.last or month <= self.last)

    def __str__(self) -> str:
        if self.first and self.first == self.last:
            return f"in {self.first}"
        start = f"from {self.first}" if self.first else "up"
        return f"{start} to {self.last}" if self.last else start if self.first else "in every month"


ALWAYS = Span()


class Figures(NamedTuple):
    incentive_volume: Decimal | None
    cumulative_volume: Decimal | None
    heating_value: Decimal | None
    cumulative_through: Month | None
    balance_complete: bool | None


class Holding(NamedTuple):
    """One owner's part of a well, or of one tract of it."""

    owner: str
    interest: Decimal  # percent of the tract
    portion: Decimal  # percent of the well
    by_category: tuple[tuple[str, Decimal], ...] = ()  # interests that differ in project oil
    land: str = ""  # where it may differ from the well's
    unit_id: str = ""
    tract: str = ""
    tract_share: Decimal | None = None

    def in_tract(self, unit_id: str, tract: str, land: str, share: Decimal) -> "Holding":
        portion = trimmed(share * self.interest / HUNDRED)
        return self._replace(portion=portion, land=land, unit_id=unit_id, tract=tract, tract_share=share)

    def with_interest(self, interest: Decimal) -> "Holding":
        share = self.tract_share
        portion = interest if share is None else trimmed(share * interest / HUNDRED)
        return self._replace(interest=interest, portion=portion, by_category=())

    def in_category(self, category: str) -> "Holding":
        interest = dict(self.by_category).get(category)
        return self if interest is None else self.with_interest(interest)


class Standing:
    """A well's classes, figures and owners at one time."""

    __slots__ = ("figures", "holdings", "profile", "set_aside_at")

    def __init__(self, profile: Profile, figures: Figures, holdings: tuple[Holding, ...]) -> None:
        self.profile = profile
        self.figures = figures
        self.holdings = holdings
        self.set_aside_at = ""  # the row that makes it unusable


class Well(Standing):
    """Its own standing holds in every month, unless it has `periods`."""

    __slots__ = ("gaps", "index", "later_rows", "name", "order", "periods", "sheet")

    def __init__(
        self,
        name: str,
        order: int,
        profile: Profile,
        figures: Figures,
        holdings: tuple[Holding, ...],
        sheet: TypedTable,
        index: int,
    ) -> None:
        self.profile = profile
        self.figures = figures
        self.holdings = holdings
        self.set_aside_at = ""
        self.name = name
        self.order = order
        self.sheet = sheet
        self.index = index
        self.later_rows: tuple[tuple[TypedTable, int], ...] = ()
        self.periods: dict[Span, Standing] | None = None
        # The month and product of each production row that was set aside; None where unreadable.
        self.gaps: set[tuple[Month | None, str | None]] | None = None

    @property
    def rows(self) -> tuple[tuple[TypedTable, int], ...]:
        return ((self.sheet, self.index), *self.later_rows)

    @property
    def every_holding(self) -> list[Holding]:
        standings = [self] if self.periods is None else self.periods.values()
        return [holding for standing in standings for holding in standing.holdings]

    def is_listed_in(self, month: Month) -> bool:
        return self.periods is None or any(span.holds(month) for span in self.periods)

    def standing_in(self, month: Month) -> Standing:
        if self.periods is None:
            return self
        for span, standing in self.periods.items():
            if span.holds(month):
                if standing.set_aside_at:
                    raise Unworkable("well_id", f"this well is set aside {span}, at {standing.set_aside_at}")
                return standing
        raise Unworkable(
            "month", f"no owner of this well is in force in {month}; check its from and to months"
        )

    def lacks(self, month: Month | None, product: str | None) -> None:
        if self.gaps is None:
            self.gaps = set()
        self.gaps.add((month, product))

    def may_lack(self, month: Month, product: str) -> bool:
        places = [(when, what) for when in (month, None) for what in (product, None)]
        return self.gaps is not None and not self.gaps.isdisjoint(places)

    def set_aside(self, faults: Mapping[str, str]) -> None:
        self.set_aside_at = self.sheet.place(self.index)
        for sheet, index in self.rows:
            sheet.set_aside(index, faults)
