"""Reads a user's files into kept wells. The page stores them, after asking about what they would change."""

import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import Any

from calc.amounts import plain
from calc.errors import InputError
from calc.statement import layouts
from calc.statement.classifying import Classifier
from calc.statement.closing import BALANCE_COLUMNS
from calc.statement.corrections import Corrections
from calc.statement.prices import read_prices
from calc.statement.production import well_months
from calc.statement.sifting import Sifter
from calc.statement.submissions import Submissions
from calc.statement.well_list import read_wells
from calc.statement.wells import Well
from calc.tables.cells import typed
from calc.tables.layout import Layout
from calc.tables.reader import Reader
from calc.tables.source import FileError, Source, Unworkable, bulk_work
from calc.tables.typed_table import TypedTable
from site_src.browser.wells import records
from site_src.browser.wells.balances import THROUGH, succeeded
from site_src.browser.wells.records import NAME, KeptWell, Row, given, name_of, subjects_of

MAX_WELLS = 2000
_NAME_UNUSED = re.compile(r"not used: “(well[ _])?name”\.$", re.IGNORECASE)

# A Petrinex file also has the columns of a plain one, so the two are told apart together.
_KINDS = {
    "wells": (layouts.WELLS,),
    "tracts": (layouts.TRACTS,),
    "production": (layouts.PRODUCTION, layouts.PETRINEX),
    "prices": (layouts.PRICES,),
}


def read(
    names: Sequence[str],
    kept: Sequence[KeptWell],
    tracts: list[Row],
    list_only: bool,
    progress: Callable[[object], object],
    files: Sequence[bytes] = (),
) -> dict[str, Any]:
    """Each file may hold a well list, tracts, production or prices. Only what is new or changed is returned."""
    reader = records.new_reader()
    reader.progress = lambda stage, done, total: progress(stage)
    try:
        with bulk_work():
            sources = _by_kind(list(map(Source, names, files)), list_only)
            return _read(sources, {well["key"]: well for well in kept}, tracts, reader)
    except InputError as error:
        return {"problem": str(error.problems[0])}


def _read(
    sources: Mapping[str, list[Source]], kept: Mapping[str, KeptWell], tracts: list[Row], reader: Reader
) -> dict[str, Any]:
    findings = reader.findings
    listed = reader.tables(sources["wells"], layouts.WELLS)
    divided = reader.tables(sources["tracts"], layouts.TRACTS)
    new_tracts = [row for sheet in divided for row in _tract_rows(sheet)]
    changed_tracts = sorted(_changed_subjects(tracts, new_tracts))
    replaced = set(subjects_of(new_tracts))
    tracts = [
        row for row, of in zip(tracts, subjects_of(tracts), strict=True) if of not in replaced
    ] + new_tracts
    found, left_out = _listed_wells(listed, tracts, reader)
    if len(found.keys() | kept.keys()) > MAX_WELLS:
        raise FileError(listed[0].name, f"would take My wells past its limit of {MAX_WELLS:,} wells")
    wells = {key: _beside(kept.get(key), key, rows, tracts) for key, rows in found.items()}
    every = [*({**kept, **wells}).values()]
    months = _months(sources["production"], every, tracts, reader)
    prices = read_prices(sources["prices"], reader).given
    return {
        "wells": [{**well, "months": {}} for well in wells.values()],
        "changes": {key: _change(kept[key], wells[key]) for key in wells if key in kept},
        "left_out": left_out,
        "tracts": tracts,
        "changed_tracts": changed_tracts,
        "months": months,
        "prices": {
            str(month): {name: plain(own[name]) for name in layouts.PRICE_NAMES if name in own}
            for month, own in prices.items()
        },
        "doubts": findings.doubts,
        "set_aside": list(map(str, dict.fromkeys(findings.problems))),
        "notes": [each for each in (*findings.cautions, *findings.notes) if not _NAME_UNUSED.search(each)],
    }


def _by_kind(sources: Sequence[Source], list_only: bool) -> dict[str, list[Source]]:
    found: dict[str, list[Source]] = {kind: [] for kind in _KINDS}
    for source in sources:
        refusals = {
            kind: _refusal(source, *_KINDS[kind]) for kind in list(_KINDS)[: 2 if list_only else None]
        }
        kinds = [kind for kind, refusal in refusals.items() if not refusal]
        # A table that is there and cannot be read must not be passed over for another in its file.
        faults = [each for each in refusals.values() if each and not _is_absence(each)]
        if faults or not kinds:
            raise faults[0] if faults else refusals["wells"] or FileError(source.name, "is empty")
        for kind in kinds:
            found[kind].append(source)
    return found


def _refusal(source: Source, *kinds: Layout) -> FileError | None:
    try:
        # With no wells listed, a whole province's rows are thrown away as they load.
        sifter = Sifter(read_wells([], []), Submissions()) if layouts.PETRINEX in kinds else None
        records.new_reader().tables(source, *kinds, sift=sifter)
    except FileError as error:
        return error
    return None


def _is_absence(error: FileError) -> bool:
    return error.problems[0].cause.startswith(("has no column for", "has no heading", "is empty"))


def _tract_rows(sheet: TypedTable) -> list[Row]:
    """One tract left out would move its share to no one, so any unreadable cell refuses them all."""
    rows = records.tidy_rows(sheet)
    for name in filter(sheet.has, sheet.fields):
        sheet.values(name)
    for index, faults in sheet.faults.items():
        for name, cause in faults.items():
            raise FileError(sheet.name, cause, sheet.numbers[index], sheet.title(name))
    return rows


def _changed_subjects(old: Sequence[Row], new: Sequence[Row]) -> set[str]:
    def grouped(rows: Sequence[Row]) -> dict[str, list[Row]]:
        groups: dict[str, list[Row]] = {}
        for row, subject in zip(rows, subjects_of(rows), strict=True):
            groups.setdefault(subject, []).append(row)
        return groups

    before = grouped(old)
    changed = [rows for subject, rows in grouped(new).items() if before.get(subject, rows) != rows]
    return {given(rows, "well_id") or given(rows, "unit_id") for rows in changed}


def _listed_wells(
    sheets: Sequence[TypedTable], tracts: Sequence[Row], reader: Reader
) -> tuple[dict[str, list[Row]], list[str]]:
    """By key, each well's rows; and the names of those with a cell that cannot be read."""
    if not sheets:
        return {}, []
    rows = {sheet: _named(records.tidy_rows(sheet), sheet) for sheet in sheets}
    own = records.tracts_in([row for each in rows.values() for row in each], tracts)
    index = read_wells(sheets, reader.tables(records.tract_list(own), layouts.TRACTS))
    found, left_out, classifier = {}, [], Classifier()
    for key, well in index.by_key.items():
        if any(sheet.faults.get(place) for sheet, place in well.rows):
            left_out.append(well.name)
        else:
            classes = classes_found(well, classifier)
            found[key] = [rows[sheet][place] | classes for sheet, place in well.rows]
    return found, left_out


def _named(rows: list[Row], sheet: TypedTable) -> list[Row]:
    """A column of names beside the UWIs is what the well is called here."""
    titles = [sheet.heading.cells[place] for place in sheet.others()]
    title = next(
        (each for each in titles if each.lower().replace("_", " ").strip() in ("well name", "name")), NAME
    )
    return [{NAME if name == title else name: cell for name, cell in row.items()} for row in rows]


def classes_found(well: Well, classifier: Classifier) -> Row:
    """The classes that a well's facts give, for the columns that its rows leave blank."""
    if well.set_aside_at or well.periods is not None:
        return {}
    profile = well.profile
    products = [str(profile.classes.well_type)]
    # An older oil well's gas is tested month by month.
    if products == ["oil"] and not any(sheet.cells("gas_oil_ratio")[place] for sheet, place in well.rows):
        products.append("gas")
    for product in filter(profile.blank, products):
        with suppress(Unworkable):
            profile = classifier.completed(profile, product, well.name, well.rows)
    pairs = zip(profile.classes._fields, well.profile.classes, profile.classes, strict=True)
    return {name: typed(now) for name, was, now in pairs if was is None and now is not None}


def _beside(kept: KeptWell | None, key: str, rows: list[Row], tracts: Sequence[Row]) -> KeptWell:
    if not kept:
        return {"key": key, "rows": rows, "months": {}}
    if not given(rows, NAME) and (name := given(kept["rows"], NAME)):
        rows = [row | {NAME: name} for row in rows]
    return succeeded(kept, rows, tracts)


def _change(kept: KeptWell, new: KeptWell) -> dict[str, Any]:
    """A balance that has only moved on is what a closing list is for, so it needs no question."""
    old_rows, new_rows = kept["rows"], new["rows"]
    columns = dict.fromkeys(name for row in (*old_rows, *new_rows) for name in row)

    def cells(rows: Sequence[Row], name: str) -> str:
        return ", ".join(dict.fromkeys(row[name] for row in rows if name in row)) or "blank"

    changed = [name for name in columns if cells(old_rows, name) != cells(new_rows, name)]
    has_moved_on = given(new_rows, THROUGH) > given(old_rows, THROUGH)
    asked = [name for name in changed if not (has_moved_on and name in BALANCE_COLUMNS)]
    said = [f"{name} {cells(old_rows, name)} → {cells(new_rows, name)}" for name in asked[:3]]
    if not changed and old_rows != new_rows:
        said = ["its rows"]
    return {
        "is_same": old_rows == new_rows,
        "question": f"{name_of(kept)}: {'; '.join(said)}" if said else "",
    }


def _months(
    sources: Sequence[Source], wells: Sequence[KeptWell], tracts: Sequence[Row], reader: Reader
) -> dict[str, dict[str, list[str]]]:
    """By well and month, in the order of `entries.FIELDS`."""
    if not sources:
        return {}
    if not wells:
        raise FileError(
            sources[0].name, "holds volumes, but there are no wells yet: import the well list with it"
        )
    index = records.index_of(wells, records.tracts_of(wells, tracts), records.new_reader())
    keys = {well: key for key, well in index.by_key.items()}
    corrections = Corrections(reader.findings, None, False)
    sheets = reader.tables(sources, *_KINDS["production"], sift=Sifter(index, corrections.submissions))
    found: dict[str, dict[str, list[str]]] = {}
    for each in well_months(sheets, index, corrections):
        entry = found.setdefault(keys[each.well], {}).setdefault(str(each.month), [""] * 4)
        is_gas = each.product == "gas"
        other = each.heating_value if is_gas else each.price
        entry[is_gas], entry[2 + is_gas] = plain(each.volume), "" if other is None else plain(other)
        if each.well.may_lack(each.month, each.product):
            reader.findings.doubt(f"{each.well.name} may lack some of {each.month}: a row was set aside.")
    corrections.report()
    return found
