"""Saskatchewan's prices, as a page and as prices.json."""

from markupsafe import Markup

from calc.prices import MINISTRY_PAGE, PriceTable, known_prices
from calc.prices.records import published_record, stored_record
from site_src.browser.price_page import view
from site_src.builder.site import Site


def add_prices_page(site: Site) -> None:
    table = known_prices()
    site.add_json(
        "prices.json", {"sk": {str(month): published_record(table.prices(month)) for month in table.months()}}
    )
    site.add_page(
        "prices.html",
        "prices.html",
        "Saskatchewan prices",
        "The minister’s monthly oil and gas prices, which set the royalty rates, and where each came from.",
        view=Markup(view()),
        ministry_page=MINISTRY_PAGE,
    )


def modules_with(added: PriceTable) -> dict[str, bytes]:
    """What the browser's copy of `calc` needs, to know a publisher's months."""
    records = {str(month): stored_record(added.prices(month)) for month in added.months()}
    return {"calc/prices/added.py": f"ADDED = {records!r}\n".encode()} if records else {}
