"""The page of the user's own prices and cases, and what other pages need to reach them."""

from collections.abc import Sequence
from itertools import groupby

from calc.amounts import plain
from calc.fields import Field
from calc.prices import known_prices
from site_src.browser.prices import TABLES
from site_src.builder.forms import Forms
from site_src.builder.site import Site

# Alberta's long form is broken up by how each name ends. The first ending that fits decides.
HEADINGS = {
    ("gas_reference",): "",
    ("_par",): "Par prices",
    ("_select", "_factor"): "Select prices and royalty factors",
    ("_isc_reference", "_isc_deduction"): "In-stream components (ISC)",
    ("_reference", "_transport", "_allowance", "_default_price"): "Extracted products",
}


def add_storage(site: Site) -> None:
    site.add("storage.html", site.templates.get_template("storage.html").render())


def add_saved_page(site: Site, forms: Forms) -> None:
    site.add_page(
        "saved.html",
        "saved.html",
        "My prices and cases",
        "Enter a month's prices once, and the calculators fill them in. Everything here stays on your device.",
        tables=TABLES,
        built_in={"sk": _built_in(), "ab": {}},
        grouped=_grouped,
        titles={calculator.id: calculator.title for calculator in forms.calculators},
    )


def _built_in() -> dict[str, dict[str, str]]:
    table = known_prices()
    return {
        str(month): {name: plain(price.value) for name, price in table.prices(month).items()}
        for month in table.months()
    }


def _grouped(fields: Sequence[Field]) -> list[tuple[str, list[Field]]]:
    def heading(field: Field) -> str:
        return next((text for endings, text in HEADINGS.items() if field.name.endswith(endings)), "")

    return [(text, list(run)) for text, run in groupby(fields, key=heading)]
