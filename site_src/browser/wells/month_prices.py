"""The minister's prices for the route's month: the table's, or else asked for once."""

from typing import Any

from calc.amounts import plain
from calc.dates import parse_month
from calc.prices import known_prices
from site_src.browser.prices import read_month
from site_src.browser.wells.entries import figure, unit_query
from site_src.browser.wells.records import Row


def known(month: str, wellhead: Row) -> dict[str, Any]:
    """Each price with its source, and what is wrong or unlikely in the user's well-head prices."""
    found: dict[str, dict[str, object]] = {}
    for name, price in known_prices().prices(parse_month(month)).items():
        check = " Check it against the ministry’s." if price.source.is_second_hand else ""
        found[name] = {
            "value": plain(price.value),
            "source": f"From {price.source.text}.{check}",
            "is_second_hand": bool(check),
        }
    queries = {
        oil_type: figure("wellhead_price", typed, month).problem or unit_query("wellhead_price", typed)
        for oil_type, typed in wellhead.items()
    }
    return {"reference": found, "queries": queries}


def read(month: str, name: str, typed: str) -> dict[str, Any]:
    """For the user's price table. A figure that looks like one per barrel is not kept until its unit is given."""
    answer = read_month("sk", {"month": month, name: typed})
    if answer["problems"]:
        return {"problem": answer["problems"][0]["cause"]}
    if name != "pgp" and (query := unit_query("wellhead_price", typed, name.upper())):
        return {"problem": f"{query} If not, enter {typed} $/m³"}
    return {"price": answer["prices"][name]}
