"""Finding a listed well by any name that another file gives it."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import compress, filterfalse
from operator import not_

from calc.dates import Month
from calc.errors import quoted
from calc.fields import folded
from calc.statement.uwi import LOCATION, STEM, could_be, is_whole, location_in, well_keys, written
from calc.statement.wells import Well
from calc.statement.wording import some
from calc.tables.cells import cleaned
from calc.tables.source import ROWS_PER_REPORT
from calc.tables.typed_table import TypedTable


class WellIndex:
    def __init__(self, by_key: dict[str, Well], sheets: Sequence[TypedTable]) -> None:
        self.by_key = by_key
        self.sheets = sheets
        self.units: dict[str, list[Well]] = {}  # by folded name
        # The month and product of each production row that named no listed well; None where unreadable.
        self.strays: set[tuple[Month | None, str | None]] = set()
        # The whole UWIs that were taken for a well which the list gives only in part.
        self._taken_for: dict[Well, set[str]] = defaultdict(set)

    def find(self, names: Sequence[str | None]) -> list[Well | None]:
        """A partial UWI finds a well only where no other fits."""
        found: list[Well | None] = []
        for start in range(0, len(names), ROWS_PER_REPORT):  # so that all the keys are never held at once
            found += self._find(well_keys(names[start : start + ROWS_PER_REPORT]))
        return found

    def _find(self, keys: Sequence[str]) -> list[Well | None]:
        found = list(map(self.by_key.get, keys))
        if not all(found):
            fitting = {key: self._only_fit(key) for key in set(compress(keys, map(not_, found)))}
            if any(fitting.values()):
                found = [well or fitting[key] for well, key in zip(found, keys, strict=True)]
        return found

    def find_in(self, sheet: TypedTable, names: Sequence[str | None]) -> list[Well | None]:
        """A row whose own well number is not listed may have a UWI beside it."""
        found = self.find(names)
        for cells in sheet.rivals("well_id") if not all(found) else ():
            keys = well_keys(list(map(cleaned, cells)))
            for index, own in enumerate(well_keys(names)):
                if not found[index] and not is_whole(own) and is_whole(keys[index]):
                    [found[index]] = self.find([keys[index]])
        return found

    def candidates(self, key: str) -> list[Well]:
        """The wells that could be meant by a key that is not itself listed."""
        found = [*self.other_names.get(key, ())]
        if is_whole(key):
            return found or self.other_names.get(key[STEM]) or self._only_located.get(key[LOCATION], [])
        if location := location_in(key):
            found = found or [*self._by_location.get(location, ()), *self._only_located.get(location, ())]
        for each in could_be(key):
            found += self.other_names.get(each, ())
            found += [self.by_key[each]] if each in self.by_key else self._by_stem.get(each, ())
        return list(dict.fromkeys(found))

    def could_be_meant(self, name: str) -> list[Well]:
        """The wells whose production a row may hold, though its name finds none."""
        return self.units.get(folded(name)) or self.candidates(well_keys([name])[0])

    def why_not_found(self, name: str) -> str:
        if folded(name) in self.units:
            return unit_as_well(name)
        if wells := self.could_be_meant(name):
            return f"{quoted(name)} could be any of {some(well.name for well in wells)}; give the whole UWI"
        return f"{quoted(name)} is not in the well list"

    def set_aside_unclear_wells(self) -> None:
        """Those listed in part, where more than one whole UWI has turned out to fit."""
        for well, keys in self._taken_for.items():
            if len(keys) > 1 and not well.set_aside_at:
                cause = f"could be any of {some(map(written, sorted(keys)))}; give the whole UWI"
                well.set_aside({"well_id": f"{quoted(well.name)} {cause}"})

    @cached_property
    def other_names(self) -> dict[str, list[Well]]:
        """Keys and stems, from partial UWIs and from a second column that names the well."""
        found: dict[str, list[Well]] = defaultdict(list)

        def add(well: Well, names: Iterable[str]) -> None:
            for name in names:
                if name and well not in found[name]:
                    found[name].append(well)

        for key in filterfalse(is_whole, self.by_key):
            add(self.by_key[key], could_be(key))
        for sheet in self.sheets:
            for cells in sheet.rivals("well_id"):
                wells = map(self.by_key.get, well_keys(list(map(cleaned, sheet.cells("well_id")))))
                for well, key in zip(wells, well_keys(list(map(cleaned, cells))), strict=True):
                    if well:
                        add(well, [key] if is_whole(key) else [key, *could_be(key)])
        return dict(found)

    @cached_property
    def _by_stem(self) -> dict[str, list[Well]]:
        found = defaultdict(list)
        for key, well in self.by_key.items():
            if is_whole(key):
                found[key[STEM]].append(well)
        for key, wells in self.other_names.items():
            if is_whole(key):
                found[key[STEM]] += wells
        return dict(found)

    @cached_property
    def _by_location(self) -> dict[str, list[Well]]:
        """The wells whose UWI is known, in whole or in part."""
        found: dict[str, list[Well]] = defaultdict(list)
        for key, wells in (*self._by_stem.items(), *self.other_names.items()):
            if is_whole(f"{key}00"):
                found[key[LOCATION]] += wells
        return dict(found)

    @cached_property
    def _only_located(self) -> dict[str, list[Well]]:
        """The wells that are listed by their location, with no UWI beside it."""
        found = defaultdict(list)
        located = {key: place for key in filterfalse(is_whole, self.by_key) if (place := location_in(key))}
        known = {well for wells in self._by_location.values() for well in wells} if located else set()
        for key, place in located.items():
            if self.by_key[key] not in known:
                found[place].append(self.by_key[key])
        return dict(found)

    def _only_fit(self, key: str) -> Well | None:
        if len(wells := self.candidates(key)) != 1:
            return None
        if is_whole(key):
            self._taken_for[wells[0]].add(key)
        return wells[0]


def unit_as_well(name: str) -> str:
    return (
        f"{quoted(name)} is a unit, not a well; each well’s own month sets its rate, so give the volume of "
        "each of the unit’s wells"
    )
