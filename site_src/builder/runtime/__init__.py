"""The Python that runs in the browser: Pyodide's engine, and our packs of bytecode for it."""

import base64
import gzip
from pathlib import Path

from site_src.builder.cache import cached
from site_src.builder.npm import PACKAGES, package_folder
from site_src.builder.runtime.packing import built_packs
from site_src.builder.runtime.packs import PACKS, with_needs
from site_src.builder.site import ASSET_FOLDER, Site

# Our pages do not load pyodide.mjs, but its address is published.
ENGINE_FILES = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm")


def add_runtime(site: Site, replaced: dict[str, bytes] | None = None) -> None:
    """Every file goes in twice: as itself, and inside a script for pages opened from a folder."""
    version = PACKAGES["pyodide"][0]
    pyodide = package_folder("pyodide")
    # The engine's folder is named by its version alone, so browsers keep it from one edition to the next.
    engine = f"runtime/pyodide-{version}/"
    compressed = cached(f"pyodide-{version}-gzip", _compress_engine)
    files = [
        (engine, name, (pyodide / name).read_bytes(), (compressed / name).read_bytes())
        for name in ENGINE_FILES
    ]
    files += [
        (ASSET_FOLDER, f"{name}.pack", content, content) for name, content in built_packs(replaced).items()
    ]
    for folder, name, content, gzipped in files:
        site.add(folder + name, content)
        site.add(
            f"{folder}{name}.js",
            b'crownshareFiles["%s"]="%s";\n' % (name.encode(), base64.b64encode(gzipped)),
        )
    site.config["runtime"] = {
        "files": {name: {"path": folder + name, "size": len(content)} for folder, name, content, _ in files},
        "needs": {name: with_needs(name) for name, pack in PACKS.items() if pack.needs},
    }


def _compress_engine(folder: Path) -> None:
    for name in ENGINE_FILES:
        (folder / name).write_bytes(gzip.compress((package_folder("pyodide") / name).read_bytes(), mtime=0))
