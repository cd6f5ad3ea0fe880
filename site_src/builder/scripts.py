"""The site's JavaScript and CSS. Modules are bundled into classic scripts, which alone load from file://."""

import shutil
from pathlib import Path

from site_src.builder.cache import cached, files_under, fingerprint
from site_src.builder.npm import PACKAGES, package_folder, run_node

ASSETS = Path(__file__).parents[1] / "assets"


def bundled_scripts() -> dict[str, bytes]:
    """One script for each file in assets/js/entries/."""
    sources = files_under(ASSETS / "js") | {"packages": repr(PACKAGES).encode()}
    return files_under(cached(f"scripts-{fingerprint(sources)}", _bundle))


def stylesheet() -> bytes:
    return b"\n".join(files_under(ASSETS / "css", "*.css").values())


def _bundle(folder: Path) -> None:
    # Built from a copy, so that no path of this machine can affect the output.
    work = folder / "work"
    shutil.copytree(ASSETS / "js", work)
    shutil.copytree(package_folder("minisearch"), work / "node_modules" / "minisearch")
    run_node(["node/bundle.cjs", package_folder("esbuild-wasm"), folder], "bundle the site's scripts", work)
    shutil.rmtree(work)
