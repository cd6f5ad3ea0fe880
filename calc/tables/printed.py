"""A workbook for people to read and print, through XlsxWriter. `xlsx_writer` makes the quick one for programs."""

import io
from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from functools import cache, lru_cache
from typing import Any, NamedTuple

from calc.amounts import ZERO
from calc.tables.source import ROWS_PER_CHUNK, FileError, Progress

LETTER, LEGAL = 1, 5  # Excel's numbers for paper sizes

# Excel's limits.
_LONGEST_TEXT = 32_767
_TALLEST_ROW = 409

_HEADING_ROW = 2  # from 0, under the title and its remark
_FONT = {"font_name": "Arial", "font_size": 10}  # or a font of the same widths, on every system
_LINE_HEIGHT = 12.5  # in points
_NARROW = " .,:;/-()’'³fijlrtI"
_BOLD, _PADDING, _WIDEST = 1.08, 0.7, 60
_RULED = {"border": 1, "border_color": "#C8C8C8"}
_HEADING = _RULED | {"bold": True, "text_wrap": True, "bg_color": "#E4ECE6"}
_STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 14},
    "remark": {"italic": True},
    "heading": _HEADING,
    "figures' heading": _HEADING | {"align": "right"},
    "cell": _RULED,
    "strong": _RULED | {"bold": True},
    "total": {"bold": True, "top": 1},
}


class Column(NamedTuple):
    heading: str
    places: int | None = None  # a figure's decimals; None for text and dates
    wrap: int = 0  # the width, in characters, past which text wraps
    is_summed: bool = False
    is_optional: bool = False  # left out where no row has a value


class Sheet(NamedTuple):
    name: str
    title: str
    remark: str  # one short line
    columns: Sequence[Column]
    rows: Sequence[Sequence[Any]]
    paper: int = LETTER
    is_list: bool = True  # with frozen headings and filters
    strong_rows: Sequence[int] = ()


def printed_workbook(sheets: Sequence[Sheet], footer: str, progress: Progress) -> bytes:
    try:
        import xlsxwriter  # type: ignore[import-untyped]
    except ImportError as error:
        raise FileError("the report", "needs XlsxWriter; run `pip install XlsxWriter`") from error
    saved = io.BytesIO()
    book = xlsxwriter.Workbook(saved, {"in_memory": True, "default_format_properties": _FONT})
    writer = _Writer(book, footer, progress)
    for sheet in sheets:
        writer.add(_without_empty_columns(sheet))
    progress("Finishing the workbook", 0, 0)
    book.close()
    return saved.getvalue()


class _Writer:
    def __init__(self, book: Any, footer: str, progress: Progress) -> None:
        self._book, self._footer, self._progress = book, footer, progress
        self._format = cache(self._new_format)

    def add(self, sheet: Sheet) -> None:
        page = self._book.add_worksheet(sheet.name)
        self._set_up(page, sheet)
        page.set_row(0, 20)
        page.write_string(0, 0, sheet.title, self._format("title"))
        page.write_string(1, 0, sheet.remark, self._format("remark"))
        widths = [_width(column, place, sheet.rows) for place, column in enumerate(sheet.columns)]
        for place, column in enumerate(sheet.columns):
            page.set_column(place, place, widths[place])
            style = "heading" if column.places is None else "figures' heading"
            page.write_string(_HEADING_ROW, place, column.heading, self._format(style))
        headings = [each.heading.replace("-", "- ") for each in sheet.columns]
        # The last line is left clear for the filters' buttons.
        _fit(page, _HEADING_ROW, max(map(_line_count, headings, widths)) + sheet.is_list)
        wrapped = [place for place, column in enumerate(sheet.columns) if column.wrap]
        for index, row in enumerate(sheet.rows):
            if not index % (4 * ROWS_PER_CHUNK):
                self._progress(f"Writing {sheet.name}", index, len(sheet.rows))
            lines = (_line_count(str(row[place] or ""), widths[place]) for place in wrapped)
            _fit(page, _HEADING_ROW + 1 + index, max(lines, default=1))
            style = "strong" if index in sheet.strong_rows else "cell"
            for place, (column, value) in enumerate(zip(sheet.columns, row, strict=True)):
                self._cell(page, (_HEADING_ROW + 1 + index, place), value, column, style)
        if sheet.rows and any(column.is_summed for column in sheet.columns):
            self._totals(page, sheet)

    def _set_up(self, page: Any, sheet: Sheet) -> None:
        page.set_landscape()
        page.set_paper(sheet.paper)
        page.set_margins(left=0.35, right=0.35, top=0.45, bottom=0.65)
        page.fit_to_pages(1, 0)
        page.hide_gridlines(2)
        page.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        page.set_footer(f"&L&8{self._footer.replace('&', '&&')}&R&8&A, page &P of &N")
        if sheet.is_list:
            page.repeat_rows(_HEADING_ROW)
            page.freeze_panes(_HEADING_ROW + 1, 1)
            page.autofilter(_HEADING_ROW, 0, _HEADING_ROW + len(sheet.rows), len(sheet.columns) - 1)

    def _cell(self, page: Any, at: tuple[int, int], value: object, column: Column, style: str) -> None:
        if value is None or value == "":
            page.write_blank(*at, None, self._format(style))
        elif isinstance(value, Decimal | int):
            places = 0 if isinstance(value, int) else column.places or 0
            page.write_number(*at, value, self._format(style, _number_format(places)))
        elif isinstance(value, date):
            page.write_datetime(*at, value, self._format(style, "yyyy-mm-dd"))
        else:
            text = str(value).encode(errors="replace").decode()[: _LONGEST_TEXT - 1]
            # XlsxWriter would take this for its own markup.
            text = f"{text} " if text.startswith("<r>") else text
            page.write_string(*at, text, self._format(style, "@", bool(column.wrap)))

    def _totals(self, page: Any, sheet: Sheet) -> None:
        """They follow the filters. A blank row keeps them from being sorted with the list."""
        from xlsxwriter.utility import xl_range  # type: ignore[import-untyped]

        last = _HEADING_ROW + len(sheet.rows)
        page.set_row(last + 1, 4)
        for place, column in enumerate(sheet.columns):
            if column.is_summed:
                total = sum((row[place] or ZERO for row in sheet.rows), ZERO)
                formula = f"=SUBTOTAL(109,{xl_range(_HEADING_ROW + 1, place, last, place)})"
                style = self._format("total", _number_format(column.places or 0))
                page.write_formula(last + 2, place, formula, style, total)
            else:
                page.write(last + 2, place, None if place else "Total", self._format("total"))

    def _new_format(self, style: str, number_format: str = "General", wraps: bool = False) -> Any:
        more = {"num_format": number_format} | ({"text_wrap": True} if wraps else {})
        return self._book.add_format({"valign": "top"} | _STYLES[style] | more)


def _fit(page: Any, row: int, lines: int) -> None:
    page.set_row(row, min(_LINE_HEIGHT * lines + 2, _TALLEST_ROW))


def _number_format(places: int) -> str:
    return f"#,##0{'.' * bool(places)}{'0' * places}"


def _without_empty_columns(sheet: Sheet) -> Sheet:
    kept = [
        place
        for place, column in enumerate(sheet.columns)
        if not column.is_optional or any(row[place] not in (None, "") for row in sheet.rows)
    ]
    rows = [[row[place] for place in kept] for row in sheet.rows]
    return sheet._replace(columns=[sheet.columns[place] for place in kept], rows=rows)


def _length(text: str) -> float:
    """In digits' widths, which is how a column is measured."""
    return sum(0.5 if each in _NARROW else 1.3 if each.isupper() or each in "mw%" else 1 for each in text)


def _width(column: Column, place: int, rows: Sequence[Sequence[Any]]) -> float:
    values = {row[place] for row in rows}
    figures = [abs(Decimal(each)) for each in values if isinstance(each, Decimal | int)]
    widest = sum(abs(row[place] or 0) for row in rows) if column.is_summed else max(figures, default=0)
    texts = [str(each or "") for each in values if not isinstance(each, Decimal)]
    longest = min(max(map(_length, texts), default=0), column.wrap or _WIDEST)
    figure = _length(f"{widest:,.{column.places or 0}f}") + column.is_summed
    words = column.heading.replace("-", "- ").split()
    return max(longest, figure, *(_length(word) * _BOLD for word in words)) + _PADDING


@lru_cache(maxsize=4096)
def _line_count(text: str, width: float) -> int:
    """Not every spreadsheet fits a row to its wrapped text on opening."""
    count, room = 0, width - _PADDING + 0.01
    for paragraph in text.splitlines():
        count, used = count + 1, 0.0
        for length in map(_length, paragraph.split()):
            if used and used + length > room:
                count, used = count + 1, 0
            count += int(length / room)
            used += length % room + 0.5
    return max(count, 1)
