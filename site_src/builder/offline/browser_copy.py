"""What a browser needs to install the site and keep it: a manifest, icons and a service worker."""

import hashlib
import json
from collections.abc import Mapping

from site_src.builder.site import ASSET_FOLDER, BUILD_ID, SITE_SOURCE, Site

SERVICE_WORKER = "service-worker.js"
_ICON_SIZES = (192, 512)
# The scripts that carry the runtime to a page opened from a folder. No hosted page loads them.
_CARRIERS = (".wasm.js", ".mjs.js", ".pack.js")


def add_app_files(site: Site) -> None:
    icons = [{"src": "icon.svg", "sizes": "any", "type": "image/svg+xml"}]
    for size in _ICON_SIZES:
        name = f"icon-{size}.png"
        site.add(name, (SITE_SOURCE / "assets" / name).read_bytes())
        icons += [
            {"src": name, "sizes": f"{size}x{size}", "type": "image/png", "purpose": purpose}
            for purpose in ("any", "maskable")
        ]
    manifest = {
        "name": "Crownshare",
        "short_name": "Crownshare",
        "description": "An unofficial reference to Crown oil and gas royalty law, with calculators.",
        "lang": "en-CA",
        "start_url": "index.html",
        "scope": "./",
        "display": "minimal-ui",
        "theme_color": "#14423d",
        "background_color": "#fcfbf8",
        "icons": icons,
    }
    site.add_json("manifest.webmanifest", manifest)
    # Its address never changes, which is how a browser finds the next edition.
    site.add(
        SERVICE_WORKER, f'const BUILD = "{BUILD_ID}";\nimportScripts("{ASSET_FOLDER}offline-worker.js");\n'
    )


def kept_files(files: Mapping[str, bytes]) -> dict[str, bytes]:
    return {
        path: files[path] for path in sorted(files.keys() - {SERVICE_WORKER}) if not path.endswith(_CARRIERS)
    }


def with_file_list(files: Mapping[str, bytes]) -> dict[str, bytes]:
    """Tells the service worker what to store. The hashes are known only once the files are finished."""
    listed = {
        path: {"size": len(content), "sha256": hashlib.sha256(content).hexdigest()}
        for path, content in kept_files(files).items()
    }
    declaration = f"const FILES = {json.dumps(listed, separators=(',', ':'))};\n"
    return {**files, SERVICE_WORKER: declaration.encode() + files[SERVICE_WORKER]}
