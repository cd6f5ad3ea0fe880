"""What a page shows of a finished statement or batch, and the pieces of HTML that the two share."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple

from calc.tables.source import Progress
from site_src.browser.files.listing import Listing, Place
from site_src.browser.markup import escape

PRINT_BUTTON = '<button type="button" data-print-page>Print</button>'
READINGS_BUTTON = '<button type="button" data-show-readings>How each file was read</button>'
READINGS_PLACE = '<div data-place="readings"></div>'


class View(NamedTuple):
    verdict: str
    html: str  # with a place for each listing
    listings: Mapping[str, Listing]
    export: Callable[[str, str, Progress], bytes]
    total: str = ""
    rows_of_well: Callable[[str], Sequence[Place]] = lambda well_id: ()


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def verdict_html(verdict: str, is_sound: bool, detail: str) -> str:
    return f'<p class="verdict{"" if is_sound else " wrong"}"><strong>{escape(verdict)}</strong> {detail}</p>'


def cautions_html(doubts: Iterable[str], cautions: Iterable[str]) -> str:
    """With the user's own changes, these stand above the figures."""
    items = [
        f'<p class="notice doubt" data-caution><strong>In doubt:</strong> {escape(each)}</p>'
        for each in doubts
    ]
    items += (f'<p class="notice" data-caution>{escape(each)}</p>' for each in cautions)
    return f'{"".join(items)}<div data-place="changes"></div>'


def place_for(listing: str) -> str:
    return f'<div data-listing="{listing}"></div>'


def export_button(label: str, what: str, file_format: str) -> str:
    return f'<button type="button" data-export="{what}" data-format="{file_format}">{label}</button>'


def actions_html(*buttons: str) -> str:
    return f'<p class="case-actions">{"".join(buttons)}</p>'


def remarks_html(skipped: Mapping[str, int], notes: Iterable[str]) -> str:
    remarks = [*(f"Skipped {reason}: {rows:,}." for reason, rows in skipped.items()), *notes]
    items = "".join(f"<li>{escape(remark)}</li>" for remark in remarks)
    return f'<h3>Notes and skipped rows</h3><ul class="prose" data-remarks>{items}</ul>' if items else ""
