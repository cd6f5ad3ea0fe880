"""The site with no network: kept in a browser by a service worker, or unzipped as a folder."""

from collections.abc import Mapping

from site_src.builder.offline.archive import zipped
from site_src.builder.offline.browser_copy import add_app_files, kept_files, with_file_list
from site_src.builder.offline.licences import components
from site_src.builder.runtime.packs import STAND_INS
from site_src.builder.site import Page, Site

BUNDLE = "crownshare-offline.zip"
# Files named under this go into the zip alone, in place of any of the site's with the same name.
_ZIP_ONLY = "@ZIP-ONLY@/"


def add_offline_support(site: Site) -> None:
    """Comes late, as it says how much there is to keep. Only search, which lists these pages, is left out."""
    add_app_files(site)
    licences = {"components": components(), "stand_ins": STAND_INS}
    description = "The software of others that comes with this site, and its terms."
    site.add_page("licences.html", "licences.html", "Third-party licences", description, **licences)

    page = Page(
        "offline.html", "Use it offline", "Take the whole site into the field, with every calculator."
    )
    megabytes = round(sum(map(len, kept_files(site.files).values())) / 1e6)
    site.add_page(page.path, "offline.html", page.title, page.description, megabytes=megabytes, bundle=BUNDLE)
    without_download = site.templates.get_template("offline.html").render(
        page=page, root="", megabytes=megabytes, bundle=None
    )
    site.add(_ZIP_ONLY + page.path, without_download)
    for name in ("README.txt", "EDITION.txt", "LICENCES.txt"):
        site.add(_ZIP_ONLY + name, site.templates.get_template(f"bundle/{name}").render(licences) + "\n")


def hosted_site_and_bundle(files: Mapping[str, bytes]) -> tuple[dict[str, bytes], bytes]:
    """From the finished files: those to publish, the zip among them, and the zip."""
    hosted = {path: content for path, content in files.items() if not path.startswith(_ZIP_ONLY)}
    zip_only = {path.removeprefix(_ZIP_ONLY): files[path] for path in files if path.startswith(_ZIP_ONLY)}
    bundle = zipped(with_file_list(hosted | zip_only))
    return with_file_list(hosted) | {BUNDLE: bundle}, bundle
