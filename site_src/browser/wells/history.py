"""A well's own page: its months as a table and charts, and the end of its incentive."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

from calc.amounts import CENTS, ZERO, round_to, shown, trimmed, with_unit
from calc.charts import Chart, Mark, Series
from calc.dates import Month, parse_month
from calc.errors import InputError
from calc.sk.inputs import BY_PRODUCT
from calc.statement.lines import Line
from calc.tables.source import bulk_work
from site_src.browser.chart_svg import chart_html
from site_src.browser.wells import balances
from site_src.browser.wells.balances import AFTER_EVERY_MONTH, THROUGH, at_start_of, incentive_left
from site_src.browser.wells.editor import particulars
from site_src.browser.wells.entries import Prices, figure, production_rows, typed_in
from site_src.browser.wells.outlook import Outlook, outlook
from site_src.browser.wells.records import KeptWell, Row, given
from site_src.browser.wells.wording import left_text, rate_text, unit_of


def history(well: KeptWell, tracts: Sequence[Row], prices: Prices) -> dict[str, Any]:
    with bulk_work():
        lines = _lines(well, tracts, prices)
        volumes = volumes_of(well)
        [now] = at_start_of(AFTER_EVERY_MONTH, [well], tracts)
        ended = _month_used_up(well, tracts) if incentive_left(now) == 0 else None
        return {
            "particulars": particulars(well["rows"]),
            "left": left_text(now),
            "outlook": _outlook(well, now, tracts, volumes, ended),
            "charts": _charts(well, volumes, lines, ended),
            "months": [_row(well, month, lines[month]) for month in sorted(well["months"], reverse=True)],
        }


def volumes_of(well: KeptWell) -> dict[Month, Decimal]:
    """Of its own product, in the months that can be read."""
    product = given(well["rows"], "well_type")
    figures = {
        month: figure(product, typed_in(well, month, {})[product], month)
        for month in (sorted(well["months"]) if product in BY_PRODUCT else ())
    }
    return {
        parse_month(month): Decimal(each.cell)
        for month, each in figures.items()
        if each.cell and not each.problem
    }


def _lines(well: KeptWell, tracts: Sequence[Row], prices: Prices) -> dict[str, list[Line]]:
    """One statement for each opening balance, and the months that start from it."""
    starts: dict[str, list[str]] = defaultdict(list)
    for month in sorted(well["months"]):
        starts[given(balances.from_opening(well, month)["rows"], THROUGH)].append(month)
    found: dict[str, list[Line]] = defaultdict(list)
    for months in starts.values():
        opened = balances.from_opening(well, months[0])
        try:
            lines = balances.statement_of([opened], tracts, production_rows(well, months, prices)).lines()
        except InputError:
            continue  # each such month is listed as not worked, and the route says why
        for line in lines:
            found[line.month].append(line)
    return found


def _row(well: KeptWell, month: str, lines: Sequence[Line]) -> Row:
    typed = typed_in(well, month, {})
    volumes = {line.product: with_unit(line.volume, BY_PRODUCT[line.product]) for line in lines}
    words = {word for line in lines for word in line.status.split()} - {"ok"}
    if lines and any(typed[product] and product not in volumes for product in BY_PRODUCT):
        words.add("incomplete")
    return {
        "month": month,
        "volume": "; ".join(
            volumes.get(product) or typed[product] for product in BY_PRODUCT if typed[product]
        ),
        "rate": rate_text(lines),
        "payment": with_unit(_paid(lines), "$") if lines else "",
        "status": " ".join(sorted(words, reverse=True)) if lines else "not worked",
    }


def _paid(lines: Sequence[Line]) -> Decimal:
    return round_to(sum((line.payment for line in lines), ZERO), CENTS)


def _month_used_up(well: KeptWell, tracts: Sequence[Row]) -> Month | None:
    """None if that was before the months that are kept."""

    def is_used_up_by(month: Month) -> bool:
        return incentive_left(at_start_of(str(month), [well], tracts)[0]) == 0

    months = sorted(map(parse_month, well["months"]))
    place = bisect_left(months, True, key=lambda month: is_used_up_by(month.plus(1)))
    return months[place] if place < len(months) and not is_used_up_by(months[place]) else None


def _outlook(
    well: KeptWell,
    now: KeptWell,
    tracts: Sequence[Row],
    volumes: Mapping[Month, Decimal],
    ended: Month | None,
) -> list[str]:
    """A headline, then how it was reached."""
    if (left := incentive_left(now)) is None:
        return []
    if not left:
        return [f"The incentive ran out in {ended.name}." if ended else "The incentive has run out."]
    if not volumes or str(max(volumes)) < given(now["rows"], THROUGH):
        return ["Enter a month on the route to see when the incentive is likely to run out."]
    found = outlook(_counted(well, left, tracts, volumes), left)
    if not found:
        return [f"Nothing counted against the incentive in {max(volumes).name}, so no end is in sight."]
    return _foreseen(found, unit_of(well))


def _counted(
    well: KeptWell, left: Decimal, tracts: Sequence[Row], volumes: Mapping[Month, Decimal]
) -> Mapping[Month, Decimal]:
    """A project's oil does not use up the incentive, so the latest month's share is taken to go on."""
    last = max(volumes)
    if not volumes[last] or not any(
        given(well["rows"], name) for name in ("waterflood_factor", "eor_factor", "eor_rate")
    ):
        return volumes
    used = (incentive_left(at_start_of(str(last), [well], tracts)[0]) or ZERO) - left
    return {month: max(used, ZERO) * volume / volumes[last] for month, volume in volumes.items()}


def _foreseen(found: Outlook, unit: str) -> list[str]:
    level = f"{with_unit(round_to(found.level, 1), unit)} a month"
    basis = f"This is a projection from {found.months_used} month{'s' * (found.months_used > 1)}"
    headline = (
        f"The incentive is likely to run out in {found.likely_end.name}."
        if found.likely_end
        else "At this rate the incentive is not likely to run out."
    )
    if not (decline := round_to(found.decline, 0)):
        return [headline, f"{basis}, at a steady {level}."]
    sooner = f" With no more decline, it would be {found.level_end.name}." if found.level_end else ""
    return [headline, f"{basis}: now about {level}, and falling {shown(trimmed(decline))}% a year.{sooner}"]


def _charts(
    well: KeptWell, volumes: Mapping[Month, Decimal], lines: Mapping[str, Sequence[Line]], ended: Month | None
) -> str:
    if not volumes:
        return ""
    first, last = (parse_month(end(well["months"])) for end in (min, max))
    every = [str(first.plus(place)) for place in range(last.since(first) + 1)]
    product = given(well["rows"], "well_type").capitalize()
    produced = Series(product, [(str(month), volume) for month, volume in volumes.items()], "bar")
    marks = [Mark("Incentive ran out", (str(ended), volumes[ended]))] if ended and ended in volumes else []
    paid = Series("Payment", [(month, _paid(own)) for month, own in sorted(lines.items()) if own], "bar")
    charts = (
        Chart(f"{product} produced", "Production month", f"Volume ({unit_of(well)})", [produced], marks),
        Chart("Royalty and tax", "Production month", "Payment ($)", [paid]),
    )
    return "".join(chart_html(chart, every) for chart in charts)
