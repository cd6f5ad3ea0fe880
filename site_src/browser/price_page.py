"""The table and charts of the prices page. The build draws them too, so they show without Python."""

import re
from collections.abc import Sequence
from itertools import groupby
from typing import Any

from calc.amounts import plain
from calc.charts import Chart, Series
from calc.dates import MONTH_NAMES, Month
from calc.errors import InputError
from calc.prices import NAMES, UNITS, PriceTable, known_prices
from calc.prices.built_in import FACTOR_HISTORY, WORKBOOK, WORKBOOK_FACTORS
from calc.prices.records import check_of, sources_of, stored_record
from calc.prices.table import MonthPrices
from calc.sk.inputs import HOP, NOP, PGP, SOP
from site_src.browser.chart_svg import chart_html
from site_src.browser.markup import escape
from site_src.browser.price_table import OWN_TABLE

_MADE_UP = re.compile(r"\(.*made.up", re.IGNORECASE)  # as the source column of our sample says
# The page explains these under its table.
_BRIEFLY = {
    source: source._replace(text=text)
    for source, text in (
        (FACTOR_HISTORY, "The ministry’s history of 2015"),
        (WORKBOOK, "Second-hand"),
        (WORKBOOK_FACTORS, "inferred"),
    )
}


def view() -> str:
    table = known_prices()
    months = table.months()
    summary = f"{len(months)} months, from {months[0].name} to {months[-1].name}."
    if differing := [month for month in months if table.differences(month)]:
        links = ", ".join(f'<a href="#{month}">{month.name}</a>' for month in differing)
        summary += f' <strong class="differs">Printed factors differ from ours in {links}.</strong>'
    charts = (
        _chart(table, "Oil reference prices", {field.name: field.label for field in (HOP, SOP, NOP)}),
        _chart(table, PGP.label, {PGP.name: PGP.label}),
    )
    headings = "".join(
        f'<th scope="col" class="figure">{name.upper()} <span class="unit">{UNITS[name]}</span></th>'
        for name in NAMES
    )
    years = "".join(
        f"<tbody>{''.join(_row(month, table.prices(month)) for month in year)}</tbody>"
        for _, year in groupby(reversed(months), lambda month: month.year)
    )
    return (
        f'<p>{summary}</p><div class="price-charts">{"".join(charts)}</div>'
        f'<table class="price-months"><thead><tr><th scope="col">Month</th>{headings}'
        f'<th scope="col">Source</th><th scope="col">Printed factors</th></tr></thead>{years}</table>'
    )


def read(names: Sequence[str], files: Sequence[bytes]) -> dict[str, Any]:
    """What to keep of some files, and what to say of them. Nothing is kept if one cannot be read."""
    from calc.factor_history import read_prices
    from calc.tables.source import BROWSER, Source

    try:
        history = read_prices([Source(*file) for file in zip(names, files, strict=True)], BROWSER)
    except InputError as error:
        return {"problem": str(error)}
    differences = history.differences
    notes, records, outranked = [note for note in history.notes if note not in differences], {}, False
    for month in history.table.months():
        prices = history.table.prices(month)
        if any(_MADE_UP.search(price.source.text) for price in prices.values()):
            notes.append(f"{month.name} was left out, as its source says that its prices are made up.")
            continue
        records[str(month)] = stored_record(prices)
        for name, known in known_prices().prices(month).items():
            outranked |= known.source == OWN_TABLE and name in prices and known.value != prices[name].value
    if outranked:
        notes.append(
            "A price that you entered is used ahead of a sheet’s, until you delete it on the Saved page."
        )
    return {"problem": "", "records": records, "notes": notes, "differences": differences}


def as_csv() -> bytes:
    from calc.factor_history.export import price_report
    from calc.tables.export import file_bytes
    from calc.tables.source import no_progress

    return file_bytes([price_report(known_prices())], "csv", no_progress)


def _row(month: Month, prices: MonthPrices) -> str:
    figures = "".join(
        f'<td class="figure">{plain(prices[name].value) if name in prices else "–"}</td>' for name in NAMES
    )
    briefly = {
        name: price._replace(source=_BRIEFLY.get(price.source, price.source))
        for name, price in prices.items()
    }
    source, check = sources_of(briefly), check_of(prices)
    differs = " differs" if any(price.differences for price in prices.values()) else ""
    return (
        f'<tr id="{month}"><th scope="row">{MONTH_NAMES[month.month - 1][:3]} {month.year}</th>{figures}'
        f'<td class="source">{escape(source)}</td>'
        f'<td class="check{differs}">{escape(check[0].upper() + check[1:])}</td></tr>'
    )


def _chart(table: PriceTable, title: str, labels: dict[str, str]) -> str:
    series = [
        Series(
            label,
            [(str(month), price.value) for month in table.months() if (price := table.price(month, name))],
        )
        for name, label in labels.items()
    ]
    first, *_, last = table.months()
    every_month = [str(first.plus(count)) for count in range(last.since(first) + 1)]
    return chart_html(Chart(title, "Production month", UNITS[next(iter(labels))], series), every_month)
