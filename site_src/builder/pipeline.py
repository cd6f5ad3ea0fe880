"""The whole build, in order: from the provision tree to the files of the site and its offline copy."""

from calc.prices import PriceTable, using_prices
from site_src.builder.forms import Forms
from site_src.builder.law import Library
from site_src.builder.offline import BUNDLE, add_offline_support, hosted_site_and_bundle
from site_src.builder.offline.archive import check_size
from site_src.builder.pages.calculators import add_calculator_pages
from site_src.builder.pages.files import add_file_pages
from site_src.builder.pages.general import add_general_pages, add_sitemap
from site_src.builder.pages.law import add_law_pages
from site_src.builder.pages.not_found import add_not_found_page
from site_src.builder.pages.owe import add_owe_page
from site_src.builder.pages.prices import add_prices_page, modules_with
from site_src.builder.pages.saved import add_saved_page, add_storage
from site_src.builder.pages.walkthroughs import add_walkthroughs
from site_src.builder.pages.wells import add_wells_page
from site_src.builder.previews import add_previews
from site_src.builder.runtime import add_runtime
from site_src.builder.scripts import bundled_scripts, stylesheet
from site_src.builder.search import add_search
from site_src.builder.site import ASSET_FOLDER, SITE_SOURCE, Site


def build_files(library: Library, base_url: str = "", prices: PriceTable | None = None) -> dict[str, bytes]:
    """Every file of the output folder, by its name there. `prices` are the publisher's."""
    added = prices or PriceTable()
    with using_prices(added):
        return _files(Site(library, base_url), added)


def _files(site: Site, added_prices: PriceTable) -> dict[str, bytes]:
    add_runtime(site, modules_with(added_prices))
    add_previews(site)
    add_storage(site)
    for name, script in bundled_scripts().items():
        site.add(ASSET_FOLDER + name, script)
    site.add(f"{ASSET_FOLDER}site.css", stylesheet())
    site.add("icon.svg", (SITE_SOURCE / "assets" / "icon.svg").read_bytes())

    forms = Forms(site)
    add_law_pages(site, forms)
    add_walkthroughs(site, forms)
    add_calculator_pages(site, forms)
    add_file_pages(site, forms)
    add_general_pages(site, forms)
    add_saved_page(site, forms)
    add_prices_page(site)
    add_wells_page(site)
    add_owe_page(site)
    add_offline_support(site)
    add_search(site, forms)
    add_sitemap(site)
    add_not_found_page(site)

    hosted, bundle = hosted_site_and_bundle(site.finished())
    editions = (edition for each in site.library.editions.values() for edition in each)
    check_size(bundle, has_added_texts=not all(edition.is_followed for edition in editions))
    return {f"site/{name}": content for name, content in hosted.items()} | {BUNDLE: bundle}
