"""Spreadsheets that are one XML document: OpenDocument, and the XML Spreadsheet of Excel 2003."""

import re
from collections.abc import Iterable, Mapping
from xml.parsers import expat

from calc.tables.formats.grid import (
    ALWAYS_CALCULATED,
    MAX_COLUMNS,
    MAX_EMPTY_CELLS,
    UNSAVED,
    Grid,
    SheetBuilder,
    damaged,
    named_by_sheet,
    struck,
    struck_if_figure,
    too_many_empty_cells,
)
from calc.tables.formats.number_formats import number_writer
from calc.tables.source import FileError, Limits

Attributes = Mapping[str, str]

_SHOWN_NUMBER = re.compile(r"\d+(?:\s(?!103 ?m)\d{3}(?!\w))*(?:[.,]\d+)*(?:E[-+]\d+)?")
_ASIDES = ("annotation", "Comment", ":frame", ":shapes", ":custom-shape")
_MAX_HIDDEN_RUN = 100_000
_MAX_REPEATS = 1_000_000
_NAMED_FORMATS = {"Percent": "0%"} | dict.fromkeys(
    ("General Date", "Long Date", "Medium Date", "Short Date"), "d-m-y"
)
_PLAIN_FORMATS = ("Fixed", "Standard", "Currency", "Scientific", "General Number")


class _Document:
    """Calls `start_row` at <row>, `end_row` at </row> and so on, for the methods that a subclass has."""

    def __init__(self, name: str, limits: Limits) -> None:
        self.name, self.limits = name, limits
        self.sheets: list[SheetBuilder] = []
        self.sheet = SheetBuilder(name, "", limits)
        self.row = self.column = 0
        self.cell: Attributes = {}
        self.words: list[str] = []
        self.is_listening = False
        self.aside_depth = 0  # in comments and drawings, whose text is not the cell's
        self.aside_words: list[str] = []
        self.struck_styles: set[str] = set()
        self.formats: dict[str, str] = {}
        self.zero_formulas: list[tuple[SheetBuilder, int, int, str]] = []
        self.calculated: set[SheetBuilder] = set()
        self._empty_cells = 0
        self._methods: dict[tuple[str, str], object] = {}

    def read(self, pieces: Iterable[bytes | str]) -> list[Grid]:
        self.parse(pieces)
        for sheet, row, column, formula in self.zero_formulas:
            if sheet not in self.calculated:
                sheet.put(row, column, _unsaved(formula))
        return named_by_sheet([sheet.grid() for sheet in self.sheets])

    def parse(self, pieces: Iterable[bytes | str]) -> None:
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._hear
        parser.EntityDeclHandler = self._refuse_entities
        try:
            for piece in pieces:
                parser.Parse(piece)
            parser.Parse(b"", True)
        except FileError:
            raise
        except (expat.ExpatError, ValueError, LookupError) as error:
            raise damaged(self.name) from error

    def begin_sheet(self, title: str) -> None:
        self.sheet = SheetBuilder(self.name, title or str(len(self.sheets) + 1), self.limits)
        self.sheets.append(self.sheet)
        self.row = self.column = 0

    def checked(self, text: str, stored: str, formula: str, has_value: bool) -> str:
        """A cell's text, unless it is a formula's and none was saved."""
        if formula and not has_value:
            return _unsaved(formula)
        if formula and stored in ("0", "0.0"):
            self.zero_formulas.append((self.sheet, self.row, self.column, formula))
        elif formula and text not in ("", "0") and not re.search(ALWAYS_CALCULATED, formula):
            self.calculated.add(self.sheet)
        self._empty_cells += -3 if text else 1
        if self._empty_cells > MAX_EMPTY_CELLS:
            raise too_many_empty_cells(self.name)
        return text

    def hide_columns(self, count: int) -> None:
        self.sheet.marks.hidden_columns.update(range(self.column, min(self.column + count, MAX_COLUMNS)))

    def _method(self, event: str, tag: str) -> object:
        if (event, tag) not in self._methods:
            name = tag.rpartition(":")[2].replace("-", "_").lower()
            self._methods[event, tag] = getattr(self, f"{event}_{name}", None)
        return self._methods[event, tag]

    def _start(self, tag: str, given: Attributes) -> None:
        if tag.endswith(_ASIDES):
            self.aside_depth += 1
        elif not self.aside_depth and callable(method := self._method("start", tag)):
            method({name.rpartition(":")[2]: value for name, value in reversed(list(given.items()))})

    def _end(self, tag: str) -> None:
        if tag.endswith(_ASIDES):
            self.aside_depth -= 1
            self.sheet.marks.add_aside("".join(self.aside_words))
            self.aside_words = []
        elif self.aside_depth:
            if tag.endswith((":creator", ":date")):
                self.aside_words = []
            elif tag.endswith((":p", ":s", ":line-break")):
                self.aside_words.append(" ")
        elif callable(method := self._method("end", tag)):
            method()

    def _hear(self, text: str) -> None:
        if self.aside_depth:
            self.aside_words.append(text)
        elif self.is_listening:
            self.words.append(text)

    def _refuse_entities(self, *declaration: object) -> None:
        raise damaged(self.name)


def _unsaved(formula: str) -> str:
    return f"={formula.partition('=')[2][:60]}{UNSAVED}"


class OpenDocument(_Document):
    def __init__(self, name: str, limits: Limits) -> None:
        super().__init__(name, limits)
        self._style = ""
        self._data_styles: dict[str, str] = {}
        self._column_styles: list[str] = []
        self._hidden_styles: set[str] = set()
        self._rows_repeated = 1
        self._row_style = self._page = ""
        self._has_struck_words = False
        self._pages: dict[str, str] = {}  # by a sheet's style
        self._margins: dict[str, list[str]] = {}  # by page

    def read_styles(self, pieces: Iterable[bytes | str]) -> None:
        """The part that holds named styles and the pages' headers. Its formats' names are its own."""
        self.parse(pieces)
        self.formats, self._data_styles = {}, {}

    def start_master_page(self, said: Attributes) -> None:
        self._page = said.get("name", "")

    def start_header(self, said: Attributes) -> None:
        self.cell, self.words = said, []

    def end_header(self) -> None:
        if self.cell.get("display") != "false":
            self._margins.setdefault(self._page, []).append("".join(self.words))

    start_footer = start_header_first = start_footer_first = start_header
    end_footer = end_header_first = end_footer_first = end_header

    def start_number_style(self, said: Attributes) -> None:
        self._style, self.words = said.get("name", ""), []
        self.formats[self._style] = ""

    start_currency_style = start_number_style

    def start_number(self, said: Attributes) -> None:
        if self._style in self.formats:
            self.formats[self._style] += "0" + "," * (len(said.get("display-factor", "")) // 3)

    def start_fraction(self, said: Attributes) -> None:
        if self._style in self.formats:
            self.formats[self._style] += "?/?"

    def start_text(self, said: Attributes) -> None:
        self.words, self.is_listening = [], True

    def end_text(self) -> None:
        self.is_listening = False
        if self._style in self.formats:
            self.formats[self._style] += '"{}"'.format("".join(self.words).replace('"', ""))

    start_currency_symbol, end_currency_symbol = start_text, end_text

    def end_number_style(self) -> None:
        self._style = ""

    end_currency_style = end_number_style

    def start_style(self, said: Attributes) -> None:
        self._style = "style " + said.get("name", "")
        inherited = self._data_styles.get("style " + said.get("parent-style-name", ""), "")
        self._data_styles[self._style] = said.get("data-style-name", inherited)
        self._pages[self._style] = said.get("master-page-name", "Default")
        self._strike("style " + said.get("parent-style-name", "") in self.struck_styles)

    def end_style(self) -> None:
        self._style = ""

    def start_text_properties(self, said: Attributes) -> None:
        if self._style and "text-line-through-style" in said:
            self._strike(said["text-line-through-style"] != "none")

    def _strike(self, is_struck: bool) -> None:
        (self.struck_styles.add if is_struck else self.struck_styles.discard)(self._style)

    def start_span(self, said: Attributes) -> None:
        self._has_struck_words |= "style " + said.get("style-name", "") in self.struck_styles

    def start_table_properties(self, said: Attributes) -> None:
        if said.get("display") == "false":
            self._hidden_styles.add(self._style)

    def start_table(self, said: Attributes) -> None:
        self.begin_sheet(said.get("name", ""))
        self.sheet.is_hidden = "style " + said.get("style-name", "") in self._hidden_styles
        self._column_styles = []
        for text in self._margins.get(self._pages.get("style " + said.get("style-name", ""), "Default"), ()):
            self.sheet.marks.add_aside(text)

    def start_table_column(self, said: Attributes) -> None:
        count = min(int(said.get("number-columns-repeated", 1)), MAX_COLUMNS)
        if said.get("visibility", "visible") != "visible":
            self.hide_columns(count)
        if self.column < MAX_COLUMNS:
            self._column_styles += [said.get("default-cell-style-name", "")] * count
        self.column += count

    def start_table_row(self, said: Attributes) -> None:
        self.row, self.column = self.row + 1, 0
        self._row_style = said.get("default-cell-style-name", "")
        self._rows_repeated = int(said.get("number-rows-repeated", 1))
        if said.get("visibility", "visible") != "visible":
            self.sheet.marks.hidden_rows.update(
                range(self.row, self.row + min(self._rows_repeated, _MAX_HIDDEN_RUN))
            )

    def end_table_row(self) -> None:
        self.row += self._rows_repeated - 1

    def start_table_cell(self, said: Attributes) -> None:
        self.cell, self.words, self._has_struck_words = said, [], False

    start_covered_table_cell = start_table_cell

    def start_p(self, said: Attributes) -> None:
        self.words += "\n" if self.words else ""
        self.is_listening = True

    def end_p(self) -> None:
        self.is_listening = False

    def start_s(self, said: Attributes) -> None:
        self.words.append(" ")

    start_tab = start_line_break = start_s

    def end_table_cell(self) -> None:
        said = self.cell
        has_value = "value-type" in said or bool(self.words)
        if text := self.checked(self._text(), said.get("value", ""), said.get("formula", ""), has_value):
            count = int(said.get("number-columns-repeated", 1))
            if self._rows_repeated * min(count, MAX_COLUMNS) > _MAX_REPEATS:
                raise FileError(self.name, f"goes past the limit of {_MAX_REPEATS:,} repeats of one cell")
            for row in range(self.row, self.row + self._rows_repeated):
                for column in range(self.column, self.column + min(count, MAX_COLUMNS)):
                    self.sheet.put(row, column, text, int(said.get("number-rows-spanned", 1)))
        self.end_covered_table_cell()

    def end_covered_table_cell(self) -> None:
        self.column += int(self.cell.get("number-columns-repeated", 1))

    def _text(self) -> str:
        said, shown = self.cell, "".join(self.words)
        kind = said.get("value-type", "")
        style = said.get("style-name") or self._row_style
        style = style or "".join(self._column_styles[self.column : self.column + 1])
        is_struck = self._has_struck_words or f"style {style}" in self.struck_styles
        if shown.startswith(("#", "Err:")) or kind not in ("date", "percentage", "float", "currency"):
            text = shown or said.get("string-value", "") or said.get("boolean-value", "")
            return struck_if_figure(text) if is_struck else text
        if kind == "date":
            return said.get("date-value", "")[:10]
        code = self.formats.get(self._data_styles.get(f"style {style}", ""), "")
        if not code and kind != "percentage":  # the format is elsewhere, but what it shows is here
            code = '"{}"'.format(_SHOWN_NUMBER.sub('"0"', shown.replace('"', ""), 1)) if shown else ""
        text = number_writer("0%" if kind == "percentage" else code)(said.get("value", ""))
        return struck(text) if is_struck else text


class XmlSpreadsheet(_Document):
    def __init__(self, name: str, limits: Limits) -> None:
        super().__init__(name, limits)
        self._style = self._row_style = self._type = ""
        self._column_styles: dict[int, str] = {}
        self._rows_spanned = 0

    def start_style(self, said: Attributes) -> None:
        self._style = said.get("ID", "")
        self.formats[self._style] = self.formats.get(said.get("Parent", ""), "")
        if said.get("Parent") in self.struck_styles:
            self.struck_styles.add(self._style)

    def start_font(self, said: Attributes) -> None:
        if not self.sheets:  # later ones are within a cell's text
            is_struck = said.get("StrikeThrough") == "1"
            (self.struck_styles.add if is_struck else self.struck_styles.discard)(self._style)

    def start_header(self, said: Attributes) -> None:
        self.sheet.marks.add_margin(said.get("Data", ""))

    start_footer = start_header

    def start_numberformat(self, said: Attributes) -> None:
        code = said.get("Format", "")
        self.formats[self._style] = "" if code in _PLAIN_FORMATS else _NAMED_FORMATS.get(code, code)

    def start_worksheet(self, said: Attributes) -> None:
        self.begin_sheet(said.get("Name", ""))
        self._column_styles, self._rows_spanned = {}, 0

    def start_visible(self, said: Attributes) -> None:
        self.words, self.is_listening = [], True

    def end_visible(self) -> None:
        self.is_listening, self.sheet.is_hidden = False, "Hidden" in "".join(self.words)

    def start_column(self, said: Attributes) -> None:
        self.column = int(said.get("Index", self.column + 1)) - 1
        count = min(int(said.get("Span", 0)) + 1, MAX_COLUMNS)
        if said.get("Hidden") == "1":
            self.hide_columns(count)
        self._column_styles |= dict.fromkeys(range(self.column, self.column + count), said.get("StyleID", ""))
        self.column += count

    def start_row(self, said: Attributes) -> None:
        self.row, self.column = int(said.get("Index", self.row + self._rows_spanned + 1)), 0
        self._rows_spanned, self._row_style = int(said.get("Span", 0)), said.get("StyleID", "")
        if said.get("Hidden") == "1":
            self.sheet.marks.hidden_rows.add(self.row)

    def start_cell(self, said: Attributes) -> None:
        self.column = max(int(said.get("Index", self.column + 1)) - 1, 0)
        self.cell, self.words, self._type = said, [], ""

    def start_data(self, said: Attributes) -> None:
        self._type, self.is_listening = said.get("Type", "String"), True

    def end_data(self) -> None:
        self.is_listening = False

    def end_cell(self) -> None:
        said, text = self.cell, "".join(self.words)
        stored = text.strip()
        style = said.get("StyleID") or self._row_style or self._column_styles.get(self.column, "")
        if self._type == "Number" and stored:
            text = number_writer(self.formats.get(style, ""), False, style in self.struck_styles)(stored)
        elif self._type == "String" and style in self.struck_styles:
            text = struck_if_figure(text)
        elif self._type == "DateTime":
            text = stored[:10]
        has_value = bool(stored) or self._type == "String"
        text = self.checked(text, stored, said.get("Formula", ""), has_value)
        self.sheet.put(self.row, self.column, text, int(said.get("MergeDown", 0)) + 1)
        self.column += int(said.get("MergeAcross", 0)) + 1
