"""Runs inside Pyodide, whose Python alone can write its bytecode. Turns /job/plan.json into /job/*.pack.

It imports each pack's modules to see what they pull in, so it loads its own tools only afterwards.
"""

import json
import marshal
import sys
from contextlib import suppress
from typing import Any

UNCHECKED_HASH = (1).to_bytes(4, "little") + bytes(8)


def standard_files_loaded() -> set[str]:
    origins = (
        getattr(getattr(module, "__spec__", None), "origin", None) for module in list(sys.modules.values())
    )
    return {origin.partition(".zip/")[2] for origin in origins if origin and ".zip/" in origin}


def standard_files_by_pack(plan: dict[str, Any]) -> dict[str, set[str]]:
    seen: set[str] = set()
    found = {}
    for pack, contents in plan.items():
        for module in contents["imports"]:
            # The plan cannot tell `from os import path` from `from os import getcwd`.
            with suppress(ImportError):
                __import__(module)
        found[pack] = standard_files_loaded() - seen
        seen |= found[pack]
    return found


def bytecode(name: str, source: bytes) -> bytes:
    return marshal.dumps(compile(source, name, "exec", dont_inherit=True, optimize=2))


def pack_of(sources: dict[str, bytes]) -> bytes:
    """In the form that pack_importer.py reads."""
    modules = {}
    for name, source in sorted(sources.items()):
        module = name.removesuffix(".py").removesuffix("/__init__").replace("/", ".")
        modules[module] = (name.endswith("/__init__.py"), bytecode(name, source))
    return marshal.dumps(modules)


def start_up_zip(sources: dict[str, bytes], importer: bytes) -> bytes:
    """Python starts from a zip. It holds the codecs, which load first of all, our importer, and the core pack."""
    from importlib.util import MAGIC_NUMBER
    from io import BytesIO
    from zipfile import ZipFile, ZipInfo

    codecs = {name: source for name, source in sources.items() if name.startswith("encodings/")}
    buffer = BytesIO()
    with ZipFile(buffer, "w") as archive:
        for name, source in sorted((codecs | {"sitecustomize.py": importer}).items()):
            archive.writestr(ZipInfo(name + "c"), MAGIC_NUMBER + UNCHECKED_HASH + bytecode(name, source))
        archive.writestr(ZipInfo("core"), pack_of({name: sources[name] for name in sources.keys() - codecs}))
    return buffer.getvalue()


def main() -> None:
    with open("/job/plan.json") as file:  # noqa: PTH123 - pathlib must not count as loaded
        plan = json.load(file)
    sys.path.append("/job/source")
    standard = standard_files_by_pack(plan)

    import gzip
    from pathlib import Path
    from zipfile import ZipFile

    importer = Path("/job/pack_importer.py").read_bytes()
    with ZipFile("/job/stdlib.zip") as library:
        for pack, contents in plan.items():
            ours = {name: Path("/job/source", name).read_bytes() for name in contents["sources"]}
            sources = ours | {name: library.read(name) for name in standard[pack]}
            packed = start_up_zip(sources, importer) if pack == "core" else pack_of(sources)
            Path(f"/job/{pack}.pack").write_bytes(gzip.compress(packed, mtime=0))


if __name__ == "__main__":
    main()
