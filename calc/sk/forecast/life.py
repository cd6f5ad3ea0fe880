"""Each month of a forecast through sections 10 and 22, with the incentive balance carried from one to the next."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import NamedTuple

from calc.amounts import CENTS, HUNDRED, RATE_PLACES, ZERO, round_to
from calc.dates import Month
from calc.sk.forecast.curves import discount_factors
from calc.sk.ledger import left_after, month_charge
from calc.sk.royalty import Product, Terms, monthly_volume
from calc.trace import SILENT, Trace

# A month's terms, and its well-head price.
Pricing = Callable[[Month, Trace], tuple[Terms, Decimal]]


class Well(NamedTuple):
    product: Product
    first_month: Month
    volumes: Sequence[Decimal]
    pricing: Pricing
    interest: Decimal
    incentive_left: Decimal


class ForecastMonth(NamedTuple):
    month: Month
    volume: Decimal
    rate: Decimal  # before any incentive
    payment: Decimal
    saved: Decimal
    value: Decimal  # of the whole well's production
    left: Decimal  # of the incentive volume, at the start of the month


class Totals(NamedTuple):
    total_payment: Decimal
    effective_rate: Decimal | None
    present_value: Decimal
    total_volume: Decimal
    runs_out: Month | None
    incentive_left: Decimal | None
    saved: Decimal | None


def work_month(well: Well, number: int, left: Decimal, trace: Trace) -> ForecastMonth:
    month = well.first_month.plus(number)
    terms, price = well.pricing(month, trace)
    volume = monthly_volume(well.product, well.volumes[number], trace)
    charge = month_charge(terms, volume, volume, left, well.interest, price, trace)
    return ForecastMonth(month, volume, charge.rate, charge.payment, charge.saved, volume * price, left)


def work_life(well: Well) -> list[ForecastMonth]:
    months, left = [], well.incentive_left
    for number in range(len(well.volumes)):
        months.append(work_month(well, number, left, SILENT))
        left = left_after(well.product, left, months[-1].volume, SILENT)
    return months


def show_telling_months(well: Well, months: Sequence[ForecastMonth], trace: Trace, name: str = "") -> None:
    """The working of the first month, and of the one that ends the incentive. The rest are worked alike."""
    for number, each in enumerate(months):
        if not number or ZERO < each.left <= each.volume:
            why = "the incentive runs out" if number else "the first month"
            trace.group(f"{name}{each.month.name}: {why}")
            work_month(well, number, each.left, trace)


def totals(well: Well, months: Sequence[ForecastMonth], discount_rate: Decimal, trace: Trace) -> Totals:
    product, cite, count = well.product, well.product.payment_cite, len(months)

    def total(label: str, figures: list[Decimal], cite: str, unit: str) -> Decimal:
        return trace.step(label, sum(figures, ZERO), cite, "The sum of {} months", count, unit=unit)

    volume = total("Total volume", [each.volume for each in months], product.volume_cite, product.unit)
    payment = total("Total payment", [each.payment for each in months], cite, "$")
    factors = discount_factors(discount_rate, count)
    discounted = sum((each.payment * factor for each, factor in zip(months, factors, strict=True)), ZERO)
    working = "Each month's payment ÷ (1 + {}%) to the power of its years since the first"
    present = trace.rounded("Present value", discounted, CENTS, cite, working, discount_rate, unit="$")
    rate = None
    if value := round_to(sum((each.value for each in months), ZERO) * well.interest / HUNDRED, CENTS):
        working = "{} ÷ {}, the payer's production at its well-head price"
        exact = payment / value * HUNDRED
        rate = trace.rounded("Effective rate", exact, RATE_PLACES, cite, working, payment, value, unit="%")
    if not well.incentive_left:
        return Totals(payment, rate, present, volume, None, None, None)
    saved = total("Saved by the incentive", [each.saved for each in months], product.incentive_cite, "$")
    runs_out = next((each.month for each in months if ZERO < each.left <= each.volume), None)
    return Totals(
        payment, rate, present, volume, runs_out, None if runs_out else well.incentive_left - volume, saved
    )


def by_year(months: Sequence[ForecastMonth]) -> dict[int, list[ForecastMonth]]:
    years: dict[int, list[ForecastMonth]] = {}
    for each in months:
        years.setdefault(each.month.year, []).append(each)
    return years
