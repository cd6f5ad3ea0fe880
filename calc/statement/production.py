"""Production rows, plain or from Petrinex, gathered into one entry for each well, month and product."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from decimal import Decimal
from itertools import compress, repeat
from typing import Any

from calc.amounts import ZERO, plain, round_to, trimmed
from calc.dates import Month
from calc.errors import UnreadableValue, quoted
from calc.numerals import parse_number
from calc.statement.cells import Bad, cleaned, read_cells
from calc.statement.layouts import ANY_MONTH, PETRINEX, PRODUCT, VOLUMES
from calc.statement.sheet import WHOLE_ROW, Sheet
from calc.statement.wells import Well, WellList

# The well, month, product, volume, well-head price and heating value; then the sheet and the row's index.
Entry = tuple[Well, Month, str, Decimal, Decimal | None, Decimal | None, Sheet, int]

# An entry's key sorts by well, then month, then product. Its remainder names the month and product.
# It is odd, as keys that differ only in their high bits collide in a dict.
SLOTS = 2 * 12 * 4096 + 1
_UNUSABLE = -1
AVERAGE_PLACES = 5

NOT_PRODUCTION = "rows that are not well production"
OTHER_PRODUCTS = "rows of water or other products"
CONDENSATE = "rows of condensate"
UNLISTED = "Petrinex rows of wells that are not in the well list"


class Production:
    def __init__(self, sheets: Sequence[Sheet], wells: WellList) -> None:
        self.entries: dict[int, Entry] = {}  # in the order of their keys
        self.notes: dict[int, str] = {}
        self.estimates: set[int] = set()
        self._several: dict[int, list[Entry]] = {}
        self._has_negatives = False
        for sheet in sheets:
            _skip_other_rows(sheet, wells)
            self._read(sheet, wells)
        if len(sheets) > 1:
            self.entries = {key: self.entries[key] for key in sorted(self.entries)}
        for key, parts in self._several.items():
            self._add_up(key, _without_duplicates(parts))
        for key in (
            [key for key, entry in self.entries.items() if entry[3] < ZERO] if self._has_negatives else ()
        ):
            entry = self.entries[key]
            cause = f"the well's {entry[2]} for the month comes to {plain(entry[3])}, and cannot be negative"
            self._set_aside(key, "volume", cause)
        for sheet in sheets:
            sheet.release()

    def _read(self, sheet: Sheet, wells: WellList) -> None:
        names = sheet.values("well_id")
        found = wells.find(names)
        months, products, volumes = map(sheet.values, ("month", "product", "volume"))
        prices, heating_values = (
            sheet.values(name) if sheet.has(name) else [None] * len(sheet)
            for name in ("wellhead_price", "heating_value")
        )
        _settle_faults(sheet, products, volumes)
        _note_units_and_prices(sheet, products)
        self._has_negatives |= min(filter(None, volumes), default=ZERO) < ZERO
        slots = {month: (month.year * 12 + month.month) * 2 for month in set(months) if month}
        keys = [
            well.order * SLOTS + slots[month] + (product == "gas")
            if well and month and well.owners and not well.set_aside_at
            else _UNUSABLE
            for well, month, product in zip(found, months, products, strict=True)
        ]
        for index in filter(sheet.faults.get, sheet.faults):
            keys[index] = _UNUSABLE
        # Made in the order of their use, entries lie in that order in memory too, which is much quicker.
        order = sorted(range(len(keys)), key=keys.__getitem__)
        columns: Any = (keys, found, months, products, volumes, prices, heating_values)
        sorted_keys, *cells = (map(column.__getitem__, order) for column in columns)
        entries = self.entries
        entry: Any
        for key, entry in zip(sorted_keys, zip(*cells, repeat(sheet), order), strict=True):
            if key == _UNUSABLE:
                _reject(entry, names[entry[-1]])
            elif (first := entries.setdefault(key, entry)) is not entry:
                self._several.setdefault(key, [first]).append(entry)

    def _add_up(self, key: int, parts: list[Entry]) -> None:
        """The rate is set by the well's whole month, wherever its production was reported."""
        if len(parts) == 1:
            return
        well, month, product, _, _, _, sheet, index = parts[0]
        if len({_cell(part, "owner").lower() for part in parts}) > 1:
            cause = (
                "this month is given by owner; give the whole well's volume once, and owners in the well list"
            )
            self._set_aside(key, "owner", cause)
            return
        column, word = ("wellhead_price", "price") if product == "oil" else ("heating_value", "heating value")
        pairs = [(part[3], part[4] if product == "oil" else part[5]) for part in parts]
        given = [(volume, figure) for volume, figure in pairs if figure is not None]
        notes = [f"{len(parts)} rows were added."]
        figures = {figure for _, figure in given}
        average = min(figures, default=None)
        if len(figures) > 1:
            average = _weighted_average(given)
            if average is None:
                self._set_aside(key, column, "differs among rows whose volumes give no average; give one")
                return
            notes.append(f"Their {word} is averaged by volume.")
        if given and len(given) < len(parts):
            notes.append(f"Estimate: rows with no {word} took that of the others.")
            self.estimates.add(key)
        price, heating_value = (average, None) if product == "oil" else (None, average)
        volume = sum((part[3] for part in parts), ZERO)
        self.entries[key] = (well, month, product, volume, price, heating_value, sheet, index)
        self.notes[key] = " ".join(notes)

    def set_aside_rows(self, key: int, column: str, cause: str) -> None:
        for *_, sheet, index in self._several.get(key) or [self.entries[key]]:
            sheet.set_aside(index, {column: cause})

    def _set_aside(self, key: int, column: str, cause: str) -> None:
        self.set_aside_rows(key, column, cause)
        well, month, product, *_ = self.entries.pop(key)
        well.lacks(month, product)


def _weighted_average(given: Sequence[tuple[Decimal, Decimal]]) -> Decimal | None:
    volumes, figures = zip(*given, strict=True)
    if sum(volumes) <= 0:
        return None
    average = sum((volume * figure for volume, figure in given), ZERO) / sum(volumes)
    is_sound = min(figures) <= average <= max(figures)
    return trimmed(round_to(average, AVERAGE_PLACES), 2) if is_sound else None


def _cell(entry: Entry, name: str) -> str:
    sheet, index = entry[6:]
    return cleaned(sheet.cells(name)[index]) if sheet.has(name) else ""


def _without_duplicates(parts: list[Entry]) -> list[Entry]:
    kept: dict[object, Entry] = {}
    for part in parts:
        well, month, product, volume, price, heating_value, sheet, index = part
        others = filter(None, (cleaned(cells[index]) for cells in sheet.others().values()))
        labels = (_cell(part, "facility").upper(), _cell(part, "owner"), *others)
        first = kept.setdefault((volume, price, heating_value, labels), part)
        if first is not part:
            cause = (
                f"is an exact duplicate of {first[6].place(first[7], sheet)}, and was counted once; "
                "if both are real, name their facilities"
            )
            sheet.set_aside(index, {WHOLE_ROW: cause})
            well.lacks(month, product)
    return list(kept.values())


def _reject(entry: Any, name: str | None) -> None:
    well, month, product, *_, sheet, index = entry
    faults = sheet.faults.get(index, {})
    if well is None and name:
        faults["well_id"] = f"{quoted(name)} is not in the well list"
    elif well is not None:
        if well.set_aside_at or not well.owners:
            place = well.set_aside_at or well.sheet.place(well.index)
            faults["well_id"] = f"this well is set aside, at {place}"
        if month is None:  # a month out of the regulations' reach is still a known month
            [month] = read_cells(ANY_MONTH, [sheet.cells("month")[index]], sheet.style).values()
        well.lacks(None if isinstance(month, Bad) else month, product)
    sheet.set_aside(index, faults)


def _settle_faults(sheet: Sheet, products: Sequence[str | None], volumes: list[Any]) -> None:
    """What is wrong with a row depends on its product."""
    if sheet.has("activity"):
        sheet.values("activity")
    for index, faults in sheet.faults.items():
        if product := products[index]:
            faults.pop("heating_value" if product == "oil" else "wellhead_price", None)
            if "volume" in faults:
                volumes[index] = sheet.reread(index, "volume", VOLUMES[product])
    if sheet.has("unit"):
        pairs = list(zip(products, sheet.values("unit"), strict=True))
        wrong = {(product, unit) for product, unit in set(pairs) if product and not _fits(product, unit)}
        for index, (product, unit) in enumerate(pairs):
            if product and (product, unit) in wrong:
                cause = f"is {quoted(unit)}; give {product} in {VOLUMES[product].unit}"
                sheet.faults.setdefault(index, {})["unit"] = cause


def _fits(product: str, unit: str | None) -> bool:
    with suppress(UnreadableValue):
        return parse_number(f"1 {unit or ''}", VOLUMES[product].unit) == 1
    return False


def _note_units_and_prices(sheet: Sheet, products: Sequence[str | None]) -> None:
    title = sheet.title("volume")
    if re.fullmatch(r"[^\d³]*m[3³]\W*", title.lower()) and "thousand" not in title and "gas" in products:
        sheet.findings.note(f"{sheet.name}: gas under {quoted(title)} was read in thousand m³, not m³.")
    if "gas" in compress(products, sheet.cells("wellhead_price")):
        sheet.findings.note(
            f"{sheet.name}: prices on gas rows were not used, as section 23 sets the price from the PGP."
        )


def _skip_other_rows(sheet: Sheet, wells: WellList) -> None:
    def skip(name: str, reason: Callable[[str], str]) -> None:
        if sheet.has(name):
            cells = sheet.cells(name)
            # A confidential cell could be hiding production, so its row stays, to be set aside.
            reasons = {
                cell: "" if "*" in cell else reason(cleaned(cell).upper()) for cell in sheet.distinct(name)
            }
            if any(reasons.values()):
                sheet.skip(list(map(reasons.__getitem__, cells)))

    is_petrinex = sheet.heading.layout is PETRINEX
    production = ("PROD", "PRODUCTION") if is_petrinex else ("PROD", "PRODUCTION", "")
    skip("activity", lambda text: "" if text in production else NOT_PRODUCTION)
    skip("id_type", lambda text: "" if text == "WI" else NOT_PRODUCTION)
    if is_petrinex:
        # The public file holds the whole province, so other wells in it are no fault.
        names = list(set(sheet.cells("well_id")))
        found = dict(zip(names, wells.find(list(map(cleaned, names))), strict=True))
        reasons = {name: "" if well or not name.strip("* ") else UNLISTED for name, well in found.items()}
        sheet.skip(list(map(reasons.__getitem__, sheet.cells("well_id"))))
    skip("product", lambda text: _why_other_product(text, is_petrinex))
    if sheet.findings.skipped[CONDENSATE]:
        sheet.findings.note(
            "Condensate was not calculated. Clause 2(z) counts a liquid from the wellbore as oil: if the "
            "ministry assesses yours so, give it as oil."
        )


def _why_other_product(text: str, is_petrinex: bool) -> str:
    if text in ("COND", "CONDENSATE"):
        return CONDENSATE
    with suppress(UnreadableValue):
        PRODUCT.parse(text)
        return ""
    return OTHER_PRODUCTS if text in ("WATER", "WTR", "PRODUCED WATER") or (is_petrinex and text) else ""
