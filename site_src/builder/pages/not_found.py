"""404.html, which most static hosts show for an address that has no file."""

import base64
import hashlib

from site_src.builder.site import ASSET_FOLDER, Site


def add_not_found_page(site: Site) -> None:
    script = site.files.pop(f"{ASSET_FOLDER}not-found.js")
    script_hash = base64.b64encode(hashlib.sha256(script).digest()).decode()
    template = site.templates.get_template("404.html")
    site.add("404.html", template.render(script=script.decode(), script_hash=script_hash))
