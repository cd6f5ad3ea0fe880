"""Asks Pyodide's own Python, under Node, what only it can answer. Each answer is cached by itself."""

import functools
import shutil
import zipfile
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import NamedTuple

from site_src.builder.cache import cached, fingerprint, scratch_folder
from site_src.builder.node import run_node
from site_src.builder.npm import PACKAGES, package_folder
from site_src.builder.runtime.packs import STAND_INS
from site_src.builder.scripts import ASSETS

_IN_PYODIDE = Path(__file__).with_name("in_pyodide.py")
_RUN_PYTHON = ASSETS / "js" / "node" / "run-python.mjs"


class Module(NamedTuple):
    source: bytes
    # A library may check its input with `assert`, and must refuse in the browser what it refuses elsewhere.
    keeps_asserts: bool = False


@functools.cache
def recipe() -> str:
    tools = {path.name: path.read_bytes() for path in (Path(__file__), _IN_PYODIDE, _RUN_PYTHON)}
    return fingerprint(tools | {"engine": repr((PACKAGES["pyodide"], STAND_INS)).encode()})


def module_name(path: str) -> str:
    return path.removesuffix(".py").removesuffix("/__init__").replace("/", ".")


def standard_sources(imports: Collection[str], libraries: Mapping[str, bytes]) -> dict[str, bytes]:
    """The standard library's files that load with those of these names that are its modules, and the libraries."""
    with zipfile.ZipFile(_standard_library()) as library:
        known = set(map(module_name, library.namelist()))
    # Other names come and go with every edit, and must not be part of what this slow step is cached by.
    names = known.intersection(imports) | {path.partition("/")[0] for path in libraries}
    job = {f"source/{path}": source for path, source in libraries.items()}
    job["imports.txt"] = "\n".join(sorted(names)).encode()

    def list_them(folder: Path) -> None:
        with scratch_folder(job) as work:
            _run("list_standard_files", work)
            shutil.move(work / "loaded.txt", folder)

    listed = cached(f"imports-{recipe()}-{fingerprint(job)}", list_them) / "loaded.txt"
    with zipfile.ZipFile(_standard_library()) as library:
        return {path: library.read(path) for path in listed.read_text(encoding="utf-8").split()}


def bytecode(modules: Mapping[str, Module]) -> dict[str, bytes]:
    """By path. Only what has changed since any earlier build is compiled."""
    store = cached(f"bytecode-{recipe()}", lambda folder: None)
    jobs = {
        path: b"%d\n%s\n%s" % (0 if module.keeps_asserts else 2, path.encode(), module.source)
        for path, module in modules.items()
    }
    keys = {path: fingerprint({path: job}, length=24) for path, job in jobs.items()}
    if lacking := {f"source/{key}": jobs[path] for path, key in keys.items() if not (store / key).exists()}:
        with scratch_folder(lacking) as work:
            (work / "compiled").mkdir()
            _run("compile_sources", work)
            for compiled in (work / "compiled").iterdir():
                compiled.replace(store / compiled.name)
    return {path: (store / key).read_bytes() for path, key in keys.items()}


def magic_number() -> bytes:
    """What a .pyc file of the engine's Python starts with."""
    return (
        cached(f"magic-{recipe()}", lambda folder: _run("write_magic_number", folder)) / "magic"
    ).read_bytes()


def _run(function: str, work: Path) -> None:
    arguments: list[str | Path] = [
        _RUN_PYTHON,
        package_folder("pyodide"),
        _standard_library(),
        _IN_PYODIDE,
        function,
        work,
    ]
    run_node(arguments, "compile the rules for the browser", work)


def _standard_library() -> Path:
    def write(folder: Path) -> None:
        with (
            zipfile.ZipFile(package_folder("pyodide") / "python_stdlib.zip") as stock,
            zipfile.ZipFile(folder / "stdlib.zip", "w") as ours,
        ):
            for name in stock.namelist():
                ours.writestr(name, STAND_INS[name] if name in STAND_INS else stock.read(name))
            ours.writestr("_real_inspect.py", stock.read("inspect.py"))

    return cached(f"stdlib-{recipe()}", write) / "stdlib.zip"
