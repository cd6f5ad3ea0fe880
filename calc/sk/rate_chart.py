"""The chart of a well's rate against its monthly volume."""

from decimal import Decimal
from functools import lru_cache

from calc.amounts import ZERO, round_to, with_unit
from calc.charts import Chart, Mark, Series, spread
from calc.sk.royalty import Terms, crown_rate, land_rate
from calc.trace import SILENT


def _rate_at(terms: Terms, volume: Decimal) -> Decimal:
    return land_rate(terms, crown_rate(terms, volume, SILENT), SILENT)


@lru_cache(maxsize=8)  # Most keystrokes leave the curve as it was.
def _curve(terms: Terms, largest: Decimal) -> tuple[tuple[Decimal, Decimal], ...]:
    # Sampled most closely at low volumes, where the curve bends.
    samples = [*spread(ZERO, Decimal(200), 25), *spread(Decimal(200), largest, 16)]
    volumes = {terms.free_up_to, terms.line_up_to, *(round_to(volume, 1) for volume in samples)}
    return tuple((volume, _rate_at(terms, volume)) for volume in volumes)


def rate_chart(terms: Terms, produced: Decimal) -> Chart:
    own = round_to(produced, 1)
    curve = dict(_curve(terms, max(own * Decimal("1.5"), Decimal(400))))
    curve[own] = _rate_at(terms, own)
    name = "Crown royalty rate" if terms.land == "crown" else "Freehold tax rate"
    return Chart(
        f"{name} by monthly volume, before any incentive",
        f"Monthly production ({terms.product.unit})",
        "Rate (%)",
        [Series(name, sorted(curve.items()))],
        [Mark(f"This well: {with_unit(curve[own], '%')}", (own, curve[own]))],
    )
