"""Which single change to a well's month would give the invoice's amount."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from decimal import Decimal
from itertools import combinations
from typing import Any

from calc.amounts import HUNDRED, ONE, QUANTA, ZERO, plain, round_to, trimmed
from calc.sk.gas import GAS_CURVES, INTERIM_HEATING_VALUE
from calc.sk.later_programs import moratorium_covers
from calc.sk.oil import OIL_CURVES
from calc.sk.royalty import RESOURCE_CREDITS, crown_rate, land_rate, payer_amounts
from calc.statement.planning import plan_for
from calc.statement.prices import Prices
from calc.statement.rates import Basis, Plan, price_name
from calc.statement.royalties import Charge
from calc.statement.well_classes import PROJECT_CLASSES
from calc.statement.wording import LANDS, tract_named
from calc.tables.source import Unworkable
from calc.trace import SILENT

_CREDITS = sorted({ZERO, *(credit for periods in RESOURCE_CREDITS.values() for credit, _ in periods)})
_PROJECT_FIGURES = {
    "waterflood_factor": "an incremental oil factor",
    "eor_factor": "an EOR factor",
    "eor_rate": "an EOR rate",
}
# A percentage is solved for only to steps worth this much, or some percentage would fit any amount.
SMALLEST_STEP = Decimal("0.50")
MOST_TRACTS_SWAPPED = 12
CENT = QUANTA[2]

_Charges = Sequence[Charge]
_Trials = Iterator[tuple[str, Decimal | None]]  # each cause, and the amount that it gives


class Explainer:
    def __init__(self, prices: Prices) -> None:
        self._prices = prices
        self._others: dict[Plan, dict[str, Plan]] = {}
        self._plans: dict[Basis, Plan] = {}

    def causes(self, charges: _Charges, amount: Decimal) -> list[str]:
        """For the charges of one well, month and product. Only a match to the cent counts."""
        trials = [
            self._class_trials(charges, amount),
            _incentive_trials(charges, amount),
            _payer_trials(charges),
        ]
        is_divided = charges[0].holding.tract_share is not None
        if is_divided:
            trials.append(self._tract_trials(charges))
        found = [cause for each in trials for cause, theirs in each if theirs == amount]
        if found or not (is_divided or charges[0].rated.category):
            return found
        return [cause for cause, theirs in self._solved(charges, amount) if theirs == amount]

    def _class_trials(self, charges: _Charges, amount: Decimal) -> _Trials:
        if len(charges) == 1:  # as nearly all are
            [charge] = charges
            for cause, other in _within_reach(charge, self._others_of(charge.rated.plan), amount):
                yield cause, _payment(charge, other)
            return
        others = [self._others_of(charge.rated.plan) for charge in charges]
        for cause in dict.fromkeys(cause for each in others for cause in each):
            plans = (own.get(cause, charge.rated.plan) for charge, own in zip(charges, others, strict=True))
            yield cause, sum(map(_payment, charges, plans), ZERO)

    def _others_of(self, plan: Plan) -> dict[str, Plan]:
        if plan not in self._others:
            self._others[plan] = {}
            for cause, basis in self._changes(plan):
                with suppress(Unworkable):
                    self._others[plan][cause] = self._plan(basis)
        return self._others[plan]

    def _plan(self, basis: Basis) -> Plan:
        return self._plans.get(basis) or self._plans.setdefault(basis, plan_for(basis))

    def _changes(self, plan: Plan) -> Iterator[tuple[str, Basis]]:
        basis, month = plan.basis, plan.basis.month
        name = price_name(basis.classes, basis.product)
        for cause, change in _class_changes(plan):
            other = basis.with_classes(**change)
            if "oil_type" not in change:
                yield cause, other
            elif (price := self._prices.find(month, price_name(other.classes, "oil"))) is not None:
                yield cause, other._replace(price=price)
        for beside in (month.plus(-1), month.plus(1)):
            if (price := self._prices.find(beside, name)) is not None:
                yield f"the {name.upper()} of {beside}", basis._replace(price=price)
        if plan.terms and plan.tier != "fourth":
            if plan.land == "freehold":
                cause = "no resource credit on freehold tax, as in the ministry’s gas workbook"
                yield cause, basis._replace(as_workbook=True)
            for credit in _CREDITS:
                if credit != plan.terms.credit and (credit or plan.land == "crown"):
                    cause = f"a resource credit of {plain(credit)}% in place of {plain(plan.terms.credit)}%"
                    yield cause, basis._replace(credit=credit)

    def _tract_trials(self, charges: _Charges) -> _Trials:
        shares = {each.holding.tract: each.holding.tract_share or ZERO for each in charges}
        if len(shares) == 1:
            yield "the whole well, with no tract share", _with_shares(charges, dict.fromkeys(shares, HUNDRED))
        for tract in shares if len(shares) > 1 else ():
            own = [each for each in charges if each.holding.tract == tract]
            rest = sum((each.payment for each in charges if each.holding.tract != tract), ZERO)
            yield f"{tract_named(tract)} left out", rest
            land = _other_land(own[0].rated.land)
            if tract not in LANDS:
                with suppress(Unworkable):
                    plan = own[0].rated.plan.on(land)
                    yield (
                        f"tract {tract} as {LANDS[land]} land",
                        rest + sum(_payment(each, plan) for each in own),
                    )
        for one, other in combinations(shares if len(shares) <= MOST_TRACTS_SWAPPED else (), 2):
            swapped = {one: shares[other], other: shares[one]}
            yield (
                f"the shares of {tract_named(one)} and {tract_named(other)} swapped",
                _with_shares(charges, swapped),
            )
        parts = (each.produced.volume * shares[each.holding.tract] / HUNDRED for each in charges)
        payments = (
            _paid(each, _share(each, each.rated.plan, part), each.holding.interest)
            for each, part in zip(charges, parts, strict=True)
        )
        yield "a rate set by each tract’s volume, not the whole well’s", sum(payments, ZERO)

    def _solved(self, charges: _Charges, amount: Decimal) -> _Trials:
        """Causes that have a percentage in them, found from the amount."""
        shares = {each.holding.tract: each.holding.tract_share for each in charges}
        for tract, ours in shares.items():
            if ours is None:
                continue
            # Where there are two tracts, one's gain is as likely the other's loss.
            others = [(name, share) for name, share in shares.items() if name != tract and share]
            for balanced in [[], others] if len(others) == 1 and tract == min(shares) else [[]]:

                def at(
                    share: Decimal, tract: str = tract, ours: Decimal = ours, balanced: Any = balanced
                ) -> Decimal:
                    rest = {name: own + ours - share for name, own in balanced}
                    return _with_shares(charges, {tract: share} | rest)

                for share in _percentages(at, ours, amount):
                    yield (
                        f"a share of {plain(share)}% for {tract_named(tract)} in place of {plain(ours)}%",
                        at(share),
                    )
        if charges[0].rated.category:
            yield from self._project_trials(charges, amount)

    def _project_trials(self, charges: _Charges, amount: Decimal) -> _Trials:
        def total(**changes: Any) -> Decimal:
            """A change of factor may bring in a category that has no charge now."""
            payers = {(each.holding.tract, each.holding.owner, each.rated.category): each for each in charges}
            found = ZERO
            for (tract, owner), charge in {key[:2]: each for key, each in reversed(payers.items())}.items():
                plan = self._plan(charge.rated.plan.basis.with_classes(**changes))
                for rated in plan.rated(charge.produced.volume, charge.opening.left):
                    found += _paid(payers.get((tract, owner, rated.category), charge), rated.share)
            return found

        plan = charges[0].rated.plan
        if plan.terms:
            yield "an ordinary well, with no project", total(**dict.fromkeys(PROJECT_CLASSES))
        for name, words in _PROJECT_FIGURES.items():
            if (ours := getattr(plan.basis.classes, name)) is not None:

                def at(figure: Decimal, name: str = name) -> Decimal:
                    return total(**{name: figure})

                with suppress(Unworkable):
                    for figure in _percentages(at, ours, amount):
                        yield f"{words} of {plain(figure)}% in place of {plain(ours)}%", at(figure)


def _slack(charge: Charge) -> Decimal:
    """Well above all that rounding can move a payment."""
    return CENT + abs(charge.price) * QUANTA[4]


def _within_reach(charge: Charge, others: dict[str, Plan], amount: Decimal) -> Iterator[tuple[str, Plan]]:
    """Leaves out plans whose rate is far from the one that the amount needs, as a rate is quick to find."""
    volume, pgp = charge.rated.volume, charge.rated.plan.reference_price
    per_point = volume * charge.holding.portion * charge.price / 10_000  # dollars for each percent of rate
    if charge.rated.category or charge.opening.left or not per_point or not amount:
        yield from others.items()
        return
    slack = _slack(charge)
    lowest, highest = (amount - slack) / per_point, (amount + slack) / per_point
    for cause, other in others.items():
        if not (terms := other.terms) or volume <= terms.free_up_to:
            continue
        if other.is_reactivated or not (other.is_oil or other.reference_price == pgp):
            yield cause, other
        elif lowest < terms.factors.k:
            crown = crown_rate(terms, volume, SILENT)
            if lowest <= crown and lowest <= land_rate(terms, crown, SILENT) <= highest:
                yield cause, other


def _percentages(amount_at: Callable[[Decimal], Decimal], ours: Decimal, amount: Decimal) -> list[Decimal]:
    """Round percentages near the one that would give the amount, were it a straight line."""
    step = ONE if ours < 50 else -ONE
    now = amount_at(ours)
    if not (slope := (amount_at(ours + step) - now) / step):
        return []
    exact = ours + (amount - now) / slope
    if ZERO <= exact <= HUNDRED:  # once more from nearer by, as the slope was of rounded amounts
        exact += (amount - amount_at(round_to(exact, 8))) / slope
    places = [each for each in range(5) if abs(slope) * QUANTA[each] >= SMALLEST_STEP]
    found = dict.fromkeys(trimmed(round_to(exact, each)) for each in places)
    return [each for each in found if ZERO <= each <= HUNDRED and each != ours]


def _class_changes(plan: Plan) -> Iterator[tuple[str, dict[str, Any]]]:
    month, product, classes, *_ = plan.basis
    land = _other_land(plan.land)
    yield f"{LANDS[land]} land", {"land": land}
    for tier in [each for each in GAS_CURVES if each != plan.tier and plan.tier]:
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
        return
    if moratorium_covers(month, str(classes.well_type)) and not plan.is_exempt:
        cause = f"{'no' if classes.moratorium else 'the'} associated gas moratorium"
        yield cause, {"moratorium": not classes.moratorium}
    other = "oil" if classes.well_type == "gas" else "gas"
    yield f"gas from {'an oil' if other == 'oil' else 'a gas'} well", {"well_type": other}
    if plan.is_exempt:
        yield "no exemption under section 24", {"gathered": True, "concurrent_order": True}


def _incentive_trials(charges: _Charges, amount: Decimal) -> _Trials:
    first = charges[0]
    volume, plan = first.produced.volume, first.rated.plan

    def with_left(left: Decimal, **changes: Any) -> Decimal:
        plans = (each.rated.plan for each in charges)
        if changes:
            plans = (each.variant(each.basis.with_classes(**changes)) for each in plans)
        return sum((_paid(c, _share(c, p, volume, left)) for c, p in zip(charges, plans, strict=True)), ZERO)

    if any(each.rated.at_incentive_rate for each in charges):
        yield "a missed incentive", with_left(ZERO, reactivated_month=None)
    # An incentive never raises the payment, by more than rounding.
    is_too_high = len(charges) == 1 and amount > abs(first.payment) + _slack(first)
    if plan.tier == "fourth" and plan.terms and first.opening.left < first.rated.volume and not is_too_high:
        yield "the incentive rate on the whole month", with_left(first.rated.volume)


def _payer_trials(charges: _Charges) -> _Trials:
    if not any(each.rated.share for each in charges):
        return
    plan = charges[0].rated.plan
    cause = "the reference price as the well-head price" if plan.is_oil else "the interim heating value"
    price = plan.reference_price if plan.is_oil else plan.gas_price(INTERIM_HEATING_VALUE)
    yield cause, price and sum([_paid(each, each.rated.share, price=price) for each in charges], ZERO)
    if len(charges) == 1 and charges[0].holding.interest == HUNDRED:
        return
    parts = {(each.holding.tract, each.rated.category): each for each in charges}.values()
    whole = (_paid(each, each.rated.share, each.holding.tract_share or HUNDRED) for each in parts)
    yield "a 100% interest", sum(whole, ZERO)
    by_owner: dict[tuple[str, Decimal | None], list[Charge]] = {}
    for each in charges if len(charges) > 1 else ():
        owner = each.holding.owner
        by_owner.setdefault((owner, None if owner else each.holding.interest), []).append(each)
    for (owner, _), own in by_owner.items() if len(by_owner) > 1 else ():
        interest = f"the {plain(own[0].holding.interest)}% interest"
        yield (
            f"{interest if len(own) == 1 or not owner else f'the part of {owner}'} alone",
            sum((each.payment for each in own), ZERO),
        )


def _other_land(land: str) -> str:
    return "freehold" if land == "crown" else "crown"


def _with_shares(charges: _Charges, shares: dict[str, Decimal]) -> Decimal:
    return sum(
        (
            _paid(each, each.rated.share, shares[each.holding.tract] * each.holding.interest / HUNDRED)
            if each.holding.tract in shares
            else each.payment
            for each in charges
        ),
        ZERO,
    )


def _share(charge: Charge, plan: Plan, volume: Decimal, left: Decimal | None = None) -> Decimal:
    for rated in plan.rated(volume, charge.opening.left if left is None else left):
        if rated.category == charge.rated.category:
            return rated.share
    return ZERO


def _payment(charge: Charge, plan: Plan) -> Decimal:
    """Under another plan, which for gas sets the price too."""
    if not (share := _share(charge, plan, charge.produced.volume)):
        return ZERO
    is_same_price = plan.is_oil or plan.reference_price == charge.rated.plan.reference_price
    return _paid(charge, share, price=None if is_same_price else plan.gas_price(charge.heating_value))


def _paid(
    charge: Charge, share: Decimal, portion: Decimal | None = None, price: Decimal | None = None
) -> Decimal:
    portion = charge.holding.portion if portion is None else portion
    return payer_amounts(
        charge.rated.plan.product, share, portion, charge.price if price is None else price, SILENT
    )[1]
