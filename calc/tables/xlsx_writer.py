"""Reports as a workbook, with real numbers and dates, and text that stays text.

The XML is written here because openpyxl, even in its write-only mode, takes about ten times as long.
"""

import io
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from itertools import islice
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from calc.tables.report import Report
from calc.tables.source import ROWS_PER_CHUNK, ROWS_PER_REPORT, Progress

# Excel's limits.
ROWS_PER_SHEET = 1_048_575  # less the heading
_LONGEST_TEXT = 32_767
_FIRST_DAY = date(1900, 3, 1)

_EPOCH = date(1899, 12, 30)
_CELLS_NEEDING_ZIP64 = 20_000_000
_ROWS_SETTING_WIDTH = 200

_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_SCHEMAS}/spreadsheetml/2006/main"'
_RELATIONS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_CONTENT = "application/vnd.openxmlformats-officedocument.spreadsheetml"

# Places in the cellXfs below.
_MONEY, _DATE, _BOLD, _QUOTED = (f' s="{place}"' for place in range(1, 5))
_STYLES = (
    f"<styleSheet {_MAIN}>"
    '<numFmts count="1"><numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd"/></numFmts>'
    '<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>'
    '<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>'
    '<fills count="2"><fill><patternFill patternType="none"/></fill>'
    '<fill><patternFill patternType="gray125"/></fill></fills>'
    '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>'
    '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>'
    '<cellXfs count="5"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>'
    '<xf numFmtId="4" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>'
    '<xf numFmtId="164" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>'
    '<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/>'
    '<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0" quotePrefix="1"/></cellXfs>'
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>'
    "</styleSheet>"
)
_FROZEN_HEADING = (
    '<sheetViews><sheetView workbookViewId="0">'
    '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>'
)

# Also escapes what XML cannot hold, and what Excel would take for one of its own _x0041_ escapes.
_UNSAFE = re.compile("[&<>\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_ESCAPES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;", "_": "_x005F_"}


class _Cells(dict[str, str]):
    """A cell's XML from the end of its address. As a mapping, it holds each text's, in shared-string order."""

    def __missing__(self, text: str) -> str:
        self[text] = xml = f'{_QUOTED if text.startswith("=") else ""} t="s"><v>{len(self)}</v></c>'
        return xml

    def of(self, value: object) -> str:
        if isinstance(value, Decimal):
            digits = str(value)
            return f"{_MONEY if digits[-3:-2] == '.' else ''}><v>{digits}</v></c>"
        if value is None or value == "":
            return "/>"
        if type(value) is int:
            return f"><v>{value}</v></c>"
        if isinstance(value, date) and value >= _FIRST_DAY:
            return f"{_DATE}><v>{(value - _EPOCH).days}</v></c>"
        return self[str(value)]

    def of_column(self, values: Sequence[Any]) -> Iterable[str]:
        is_text = set(map(type, values)) == {str} and all(values)
        return map(self.__getitem__ if is_text else self.of, values)

    def shared_strings(self) -> str:
        items = "".join(f'<si><t xml:space="preserve">{_escaped(text)}</t></si>' for text in self)
        return f"<sst {_MAIN}>{items}</sst>"


def workbook_bytes(reports: Sequence[Report], progress: Progress) -> bytes:
    """A sheet for each report, or several where it is longer than a sheet."""
    sheets = [
        (report.title if part == 1 else f"{report.title} {part}", report, start)
        for report in reports
        for part, start in enumerate(range(0, len(report.rows) or 1, ROWS_PER_SHEET), 1)
    ]
    saved, cells = io.BytesIO(), _Cells()
    with ZipFile(saved, "w", ZIP_DEFLATED, compresslevel=1) as archive:

        def write(name: str, pieces: Iterable[str], is_huge: bool = False) -> None:
            with archive.open(name, "w", force_zip64=is_huge) as part:
                part.write(_DECLARATION.encode())
                for piece in pieces:
                    part.write(piece.encode(errors="replace"))

        for name, xml in _frame([title for title, _, _ in sheets]).items():
            write(name, [xml])
        for number, (title, report, start) in enumerate(sheets, 1):
            rows = report.rows[start : start + ROWS_PER_SHEET]
            pieces = _sheet(Report(title, report.columns, rows), cells, progress)
            is_huge = len(rows) * len(report.columns) > _CELLS_NEEDING_ZIP64
            write(f"xl/worksheets/sheet{number}.xml", pieces, is_huge)
        progress("Finishing the workbook", 0, 0)
        write("xl/sharedStrings.xml", [cells.shared_strings()])
    return saved.getvalue()


def _sheet(report: Report, cells: _Cells, progress: Progress) -> Iterator[str]:
    title, names, rows = report
    letters = list(map(_letters, range(len(names))))
    row_xml = _row_writer(letters)
    yield (
        f'<worksheet {_MAIN}><dimension ref="A1:{letters[-1]}{len(rows) + 1}"/>{_FROZEN_HEADING}'
        f"<cols>{''.join(_widths(report))}</cols><sheetData>"
    )
    yield row_xml("1", *(_BOLD + cells[name].removeprefix(_QUOTED) for name in names))
    for start in range(0, len(rows), ROWS_PER_CHUNK):
        if not start % ROWS_PER_REPORT:
            progress(f"Writing {title}", start, len(rows))
        chunk = rows[start : start + ROWS_PER_CHUNK]
        numbers = map(str, range(start + 2, start + 2 + len(chunk)))
        columns = islice(zip(*chunk, strict=True), len(names))
        yield "".join(map(row_xml, numbers, *map(cells.of_column, columns)))
    yield "</sheetData></worksheet>"


def _row_writer(letters: Sequence[str]) -> Callable[..., str]:
    """Takes the row's number, and then its cells."""
    cells = "".join(f'<c r="{letter}{{0}}"{{{place}}}' for place, letter in enumerate(letters, 1))
    return f'<row r="{{0}}">{cells}</row>'.format


def _letters(place: int) -> str:
    return (_letters(place // 26 - 1) if place >= 26 else "") + chr(ord("A") + place % 26)


def _widths(report: Report) -> Iterator[str]:
    for place, name in enumerate(report.columns):
        texts = [name, *(str(row[place] or "") for row in report.rows[:_ROWS_SETTING_WIDTH])]
        width = min(max(map(len, texts)) + 4, 90)
        yield f'<col min="{place + 1}" max="{place + 1}" width="{width}" customWidth="1"/>'


def _escaped(text: str) -> str:
    return _UNSAFE.sub(lambda found: _ESCAPES.get(found[0], " "), text[:_LONGEST_TEXT])


def _frame(titles: Sequence[str]) -> dict[str, str]:
    """The parts that say what a workbook holds."""
    parts = {f"worksheets/sheet{number}.xml": "worksheet" for number in range(1, len(titles) + 1)}
    parts |= {"styles.xml": "styles", "sharedStrings.xml": "sharedStrings"}
    overrides = "".join(
        f'<Override PartName="/xl/{name}" ContentType="{_CONTENT}.{kind}+xml"/>'
        for name, kind in {"workbook.xml": "sheet.main", **parts}.items()
    )
    sheets = "".join(
        f'<sheet name="{title}" sheetId="{number}" r:id="rId{number}"/>'
        for number, title in enumerate(titles, 1)
    )
    return {
        "[Content_Types].xml": (
            f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
            '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
            f'<Default Extension="xml" ContentType="application/xml"/>{overrides}</Types>'
        ),
        "_rels/.rels": _relationships({"xl/workbook.xml": "officeDocument"}),
        "xl/workbook.xml": (
            f'<workbook {_MAIN} xmlns:r="{_RELATIONS}"><bookViews><workbookView/></bookViews>'
            f"<sheets>{sheets}</sheets></workbook>"
        ),
        "xl/_rels/workbook.xml.rels": _relationships(parts),
        "xl/styles.xml": _STYLES,
    }


def _relationships(kinds: dict[str, str]) -> str:
    items = "".join(
        f'<Relationship Id="rId{number}" Type="{_RELATIONS}/{kind}" Target="{name}"/>'
        for number, (name, kind) in enumerate(kinds.items(), 1)
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{items}</Relationships>'
