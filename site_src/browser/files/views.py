"""What a page shows of a finished statement or batch, and the pieces of HTML that the two share."""

from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

from calc.tables.source import Progress
from site_src.browser.files.listing import Listing
from site_src.browser.markup import escape


class View(NamedTuple):
    verdict: str
    html: str  # with a place for each listing
    listings: Mapping[str, Listing]
    export: Callable[[str, str, Progress], bytes]


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def verdict_html(verdict: str, is_sound: bool, detail: str) -> str:
    return f'<p class="verdict{"" if is_sound else " wrong"}"><strong>{escape(verdict)}</strong> {detail}</p>'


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
