"""Web pages, which reporting systems often save under the name .xls."""

import re
from html.parser import HTMLParser

from calc.tables.formats.grid import MAX_COLUMNS, Grid, SheetBuilder, struck_if_figure
from calc.tables.source import FileError, Limits

_HIDDEN = re.compile(r"display\s*:\s*none|visibility\s*:\s*(?:hidden|collapse)", re.IGNORECASE)
_STRUCK_CLASS = re.compile(r"\.([\w-]{1,60})\s*\{[^{}]{0,2000}line-through")
_UNSEEN_TAGS = ("script", "style", "title", "xml", "comment")
_BLOCKS = ("p", "div", "h1", "h2", "h3", "h4", "h5", "h6", "caption", "br", "li")
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def page_grid(name: str, text: str, limits: Limits) -> Grid:
    """One sheet, as Excel would open it: text between the tables gives title rows."""
    page = _Page(SheetBuilder(name, "", limits))
    try:
        page.feed(text)
        page.close()
    except AssertionError as error:  # how the parser reports a declaration that it cannot read
        raise FileError(
            name, "is a damaged web page; open it in a spreadsheet and save it as .xlsx"
        ) from error
    page.end_cell()
    if not page.has_table:
        raise FileError(name, "is a web page (HTML) with no table in it; save its figures as .xlsx or CSV")
    return page.sheet.grid(has_typed_numbers=False)


class _Page(HTMLParser):
    def __init__(self, sheet: SheetBuilder) -> None:
        super().__init__()
        self.sheet = sheet
        self.has_table = False
        self._row = self._column = 0
        self._cell: dict[str, str] | None = None
        self._words: list[str] = []
        self._taken_until: dict[int, int] = {}  # by column, the last row that a cell above reaches
        self._within = ""
        self._struck_classes: set[str] = set()
        self._is_row_struck = self._is_struck = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        said = {name: value or "" for name, value in attrs}
        is_hidden = "hidden" in said or bool(_HIDDEN.search(said.get("style", "")))
        if tag in (*_UNSEEN_TAGS, "sup"):
            self._within = tag
        elif tag in ("table", "tr", "td", "th"):
            self.end_cell()
            self.has_table = True
            if tag == "table":
                self._taken_until = {}
            elif tag == "tr":
                self._row, self._column = self._row + 1, 0
                self.sheet.marks.hidden_rows.update([self._row] if is_hidden else [])
            else:
                self._row = self._row or 1
                while self._taken_until.get(self._column, 0) >= self._row:
                    self._column += 1
                self.sheet.marks.hidden_columns.update([self._column] if is_hidden else [])
                self._cell = said
        elif tag in _BLOCKS:
            self._break()
        is_struck = (
            tag in ("s", "strike", "del")
            or "line-through" in said.get("style", "")
            or not self._struck_classes.isdisjoint(said.get("class", "").split())
        )
        if tag == "tr":
            self._is_row_struck = is_struck
        elif self._cell is not None:
            self._is_struck |= is_struck

    def handle_endtag(self, tag: str) -> None:
        if tag == self._within:
            self._within = ""
        elif tag in ("table", "tr", "td", "th"):
            self.end_cell()
        elif tag in _BLOCKS:
            self._break()

    def handle_data(self, data: str) -> None:
        if self._within == "style":
            self._struck_classes.update(_STRUCK_CLASS.findall(data))
        elif self._within == "comment":
            self.sheet.marks.add_aside(data)
        elif self._within not in _UNSEEN_TAGS:
            # A raised figure is a power or a footnote's mark, never another digit of the number.
            self._words.append(data.translate(_SUPERSCRIPTS) if self._within else data)

    def _break(self) -> None:
        if self._cell is None:
            self.end_cell()
        else:
            self._words.append(" ")

    def end_cell(self) -> None:
        text, said = " ".join("".join(self._words).split()), self._cell
        is_struck = self._is_struck or self._is_row_struck
        self._words, self._cell, self._is_struck = [], None, False
        if said is None:
            if text:
                self._row += 1
                self.sheet.put(self._row, 0, text)
            return
        down, across = (_span(said.get(name, "")) for name in ("rowspan", "colspan"))
        # Excel keeps here the whole of a figure that it shows rounded.
        is_rounded = said.get("x:num") and re.fullmatch(r"[\d,.]+", text)
        text = said["x:num"] if is_rounded else text
        self.sheet.put(self._row, self._column, struck_if_figure(text) if is_struck else text, down)
        columns = range(self._column, min(self._column + across, MAX_COLUMNS))
        if down > 1:
            self._taken_until |= dict.fromkeys(columns, self._row + down - 1)
        self._column += across


def _span(text: str) -> int:
    return max(int(text), 1) if text.strip().isdecimal() and len(text) < 7 else 1
