"""An xlsx workbook: its parts, sheets, strings and formats."""

import posixpath
import re
from collections.abc import Callable, Iterator
from functools import cached_property, partial
from zipfile import ZipFile

from calc.tables.formats.grid import Grid, damaged, named_by_sheet
from calc.tables.formats.number_formats import BUILT_IN, number_writer
from calc.tables.formats.xlsx_sheet import Book, Sheet
from calc.tables.formats.xml_text import STRUCK, attributes, elements, pieces, rich_text, unescaped
from calc.tables.source import FileError, Limits

_STRINGS_PER_ROW = 2
_MIN_STRINGS = 100_000
_MOST_COMMENTS = 100
_STRING = re.compile(
    r"<si><t(?: [^>/]*+)?>([^<]*+)</t></si>|<si(?:\s[^>/]*+)?(?:/>|>((?:[^<]++|<(?!/?si\b))*+)</si\s*>)"
)


class Package:
    """A workbook's zip. Programs differ in what they call its parts, and in their letter case."""

    def __init__(self, name: str, archive: ZipFile) -> None:
        self.name = name
        self.archive = archive
        self._parts = {
            each.filename.lower().replace("\\", "/").lstrip("/"): each for each in archive.infolist()
        }

    def pieces(self, part: str, end: str) -> Iterator[str]:
        if part not in self._parts:
            raise damaged(self.name)
        return pieces(self.name, partial(self.archive.open, self._parts[part]), end)

    def text(self, part: str) -> str:
        return "".join(self.pieces(part, ">")) if part in self._parts else ""

    def relations(self, part: str) -> dict[str, tuple[str, str]]:
        """By id, the kind and name of each part that this one points to."""
        folder, file = posixpath.split(part)
        found = {}
        for each in elements(self.text(posixpath.join(folder, "_rels", f"{file}.rels")), "Relationship"):
            target = each.get("Target", "").lower().replace("\\", "/").replace("%20", " ")
            path = posixpath.normpath(posixpath.join("/", folder, target)).lstrip("/")
            found[each.get("Id", "")] = (each.get("Type", "").rpartition("/")[2].lower(), path)
        return found

    def find(self, source: str, kind: str, usual: str) -> str:
        named = (path for each, path in self.relations(source).values() if each == kind)
        return next((path for path in (*named, usual) if path in self._parts), "")

    @cached_property
    def workbook(self) -> str:
        """The name of the main part; "" where this is no xlsx workbook."""
        part = self.find("", "officedocument", "xl/workbook.xml")
        return part if part.endswith(".xml") and "<workbook" in next(self.pieces(part, ">"), "") else ""


def worksheets(package: Package, limits: Limits) -> list[Grid]:
    main = package.text(package.workbook)
    settings = {
        key: value.lower() in ("1", "true") or value
        for tag in ("workbookPr", "calcPr", "fileVersion")
        for each in elements(main, tag)
        for key, value in each.items()
    }
    # Libraries save 0 for a formula that they cannot work out. Excel leaves a chain of what it calculated.
    was_calculated = settings.get("fullCalcOnLoad") is not True and bool(
        package.find(package.workbook, "calcchain", "xl/calcchain.xml")
    )
    book = Book(
        _strings(package, limits),
        *_styles(package, settings.get("date1904") is True),
        was_calculated,
        awaits_calculation=settings.get("fullCalcOnLoad") is True,
    )
    relations = package.relations(package.workbook)
    found = []
    for each in elements(main, "sheet"):
        kind, part = relations.get(each.get("id", ""), ("worksheet", ""))
        if kind == "worksheet":
            sheet = Sheet(package.name, partial(package.pieces, part, "</row>"), book)
            for text in (
                *_remarks(package, part, "comments", "text"),
                *_remarks(package, part, "drawing", "txBody"),
            ):
                sheet.marks.add_aside(text)
            is_hidden = each.get("state", "visible") != "visible"
            title = each.get("name", "")
            found.append(
                Grid(package.name, 0, ("",), sheet.rows, None, "", title, sheet.marks, is_hidden, True)
            )
    return named_by_sheet(found)


def _remarks(package: Package, sheet: str, kind: str, tag: str) -> list[str]:
    """The text of a sheet's comments or text boxes."""
    part = package.find(sheet, kind, "")
    start = next(package.pieces(part, f"</{tag}>"), "") if part else ""
    texts = start.replace("</p>", "<t> </t>").split(f"<{tag}>")[1:_MOST_COMMENTS]
    return [rich_text(each.partition(f"</{tag}>")[0]) for each in texts]


def _strings(package: Package, limits: Limits) -> list[str]:
    part = package.find(package.workbook, "sharedstrings", "xl/sharedstrings.xml")
    most = max(limits.rows * _STRINGS_PER_ROW, _MIN_STRINGS)
    strings: list[str] = []
    for xml in package.pieces(part, "</si>") if part else ():
        found = _STRING.findall(xml)
        if "&" in xml or "_x" in xml:
            strings += [rich_text(rich) if rich else unescaped(text) for text, rich in found]
        else:
            strings += [rich_text(rich) if rich else text for text, rich in found]
        if len(strings) > most:
            raise FileError(package.name, f"goes past the limit of {most:,} different texts; split it")
    return strings


def _styles(package: Package, from_1904: bool) -> tuple[list[Callable[[str], str]], set[int]]:
    """For each style, what writes its numbers; and the styles that are struck through."""
    styles = package.text(package.find(package.workbook, "styles", "xl/styles.xml"))
    own = elements(styles.partition("</numFmts")[0], "numFmt") if "</numFmts" in styles else []
    codes = {str(number): code for number, code in BUILT_IN.items()}
    codes |= {each.get("numFmtId", ""): each.get("formatCode", "") for each in own}
    used = re.findall(r"<xf\b([^>]*)>", styles.partition("<cellXfs")[2].partition("</cellXfs")[0])
    fonts = re.split(r"<font(?=[\s>/])", styles.partition("</fonts")[0])[1:]
    struck = {str(number) for number, font in enumerate(fonts) if STRUCK.search(font)}
    cells = list(map(attributes, used))
    writers = [
        number_writer(codes.get(each.get("numFmtId", ""), ""), from_1904, each.get("fontId") in struck)
        for each in cells
    ]
    return writers, {number for number, each in enumerate(cells) if each.get("fontId") in struck}
