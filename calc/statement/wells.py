"""The well list: each well's classes, its incentive balance and its owners."""

import re
from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal
from functools import cache, cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from calc.amounts import HUNDRED, plain
from calc.dates import Month
from calc.errors import UnreadableValue, quoted
from calc.sk.gas import GAS_INCENTIVE_VOLUME
from calc.statement.classes import Classes, Profile, Profiles
from calc.statement.layouts import BALANCES, CLASS_FIELDS, FIGURE_FIELDS
from calc.tables.cells import typed
from calc.tables.shares import read_interests
from calc.tables.source import ROWS_PER_CHUNK
from calc.tables.typed_table import WHOLE_ROW, TypedTable

if TYPE_CHECKING:
    from calc.statement.facts import Classifier

_FULL_UWIS = re.compile(
    r"(?:(?:SKWI)?1[0-9A-Z]{2}[0-9]{9}W[0-9]{3}\n|1[0-9A-Z]{2}/\d\d-\d\d-\d{3}-\d\dW\d/\d\d\n)++", re.ASCII
)
_PUNCTUATION = str.maketrans("", "", "-/")
_MERIDIAN = re.compile(r"W(?<!\nW)[^A-Z0-9\n]*\d")


class Figures(NamedTuple):
    incentive_volume: Decimal | None
    cumulative_volume: Decimal | None
    heating_value: Decimal | None
    cumulative_through: Month | None
    balance_complete: bool | None


Owners = tuple[tuple[str, Decimal], ...]  # each one's name and interest


class Well:
    __slots__ = (
        *("name", "order", "profile", "figures", "owners"),
        *("sheet", "index", "later_rows", "set_aside_at", "gaps"),
    )

    def __init__(
        self,
        name: str,
        order: int,
        profile: Profile,
        figures: Figures,
        owners: Owners,
        sheet: TypedTable,
        index: int,
    ) -> None:
        self.name = name
        self.order = order
        self.profile = profile
        self.figures = figures
        self.owners = owners
        self.sheet = sheet
        self.index = index
        self.later_rows: tuple[tuple[TypedTable, int], ...] = ()
        self.set_aside_at = ""  # the row that makes the whole well unusable
        # The month and product of each production row that was set aside; None where unreadable.
        self.gaps: set[tuple[Month | None, str | None]] | None = None

    @property
    def rows(self) -> tuple[tuple[TypedTable, int], ...]:
        return ((self.sheet, self.index), *self.later_rows)

    def lacks(self, month: Month | None, product: str | None) -> None:
        if self.gaps is None:
            self.gaps = set()
        self.gaps.add((month, product))


def well_keys(names: Sequence[str | None]) -> list[str]:
    """One spelling for all spellings of a UWI. Any other name stands for itself, in any letter case."""
    keys: list[str] = []
    key_of = cache(_well_key)
    for start in range(0, len(names), ROWS_PER_CHUNK):
        some = names[start : start + ROWS_PER_CHUNK]
        keys += _quick_keys(some) or map(key_of, some)
    return keys


def _quick_keys(names: Sequence[str | None]) -> list[str]:
    """The keys, if all are UWIs in the usual spellings or all are tidy names. Parsing is many times slower."""
    text = "\n".join(filter(None, names)).upper() + "\n"
    if text.count("\n") != len(names) or not all(names):
        return []
    if _FULL_UWIS.fullmatch(text):
        return text.replace("SKWI", "").translate(_PUNCTUATION).split()
    is_plain = not _MERIDIAN.search(f"\n{text}") and "  " not in text and text.replace("\n", "").isprintable()
    return text.split("\n")[:-1] if is_plain else []


def _well_key(name: str | None) -> str:
    if not name:
        return ""
    if usual := _quick_keys([name]):
        return usual[0]
    if _MERIDIAN.search(name.upper()):
        from calc.sk.well_id import parse_well_id

        with suppress(UnreadableValue):
            return parse_well_id(name).key.translate(_PUNCTUATION)
    return " ".join(name.upper().split())


class WellList:
    def __init__(self, sheets: Sequence[TypedTable]) -> None:
        self.sheets = sheets
        self.by_key: dict[str, Well] = {}
        self._profiles = Profiles()
        for sheet in sheets:
            self._read(sheet)
        for well in self.by_key.values():
            if well.profile.faults or well.figures.incentive_volume or well.later_rows:
                self._check(well)

    def find(self, names: Sequence[str | None]) -> list[Well | None]:
        return list(map(self.by_key.get, well_keys(names)))

    @cached_property
    def _classifier(self) -> "Classifier":
        from calc.statement.facts import Classifier

        return Classifier(self._profiles)

    def classify(self, well: Well, product: str) -> None:
        """Fill the classes that this product needs from the well's facts, where it has them."""
        well.profile = self._classifier.completed(well.profile, product, well.name, well.rows)

    def _read(self, sheet: TypedTable) -> None:
        names = sheet.values("well_id")
        classes = zip(*(sheet.values(field.name) for field in CLASS_FIELDS), strict=True)
        profiles = list(map(self._profiles.__getitem__, classes))
        figures = _figures(sheet, profiles)
        owners = map(
            cache(_sole_owner), sheet.values("owner"), sheet.cells("interest"), read_interests(sheet)
        )
        faults, by_key = sheet.faults, self.by_key
        rows = zip(names, well_keys(names), profiles, figures, owners, strict=True)
        for index, (name, key, profile, own_figures, owner) in enumerate(rows):
            if key not in by_key and index not in faults:
                by_key[key] = Well(name, len(by_key), profile, own_figures, owner, sheet, index)
            elif not name:
                sheet.set_aside(index, faults[index])
            else:
                if key in by_key:
                    by_key[key].later_rows += ((sheet, index),)
                else:
                    by_key[key] = Well(name, len(by_key), profile, own_figures, (), sheet, index)
                self._add_row(by_key[key], sheet, index, (*profile.classes, *own_figures), owner[0])

    def _add_row(
        self, well: Well, sheet: TypedTable, index: int, facts: tuple[Any, ...], owner: tuple[str, Decimal]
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
        well.profile = self._profiles[tuple(known[: len(CLASS_FIELDS)])]
        well.figures = Figures(*known[len(CLASS_FIELDS) :])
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


def _sole_owner(name: str | None, cell: str, interest: Decimal) -> Owners:
    """The cell is part of the cache's key, so that 50 and 50.0 each keep their digits."""
    return ((name or "", interest),)


def _incentive_faults(classes: Classes, incentive: Decimal | None) -> dict[str, str]:
    is_gas = classes.well_type == "gas"
    tier = classes.gas_tier if is_gas else classes.oil_tier
    if incentive and tier and tier != "fourth":
        return {"incentive_volume": f"only fourth tier {classes.well_type} has an incentive volume"}
    if incentive and is_gas and incentive > GAS_INCENTIVE_VOLUME:
        return {"incentive_volume": f"must be at most {GAS_INCENTIVE_VOLUME:,} thousand m³ for a gas well"}
    return {}


def _figures(sheet: TypedTable, profiles: Sequence[Profile]) -> list[Figures]:
    columns = {field.name: sheet.values(field.name) for field in FIGURE_FIELDS}
    for index, faults in sheet.faults.items():
        for field in BALANCES.get(profiles[index].classes.well_type or "", ()):
            if field.name in faults:
                columns[field.name][index] = sheet.reread(index, field.name, field)
    return [tuple.__new__(Figures, row) for row in zip(*columns.values(), strict=True)]
