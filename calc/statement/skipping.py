"""Rows of a production file that are not a listed well's oil or gas: counted, and no fault."""

from collections.abc import Callable
from contextlib import suppress

from calc.errors import UnreadableValue
from calc.statement.layouts import PETRINEX, PRODUCT
from calc.statement.wells import WellList
from calc.tables.cells import cleaned
from calc.tables.typed_table import TypedTable

NOT_PRODUCTION = "rows that are not well production"
OTHER_PRODUCTS = "rows of water or other products"
CONDENSATE = "rows of condensate"
UNLISTED = "Petrinex rows of wells that are not in the well list"


def skip_other_rows(sheet: TypedTable, wells: WellList) -> None:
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
