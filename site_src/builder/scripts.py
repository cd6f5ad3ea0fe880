"""The site's JavaScript and CSS. Modules are bundled into classic scripts, which alone load from file://."""

import json
import shutil
from pathlib import Path

from site_src.builder.cache import cached, cached_bytes, files_under, fingerprint, scratch_folder
from site_src.builder.node import run_node
from site_src.builder.npm import PACKAGES, package_folder

ASSETS = Path(__file__).parents[1] / "assets"
_SCRIPT = ("--bundle", "--minify", "--target=es2022", "--format=iife")


def bundled_scripts() -> dict[str, bytes]:
    """One script for each file in assets/js/entries/."""
    sources = files_under(ASSETS / "js") | {"recipe": repr(PACKAGES).encode() + Path(__file__).read_bytes()}
    return files_under(cached(f"scripts-{fingerprint(sources)}", _bundle))


def stylesheet() -> bytes:
    source = b"\n".join(files_under(ASSETS / "css", "*.css").values())
    return cached_bytes("stylesheet", source, _without_whitespace)


def _without_whitespace(source: bytes) -> bytes:
    with scratch_folder({"source.css": source}) as work:
        _esbuild(work, "source.css", "--minify-whitespace", "--outfile=site.css")
        return (work / "site.css").read_bytes()


def _bundle(folder: Path) -> None:
    # Built from a copy, so that no path of this machine can affect the output.
    with scratch_folder(files_under(ASSETS / "js")) as work:
        shutil.copytree(package_folder("minisearch"), work / "node_modules" / "minisearch")
        _esbuild(work, "worker.js", *_SCRIPT, "--outfile=worker.txt")
        worker = json.dumps((work / "worker.txt").read_text(encoding="utf-8"))
        (work / "worker-source.js").write_text(f"export const WORKER_SOURCE = {worker};", encoding="utf-8")
        entries = sorted(f"entries/{entry.name}" for entry in (work / "entries").iterdir())
        _esbuild(work, *entries, *_SCRIPT, "--inject:./worker-source.js", "--outdir=bundled")
        for script in (work / "bundled").iterdir():
            script.rename(folder / script.name)


def _esbuild(work: Path, *arguments: str) -> None:
    options = ["--charset=utf8", "--log-level=error"]
    esbuild = package_folder("esbuild-wasm") / "bin" / "esbuild"
    # For so short a run, optimising esbuild's own code takes five times as long as running it.
    # It also loops for ever on writing an error to a file, unless Node has opened stderr before it.
    node_options = ["--liftoff-only", "--import=data:text/javascript,process.stderr"]
    run_node([*node_options, esbuild, *arguments, *options], "bundle the site's scripts and styles", work)
