"""From files to one price table, with what was found on the way."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from decimal import localcontext
from itertools import islice, pairwise
from typing import NamedTuple

from calc.amounts import EXACT, plain
from calc.dates import Month
from calc.factor_history.checking import Found, checked, unread_headings
from calc.factor_history.columns import Table, Unplaced
from calc.factor_history.from_cells import is_headed_as_a_history, tables_in_cells
from calc.factor_history.from_words import tables_in_words
from calc.factor_history.pdf import is_pdf, pdf_lines
from calc.factor_history.price_list import listed_prices
from calc.factor_history.rows import Line, find_month, tidied
from calc.prices import Price, PriceTable, known_prices
from calc.prices.table import PrintedFactor
from calc.sk.royalty import FIRST_MONTH
from calc.tables.formats.grid import Grid
from calc.tables.grids import grids
from calc.tables.source import COMMAND_LINE, FileError, Limits, Source, check_size

MAX_BYTES = 20_000_000
MAX_LINES = 50_000  # enough for a century of months, copied a cell to a line
MAX_COLUMNS = 200

# A price's name, the letters K and X, or a run of figures that starts with a C.
_SIGNS_OF_PRICES = re.compile(
    r"(?<![a-z])(?:[hsn]op|pgp|kg?[^a-z]{1,4}xg?)(?![a-z])|\b0[.,]\d{3,4}(?:[\s,;|]+\d+(?:\.\d+)?){12}",
    re.IGNORECASE,
)
_NO_PRICES = "has no rows of a month and its HOP, SOP, NOP or PGP"


class History(NamedTuple):
    table: PriceTable  # from March 2012, when these regulations began
    notes: list[str]  # what was read, left out or replaced, and each difference
    factors: list[tuple[Month, PrintedFactor]]  # all that were checked, in earlier months too

    @property
    def differences(self) -> list[str]:
        return [f"{month.name}: {each}." for month, each in self.factors if each.printed != each.ours]


class _File(NamedTuple):
    name: str
    found: list[Found]
    unread: list[str]


def read_history(source: Source, limits: Limits = COMMAND_LINE) -> History | None:
    """A PDF, pasted text or spreadsheet. None for a plain list of prices, which the table reader takes."""
    with localcontext(EXACT):
        file = _history_file(source, limits)
        return _combined([file]) if file else None


def read_prices(sources: Sequence[Source], limits: Limits = COMMAND_LINE) -> History:
    """Factor histories and plain lists together."""
    with localcontext(EXACT):
        return _combined([_history_file(each, limits) or _list_file(each, limits) for each in sources])


def _history_file(source: Source, limits: Limits) -> _File | None:
    limits = limits._replace(size=min(limits.size, MAX_BYTES))
    check_size(source.name, len(source.data), limits)
    try:
        if isinstance(source.data, bytes) and is_pdf(source.data):
            tables = tables_in_words(pdf_lines(source.data))
            if not tables:
                raise Unplaced(f"is a PDF that {_NO_PRICES}")
        else:
            tables = [table for grid in grids(source, limits) for table in _tables(grid)]
            if not tables:
                return None
        found = [each for table in tables for each in checked(table, _short(source.name))]
        return _File(source.name, found, [heading for table in tables for heading in unread_headings(table)])
    except Unplaced as error:
        raise FileError(source.name, str(error)) from error


def _list_file(source: Source, limits: Limits) -> _File:
    return _File(source.name, list(listed_prices(source, _short(source.name), limits)), [])


def _short(name: str) -> str:
    """A source is published, and the folders of the publisher's computer should not be."""
    return re.split(r"[/\\]", name)[-1]


def _may_hold_prices(grid: Grid) -> bool:
    """A workbook may hold wells and production too, which must not be judged as prices."""
    rows = () if grid.text else islice(grid.rows(grid.delimiters[0]), 60)
    start = grid.text()[:30_000] if grid.text else "\n".join(" ".join(row[:MAX_COLUMNS]) for row in rows)
    return bool(_SIGNS_OF_PRICES.search(start))


def _tables(grid: Grid) -> list[Table]:
    if not _may_hold_prices(grid):
        return []
    for delimiter in grid.delimiters:
        try:
            lines = _lines(grid.rows(delimiter), "row")
        except csv.Error:
            continue
        if any(sum(map(bool, line.cells)) > 1 and _is_dated(line) for line in lines):
            return _cell_tables(lines)
    texts = grid.text().splitlines() if grid.text else map(" ".join, grid.rows(grid.delimiters[0]))
    lines = _lines(map(str.split, texts), "line")
    starts = [line.cells[:2] for line in lines if line.cells]
    has_months = any(find_month(start + following, 1) for start, following in pairwise([*starts, []]))
    return tables_in_words(lines) if has_months else []


def _is_dated(line: Line) -> bool:
    """Not a sheet's own date, which a comma splits into "October 15" and "2015"."""
    dated = find_month(line.cells, len(line.cells))
    return bool(dated and any(line.cells[: dated.start] + line.cells[dated.stop :]))


def _cell_tables(lines: Sequence[Line]) -> list[Table]:
    if is_headed_as_a_history(lines) and (tables := tables_in_cells(lines)):
        return tables
    if max(sum(cell[:1].isdigit() for cell in line.cells) for line in lines) < 14:
        return []  # too narrow for any sheet's factors
    return tables_in_words([Line(line.place, list(_as_words(line.cells))) for line in lines])


def _as_words(cells: Sequence[str]) -> Iterator[str]:
    start = next((index for index, cell in enumerate(cells) if cell), len(cells))
    for cell in cells[start:]:
        yield from cell.split() or ["-"]


def _lines(rows: Iterable[Sequence[str]], called: str) -> list[Line]:
    lines = []
    for number, row in enumerate(islice(rows, MAX_LINES + 1), 1):
        if number > MAX_LINES:
            raise Unplaced(f"goes past the limit of {MAX_LINES:,} {called}s for prices")
        lines.append(Line(f"{called} {number}", [tidied(cell[:500]) for cell in row[:MAX_COLUMNS]]))
    return lines


def _combined(files: Sequence[_File]) -> History:
    months: dict[Month, dict[str, Price]] = {}
    for file in files:
        if not any(each.month >= FIRST_MONTH for each in file.found):
            raise FileError(file.name, f"{_NO_PRICES} from {FIRST_MONTH.name}, when these regulations began")
        for each in file.found:
            prices = months.setdefault(each.month, {})
            prices[each.name] = _joined(prices.get(each.name), each, file.name)
    months = dict(sorted(months.items()))
    factors = [
        (month, each)
        for month, prices in months.items()
        for price in prices.values()
        for each in price.factors
    ]
    kept = {month: prices for month, prices in months.items() if month >= FIRST_MONTH}
    history = History(PriceTable(kept), [note for file in files for note in _notes(file)], factors)
    history.notes.extend([*_replaced(kept), *history.differences])
    return history


def _joined(earlier: Price | None, found: Found, file: str) -> Price:
    price = found.price
    if not earlier:
        return price
    if earlier.value != price.value:
        raise FileError(
            file,
            f"{found.place} gives the {found.name.upper()} for {found.month.name} as {plain(price.value)}, "
            f"but {earlier.source.text} also gives it as {plain(earlier.value)}; keep only one",
        )
    factors = tuple(dict.fromkeys(earlier.factors + price.factors))
    return (earlier if earlier.factors else price)._replace(factors=factors)


def _notes(file: _File) -> Iterator[str]:
    months = sorted({each.month for each in file.found})
    kept = [month for month in months if month >= FIRST_MONTH]
    names = ", ".join(dict.fromkeys(each.name.upper() for each in file.found))
    span = kept[0].name if len(kept) == 1 else f"{len(kept)} months, {kept[0].name} to {kept[-1].name}"
    factors = [factor for each in file.found for factor in each.price.factors]
    differing = sum(factor.printed != factor.ours for factor in factors)
    if not factors:
        check = "It prints no factors, so nothing could be checked."
    elif differing:
        check = f"Of its {len(factors):,} printed factors, {differing:,} differ{'s' * (differing == 1)} from ours."
    else:
        check = f"All {len(factors):,} of its printed factors agree with ours."
    name = _short(file.name)
    yield f"{name}: {names} for {span}. {check}"
    if earlier := len(months) - len(kept):
        yield f"{name}: left out, as before these regulations began: {earlier} month{'s' * (earlier > 1)}."
    if file.unread:
        yield f"{name}: not read, as neither a price that we use nor a factor: {'; '.join(dict.fromkeys(file.unread))}."


def _replaced(months: dict[Month, dict[str, Price]]) -> Iterator[str]:
    for month, prices in months.items():
        for name, price in prices.items():
            if (known := known_prices().price(month, name)) and known.value != price.value:
                yield (
                    f"The {name.upper()} for {month.name} is {plain(price.value)} in {price.source.text}, "
                    f"where we had {plain(known.value)} from {known.source.text}."
                )
