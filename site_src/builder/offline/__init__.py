"""The site with no network: kept in a browser by a service worker, or unzipped as a folder."""

from collections.abc import Mapping

from site_src.builder.offline.archive import begun, finished, packed_sizes
from site_src.builder.offline.browser_copy import SERVICE_WORKER, add_app_files, kept_files, with_file_list
from site_src.builder.offline.licences import components
from site_src.builder.runtime import engine_for_hosts
from site_src.builder.runtime.packs import STAND_INS
from site_src.builder.site import Page, Site

BUNDLE = "crownshare-offline.zip"
_PAGE = "offline.html"
# Files named under this go into the zip alone, in place of any of the site's with the same name.
_ZIP_ONLY = "@ZIP-ONLY@/"


def add_offline_support(site: Site) -> None:
    add_app_files(site)
    licences = {"components": components(), "stand_ins": STAND_INS}
    description = "The software of others that comes with this site, and its terms."
    site.add_page("licences.html", "licences.html", "Third-party licences", description, **licences)

    page = Page(_PAGE, "Use it offline", "Take the whole site into the field, with every calculator.")
    site.add_page(page.path, "offline.html", page.title, page.description, bundle=BUNDLE)
    without_download = site.templates.get_template("offline.html").render(page=page, root="", bundle=None)
    site.add(_ZIP_ONLY + page.path, without_download)
    for name in ("README.txt", "EDITION.txt", "LICENCES.txt"):
        site.add(_ZIP_ONLY + name, site.templates.get_template(f"bundle/{name}").render(licences) + "\n")


def hosted_site_and_bundle(files: Mapping[str, bytes]) -> tuple[dict[str, bytes], bytes]:
    """From the finished files: those to publish, the zip among them, and the zip."""
    hosted = {path: content for path, content in files.items() if not path.startswith(_ZIP_ONLY)}
    zip_only = {path.removeprefix(_ZIP_ONLY): files[path] for path in files if path.startswith(_ZIP_ONLY)}
    # The rest is zipped first, because these state its size and its hashes.
    start = begun({path: hosted[path] for path in hosted.keys() - {SERVICE_WORKER, *zip_only}})
    sizes = _sizes(hosted, packed_sizes(start))
    bundle = finished(start, with_file_list(hosted | _with_sizes(zip_only, sizes)))
    hosted = _with_sizes(hosted, sizes | {b"@ZIP-MB@": len(bundle)})
    return with_file_list(hosted | engine_for_hosts()) | {BUNDLE: bundle}, bundle


def _sizes(hosted: Mapping[str, bytes], packed: Mapping[str, int]) -> dict[bytes, int]:
    """Of the kept copy, by the marks that stand for them in the offline page."""
    kept = kept_files(hosted)
    # The script that carries a file of the runtime holds it gzipped, as base64.
    gzipped = (
        len(hosted[f"{path}.js"]) * 3 // 4 if f"{path}.js" in hosted else packed.get(path, len(content))
        for path, content in kept.items()
    )
    return {b"@SPACE-MB@": sum(map(len, kept.values())), b"@DOWNLOAD-MB@": sum(gzipped)}


def _with_sizes(files: Mapping[str, bytes], sizes: Mapping[bytes, int]) -> dict[str, bytes]:
    page = files[_PAGE]
    for mark, size in sizes.items():
        page = page.replace(mark, b"%d" % round(size / 1e6))
    return {**files, _PAGE: page}
