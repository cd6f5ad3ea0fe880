"""A well's rows and tracts, settled into what holds in each span of months."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from calc.amounts import HUNDRED
from calc.errors import quoted
from calc.fields import folded
from calc.sk.gas import GAS_INCENTIVE_VOLUME
from calc.statement.interests import Stake, is_in_force, spans_between, why_not_together
from calc.statement.tracts import Tract, Tracts
from calc.statement.well_classes import MIXED_LAND, Classes, Profiles
from calc.statement.wells import ALWAYS, Figures, Holding, Span, Standing, Well
from calc.tables.cells import typed
from calc.tables.typed_table import WHOLE_ROW, TypedTable

# An incentive balance runs through the well's whole life, whichever row gives it.
_LIFELONG = ("incentive_volume", "cumulative_volume", "cumulative_through", "balance_complete")
_NEVER_LAPSE = ("well_type", "oil_type", "oil_tier", "gas_tier")
_LAND = ("land", "crown_percent")


class Listing(NamedTuple):
    """One row of the well list."""

    classes: Classes
    figures: Figures
    stake: Stake
    sheet: TypedTable
    index_in_sheet: int

    @property
    def facts(self) -> dict[str, Any]:
        named = zip((*Classes._fields, *Figures._fields), (*self.classes, *self.figures), strict=True)
        return {name: fact for name, fact in named if fact is not None}


class _Unusable(Exception):
    """The place of the row that was set aside."""


class Settler:
    def __init__(self, tracts: Tracts) -> None:
        self.profiles = Profiles()
        self._tracts = tracts
        self._reported: set[tuple[TypedTable, int, str]] = set()

    def settle(self, well: Well, listings: Sequence[Listing]) -> None:
        try:
            listings = self._usable(listings)
            lifelong = self._agreed(listings, only=_LIFELONG)
        except _Unusable as error:
            well.set_aside_at = str(error)
            return
        units = {folded(each.classes.unit_id) for each in listings if each.classes.unit_id}
        divisions = [self._tracts.of_wells.get(well), *map(self._tracts.of_units.get, units)]
        spans = [each.stake.span for each in listings]
        spans += (span for division in divisions if division for span in division.periods)
        well.figures = Figures(*map(lifelong.get, Figures._fields))
        periods: dict[Span, Standing] = {}
        earlier = next((each.facts for each in listings if each.classes.well_type), {})
        for span in spans_between(spans):
            if rows := [each for each in listings if is_in_force(each.stake.span, span)]:
                standing = Standing(well.profile, well.figures, ())
                try:
                    earlier = _carried_on(self._agreed(rows), earlier) | lifelong
                    self._fill(standing, well, earlier, rows, listings, span)
                except _Unusable as error:
                    standing.set_aside_at = str(error)
                if standing.holdings or standing.set_aside_at:
                    periods[span] = standing
        self._keep(well, periods)

    def _keep(self, well: Well, periods: dict[Span, Standing]) -> None:
        if only := periods.get(ALWAYS):
            well.figures, well.holdings, well.set_aside_at = only.figures, only.holdings, only.set_aside_at
        else:
            well.periods = periods
        usable = [each for each in periods.values() if not each.set_aside_at]
        if usable:
            well.profile = usable[-1].profile
            faults = [
                incentive_faults(each.profile.classes, well.figures.incentive_volume) for each in usable
            ]
            if all(faults):
                well.set_aside(faults[0])

    def _usable(self, listings: Sequence[Listing]) -> list[Listing]:
        """A fault in an owner's own columns loses that owner, and any other loses the well."""
        usable, stakes, lost_at = [], set(), []
        for each in listings:
            faults = dict(each.sheet.faults.get(each.index_in_sheet, {}))
            if faults.keys() - {"owner", "interest"}:
                lost_at.append(each.sheet.place(each.index_in_sheet))
            elif not faults and each.stake in stakes:
                faults[WHOLE_ROW] = "repeats an earlier row's well, owner and interest, and was counted once"
            if not faults:
                stakes.add(each.stake)
            each.sheet.set_aside(each.index_in_sheet, faults)
            usable.append(each._replace(stake=each.stake._replace(holdings=())) if faults else each)
        if lost_at or not stakes:
            raise _Unusable(min(lost_at, default="") or listings[0].sheet.place(listings[0].index_in_sheet))
        return usable

    def _agreed(self, rows: Sequence[Listing], only: Sequence[str] = ()) -> dict[str, Any]:
        """Another owner's row may leave the well's own columns blank, but may not contradict them."""
        known: dict[str, Any] = {}
        for row in rows:
            faults = {
                name: f"is {typed(fact)}, but an earlier row of the same well has {typed(known[name])}"
                + ("; for split land, give crown_percent or tracts" if name == "land" else "")
                for name, fact in row.facts.items()
                if (not only or name in only) and known.setdefault(name, fact) != fact
            }
            if faults:
                raise self._refused([row], faults)
        return known

    def _fill(
        self,
        standing: Standing,
        well: Well,
        facts: Mapping[str, Any],
        rows: Sequence[Listing],
        listings: Sequence[Listing],
        span: Span,
    ) -> None:
        classes = Classes(*map(facts.get, Classes._fields))
        # A row that names no owner is the whole well only where no other row names one.
        has_owners = any(each.stake.is_stated for each in listings)
        stakes = [each.stake for each in rows if each.stake.holdings and each.stake.is_stated == has_owners]
        stakes = stakes if has_owners else stakes[:1]
        if faults := self.profiles[classes].faults | why_not_together(stakes, quoted(well.name), span):
            raise self._refused(rows, faults)
        holdings = [stake.holdings[0] for stake in stakes]
        unit, tracts = self._tracts_of(well, classes, rows, span)
        if has_owners and tracts and all(tract.holdings for tract in tracts):
            well.sheet.findings.note_about(well.name, "The tracts’ owners were used, not the well list’s.")
        own_land = None if classes.land == MIXED_LAND or classes.crown_percent else classes.land
        lands = {tract.land or own_land for tract in tracts} or {own_land}
        if None in lands:
            cause = "is blank" if not classes.land else "is both Crown and freehold"
            raise self._refused(
                rows, {"land": f"{cause}; give one, or a crown_percent, or each tract’s land"}
            )
        if tracts:
            holdings = _divided(holdings, unit, tracts, str(own_land))
        land = "crown" if len(lands) > 1 else lands.pop()
        standing.profile = self.profiles[classes._replace(land=land, crown_percent=None, unit_id=None)]
        standing.figures = Figures(*map(facts.get, Figures._fields))
        standing.holdings = tuple(holdings)

    def _tracts_of(
        self, well: Well, classes: Classes, rows: Sequence[Listing], span: Span
    ) -> tuple[str, list[Tract]]:
        """The unit, if the tracts are a unit's, and the tracts."""
        unit, findings = classes.unit_id or "", well.sheet.findings
        divisions = self._tracts.of_wells.get(well), self._tracts.of_units.get(folded(unit))
        own, shared = (division.during(span) if division else [] for division in divisions)
        if isinstance(own, str) or isinstance(shared, str):
            raise _Unusable(own if isinstance(own, str) else shared)
        if own and shared:
            cause = f"both the well and its unit have tracts {span}; keep one set"
            raise self._refused(rows, {"unit_id": cause})
        if (own or shared) and classes.crown_percent is not None:
            findings.note_about(well.name, "Its tracts were used, not its crown_percent.")
        if own or shared:
            return unit, own or shared
        if divided := divisions[0] or divisions[1]:
            # Before its first tract a well may stand on its own land, but a gap after that is a slip.
            has_land = classes.crown_percent is not None or classes.land in ("crown", "freehold")
            if not has_land or divided.has_begun_by(span):
                row = divided.rows[0]
                raise _Unusable(
                    f"{row.sheet.place(row.index_in_sheet)}, as none of its tracts is then in force"
                )
        if unit and not divisions[1]:
            say = findings.doubt if self._tracts.of_units else findings.caution
            say(f"No tracts were given for the unit {quoted(unit)}, so its wells have only their own land.")
        return unit, _by_crown_percent(classes.crown_percent)

    def _refused(self, rows: Sequence[Listing], faults: Mapping[str, str]) -> _Unusable:
        """A fault that lasts through several spans is reported once."""
        for row in rows:
            marks = {name: (row.sheet, row.index_in_sheet, name) for name in faults}
            new = {name: faults[name] for name, mark in marks.items() if mark not in self._reported}
            row.sheet.set_aside(row.index_in_sheet, new)
            self._reported.update(marks.values())
        return _Unusable(rows[0].sheet.place(rows[0].index_in_sheet))


def _carried_on(facts: dict[str, Any], earlier: Mapping[str, Any]) -> dict[str, Any]:
    """Rows that leave even the well's type blank change only what they give."""
    names = set(_NEVER_LAPSE + _LAND if "well_type" in facts else earlier)
    if not facts.keys().isdisjoint(_LAND) or ("well_type" in facts and "unit_id" in facts):
        names -= set(_LAND)
    return {name: fact for name, fact in earlier.items() if name in names} | facts


def _by_crown_percent(crown: Decimal | None) -> list[Tract]:
    shares = {} if crown is None else {"crown": crown, "freehold": HUNDRED - crown}
    return [Tract(land, land, share, []) for land, share in shares.items() if share]


def _divided(holdings: Sequence[Holding], unit: str, tracts: Sequence[Tract], land: str) -> list[Holding]:
    return [
        holding.in_tract(unit, tract.name, tract.land or land, tract.share)
        for tract in tracts
        for holding in tract.holdings or holdings
    ]


def incentive_faults(classes: Classes, incentive: Decimal | None) -> dict[str, str]:
    is_gas = classes.well_type == "gas"
    tier = classes.gas_tier if is_gas else classes.oil_tier
    if incentive and tier and tier != "fourth":
        return {"incentive_volume": f"only fourth tier {classes.well_type} has an incentive volume"}
    if incentive and is_gas and incentive > GAS_INCENTIVE_VOLUME:
        return {"incentive_volume": f"must be at most {GAS_INCENTIVE_VOLUME:,} thousand m³ for a gas well"}
    return {}
