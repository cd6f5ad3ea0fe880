"""Production rows, plain or from Petrinex, gathered into one entry for each well, month and product."""

from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal
from itertools import chain, compress, islice, repeat
from operator import eq, itemgetter
from typing import Any

from calc.amounts import ZERO, plain, round_to, trimmed
from calc.dates import LAST_YEAR, Month
from calc.errors import UnreadableValue, quoted
from calc.numerals import parse_number
from calc.statement.layouts import ANY_MONTH, VOLUMES
from calc.statement.overlaps import Overlaps
from calc.statement.skipping import skip_other_rows
from calc.statement.wells import Well, WellList
from calc.tables.cells import Bad, cleaned, read_cells
from calc.tables.source import Unworkable
from calc.tables.typed_table import WHOLE_ROW, TypedTable
from calc.tables.units import metric_units

# The well, month, product, volume, well-head price and heating value; then the sheet and the row's index.
Entry = tuple[Well, Month, str, Decimal, Decimal | None, Decimal | None, TypedTable, int]

# An entry's key sorts by well, then month, then product. Its remainder names the month and product.
SLOTS = 2 * 12 * (LAST_YEAR + 2) + 1
_UNUSABLE = -1
AVERAGE_PLACES = 5


class Production:
    """`keys` and `entries` run side by side, in the order of the keys."""

    def __init__(self, sheets: Sequence[TypedTable], wells: WellList) -> None:
        self.notes: dict[int, str] = {}
        self.estimates: set[int] = set()
        self._several: dict[int, list[Entry]] = {}
        self._overlaps = Overlaps(sheets) if len(sheets) > 1 else None
        for sheet in sheets:
            skip_other_rows(sheet, wells)
        by_sheet = [_keyed_columns(sheet, wells) for sheet in sheets]
        columns = [
            parts[0] if len(parts) == 1 else list(chain(*parts)) for parts in zip(*by_sheet, strict=True)
        ]
        keys = columns[0]
        has_negatives = min(filter(None, columns[4]), default=ZERO) < ZERO
        order = sorted(range(len(keys)), key=keys.__getitem__)[keys.count(_UNUSABLE) :]
        # A column at a time: over a large file, that is several times quicker than a row at a time.
        pick = itemgetter(*order) if len(order) > 1 else lambda column: [column[index] for index in order]
        self.keys: Sequence[int] = pick(keys)
        self.entries: Sequence[Entry] = list(zip(*map(pick, columns[1:]), strict=True))
        if has_negatives or any(map(eq, self.keys, islice(self.keys, 1, None))):
            self._merge()
        for sheet in sheets:
            sheet.release()

    def set_aside(self, key: int, entry: Entry, column: str, cause: str) -> None:
        """Name every row that the entry was made from."""
        for *_, sheet, index in self._several.get(key) or [entry]:
            sheet.set_aside(index, {column: cause})

    def _merge(self) -> None:
        keys: list[int] = []
        entries: list[Entry] = []
        for key, entry in zip(self.keys, self.entries, strict=True):
            if keys and keys[-1] == key:
                self._several.setdefault(key, [entries[-1]]).append(entry)
            else:
                keys.append(key)
                entries.append(entry)
        kept: dict[int, Entry] = {}
        for key, entry in zip(keys, entries, strict=True):
            try:
                whole = (
                    self._added(key, _without_duplicates(self._several[key]))
                    if key in self._several
                    else entry
                )
                if whole[3] < ZERO:
                    raise Unworkable(
                        "volume", f"the month comes to {plain(whole[3])}, and cannot be negative"
                    )
            except Unworkable as error:
                self.set_aside(key, entry, *error.args)
                entry[0].lacks(entry[1], entry[2])
            else:
                kept[key] = whole
        self.keys, self.entries = list(kept), list(kept.values())

    def _added(self, key: int, parts: list[Entry]) -> Entry:
        """The rate is set by the well's whole month, wherever its production was reported."""
        if len(parts) == 1:
            return parts[0]
        well, month, product, _, _, _, sheet, index = parts[0]
        if self._overlaps:
            self._overlaps.check(well.name, ((part[6], part[3]) for part in parts))
        if len({_cell(part, "owner").lower() for part in parts}) > 1:
            cause = (
                "this month is given by owner; give the whole well's volume once, and owners in the well list"
            )
            raise Unworkable("owner", cause)
        column, word = ("wellhead_price", "price") if product == "oil" else ("heating_value", "heating value")
        pairs = [(part[3], part[4] if product == "oil" else part[5]) for part in parts]
        given = [(volume, figure) for volume, figure in pairs if figure is not None]
        notes = [f"{len(parts)} rows were added."]
        figures = {figure for _, figure in given}
        average = min(figures, default=None)
        if len(figures) > 1:
            average = _weighted_average(given)
            if average is None:
                raise Unworkable(column, "differs among rows whose volumes give no average; give one")
            notes.append(f"Their {word} is averaged by volume.")
        if given and len(given) < len(parts):
            notes.append(f"Estimate: rows with no {word} took that of the others.")
            self.estimates.add(key)
        price, heating_value = (average, None) if product == "oil" else (None, average)
        volume = sum((part[3] for part in parts), ZERO)
        self.notes[key] = " ".join(notes)
        return well, month, product, volume, price, heating_value, sheet, index


def _keyed_columns(sheet: TypedTable, wells: WellList) -> tuple[Sequence[Any], ...]:
    """Each row's key, and then the parts of its entry. Rows that cannot be used are set aside."""
    names = sheet.values("well_id")
    found = wells.find(names)
    months, products, volumes = map(sheet.values, ("month", "product", "volume"))
    prices, heating_values = (
        sheet.values(name) if sheet.has(name) else [None] * len(sheet)
        for name in ("wellhead_price", "heating_value")
    )
    _settle_faults(sheet, products, volumes)
    _note_units_and_prices(sheet, products)
    slots = {month: (month.year * 12 + month.month) * 2 for month in set(months) if month}
    orders: list[Any] = [well and well.order for well in found]
    unusable = {None, *(well.order for well in wells.by_key.values() if well.set_aside_at or not well.owners)}
    keys = [
        _UNUSABLE if order in unusable or not month else order * SLOTS + slots[month] + (product == "gas")
        for order, month, product in zip(orders, months, products, strict=True)
    ]
    for index in filter(sheet.faults.get, sheet.faults):
        keys[index] = _UNUSABLE
    unnamed = set()
    for index in compress(range(len(keys)), map(eq, keys, repeat(_UNUSABLE))) if _UNUSABLE in keys else ():
        _reject(sheet, index, names[index], found[index], months[index], products[index])
        if not names[index] and months[index] and products[index]:
            unnamed.add((months[index], products[index]))
    for month, product in unnamed:  # a row that names no well may belong to any
        for well in wells.by_key.values():
            well.lacks(month, product)
    places = [sheet] * len(sheet), range(len(sheet))
    return keys, found, months, products, volumes, prices, heating_values, *places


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


def _reject(
    sheet: TypedTable, index: int, name: str | None, well: Well | None, month: Any, product: Any
) -> None:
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


def _settle_faults(sheet: TypedTable, products: Sequence[str | None], volumes: list[Any]) -> None:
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


def _note_units_and_prices(sheet: TypedTable, products: Sequence[str | None]) -> None:
    title = sheet.title("volume")
    stated = metric_units(title) & {field.unit for field in VOLUMES.values()}
    for product, field in VOLUMES.items():
        if stated and field.unit not in stated and product in products:
            sheet.findings.note(
                f"{sheet.name}: {product} under {quoted(title)} was read in {field.unit}, not {min(stated)}."
            )
    if "gas" in compress(products, sheet.cells("wellhead_price")):
        sheet.findings.note(
            f"{sheet.name}: prices on gas rows were not used, as section 23 sets the price from the PGP."
        )
