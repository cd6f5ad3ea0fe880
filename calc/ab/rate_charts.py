"""Charts of a rate against par price and against daily production."""

from collections.abc import Callable, Sequence
from decimal import Decimal

from calc.ab.prices import COMPONENTS, PAR
from calc.ab.rates import (
    CURVES,
    DAILY_PLACES,
    LOW_PRODUCTIVITY_BELOW,
    OIL_WELL_FROM,
    Gas,
    Portion,
    Production,
    gas_rate,
)
from calc.amounts import ZERO, round_to, with_unit
from calc.charts import Chart, Mark, Series, spread
from calc.trace import SILENT

_LOWEST_PAR = Decimal("0.01")


def _chart(
    name: str,
    against: str,
    unit: str,
    samples: Sequence[Decimal],
    rate_at: Callable[[Decimal], Decimal],
    own: Decimal | None,
) -> Chart:
    marks = [] if own is None else [Mark(f"This case: {with_unit(rate_at(own), '%')}", (own, rate_at(own)))]
    values = sorted(set(samples) if own is None else {own, *samples})
    line = Series(f"{name} royalty rate", [(value, rate_at(value)) for value in values])
    return Chart(f"{line.label} by {against}", f"{against.capitalize()} ({unit})", "Rate (%)", [line], marks)


def par_chart(
    name: str, component: str, portions: Sequence[Portion], rate_of: Callable[[Sequence[Portion]], Decimal]
) -> Chart:
    """The rate as one component's par price moves and all else stays."""

    def rate_at(par: Decimal) -> Decimal:
        return rate_of(
            [
                part._replace(prices={**part.prices, component: part.prices[component]._replace(par=par)})
                for part in portions
            ]
        )

    own = portions[0].prices[component].par
    floor, caps, _ = CURVES[component]
    # The curve leaves its floor at the select price and, if its factor is high enough, meets its cap.
    bends = []
    for part in portions:
        _, select, factor = part.prices[component]
        cap = caps[part.vintage]
        bends += [select, select * (factor - floor) / (factor - cap) if factor > cap else select]
    end = max(own * Decimal("1.5"), min(max(bends) * Decimal("1.25"), own * 4))
    samples = [*spread(end / 40, end, 39), *(bend for bend in bends if bend < end)]
    pars = [max(round_to(par, 3), _LOWEST_PAR) for par in samples]
    return _chart(name, f"{COMPONENTS[component].lower()} par price", PAR[component].unit, pars, rate_at, own)


def production_charts(
    name: str, production: Production | None, rate_of: Callable[[Decimal | None], Decimal]
) -> list[Chart]:
    """Nothing for an oil well event that cannot have the reduction."""
    if production and production.oil and production.oil * 24 >= OIL_WELL_FROM * production.hours:
        return []
    end = Decimal(24)
    own = round_to(production.gas * 24 / production.hours, DAILY_PLACES) if production else None

    def rate_at(daily: Decimal) -> Decimal:
        return rate_of(daily if daily < LOW_PRODUCTIVITY_BELOW else None)

    samples = [*spread(ZERO, end, 32), LOW_PRODUCTIVITY_BELOW]
    mark = own if own is not None and own <= 2 * end else None
    return [_chart(name, "average daily gas production", "thousand m³", samples, rate_at, mark)]


def gas_charts(gas: Gas, production: Production | None) -> list[Chart]:
    return [
        par_chart(
            "Gas", "methane", gas.portions, lambda parts: gas_rate(gas._replace(portions=parts), SILENT)
        ),
        *production_charts("Gas", production, lambda daily: gas_rate(gas._replace(daily_gas=daily), SILENT)),
    ]
