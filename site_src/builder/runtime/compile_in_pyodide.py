"""Runs inside Pyodide, whose Python alone can write its bytecode. Turns /job/plan.json into /job/*.pack.

It imports each pack's modules to see what they pull in, so it loads its own tools only afterwards.
"""

import json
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


def write_pack(pack: str, sources: dict[str, bytes]) -> None:
    import gzip
    import io
    import marshal
    import zipfile
    from importlib.util import MAGIC_NUMBER
    from pathlib import Path

    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, source in sorted(sources.items()):
            code = compile(source, name, "exec", dont_inherit=True, optimize=2)
            archive.writestr(zipfile.ZipInfo(name + "c"), MAGIC_NUMBER + UNCHECKED_HASH + marshal.dumps(code))
    Path(f"/job/{pack}.pack").write_bytes(gzip.compress(buffer.getvalue(), mtime=0))


def main() -> None:
    with open("/job/plan.json") as file:  # noqa: PTH123 - pathlib must not count as loaded
        plan = json.load(file)
    sys.path.append("/job/source")
    standard = standard_files_by_pack(plan)

    from pathlib import Path
    from zipfile import ZipFile

    with ZipFile("/job/stdlib.zip") as library:
        for pack, contents in plan.items():
            ours = {name: Path("/job/source", name).read_bytes() for name in contents["sources"]}
            write_pack(pack, ours | {name: library.read(name) for name in standard[pack]})


if __name__ == "__main__":
    main()
