"""Chooses what goes into each pack. Only the standard-library modules that a pack imports go with it."""

import ast
import json
import shutil
import sys
import zipfile
from importlib.util import find_spec
from pathlib import Path

from site_src.builder.cache import cached, files_under, fingerprint
from site_src.builder.npm import PACKAGES, package_folder, run_node
from site_src.builder.scripts import ASSETS

HERE = Path(__file__).parent
RUN_PYTHON = ASSETS / "js" / "node" / "run-python.mjs"
START_ENGINE = ASSETS / "js" / "engine.mjs"

# Modules that load without an import statement of ours, such as codecs.
CODECS = (
    "ascii",
    "cp437",
    "cp1252",
    "latin_1",
    "utf_8_sig",
    "utf_16",
    "utf_16_be",
    "utf_16_le",
    "utf_32",
    "utf_32_be",
    "utf_32_le",
)
UNSEEN_IMPORTS = {
    "core": [],
    "files": [f"encodings.{codec}" for codec in CODECS] + ["zlib"],
    "xlsx": ["openpyxl", "pyexpat", "_elementtree"],
}
# Only the command line uses these.
NOT_IN_BROWSER = {"__main__.py", "cli.py", "plain_text.py"}
# Imported only to list the calculators, which pages get from the build.
NOT_PACKED = {"pkgutil"}

# `dataclasses` imports `inspect`, which is slow to load, only to write docstrings. The real one comes with openpyxl.
STAND_INS = {
    "inspect.py": (
        "def signature(*given, **options): raise ValueError('signatures are not available here')\n"
        "def __getattr__(name):\n    if name.startswith('__'): raise AttributeError(name)\n"
        "    import _real_inspect\n    return getattr(_real_inspect, name)\n"
    ),
}


def packs_folder() -> Path:
    """Holds core.pack, files.pack and xlsx.pack: each gzipped bytecode."""
    sources = _sources()
    recipe = files_under(HERE, "*.py") | {
        "node": RUN_PYTHON.read_bytes() + START_ENGINE.read_bytes(),
        "engine": repr(PACKAGES["pyodide"]).encode(),
    }
    return cached(f"packs-{fingerprint(sources | recipe)}", lambda folder: _compile(sources, folder))


def pack_of(name: str) -> str:
    if name.startswith(("openpyxl/", "et_xmlfile/")):
        return "xlsx"
    is_for_files = name.startswith(
        ("calc/statement", "calc/tables/", "calc/batch", "calc/runner", "site_src/browser/files/")
    )
    return "files" if is_for_files else "core"


def _sources() -> dict[str, bytes]:
    sources = {"site_src/__init__.py": b"", "site_src/builder/__init__.py": b""}
    sources["site_src/builder/citations.py"] = (HERE.parent / "citations.py").read_bytes()
    for package in ("calc", "site_src.browser", "openpyxl", "et_xmlfile"):
        spec = find_spec(package)
        assert spec and spec.origin
        for name, source in files_under(Path(spec.origin).parent, "*.py").items():
            if Path(name).name not in NOT_IN_BROWSER:
                sources[f"{package.replace('.', '/')}/{name}"] = source
    return sources


def _standard_imports(source: bytes) -> set[str]:
    names = set()
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            names |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
            names |= {node.module, *(f"{node.module}.{alias.name}" for alias in node.names)}
    return {name for name in names if name.partition(".")[0] in sys.stdlib_module_names - NOT_PACKED}


def _plan(sources: dict[str, bytes]) -> dict[str, dict[str, list[str]]]:
    plan = {pack: {"imports": list(imports), "sources": []} for pack, imports in UNSEEN_IMPORTS.items()}
    for name, source in sorted(sources.items()):
        plan[pack_of(name)]["sources"].append(name)
        plan[pack_of(name)]["imports"] += sorted(_standard_imports(source))
    return plan


def _compile(sources: dict[str, bytes], folder: Path) -> None:
    print("Compiling the rules for the browser...", flush=True)
    work = folder / "work"
    for name, source in sources.items():
        (work / "source" / name).parent.mkdir(parents=True, exist_ok=True)
        (work / "source" / name).write_bytes(source)
    pyodide = package_folder("pyodide")
    _write_standard_library(pyodide / "python_stdlib.zip", work / "stdlib.zip")
    (work / "plan.json").write_text(json.dumps(_plan(sources)), encoding="utf-8")
    shutil.copy(HERE / "compile_in_pyodide.py", work / "main.py")
    shutil.copy(HERE / "pack_importer.py", work)
    run_node([RUN_PYTHON, pyodide, work], "compile the rules for the browser", work)
    for pack in work.glob("*.pack"):
        pack.rename(folder / pack.name)
    shutil.rmtree(work)


def _write_standard_library(published: Path, target: Path) -> None:
    with zipfile.ZipFile(published) as stock, zipfile.ZipFile(target, "w") as ours:
        for name in stock.namelist():
            ours.writestr(name, STAND_INS[name] if name in STAND_INS else stock.read(name))
        ours.writestr("_real_inspect.py", stock.read("inspect.py"))
