"""The chart of a well's rate against its monthly volume."""

from decimal import Decimal

from calc.amounts import ZERO, round_to, with_unit
from calc.charts import Chart, Mark, Series, spread
from calc.sk.royalty import Terms, crown_rate, land_rate
from calc.trace import SILENT


def rate_chart(terms: Terms, produced: Decimal) -> Chart:
    def rate_at(volume: Decimal) -> Decimal:
        return land_rate(terms, crown_rate(terms, volume, SILENT), SILENT)

    own = round_to(produced, 1)
    # Sampled most closely at low volumes, where the curve bends.
    samples = [
        *spread(ZERO, Decimal(200), 25),
        *spread(Decimal(200), max(own * Decimal("1.5"), Decimal(400)), 16),
    ]
    volumes = sorted({own, terms.free_up_to, terms.line_up_to, *(round_to(volume, 1) for volume in samples)})
    name = "Crown royalty rate" if terms.land == "crown" else "Freehold tax rate"
    return Chart(
        f"{name} by monthly volume, before any incentive",
        f"Monthly production ({terms.product.unit})",
        "Rate (%)",
        [Series(name, [(volume, rate_at(volume)) for volume in volumes])],
        [Mark(f"This well: {with_unit(rate_at(own), '%')}", (own, rate_at(own)))],
    )
