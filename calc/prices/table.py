"""The minister's prices by month, each with where it came from."""

from collections.abc import Mapping
from decimal import Decimal
from typing import NamedTuple

from calc.amounts import plain
from calc.dates import Month

UNITS = {"hop": "$/m³", "sop": "$/m³", "nop": "$/m³", "pgp": "$/GJ"}
NAMES = tuple(UNITS)

# A price's standing: how far it can be trusted.
MINISTRY, SECOND_HAND, INFERRED, IMPORTED, OWN = "ministry", "second-hand", "inferred", "imported", "own"

_CLASSES = {"hop": "heavy oil", "sop": "southwest oil", "nop": "non-heavy oil", "pgp": "gas"}


class Source(NamedTuple):
    standing: str
    text: str  # fits after "from"

    @property
    def is_second_hand(self) -> bool:
        return self.standing in (SECOND_HAND, INFERRED)


class PrintedFactor(NamedTuple):
    """A factor that a sheet prints beside a price, and what section 7 or 18 gives for that price."""

    price_name: str
    tier: str
    letter: str
    printed: Decimal
    ours: Decimal

    @property
    def label(self) -> str:
        tier = f"{self.tier} tier" if self.tier in ("third", "fourth") else self.tier
        return f"{self.letter.upper()} for {tier} {_CLASSES[self.price_name]}"

    def __str__(self) -> str:
        return f"{self.label} is printed as {plain(self.printed)}, where these rules give {plain(self.ours)}"


class Price(NamedTuple):
    value: Decimal
    source: Source
    factors: tuple[PrintedFactor, ...] = ()

    @property
    def differences(self) -> list[PrintedFactor]:
        return [factor for factor in self.factors if factor.printed != factor.ours]

    @property
    def agrees(self) -> bool:
        """Whether factors printed beside it are ours. The tests show that for the ministry's built-in months."""
        return not self.differences if self.factors else self.source.standing == MINISTRY


MonthPrices = Mapping[str, Price]  # by name


class PriceTable:
    """Never changed once made. Where two layers have a price, the later one stands."""

    def __init__(self, *layers: Mapping[Month, MonthPrices]) -> None:
        self._layers = layers
        self._merged: dict[Month, MonthPrices] = {}

    def updated(self, later: "PriceTable") -> "PriceTable":
        return PriceTable(*self._layers, *later._layers)

    def months(self) -> list[Month]:
        return sorted({month for layer in self._layers for month in layer if self.prices(month)})

    def prices(self, month: Month) -> MonthPrices:
        if month not in self._merged:
            merged: dict[str, Price] = {}
            for layer in self._layers:
                for name, price in layer.get(month, {}).items():
                    # A price that comes with no factors must not hide what a sheet's showed.
                    kept = merged.get(name)
                    if kept and not price.factors and (kept.differences or kept.value == price.value):
                        price = price._replace(factors=kept.factors)
                    merged[name] = price
            self._merged[month] = {name: merged[name] for name in NAMES if name in merged}
        return self._merged[month]

    def price(self, month: Month, name: str) -> Price | None:
        return self.prices(month).get(name)

    def differences(self, month: Month) -> list[PrintedFactor]:
        return [factor for price in self.prices(month).values() for factor in price.differences]
