"""Rows of a production file that are not a listed well's oil or gas: counted, and no fault."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable
from contextlib import suppress

from calc.dates import Month
from calc.errors import UnreadableValue
from calc.fields import folded
from calc.statement.layouts import PETRINEX, PRODUCT
from calc.statement.submissions import Submissions
from calc.statement.uwi import LOCATION, STEM, could_be, is_whole, slips_of, swaps_of, well_keys, written
from calc.statement.well_index import WellIndex
from calc.statement.wells import Well
from calc.statement.wording import some
from calc.tables.cells import cleaned
from calc.tables.findings import Findings
from calc.tables.typed_table import TypedTable

NOT_PRODUCTION = "rows that are not well production"
OTHER_PRODUCTS = "rows of water or other products"
CONDENSATE = "rows of condensate"
UNLISTED = "Petrinex rows of wells that are not in the well list"


class Sifter:
    """Runs on each block of rows as it is read, so that a province's other wells are never held."""

    def __init__(self, wells: WellIndex, submissions: Submissions) -> None:
        self._wells = wells
        self._submissions = submissions
        self._skipped_keys: set[str] = set()

    def __call__(self, sheet: TypedTable) -> None:
        is_petrinex = sheet.heading.layout is PETRINEX
        if is_petrinex:
            self._submissions.see(sheet)
        production = ("PROD", "PRODUCTION") if is_petrinex else ("PROD", "PRODUCTION", "")
        # A unit's row stays if the unit is listed, to be queried.
        kinds = ("WI", "UN") if self._wells.units else ("WI",)
        _skip(sheet, "activity", lambda text: "" if text in production else NOT_PRODUCTION)
        _skip(sheet, "id_type", lambda text: "" if text in kinds else NOT_PRODUCTION)
        if is_petrinex:
            self._skip_unlisted(sheet)
        _skip(sheet, "product", lambda text: _why_other_product(text, is_petrinex))
        if sheet.findings.skipped[CONDENSATE]:
            sheet.findings.note(
                "Condensate was not calculated. Clause 2(z) counts a liquid from the wellbore as oil: if the "
                "ministry assesses yours so, give it as oil."
            )

    def _skip_unlisted(self, sheet: TypedTable) -> None:
        """The public file holds the whole province, so other wells in it are no fault."""
        cells = list(set(sheet.cells("well_id")))
        names = list(map(cleaned, cells))
        reasons, units = dict.fromkeys(cells, ""), self._wells.units
        for cell, key, well in zip(cells, well_keys(names), self._wells.find(names), strict=True):
            if well or not key.strip("* ") or self._wells.candidates(key) or (units and folded(key) in units):
                continue
            reasons[cell] = UNLISTED
            self._skipped_keys.add(key)
        sheet.skip(list(map(reasons.__getitem__, sheet.cells("well_id"))))

    def report_near_misses(self, produced: Iterable[tuple[Well, Month]], findings: Findings) -> None:
        """A slip in a listed UWI would leave its well's production out, among the province's other wells."""
        if not self._skipped_keys:
            return
        months: dict[Well, set[Month]] = defaultdict(set)
        for well, month in produced:
            months[well].add(month)
        every_month = set().union(*months.values())
        at_location = defaultdict(list)
        for key in sorted(filter(is_whole, self._skipped_keys)):
            at_location[key[LOCATION]].append(key)
        other_keys = defaultdict(list)
        for key, wells in self._wells.other_names.items():
            other_keys[wells[0]].append(key)
        missed: list[str] = []
        beside: list[str] = []
        for key, well in self._wells.by_key.items():
            keys, own = [key, *other_keys.get(well, ())], months.get(well, set())
            lacks_a_month = any(map(well.is_listed_in, every_month - own)) or not every_month
            if not own and lacks_a_month:
                near = self._near(keys, at_location)
            else:
                near = [
                    each
                    for key in keys
                    for each in at_location.get(key[LOCATION], ())
                    if each[STEM] == key[STEM]
                ]
            if near:
                (missed if lacks_a_month else beside).append(f"{well.name} (like {some(map(written, near))})")
        if missed:
            findings.doubt(
                "Petrinex rows were skipped whose well is nearly the same as a listed well that lacks production: "
                f"{some(missed)}. Correct the UWI in the well list. If the listed well did not produce, give it a "
                "volume of 0 in another file, or a “to” month."
            )
        if beside:
            findings.caution(
                f"Petrinex rows were skipped for another event of a listed well: {some(beside)}. "
                "List it if it is yours."
            )

    def _near(self, keys: Collection[str], at_location: dict[str, list[str]]) -> list[str]:
        spellings = [*keys, *(each for key in keys if not is_whole(key) for each in could_be(f"100/{key}"))]
        near = [each for key in spellings for each in at_location.get(key[LOCATION], ())]
        near = near or [slip for key in keys for slip in slips_of(key) if slip in self._skipped_keys]
        swaps = dict.fromkeys(place for key in (*keys, *spellings) for place in swaps_of(key))
        return near or [each for place in swaps for each in at_location.get(place, ())]


def _skip(sheet: TypedTable, name: str, reason: Callable[[str], str]) -> None:
    if sheet.has(name):
        # A confidential cell could be hiding production, so its row stays, to be set aside.
        reasons = {
            cell: "" if "*" in cell else reason(cleaned(cell).upper()) for cell in sheet.distinct(name)
        }
        if any(reasons.values()):
            sheet.skip(list(map(reasons.__getitem__, sheet.cells(name))))


def _why_other_product(text: str, is_petrinex: bool) -> str:
    bare = text.partition("(")[0].strip()
    if bare in ("COND", "CONDENSATE"):
        return CONDENSATE
    with suppress(UnreadableValue):
        PRODUCT.parse(text)
        return ""
    return OTHER_PRODUCTS if bare in ("WATER", "WTR", "PRODUCED WATER") or (is_petrinex and text) else ""
