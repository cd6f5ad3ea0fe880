"""Runs inside Pyodide, on the folder /job. It imports little, as every import is compiled first."""
# ruff: noqa: PTH123, PTH208 - pathlib must not count as loaded

import marshal
import os
import sys


def list_standard_files() -> None:
    """Imports what imports.txt names, and writes the standard library's files that came with it to loaded.txt."""
    sys.path.append("/job/source")
    with open("/job/imports.txt") as file:
        names = file.read().split()
    for name in names:
        try:
            __import__(name)
        except ImportError:
            # Pyodide's library has modules that its engine cannot load. One of our libraries must load.
            if os.path.isdir(f"/job/source/{name}"):  # noqa: PTH112
                raise
    specs = [getattr(module, "__spec__", None) for module in list(sys.modules.values())]
    origins = [spec.origin for spec in specs if spec and spec.origin and ".zip/" in spec.origin]
    with open("/job/loaded.txt", "w") as file:
        file.write("\n".join(sorted({origin.partition(".zip/")[2] for origin in origins})))


def compile_sources() -> None:
    """Each file in source/ holds a level of optimisation, a path and the code. Its bytecode goes in compiled/."""
    for key in sorted(os.listdir("/job/source")):
        with open(f"/job/source/{key}", "rb") as file:
            level, path, source = file.read().split(b"\n", 2)
        code = compile(source, path.decode(), "exec", dont_inherit=True, optimize=int(level))
        with open(f"/job/compiled/{key}", "wb") as file:
            file.write(marshal.dumps(code))


def write_magic_number() -> None:
    with open("/job/magic", "wb") as file:
        file.write(sys.modules["_frozen_importlib_external"].MAGIC_NUMBER)
