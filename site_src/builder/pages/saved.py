"""The page of the user's own prices and cases, and what other pages need to reach them."""

from site_src.browser.built_in_prices import BUILT_IN, SOURCE
from site_src.builder.site import Site


def add_storage(site: Site) -> None:
    """Comes before any page, as every page carries the site's configuration."""
    site.config["builtInPrices"] = {**BUILT_IN, "source": SOURCE}
    site.add("storage.html", site.templates.get_template("storage.html").render())
