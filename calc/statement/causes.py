"""Which single change to a row would give the invoice's amount."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from calc.amounts import HUNDRED, ZERO, excess, plain
from calc.sk.gas import GAS_CURVES, INTERIM_HEATING_VALUE
from calc.sk.oil import OIL_CURVES
from calc.sk.royalty import RESOURCE_CREDITS, payer_amounts, well_month
from calc.statement.plans import Plan, basis_for, price_name
from calc.statement.prices import Prices
from calc.statement.royalties import Row, Working
from calc.tables.source import Unworkable
from calc.trace import SILENT

_CREDITS = sorted({ZERO, *(credit for periods in RESOURCE_CREDITS.values() for credit, _ in periods)})


class _Trial(NamedTuple):
    share: Decimal
    price: Decimal
    interests: Sequence[Decimal]


class Explainer:
    def __init__(self, prices: Prices) -> None:
        self._prices = prices
        self._others: dict[Plan, list[tuple[str, Plan]]] = {}

    def causes(self, rows: Sequence[Row], working: Working, amount: Decimal) -> list[str]:
        """For the rows of one well, month and product. Only a match to the cent counts."""
        product = working.plan.product
        return [
            cause
            for cause, (share, price, interests) in self._trials(rows, working)
            if amount == sum(payer_amounts(product, share, each, price, SILENT)[1] for each in interests)
        ]

    def _trials(self, rows: Sequence[Row], working: Working) -> Iterator[tuple[str, _Trial]]:
        plan, (well, _, product, volume, *_), before, heating_value = working
        row = rows[0]
        ours = _Trial(row.share, row.wellhead_price, [each.interest for each in rows])
        left = ZERO if before is None else excess(well.figures.incentive_volume or ZERO, before)
        if plan not in self._others:
            self._others[plan] = list(self._other_plans(plan))
        for cause, other in self._others[plan]:
            price = other.gas_price(heating_value) if product == "gas" and heating_value else ours.price
            share = other.work(volume, left if other.tier == "fourth" else ZERO).share
            yield cause, _Trial(share, price, ours.interests)
        for cause, share in _other_shares(plan, row, left):
            yield cause, ours._replace(share=share)
        if product == "oil":
            yield "the reference price as the well-head price", ours._replace(price=plan.reference_price)
        else:
            yield "the interim heating value", ours._replace(price=plan.gas_price(INTERIM_HEATING_VALUE))
        yield "a 100% interest", ours._replace(interests=[HUNDRED])
        for each in rows if len(rows) > 1 else ():
            yield f"the {plain(each.interest)}% interest alone", ours._replace(interests=[each.interest])

    def _other_plans(self, plan: Plan) -> Iterator[tuple[str, Plan]]:
        month, product, classes, _, _ = plan.basis
        for cause, change in _class_changes(plan):
            try:
                yield cause, Plan(basis_for(classes._replace(**change), month, product, self._prices))
            except Unworkable:
                continue
        name = price_name(classes, product)
        for other in (month.plus(-1), month.plus(1)):
            if (price := self._prices.get(other, {}).get(name)) is not None:
                yield f"the {name.upper()} of {other}", Plan(plan.basis._replace(price=price))


def _class_changes(plan: Plan) -> Iterator[tuple[str, dict[str, Any]]]:
    _, product, classes, _, _ = plan.basis
    land = "freehold" if plan.land == "crown" else "crown"
    yield f"{'Crown' if land == 'crown' else land} land", {"land": land}
    for tier in [each for each in GAS_CURVES if each != plan.tier]:
        name = f"another tier: {tier}{' tier' if tier in ('third', 'fourth') else ''} {product}"
        if product == "gas":
            yield name, {"gas_tier": tier}
        elif (classes.oil_type, tier) in OIL_CURVES:
            yield name, {"oil_tier": tier, "reactivated_month": None}
            if tier == "third" and classes.src_class != "higher":
                change = {"oil_tier": tier, "reactivated_month": None, "src_class": "higher"}
                yield f"{name} with the higher credit", change
    if product == "oil":
        for oil_type, tier in OIL_CURVES:
            if tier == plan.tier and oil_type != classes.oil_type:
                yield f"another oil type: {oil_type}", {"oil_type": oil_type}
    else:
        other = "oil" if classes.well_type == "gas" else "gas"
        yield f"gas from {'an oil' if other == 'oil' else 'a gas'} well", {"well_type": other}
        if plan.is_exempt:
            yield "no exemption under section 24", {"gathered": True, "concurrent_order": True}


def _other_shares(plan: Plan, row: Row, left: Decimal) -> Iterator[tuple[str, Decimal]]:
    if plan.is_exempt:
        return
    terms, volume = plan.terms, row.volume
    if row.at_incentive_rate:
        yield "a missed incentive", well_month(terms, volume, ZERO, SILENT).share
    if plan.tier == "fourth":
        if left < volume:
            yield "the incentive rate on the whole month", well_month(terms, volume, volume, SILENT).share
        return
    for credit in _CREDITS:
        if credit != terms.credit:
            cause = f"a resource credit of {plain(credit)}% in place of {plain(terms.credit)}%"
            yield cause, plan.work(volume, ZERO, terms._replace(credit=credit)).share
