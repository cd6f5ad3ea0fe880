"""Section 12: a lower royalty, set by order in council for chosen well events or a pool."""

from decimal import Decimal

from calc.ab.prices import COMPONENTS
from calc.ab.relief_rate import RELIEF_IN_FORCE, relief_rate
from calc.case import Case
from calc.fields import Field, Percent, YesNo, grouped
from calc.trace import Trace

_CITE = "ab-gas:12(a)"
_NAMES = {"gas": "Gas", **COMPONENTS, "sulphur": "Sulphur"}


def order_inputs(*products: str) -> list[Field]:
    rates = [
        Percent(
            f"{product}_order_rate",
            f"{_NAMES[product]} rate under the order",
            conditional=True,
            optional=True,
            help="Leave blank if the order does not cover this product.",
        )
        for product in products
    ]
    in_force = YesNo("special_order", "An order in council lowers the royalty for this month", default="no")
    return grouped("Special royalty order, or relief", in_force, *rates, RELIEF_IN_FORCE)


def ordered_rate(case: Case, product: str, ordinary: Decimal, trace: Trace) -> Decimal | None:
    """The rate of an order or of Schedule 8's relief, where there is one below the ordinary rate."""
    ordered = _rate_of_order(case, product, ordinary, trace)
    relieved = relief_rate(case, ordinary if ordered is None else ordered, trace)
    return ordered if relieved is None else relieved


def _rate_of_order(case: Case, product: str, ordinary: Decimal, trace: Trace) -> Decimal | None:
    if not case["special_order"]:
        return None
    name = _NAMES[product].lower()
    if (rate := case.get(f"{product}_order_rate")) is None:
        trace.note(f"No rate under the order was entered for {name}, so the ordinary rate is used.", _CITE)
        return None
    if rate >= ordinary:
        trace.note(f"An order can only lower the royalty, so {name} stays at the ordinary rate.", _CITE)
        return None
    working = "Set by order in council, in place of {}%"
    return trace.step("Rate under the order", Decimal(rate), _CITE, working, ordinary, unit="%")


def rate_payable(case: Case, product: str, ordinary: Decimal, trace: Trace) -> Decimal:
    ordered = ordered_rate(case, product, ordinary, trace)
    return ordinary if ordered is None else ordered
