"""Totals, with their due dates and chart."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from operator import attrgetter
from typing import Any, NamedTuple

from calc.amounts import CENTS, VOLUME_PLACES, ZERO, round_to
from calc.charts import Chart, Series
from calc.dates import parse_month
from calc.sk.business_days import royalty_due_date
from calc.statement.royalties import BOTH, ESTIMATE, Charges
from calc.trace import Trace

GROUPS = ("month", "owner", "product", "land")
_SUMMED = attrgetter("rated", "holding", "payer_share", "payment", "assurance")


class Total(NamedTuple):
    by: str  # "all", or one of GROUPS
    name: str
    rows: int
    oil_share: Decimal  # the payers' shares, in m³
    gas_share: Decimal  # in thousand m³
    payment: Decimal
    estimated: Decimal  # the part of the payment that rests on an estimate
    due_date: date | None
    status: str  # "complete" or "incomplete"


class _Sum(NamedTuple):
    month: str
    product: str
    land: str
    owner: str
    status: str
    rows: int
    share: Decimal
    payment: Decimal


def sums_of(charges: Charges) -> list[_Sum]:
    alike: dict[tuple[tuple[str, str, str], str, str], list[Any]] = defaultdict(lambda: [0, ZERO, ZERO])
    for rated, holding, share, payment, assurance in zip(*_SUMMED(charges.columns), strict=True):
        running = alike[rated.plan.group, holding.owner, assurance.status]
        running[0] += 1
        if share:
            running[1] += share
            running[2] += payment
    return [
        _Sum._make((*group, owner, status, *running))
        for (group, owner, status), running in sorted(alike.items())
    ]


def totals_and_chart(sums: Sequence[_Sum], complete: bool, trace: Trace) -> tuple[list[Total], Chart]:
    status = "complete" if complete else "incomplete"
    totals = [_total("all", "", sums, None, status)]
    for by in GROUPS:
        groups = defaultdict(list)
        spellings: dict[str, str] = {}  # ACME and Acme are one owner
        for each in sums:
            name = getattr(each, by)
            groups[spellings.setdefault(name.casefold(), name)].append(each)
        for name, parts in sorted(groups.items()):
            due = royalty_due_date(parse_month(name), trace) if by == "month" else None
            totals.append(_total(by, name, parts, due, status))
    return totals, _chart(sums, complete)


def _total(by: str, name: str, sums: Sequence[_Sum], due: date | None, status: str) -> Total:
    oil, gas = (
        round_to(sum((each.share for each in sums if each.product == product), ZERO), VOLUME_PLACES)
        for product in ("oil", "gas")
    )
    payment = round_to(sum((each.payment for each in sums), ZERO), CENTS)
    estimated = round_to(sum((each.payment for each in sums if each.status in (ESTIMATE, BOTH)), ZERO), CENTS)
    return Total(by, name, sum(each.rows for each in sums), oil, gas, payment, estimated, due, status)


def _chart(sums: Sequence[_Sum], complete: bool) -> Chart:
    months = sorted({each.month for each in sums})
    paid: dict[str, dict[str, Decimal]] = {}
    for each in sums:
        paid.setdefault(each.product, dict.fromkeys(months, ZERO))[each.month] += each.payment
    series = [
        Series(name.capitalize(), list(paid[name].items()), "bar") for name in sorted(paid, reverse=True)
    ]
    title = "Payments by month" + ("" if complete else " (incomplete)")
    return Chart(title, "Production month", "Payment ($)", series)
