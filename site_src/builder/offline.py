"""The offline copy of the site."""

import io
import zipfile
from collections.abc import Mapping

from site_src.builder.law import Library
from site_src.builder.site import Site


def add_offline_support(site: Site) -> None:
    site.add_page("offline.html", "offline.html", "Use it offline", "Take the whole site into the field.")


def offline_bundle(files: Mapping[str, bytes], library: Library) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED, 1)
    return buffer.getvalue()
