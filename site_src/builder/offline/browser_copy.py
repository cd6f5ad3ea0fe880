"""What a browser needs to install the site and keep it: a manifest, icons and a service worker."""

import hashlib
import json
import re
from collections.abc import Mapping
from functools import lru_cache
from itertools import count

from site_src.builder.site import ASSET_FOLDER, BUILD_ID, SITE_SOURCE, Site

SERVICE_WORKER = "service-worker.js"
_ICON_SIZES = (192, 512)
# Other forms of the files that start Python: the scripts that carry them, Brotli copies and the engine's parts.
_OTHER_FORM = re.compile(r"(\.wasm|\.mjs|/core\.pack|/snapshot\.pack)\.(js|br|\d+\.bin)$")
# What a host may rewrite in a page. offline/fetching.js has the same pattern.
_LINK_TAG = re.compile(rb"<(a|form|link) [^>]*>")
_NOT_KEPT = {SERVICE_WORKER, "404.html"}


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
    return {path: files[path] for path in sorted(files.keys() - _NOT_KEPT) if not _OTHER_FORM.search(path)}


@lru_cache(maxsize=1024)  # Each page is listed for the zip, and again for a host.
def _hash_without_links(page: bytes) -> str:
    return hashlib.sha256(_LINK_TAG.sub(b"", page)).hexdigest()[:16]


def _listing(path: str, files: Mapping[str, bytes]) -> dict[str, object]:
    """In the form that offline/fetching.js describes."""
    content = files[path]
    facts = {
        "size": len(content),
        "sha256": hashlib.sha256(content).hexdigest(),
        "unlinked": path.endswith(".html") and _hash_without_links(content),
        "parts": next(number for number in count() if f"{path}.{number}.bin" not in files),
        "carried": f"{path}.js" in files,
        "optional": path.endswith(".webmanifest"),  # Older IIS refuses it.
    }
    return {name: fact for name, fact in facts.items() if fact or name == "size"}


def with_file_list(files: Mapping[str, bytes]) -> dict[str, bytes]:
    """Tells the service worker what to store. The hashes are known only once the files are finished."""
    listed = {path: _listing(path, files) for path in kept_files(files)}
    declaration = f"const FILES = {json.dumps(listed, separators=(',', ':'))};\n"
    return {**files, SERVICE_WORKER: declaration.encode() + files[SERVICE_WORKER]}
