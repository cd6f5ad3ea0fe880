"""The Python that runs in the browser: Pyodide's engine, and our packs of bytecode for it."""

import base64
import gzip
import json
from pathlib import Path

from site_src.builder.cache import cached, files_under
from site_src.builder.node import run_node
from site_src.builder.npm import PACKAGES, package_folder
from site_src.builder.runtime.packing import built_packs
from site_src.builder.runtime.packs import CORE, PACKS, with_needs
from site_src.builder.runtime.snapshot import snapshot_of
from site_src.builder.scripts import ASSETS
from site_src.builder.site import ASSET_FOLDER, Site

_VERSION = PACKAGES["pyodide"][0]
# Named by its version alone, so browsers keep it from one edition to the next.
ENGINE_FOLDER = f"runtime/pyodide-{_VERSION}/"
_SCRIPT, _WASM = "pyodide.asm.mjs", "pyodide.asm.wasm"
# Our pages do not load pyodide.mjs, but its address is published.
ENGINE_FILES = ("pyodide.mjs", _SCRIPT, _WASM)
_SCRIPT_TEXT = "text-of-pyodide.asm.mjs"
_PART_BYTES = 2**19


def add_runtime(site: Site, replaced: dict[str, bytes] | None = None) -> None:
    """Each file goes inside a script, which a folder and any host can give. Those that start Python go in bare too."""
    pyodide = package_folder("pyodide")
    compressed = cached(f"pyodide-{_VERSION}-gzip", _compress_engine)
    files = [
        (ENGINE_FOLDER, name, (pyodide / name).read_bytes(), (compressed / name).read_bytes())
        for name in ENGINE_FILES
    ]
    packs = built_packs(replaced)
    packs["snapshot"] = snapshot_of(packs[CORE])
    files += [(ASSET_FOLDER, f"{name}.pack", content, content) for name, content in packs.items()]
    listed = {}
    for folder, name, content, gzipped in files:
        script = b'crownshareFiles["%s"]="%s";\n' % (name.encode(), base64.b64encode(gzipped))
        site.add(f"{folder}{name}.js", script)
        listed[name] = {"path": folder + name, "gzipped": len(gzipped)}
        if name in (*ENGINE_FILES, f"{CORE}.pack"):
            site.add(folder + name, content)
            listed[name]["size"] = len(content)
    # A page needs this before it can start the worker, and would unpack it only after laying itself out.
    text = json.dumps((pyodide / _SCRIPT).read_text(encoding="utf-8"))
    site.add(f"{ENGINE_FOLDER}{_SCRIPT_TEXT}.js", f'crownshareFiles["{_SCRIPT_TEXT}"]={text};\n')
    listed[_SCRIPT_TEXT] = {"path": ENGINE_FOLDER + _SCRIPT_TEXT, "gzipped": 0}
    needs = {name: with_needs(name) for name, pack in PACKS.items() if pack.needs}
    site.config["runtime"] = {"files": listed, "needs": needs}


def engine_for_hosts() -> dict[str, bytes]:
    """More forms of the engine, which the zip does without: Brotli copies, and parts that Keep offline resumes by."""
    made = files_under(cached(f"pyodide-{_VERSION}-hosted-1", _write_hosted_forms))
    return {ENGINE_FOLDER + name: content for name, content in made.items()}


def _compress_engine(folder: Path) -> None:
    for name in ENGINE_FILES:
        (folder / name).write_bytes(gzip.compress((package_folder("pyodide") / name).read_bytes(), mtime=0))


def _write_hosted_forms(folder: Path) -> None:
    print("Compressing the engine (first run only)...", flush=True)
    pyodide = package_folder("pyodide")
    brotli = ASSETS / "js" / "node" / "brotli.mjs"
    run_node([brotli, pyodide / _SCRIPT, pyodide / _WASM], "compress the engine", folder)
    wasm = (pyodide / _WASM).read_bytes()
    for number, start in enumerate(range(0, len(wasm), _PART_BYTES)):
        part = gzip.compress(wasm[start : start + _PART_BYTES], mtime=0)
        (folder / f"{_WASM}.{number}.bin").write_bytes(part)
