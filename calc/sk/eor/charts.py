"""The way to payout, and the rate along it."""

from collections.abc import Sequence
from decimal import Decimal

from calc.amounts import ZERO
from calc.charts import Chart, Mark, Series
from calc.sk.eor.ledger import Entry

_BALANCES = {
    "closing_unrecovered_costs": "Unrecovered costs at year end",
    "closing_investment_balance": "Investment balance at year end",
    "closing_loss_balance": "Operating loss balance at year end",
}


def payout_entry(entries: Sequence[Entry]) -> Entry | None:
    return next((entry for entry in entries if entry.sheet["post_payout_ratio"]), None)


def ledger_charts(entries: Sequence[Entry]) -> list[Chart]:
    def points(name: str) -> list[tuple[str, Decimal]]:
        return [(entry.label, entry.sheet[name]) for entry in entries if name in entry.sheet]

    balances = [
        Series(label, points(name), "bar")
        for name, label in _BALANCES.items()
        if any(amount for _, amount in points(name))
    ]
    income = Series("EOR operating income", points("operating_income"))
    payout = payout_entry(entries)
    marks = [Mark(f"Payout in {payout.label}", (payout.label, ZERO))] if payout else []
    charts = [Chart("The way to payout", "Royalty year", "Amount ($)", [*balances, income], marks)]
    if rates := points("rate"):
        charts.append(
            Chart("Rate by year", "Royalty year", "Rate (%)", [Series("Crown royalty rate", rates, "bar")])
        )
    return charts
