"""Python's memory once it has started, for pages opened from a folder."""

import gzip
from pathlib import Path

from site_src.builder.cache import cached, fingerprint, scratch_folder
from site_src.builder.node import run_node
from site_src.builder.npm import PACKAGES, package_folder
from site_src.builder.scripts import ASSETS

_TAKE_SNAPSHOT = ASSETS / "js" / "node" / "take-snapshot.mjs"
_RECIPE = (Path(__file__), _TAKE_SNAPSHOT, ASSETS / "js" / "snapshot.mjs", ASSETS / "js" / "engine.mjs")


def snapshot_of(core_pack: bytes) -> bytes:
    """Gzipped, in the form that snapshot.mjs reads."""
    job = {
        "core.zip": gzip.decompress(core_pack),
        "warm_up.py": Path(__file__).with_name("warm_up.py").read_bytes(),
    }

    def take(folder: Path) -> None:
        with scratch_folder(job) as work:
            arguments: list[str | Path] = ["--liftoff-only", _TAKE_SNAPSHOT, package_folder("pyodide"), work]
            run_node(arguments, "start the rules in the browser's Python", work, TZ="UTC")
            (folder / "snapshot").write_bytes(gzip.compress((work / "snapshot").read_bytes(), 6, mtime=0))

    recipe = {path.name: path.read_bytes() for path in _RECIPE} | {"engine": PACKAGES["pyodide"][1].encode()}
    return (cached(f"snapshot-{fingerprint(job | recipe)}", take) / "snapshot").read_bytes()
