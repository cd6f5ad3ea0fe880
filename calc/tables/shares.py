"""A column of working interests, which spreadsheets often hold as fractions: 0.625 for 62.5%."""

import re
from collections.abc import Sequence
from decimal import Decimal

from calc.amounts import HUNDRED, plain
from calc.errors import quoted
from calc.tables.source import FileError
from calc.tables.typed_table import TypedTable

_PERCENT = re.compile("%|pct|per ?cent", re.IGNORECASE)


def read_interests(sheet: TypedTable) -> list[Decimal]:
    """A well list's. Possible fractions are refused, or only noted where the heading says percent."""
    interests, title = sheet.values("interest"), sheet.title("interest")
    if "interest" in sheet.units and not sheet.units["interest"].is_plain_percent:
        return interests
    if _PERCENT.search(title):
        note_possible_fractions(sheet, interests)
    elif found := _largest_possible_fraction(sheet, interests):
        cell, small, large = found
        raise FileError(
            sheet.name,
            f"no interest is above 1, so {quoted(cell)} is ambiguous: it could be {small}% or {large}%; "
            "write each as a percentage, with a % sign",
            sheet.numbers[sheet.cells("interest").index(cell)],
            title,
        )
    return interests


def note_possible_fractions(sheet: TypedTable, interests: Sequence[Decimal | None]) -> None:
    if found := _largest_possible_fraction(sheet, interests):
        cell, small, large = found
        sheet.findings.note(
            f"{sheet.name}: no interest is above 1. Each is a percentage, so {quoted(cell)} was read as "
            f"{small}%, not {large}%."
        )


def _largest_possible_fraction(
    sheet: TypedTable, interests: Sequence[Decimal | None]
) -> tuple[str, str, str] | None:
    """Its cell and its two readings, where no interest is above 1 and none has a % sign."""
    given = dict(zip(sheet.cells("interest"), interests, strict=True))
    written = {cell: value for cell, value in given.items() if value and cell.strip()}
    if (
        not written
        or max(written.values()) > 1
        or any("/" in cell or _PERCENT.search(cell) for cell in written)
    ):
        return None
    cell, value = max(written.items(), key=lambda pair: pair[1])
    return cell, plain(value), plain((value * HUNDRED).normalize())
