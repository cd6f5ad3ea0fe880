"""The one vocabulary of units, for a typed field and a file's heading alike. What is not here is not understood."""

import re
from decimal import Decimal, localcontext
from functools import cache
from typing import NamedTuple

from calc.amounts import EXACT, ONE, QUANTA, VOLUME_PLACES, shown, trimmed
from calc.errors import UnreadableValue

# The law is metric, and published factors differ in the fourth figure, so what these give is an estimate.
BARRELS_PER_M3 = Decimal("6.292")  # the National Energy Board's tables
MCF_PER_THOUSAND_M3 = Decimal("35.49")  # implied by the Saskatchewan ministry's gas workbook
GJ_PER_MMBTU = Decimal("1.055056")  # of the International Table Btu
_THOUSAND, _MILLION = Decimal(1000), Decimal(1_000_000)


class Unit(NamedTuple):
    """One of this unit is `times` ÷ `per` of its measure's base: a m³, a GJ, a metre, or a dollar for each."""

    name: str
    measure: (
        str  # volume, energy, length, heating value, percent, money, "price by volume" or "price by energy"
    )
    times: Decimal = ONE
    per: Decimal = ONE
    only_for: str = ""  # barrels measure oil, and cubic feet gas
    is_daily: bool = False


class Conversion(NamedTuple):
    given: Unit
    wanted: Unit
    times: Decimal
    per: Decimal

    @property
    def needs_days(self) -> bool:
        return self.given.is_daily and not self.wanted.is_daily

    @property
    def is_estimate(self) -> bool:
        return bool(self.given.only_for) or self.needs_days

    def apply(self, number: Decimal, days: int | None = None) -> Decimal:
        """To five decimals. `days` are those of the production month, which only a daily rate needs."""
        if self.needs_days:
            if not days:
                raise UnreadableValue(f"is in {self.given.name}, a daily rate; give the whole volume")
            number = EXACT.multiply(number, days)
        exact = EXACT.divide(EXACT.multiply(number, self.times), self.per)
        return exact.quantize(QUANTA[VOLUME_PLACES], context=EXACT)

    def factor(self, days: int | None = None) -> str:
        """Such as "× 30 days ÷ 6.292"."""
        each_day = f"× {days} days" if days else "× the month's days"
        parts = [each_day] if self.needs_days else []
        parts += [f"{sign} {shown(by)}" for sign, by in (("×", self.times), ("÷", self.per)) if by != ONE]
        return " ".join(parts)


_CUBIC_METRE = r"(?:(?:s|st|std ?)?m ?3|(?!cum\b)cu(?:bic|\.)? ?m(?:et(?:re|er)s?)?|cubes?|m[eè]tres? cubes?)"
_BARREL = (
    r"(?:(?:us |42 gal(?:lon)? |stock tank )?(?:bbl'?s?|barrels?)(?: of oil)?|barils?|stbo?s?|bo|brls?|bls)"
)
_CUBIC_FOOT = r"(?:s?cf|(?:standard )?cu(?:bic|\.)? ?f(?:ee|oo)?t|ft3)"
# In this trade M is a thousand and MM a million.
_THOUSANDS = r"(?:thousands?(?: of)?|(?:x ?)?(?:1?e\+?0?3|10 ?3|1[, ]?000)|'?000'?s?|k|m) ?"
_MILLIONS = r"(?:millions?(?: of)?|(?:x ?)?(?:1?e\+?0?6|10 ?6)|mm) ?"
_IN_THOUSANDS = r" ?(?:x ?(?:1[, ]?000|10 ?3|e3)|'?000'?s|(?:in )?thousands)"

_AMOUNTS = {
    f"{_CUBIC_METRE}|kl|kilolit(?:re|er)s?": Unit("m³", "volume"),
    f"{_THOUSANDS}{_CUBIC_METRE}|{_CUBIC_METRE}{_IN_THOUSANDS}|dam3|e3": Unit(
        "thousand m³", "volume", _THOUSAND
    ),
    _MILLIONS + _CUBIC_METRE: Unit("million m³", "volume", _MILLION),
    "l|lit(?:re|er)s?": Unit("litres", "volume", per=_THOUSAND),
    _BARREL: Unit("bbl", "volume", per=BARRELS_PER_M3, only_for="oil"),
    f"{_THOUSANDS}{_BARREL}|{_BARREL}{_IN_THOUSANDS}": Unit(
        "Mbbl", "volume", _THOUSAND, BARRELS_PER_M3, "oil"
    ),
    _MILLIONS + _BARREL: Unit("MMbbl", "volume", _MILLION, BARRELS_PER_M3, "oil"),
    _CUBIC_FOOT: Unit("cubic feet", "volume", ONE, MCF_PER_THOUSAND_M3, "gas"),
    _THOUSANDS + _CUBIC_FOOT: Unit("Mcf", "volume", _THOUSAND, MCF_PER_THOUSAND_M3, "gas"),
    _MILLIONS + _CUBIC_FOOT: Unit("MMcf", "volume", _MILLION, MCF_PER_THOUSAND_M3, "gas"),
    f"(?:b|billion ){_CUBIC_FOOT}": Unit("Bcf", "volume", _MILLION * _THOUSAND, MCF_PER_THOUSAND_M3, "gas"),
    "gjs?|gigajoules?": Unit("GJ", "energy"),
    "mj|megajoules?": Unit("MJ", "energy", per=_THOUSAND),
    "tj|terajoules?": Unit("TJ", "energy", _THOUSAND),
}
# Only as part of a heating value: the law has no volume or price in these.
_HEATS = {
    "btus?": Unit("Btu", "energy", GJ_PER_MMBTU.scaleb(-6)),
    "mmbtus?": Unit("MMBtu", "energy", GJ_PER_MMBTU),
}
_OTHERS = {
    "m|met(?:re|er)s?": Unit("m", "length"),
    "km|kilomet(?:re|er)s?": Unit("km", "length", _THOUSAND),
    "ft|feet|foot": Unit("ft", "length", Decimal("0.3048")),
    "%|pct|per ?cent(?:age)?": Unit("%", "percent"),
}
_DOLLARS = r"(?:(?:c|ca|cad|can|cdn) ?\$|\$(?: ?(?:cad|cdn|ca|c)\b)?|cad|cdn|(?:canadian )?dollars?)"
_PER = r" ?(?:/|\bper\b|\ba\b|\ban\b) ?"
_DAILY = r"(.+?)(?: ?(?:/|per |a |each ) ?(?:c?d|(?:cal(?:endar)? )?day|j|jour)| daily| ?p?d)|daily (.+)"
_MONTHLY = r" ?(?:/|per |a |each ) ?(?:mo|mth|month)$| monthly$"
_NEVER_CONVERTED = {
    r"(?<![a-z])(?:m{0,2}boe(?:p?d|s)?|m{0,2}3? ?oe|[mb]{1,2}cfe(?:p?d)?|oil equiv\w*)(?![a-z])": (
        "is in oil or gas equivalent (BOE), which mixes products; give oil and gas separately"
    ),
    r"(?<![a-z])(?:usd|us ?\$|\$ ?us|u ?s (?:dollars?|\$)|us funds)(?![a-z])": (
        "is in US dollars; give Canadian dollars, at the rate at which you were paid"
    ),
    r"(?<![a-z])net(?![a-z]).*(?:bbl|barrel|stb|m3|cf)|(?:bbl|barrel|stb|m3|cf)\w*\W+net(?![a-z])": (
        "is a net volume; the rate is set by the whole well's production, so give that"
    ),
}
_GAS_UNITS = ("thousand m³", "million m³", "$/thousand m³")
_OFFERED = {
    "m³": ("bbl",),
    "thousand m³": ("Mcf", "MMcf", "m³"),
    "$/m³": ("$/bbl",),
    "$/thousand m³": ("$/Mcf",),
    "m³/day": ("bbl/day",),
    "m": ("ft",),
}


def plain_spelling(text: str) -> str:
    """Lower case, with powers, brackets and spacing written one way."""
    text = text.replace("Â³", "³").replace("㎥", "m³")  # the first is UTF-8 once read as Windows-1252
    text = text.lower().replace("³", "3").replace("⁶", "6").replace("×", "x").replace("’", "'")
    return " ".join(re.sub(r"[\^*]|(?<=[a-z])\.", "", re.sub(r"[_()\[\]{}-]", " ", text)).split())


def refuse_unconvertible(text: str) -> None:
    """BOE, US dollars and a net volume look like units, but no factor makes them the law's figure."""
    spelling = plain_spelling(text)
    for pattern, cause in _NEVER_CONVERTED.items():
        is_net_price = "net" in pattern and re.search(r"\$|price|cad", spelling)
        if re.search(pattern, spelling) and not is_net_price:
            raise UnreadableValue(cause)


def parse_unit(text: str) -> Unit | None:
    """The unit that the whole of this text names, such as "STB", "e3m3/d" or "$ per barrel"."""
    return _unit_spelled(re.sub(_MONTHLY, "", plain_spelling(text[:60])))


@cache
def _unit_spelled(text: str) -> Unit | None:
    if found := _look_up(_AMOUNTS, text) or _look_up(_OTHERS, text):
        return found
    if re.fullmatch(_DOLLARS, text):
        return Unit("$", "money")
    daily = re.fullmatch(_DAILY, re.sub(r"^(m{0,2})b(?=pd$|/d)", r"\1bbl", text))
    if daily and (amount := _look_up(_AMOUNTS, daily[1] or daily[2])):
        return amount._replace(name=f"{amount.name}/day", is_daily=True)
    price = re.fullmatch(f"(?:{_DOLLARS}?{_PER}|{_DOLLARS} )(.+?)(?: {_DOLLARS})?", text)
    if price and (each := _look_up(_AMOUNTS, price[1])):
        return Unit(f"$/{each.name}", f"price by {each.measure}", each.per, each.times, each.only_for)
    over, under = [*re.split(_PER, text, maxsplit=1), ""][:2]
    heat, volume = _look_up(_AMOUNTS | _HEATS, over), _look_up(_AMOUNTS, under)
    if heat and volume and (heat.measure, volume.measure) == ("energy", "volume"):
        name = f"{heat.name}/{volume.name}"
        times, per = EXACT.multiply(heat.times, volume.per), EXACT.multiply(heat.per, volume.times)
        return Unit(name, "heating value", times, per, volume.only_for)
    return None


def _look_up(units: dict[str, Unit], text: str) -> Unit | None:
    return next((unit for spellings, unit in units.items() if re.fullmatch(spellings, text)), None)


def conversion(given: Unit, to: str) -> Conversion | None:
    """How to get from `given` to a field's own unit; None where the figure stays as it is."""
    wanted = parse_unit(to)
    if given == wanted or (given.measure == "money" and to.startswith("$")):
        return None
    if not wanted or given.measure != wanted.measure or wanted.is_daily > given.is_daily:
        raise UnreadableValue(f"is in {given.name}, which cannot be converted to {to}")
    product = "gas" if to in _GAS_UNITS or wanted.measure == "heating value" else "oil"
    if given.only_for not in ("", product):
        raise UnreadableValue(f"is in {given.name}, which measures {given.only_for}; this is in {to}")
    with localcontext(EXACT):
        # Cancelled first, so that the factor shown is the published one.
        common = max(min(given.times, wanted.times), ONE) * min(given.per, wanted.per)
        times, per = given.times * wanted.per / common, given.per * wanted.times / common
        if times == per and given.is_daily == wanted.is_daily:
            return None
        return Conversion(given, wanted, trimmed(times), trimmed(per))


def offered_units(unit: str, *, with_daily: bool = False) -> list[str]:
    """What a field in this unit offers, its own first; none where there is nothing to choose."""
    if unit not in _OFFERED:
        return []
    whole = [unit, *_OFFERED[unit]]
    return whole + [f"{each}/day" for each in whole[:2] if with_daily]
