"""Exact arithmetic: the one rounding function, and how a figure is written."""

from decimal import ROUND_HALF_UP, Context, Decimal

ZERO = Decimal(0)
ONE = Decimal(1)
HUNDRED = Decimal(100)

# Where the law sets no rounding, these follow the circular's worked example.
RATE_PLACES = 5
VOLUME_PLACES = 5
CENTS = 2

# Wide enough that sums and products of permitted inputs are exact, whatever the caller's own context is.
EXACT = Context(prec=100, rounding=ROUND_HALF_UP)

QUANTA = tuple(Decimal((0, (1,), -places)) for places in range(21))
ZEROS = tuple(ZERO.quantize(each) for each in QUANTA)


def round_to(value: Decimal, places: int) -> Decimal:
    """Round ties away from zero, and never to a negative zero."""
    return value.quantize(QUANTA[places], ROUND_HALF_UP) or ZEROS[places]


def excess(amount: Decimal, over: Decimal) -> Decimal:
    """The amount by which one figure exceeds another, which is never negative."""
    return amount - over if amount >= over else ZERO


def trimmed(value: Decimal, places: int = 0) -> Decimal:
    """The same value without trailing zeros, but with at least this many decimals."""
    short = round_to(value, places)
    return short if short == value else value.normalize()


def plain(value: object) -> str:
    """A value for programs: every digit, no separators, no exponent."""
    return format(value, "f") if isinstance(value, Decimal) else str(value)


def shown(value: object) -> str:
    """A value for people: every digit, with thousands separators and a real minus sign."""
    if not isinstance(value, Decimal):
        return str(value)
    # Most figures are below a thousand, and `format` is several times slower.
    if value.adjusted() > 2 or "E" in (text := EXACT.to_sci_string(value)):
        text = format(value, ",f")
    return text.replace("-", "−")


def with_unit(value: object, unit: str) -> str:
    """Such as "$1,250.00", "$242/m³", "2.5%" or "150.2 m³". A "year" is a label, so it has no separator."""
    if unit == "year":
        return plain(value)
    text = shown(value)
    if not unit or not isinstance(value, Decimal):
        return text
    if unit.startswith("$"):
        return f"{'−' if value < 0 else ''}${text.lstrip('−')}{unit[1:]}"
    return f"{text}{unit}" if unit in ("%", "°") else f"{text} {unit}"
