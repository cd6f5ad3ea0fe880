"""The cells of one xlsx worksheet."""

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import product, repeat
from string import ascii_uppercase
from typing import NamedTuple

from calc.tables.formats.grid import (
    ALWAYS_CALCULATED,
    MAX_COLUMNS,
    MAX_EMPTY_CELLS,
    UNSAVED,
    Marks,
    damaged,
    struck_if_figure,
    too_many_empty_cells,
    with_merges,
)
from calc.tables.formats.number_formats import number_writer
from calc.tables.formats.xml_text import attributes, elements, rich_text, unescaped

_LAST_ROW = 2**22  # Excel stops at a quarter of this
_EMPTY_CELLS_PER_VALUE = 10
_INSIDE = r"(?:[^<]++|<(?!/?c[\s>]|/?row\b))*+"
# Nearly every cell takes the first branch; one that has an address and no content matches nothing.
_TOKEN = re.compile(
    rf'<(?:c r="([A-Z]++)\d++"([^>/]*+)>(?:(?:<v>|<is><t>)([^<]++)(?:</v>|</t></is>)</c>|(?!</c>)({_INSIDE})</c\s*>)'
    rf'|row(?: r="(\d++)"|(?=[\s>/]))([^>]*+)>|(c(?! r="[A-Z])(?=[\s>/])[^>/]*+(?:/|>{_INSIDE}</c\s*))>)'
)
_CONTENT = re.compile(r"<[vtf][\s>]")
_VALUE = re.compile(r"<v(?:\s[^>/]*+)?>([^<]*)")
_FORMULA = re.compile(r"<f(?=[\s>/])[^>]*>([^<]*)")
_WORKED_FORMULA = re.compile(
    rf"<f(?: [^<>]*/>|(?: [^<>]*)?>(?![^<]*{ALWAYS_CALCULATED})[^<]*</f>)\s*<v>(?!0(?:\.0)?<)[^<]"
)
_MARGIN = re.compile(r"<(?:odd|first)(?:Header|Footer)>([^<]+)")
_ADDRESS = re.compile(r"\$?([A-Z]{1,3})\$?(\d{1,7})")
_LETTERS = [*ascii_uppercase, *map("".join, product(ascii_uppercase, repeat=2))]
_PLACES = {letters: place for place, letters in enumerate(_LETTERS[:MAX_COLUMNS])}


class Book(NamedTuple):
    strings: Sequence[str]
    writers: Sequence[Callable[[str], str]]  # by style
    struck_styles: Collection[int]
    was_calculated: bool
    awaits_calculation: bool


class _Texts(dict[str, str]):
    """For the cells of one type and style, each stored value's text. Most values repeat."""

    def __init__(self, write: Callable[[str], str]) -> None:
        self.write = write

    def __missing__(self, stored: str) -> str:
        if len(self) > 50_000:
            self.clear()
        text = self[stored] = self.write(stored)
        return text


class Sheet:
    def __init__(self, name: str, pieces: Callable[[], Iterator[str]], book: Book) -> None:
        self.name = name
        self.marks = Marks()
        self._pieces = pieces
        self._book = book
        self._texts: dict[str, _Texts] = {}
        self._is_surveyed = False
        self._trusts_zeros = book.was_calculated

    def rows(self, delimiter: str) -> Iterator[list[str]]:
        if not self._is_surveyed:
            self._survey()
        return with_merges(self._rows(), self.marks) if self.marks.merged else self._rows()

    def _survey(self) -> None:
        """Merged cells are listed after the rows that they change."""
        is_whole = False
        for xml in self._pieces():
            is_whole = is_whole or "</worksheet" in xml[-200:]
            if not self._trusts_zeros and not self._book.awaits_calculation and "<f" in xml:
                self._trusts_zeros = bool(_WORKED_FORMULA.search(xml))
            for each in elements(xml, "col") if "<col" in xml else ():
                if _is_hidden(each, "width") and (each.get("min", "") + each.get("max", "")).isdecimal():
                    first, last = int(each.get("min") or 1), int(each.get("max") or 0)
                    self.marks.hidden_columns.update(range(first - 1, min(last, MAX_COLUMNS)))
            for each in elements(xml, "mergeCell") if "<mergeCell" in xml else ():
                corners = _ADDRESS.findall(each.get("ref", ""))
                if len(corners) == 2 and corners[0][0] in _PLACES:
                    self.marks.merge(
                        self.name, _PLACES[corners[0][0]], int(corners[0][1]), int(corners[1][1])
                    )
            for each in _MARGIN.findall(xml) if "<headerFooter" in xml else ():
                self.marks.add_margin(unescaped(each))
            for each in elements(xml, "dataValidation") if "<dataValidation" in xml else ():
                self.marks.add_aside(each.get("prompt", ""))  # shown when the cell is chosen
        if not is_whole:
            raise damaged(self.name)
        self._is_surveyed = True

    def _rows(self) -> Iterator[list[str]]:
        texts, places = self._texts, _PLACES
        row: list[str] = []
        spare = MAX_EMPTY_CELLS
        number = done = 0  # the row being gathered, and the last one given out
        for xml in self._pieces():
            if not _CONTENT.search(xml):
                number = _last_row(xml, number)
                continue
            tokens = _TOKEN.findall(xml)
            spare = self._spare(spare, xml, len(tokens))
            for letters, kind, stored, inside, index, settings, unusual in tokens:
                if stored:
                    text = (texts[kind] if kind in texts else self._texts_of(kind))[stored]
                    if places.get(letters) == len(row):
                        row.append(text)
                    else:
                        _put(row, letters, text)
                elif letters:
                    _put(row, letters, self._text(kind, inside))
                elif unusual:
                    self._put_unusual(row, unusual)
                else:
                    if row:
                        yield from self._gap(done, number)
                        yield row
                        row, done = [], number
                    number = self._start_row(index, settings, number) if settings or not index else int(index)
            if row:
                yield from self._gap(done, number)
                yield row
                row, done = [], number

    def _spare(self, spare: int, xml: str, tokens: int) -> int:
        """How many more empty cells may be looked at one by one. Each value earns a few."""
        values = xml.count("</v>") - xml.count("<v></v>") + xml.count("</t>") - xml.count("<t></t>")
        spare += _EMPTY_CELLS_PER_VALUE * values - tokens
        if spare < 0:
            raise too_many_empty_cells(self.name)
        return spare

    def _gap(self, done: int, number: int) -> Iterator[list[str]] | tuple[()]:
        if number == done + 1:
            return ()
        if not done < number <= _LAST_ROW:
            raise damaged(self.name)
        return repeat([], number - done - 1)

    def _start_row(self, index: str, settings: str, last: int) -> int:
        if index and "hidden" not in settings and 'ht="0"' not in settings:
            return int(index)
        said = attributes(settings)
        index = index or said.get("r", "")
        number = int(index) if index.isdecimal() else last + 1
        if _is_hidden(said, "ht"):
            self.marks.hidden_rows.add(number)
        return number

    def _put_unusual(self, row: list[str], xml: str) -> None:
        """A cell without an address, or whose address is not its first attribute."""
        tag, _, inside = xml.partition(">")
        said = attributes(tag) if "=" in tag else {}
        text = self._text(f's="{said.get("s", "")}" t="{said.get("t", "")}"', inside) if inside else ""
        if address := _ADDRESS.fullmatch(said.get("r", "").upper()):
            _put(row, address[1], text)
        elif len(row) <= MAX_COLUMNS:
            row.append(text)

    def _text(self, kind: str, inside: str) -> str:
        if "<is" in inside:
            return rich_text(inside)
        value = _VALUE.search(inside)
        stored = value[1].strip() if value else ""
        if "<f" in inside and stored in ("", "0", "0.0") and (formula := _FORMULA.search(inside)):
            is_empty_text = not stored and "str" in kind and not self._book.awaits_calculation
            if not is_empty_text and not (stored and self._trusts_zeros):
                return f"={unescaped(formula[1].strip())[:60]}{UNSAVED}"
        return (self._texts[kind] if kind in self._texts else self._texts_of(kind))[stored] if stored else ""

    def _texts_of(self, kind: str) -> _Texts:
        said = attributes(kind)
        style = int(said["s"]) if said.get("s", "").isdecimal() else 0
        writers: dict[str, Callable[[str], str]] = {
            "s": self._shared,
            "b": lambda stored: str(stored in ("1", "true")),
            "d": lambda stored: stored[:10],
            **dict.fromkeys(("str", "inlineStr", "e"), unescaped),
        }
        numbers = self._book.writers[style] if style < len(self._book.writers) else number_writer("")
        write = writers.get(said.get("t", ""), numbers)
        is_struck = write is not numbers and style in self._book.struck_styles
        texts = self._texts[kind] = _Texts(
            (lambda text: struck_if_figure(write(text))) if is_struck else write
        )
        return texts

    def _shared(self, stored: str) -> str:
        try:
            return self._book.strings[int(stored)]
        except (ValueError, IndexError) as error:
            raise damaged(self.name) from error


def _put(row: list[str], letters: str, text: str) -> None:
    if text:
        place = _PLACES.get(letters, MAX_COLUMNS)
        row += [""] * (place + 1 - len(row))
        row[place] = text


def _is_hidden(said: dict[str, str], size: str) -> bool:
    return said.get("hidden") in ("1", "true") or said.get(size) == "0"


def _last_row(xml: str, before: int) -> int:
    """The number of the last row in a piece that holds no value."""
    start = xml.rfind("<row")
    index = attributes(xml[start : xml.find(">", start)]).get("r", "") if start >= 0 else ""
    return int(index) if index.isdecimal() else before + xml.count("<row")
