"""The well list: each well's classes, its incentive balance and its owners."""

import re
from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal
from typing import Any, NamedTuple

from calc.amounts import HUNDRED, plain
from calc.dates import Month
from calc.errors import UnreadableValue, quoted
from calc.sk.gas import GAS_INCENTIVE_VOLUME
from calc.sk.well_id import parse_well_id
from calc.statement.cells import typed
from calc.statement.classes import Classes, Classifier, Profile
from calc.statement.layouts import BALANCES, CLASS_FIELDS, FIGURE_FIELDS
from calc.statement.sheet import WHOLE_ROW, Sheet
from calc.statement.source import FileError

_FULL_UWI = re.compile(r"(?:SKWI)?(1\w\w\d{9}W\d{3})|(1\w\w/\d\d-\d\d-\d{3}-\d\dW\d/\d\d)", re.ASCII)


class Figures(NamedTuple):
    incentive_volume: Decimal | None
    cumulative_volume: Decimal | None
    heating_value: Decimal | None
    cumulative_through: Month | None
    balance_complete: bool | None


class Well:
    __slots__ = ("figures", "gaps", "name", "order", "owners", "profile", "rows", "set_aside_at")

    def __init__(self, name: str, order: int, profile: Profile, figures: Figures) -> None:
        self.name = name
        self.order = order
        self.profile = profile
        self.figures = figures
        self.owners: tuple[tuple[str, Decimal], ...] = ()  # name and interest
        self.rows: tuple[tuple[Sheet, int], ...] = ()
        self.set_aside_at = ""  # the row that makes the whole well unusable
        # The month and product of each production row that was set aside; None where unreadable.
        self.gaps: set[tuple[Month | None, str | None]] | None = None

    def lacks(self, month: Month | None, product: str | None) -> None:
        if self.gaps is None:
            self.gaps = set()
        self.gaps.add((month, product))


def well_key(name: str) -> str:
    """One spelling for all spellings of a UWI. Any other name stands for itself, in any letter case."""
    name = name.upper()
    # The usual spellings need only their punctuation dropped, which is many times quicker than parsing.
    if full := _FULL_UWI.fullmatch(name):
        return full[1] or name.replace("-", "").replace("/", "")
    if "W" in name:
        with suppress(UnreadableValue):
            return parse_well_id(name).key.replace("-", "").replace("/", "")
    return " ".join(name.split())


class WellList:
    def __init__(self, sheets: Sequence[Sheet]) -> None:
        self.sheets = sheets
        self.by_key: dict[str, Well] = {}
        self._by_name: dict[str, Well] = {}
        self._classifier = Classifier()
        for sheet in sheets:
            self._read(sheet)
        for well in self.by_key.values():
            if well.profile.faults or well.figures.incentive_volume or len(well.owners) > 1:
                self._check(well)

    def find(self, names: Sequence[str | None]) -> list[Well | None]:
        known: dict[Any, Well | None] = dict(self._by_name)
        for name in set(names) - known.keys():
            known[name] = self.by_key.get(well_key(name)) if name else None
        return list(map(known.__getitem__, names))

    def classify(self, well: Well, product: str) -> None:
        """Fill the classes that this product needs from the well's facts, where it has them."""
        well.profile = self._classifier.completed(well.profile, product, well.name, well.rows)

    def _read(self, sheet: Sheet) -> None:
        names = sheet.values("well_id")
        classes = zip(*(sheet.values(field.name) for field in CLASS_FIELDS), strict=True)
        profiles = list(map(self._classifier.profiles.__getitem__, classes))
        figures = _figures(sheet, profiles)
        owners = zip([name or "" for name in sheet.values("owner")], _interests(sheet), strict=True)
        faults, by_key = sheet.faults, self.by_key
        for index, (name, profile, own_figures, owner) in enumerate(
            zip(names, profiles, figures, owners, strict=True)
        ):
            if not name:
                sheet.set_aside(index, faults[index])
                continue
            key = well_key(name)
            well = by_key.get(key)
            if well is None:
                well = by_key[key] = Well(name, len(by_key), profile, own_figures)
            self._by_name[name] = well
            if well.rows or index in faults:
                self._add_row(well, sheet, index, (*profile.classes, *own_figures), owner)
            else:
                well.rows, well.owners = ((sheet, index),), (owner,)

    def _add_row(
        self, well: Well, sheet: Sheet, index: int, facts: tuple[Any, ...], owner: tuple[str, Decimal]
    ) -> None:
        """Another owner's row may leave the well's own columns blank, but may not contradict them."""
        faults = dict(sheet.faults.get(index, {}))
        known: list[Any] = [*well.profile.classes, *well.figures]
        for place, (field, fact) in enumerate(zip((*CLASS_FIELDS, *FIGURE_FIELDS), facts, strict=True)):
            if known[place] is None:
                known[place] = fact
            elif fact is not None and fact != "" and fact != known[place]:
                faults[field.name] = (
                    f"is {typed(fact)}, but an earlier row of the same well has {typed(known[place])}"
                )
        well.profile = self._classifier.profiles[tuple(known[: len(CLASS_FIELDS)])]
        well.figures = Figures(*known[len(CLASS_FIELDS) :])
        well.rows += ((sheet, index),)
        if not faults and owner in well.owners:
            faults[WHOLE_ROW] = "repeats an earlier row's well, owner and interest, and was counted once"
        elif not faults:
            well.owners += (owner,)
        elif faults.keys() - {"owner", "interest"}:
            well.set_aside_at = well.set_aside_at or sheet.place(index)
        sheet.set_aside(index, faults)

    def _check(self, well: Well) -> None:
        if well.set_aside_at:
            return
        faults = well.profile.faults | _incentive_faults(well.profile.classes, well.figures.incentive_volume)
        total = sum(interest for _, interest in well.owners)
        if total > HUNDRED:
            faults["interest"] = f"the interests in {quoted(well.name)} add up to {plain(total)}%, over 100%"
        if faults:
            sheet, index = well.rows[0]
            well.set_aside_at = sheet.place(index)
            for sheet, index in well.rows:
                sheet.set_aside(index, faults)


def _incentive_faults(classes: Classes, incentive: Decimal | None) -> dict[str, str]:
    is_gas = classes.well_type == "gas"
    tier = classes.gas_tier if is_gas else classes.oil_tier
    if incentive and tier and tier != "fourth":
        return {"incentive_volume": f"only fourth tier {classes.well_type} has an incentive volume"}
    if incentive and is_gas and incentive > GAS_INCENTIVE_VOLUME:
        return {"incentive_volume": f"must be at most {GAS_INCENTIVE_VOLUME:,} thousand m³ for a gas well"}
    return {}


def _figures(sheet: Sheet, profiles: Sequence[Profile]) -> list[Figures]:
    columns = {field.name: sheet.values(field.name) for field in FIGURE_FIELDS}
    for index, faults in sheet.faults.items():
        for field in BALANCES.get(profiles[index].classes.well_type or "", ()):
            if field.name in faults:
                columns[field.name][index] = sheet.reread(index, field.name, field)
    return [tuple.__new__(Figures, row) for row in zip(*columns.values(), strict=True)]


def _interests(sheet: Sheet) -> list[Decimal]:
    interests = sheet.values("interest")
    given = {cell: value for cell, value in zip(sheet.cells("interest"), interests, strict=True) if value}
    written = {cell: value for cell, value in given.items() if cell.strip()}
    marks = " ".join([sheet.title("interest"), *written]).lower()
    if written and max(written.values()) <= 1 and not re.search("%|pct|percent", marks):
        cell, value = max(written.items(), key=lambda pair: pair[1])
        raise FileError(
            sheet.name,
            f"no interest is above 1, so {quoted(cell)} is ambiguous: it could be {plain(value)}% or "
            f"{plain((value * HUNDRED).normalize())}%; write each as a percentage, with a % sign",
            sheet.numbers[sheet.cells("interest").index(cell)],
            sheet.title("interest"),
        )
    return interests
