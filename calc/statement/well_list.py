"""The well list and its tracts, read into wells."""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal

from calc.errors import quoted
from calc.fields import folded
from calc.statement.interests import Stake, doubt_fractions, read_stakes
from calc.statement.periods import Listing, Settler, incentive_faults
from calc.statement.tracts import read_tracts
from calc.statement.uwi import well_keys
from calc.statement.well_classes import Classes, Profiles
from calc.statement.well_index import WellIndex, unit_as_well
from calc.statement.wells import ALWAYS, Figures, Well
from calc.statement.wording import some
from calc.tables.cells import cleaned
from calc.tables.typed_table import TypedTable

_PERCENTAGES = ("crown_percent", "waterflood_factor", "eor_factor")
_UNLIKELY_EOR_RATE = Decimal("0.2")  # clause 32(a) often gives 1%, or 0.25% after the credit
_CHANGES_THE_CHARGE = re.compile(
    r"\beor\b|water ?flood|(?:freehold|crown|tract).*(?:%|pct|percent|share|factor)|% ?freehold",
    re.IGNORECASE,
)
_NOTHING = frozenset(("", "n", "no", "none", "n/a", "false", "0", "0%", "-"))
_NAMED_AS_UNIT = re.compile(r"^(?:SKUN\d+|.*\bUNIT(?: NO\.? ?\d+| ?# ?\d+| \d)?)$", re.MULTILINE)

# The rows of each well that one plain row does not settle.
_Unsettled = dict[Well, list[Listing]]


def read_wells(sheets: Sequence[TypedTable], tract_sheets: Sequence[TypedTable]) -> WellIndex:
    wells = WellIndex({}, sheets)
    unsettled: _Unsettled = {}
    for sheet in sheets:
        _read_rows(sheet, wells.by_key, unsettled)
    for well, listings in unsettled.items():
        for unit in {each.classes.unit_id for each in listings if each.classes.unit_id}:
            wells.units.setdefault(folded(unit), []).append(well)
    tracts = read_tracts(tract_sheets, wells)
    for well in tracts.of_wells.keys() - unsettled.keys():
        unsettled[well] = [_first_listing(well)]
    settler = Settler(tracts)
    for well, listings in unsettled.items():
        settler.settle(well, listings)
    _query_units(wells)
    return wells


def _read_rows(sheet: TypedTable, by_key: dict[str, Well], unsettled: _Unsettled) -> None:
    names = sheet.values("well_id")
    given = [name for name in Classes._fields if sheet.has(name)]
    shared = Profiles(given)
    profiles = map(shared.__getitem__, zip(*map(sheet.values, given), strict=True))
    figures = _figures(sheet)
    rows = zip(names, well_keys(names), profiles, figures, read_stakes(sheet), strict=True)
    faults = sheet.faults
    for index, (name, key, profile, own_figures, stake) in enumerate(rows):
        if not name:
            sheet.set_aside(index, faults[index])
            continue
        if (well := by_key.get(key)) is None:
            order = index if index == len(by_key) else len(by_key)  # one number in memory, not two
            well = by_key[key] = Well(name, order, profile, own_figures, stake.holdings, sheet, index)
            if profile.is_plain and stake.span is ALWAYS and index not in faults:
                incentive = own_figures.incentive_volume
                if not incentive or not incentive_faults(profile.classes, incentive):
                    continue
            unsettled[well] = []
        else:
            well.later_rows += ((sheet, index),)
            if well not in unsettled:
                unsettled[well] = [_first_listing(well)]
        unsettled[well].append(Listing(profile.classes, own_figures, stake, sheet, index))
    _doubt_unread_columns(sheet)
    for name in _PERCENTAGES:
        doubt_fractions(sheet, name)
    doubt_fractions(sheet, "eor_rate", up_to=_UNLIKELY_EOR_RATE)
    if unknown := [quoted(each.classes.project) for each in shared.values() if each.has_unknown_project]:
        sheet.findings.caution(
            f"{sheet.name}: {some(unknown)} under {quoted(sheet.title('project'))} was not taken for a waterflood "
            "or EOR project. If it is one, write waterflood, eor or both."
        )


def _doubt_unread_columns(sheet: TypedTable) -> None:
    """Passing over one of these would charge a project or a split well as an ordinary one."""
    for place, title in sheet.unexplained():
        if _CHANGES_THE_CHARGE.search(title.replace("_", " ")) and not _NOTHING.issuperset(
            cleaned(cell).lower() for cell in sheet.distinct_at(place)
        ):
            sheet.findings.doubt(
                f"{sheet.name}: {quoted(title)} was not understood, but may change what is charged. Give a project "
                "under “project”, and split land as “crown_percent” or tracts; or remove the column."
            )


def _figures(sheet: TypedTable) -> Iterable[Figures]:
    """Wells with no balance of their own share one record for each heating value."""
    shared: dict[int, Figures] = {}  # by identity, as 37 and 37.0 are equal
    for row in zip(*map(sheet.values, Figures._fields), strict=True):
        granted, produced, heating_value, through, is_complete = row
        if granted is produced is through is is_complete is None:
            yield shared.get(id(heating_value)) or shared.setdefault(id(heating_value), Figures._make(row))
        else:
            yield Figures._make(row)


def _first_listing(well: Well) -> Listing:
    [holding] = well.holdings
    is_stated = bool(holding.owner or cleaned(well.sheet.cells("interest")[well.index]))
    stake = Stake((holding,), ALWAYS, is_stated)
    return Listing(well.profile.classes, well.figures, stake, well.sheet, well.index)


def _query_units(wells: WellIndex) -> None:
    """A unit listed as one well would have the rate of its whole volume."""
    for well in wells.by_key.values() if wells.units else ():
        if folded(well.name) in wells.units and not well.set_aside_at:
            well.set_aside({"well_id": unit_as_well(well.name)})
    keys = "\n".join(wells.by_key)
    for key in _NAMED_AS_UNIT.findall(keys) if "UN" in keys else ():
        if not (well := wells.by_key[key]).set_aside_at:
            well.sheet.findings.doubt(
                f"{quoted(well.name)} is named like a unit, but was charged as one well. Each well’s own "
                "month sets its rate: list the unit’s wells with a unit_id, or name this well by its UWI."
            )
