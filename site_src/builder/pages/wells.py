"""My wells: the route, and each well's own page."""

from calc.dates import MONTH_NAMES
from calc.prices import MINISTRY_PAGE
from calc.sk import inputs
from site_src.builder.site import Site


def add_wells_page(site: Site) -> None:
    site.add_page(
        "wells.html",
        "wells.html",
        "My wells",
        "Keep your Saskatchewan wells on this device, and work a month’s route with one volume for each.",
        month_names=MONTH_NAMES,
        first_year=(inputs.MONTH.earliest or (0,))[0],
        reference_prices=(inputs.HOP, inputs.SOP, inputs.NOP, inputs.PGP),
        oil_types=inputs.OIL_TYPE.options,
        ministry_page=MINISTRY_PAGE,
    )
