"""A month's prices as JSON: for prices.json, a publisher's build and the browser's saved data.

Every value is text. `hop` is a price, `hop_source` and `hop_standing` say whence, and `hop_factors` lists
what was printed beside it, as "fourth k 20.81", followed by our figure where that differs.
"""

import re
from collections.abc import Iterator, Mapping
from decimal import Decimal

from calc.amounts import plain
from calc.dates import Month
from calc.prices.table import IMPORTED, NAMES, MonthPrices, Price, PrintedFactor, Source

Record = Mapping[str, str]

_MONTH = re.compile(r"\d{4}-(0[1-9]|1[0-2])", re.ASCII)
_FIGURE = r"\d{1,24}(\.\d{1,24})?"
_FACTOR = rf"(fourth|third|new|old) [cdkx]( -?{_FIGURE}){{1,2}}"
_SHAPES = {"": _FIGURE, "factors": f"{_FACTOR}(,{_FACTOR})*"}


class StoredMonths(Mapping[Month, MonthPrices]):
    """Records by month, each read only when it is wanted. `source` is for those that name none.

    An exported file may have been edited. A month that is no longer a record is unknown.
    """

    def __init__(self, records: Mapping[str, Record], source: Source) -> None:
        self._records, self._source = records, source

    def __getitem__(self, month: Month) -> MonthPrices:
        record = self._records[str(month)]
        if not _is_whole(record):
            return {}
        return {name: _price(record, name, self._source) for name in NAMES if record.get(name)}

    def __iter__(self) -> Iterator[Month]:
        return (Month(int(key[:4]), int(key[5:])) for key in self._records if _MONTH.fullmatch(key))

    def __len__(self) -> int:
        return sum(1 for _ in self)


def stored_record(prices: MonthPrices) -> dict[str, str]:
    record: dict[str, str] = {}
    for name, price in prices.items():
        record |= {name: plain(price.value), f"{name}_source": price.source.text}
        if price.source.standing != IMPORTED:
            record[f"{name}_standing"] = price.source.standing
        if price.factors:
            record[f"{name}_factors"] = ",".join(map(_factor_text, price.factors))
    return record


def published_record(prices: MonthPrices) -> dict[str, str]:
    return {name: plain(price.value) for name, price in prices.items()} | {
        "source": sources_of(prices),
        "standing": "; ".join(dict.fromkeys(price.source.standing for price in prices.values())),
        "check": check_of(prices),
    }


def sources_of(prices: MonthPrices) -> str:
    names: dict[str, list[str]] = {}
    for name, price in prices.items():
        names.setdefault(price.source.text, []).append(name.upper())
    if len(names) == 1:
        return next(iter(names))
    return "; ".join(f"{text} for {', '.join(each)}" for text, each in names.items())


def check_of(prices: MonthPrices) -> str:
    if differences := [str(factor) for price in prices.values() for factor in price.differences]:
        return "differ: " + "; ".join(differences)
    checked = [name.upper() for name, price in prices.items() if price.agrees]
    if len(checked) == len(prices):
        return "agree"
    return f"agree for {', '.join(checked)}" if checked else "not checked"


def _is_whole(record: Mapping[str, object]) -> bool:
    return all(
        isinstance(text, str) and re.fullmatch(_SHAPES.get(key.partition("_")[2], "(?s).*"), text, re.ASCII)
        for key, text in record.items()
    )


def _factor_text(factor: PrintedFactor) -> str:
    figures = dict.fromkeys((factor.printed, factor.ours))
    return " ".join((factor.tier, factor.letter, *map(plain, figures)))


def _price(record: Record, name: str, default: Source) -> Price:
    text = record.get(f"{name}_source")
    source = Source(record.get(f"{name}_standing", IMPORTED), text) if text else default
    factors = (each.split() for each in record.get(f"{name}_factors", "").split(",") if each)
    return Price(
        Decimal(record[name]),
        source,
        tuple(
            PrintedFactor(name, tier, letter, Decimal(figures[0]), Decimal(figures[-1]))
            for tier, letter, *figures in factors
        ),
    )
