"""Makes each pack: gzipped bytecode, with only the standard-library modules that the pack imports."""

import ast
import gzip
import io
import marshal
import zipfile
from collections.abc import Mapping
from importlib.util import find_spec
from pathlib import Path

from site_src.builder.cache import cached_bytes, files_under
from site_src.builder.errors import BuildError
from site_src.builder.runtime import compiler
from site_src.builder.runtime.compiler import Module, module_name
from site_src.builder.runtime.packs import CORE, NOT_IN_BROWSER, NOT_PACKED, PACKS, pack_of, with_needs

_HERE = Path(__file__).parent
_IMPORTER = "sitecustomize.py"
_UNCHECKED_HASH = (1).to_bytes(4, "little") + bytes(8)
# This old format has no shared references, so every Python writes the same bytes, which every Python reads.
_PLAIN_MARSHAL = 2


def built_packs(replaced: Mapping[str, bytes] | None = None) -> dict[str, bytes]:
    """By the name of the pack. `replaced` gives other sources for some modules of ours, by path."""
    ours = _our_sources() | dict(replaced or {})
    contents: dict[str, dict[str, Module]] = {}
    for name in PACKS:
        held = {path for other in (CORE, *with_needs(name)) for path in contents.get(other, ())}
        own = {path: source for path, source in ours.items() if pack_of(path) == name}
        contents[name] = {path: module for path, module in _modules(name, own).items() if path not in held}
    contents[CORE][_IMPORTER] = Module((_HERE / "pack_importer.py").read_bytes())
    code = compiler.bytecode({path: module for held in contents.values() for path, module in held.items()})

    elsewhere = {module_name(path): pack_of(path) for path in ours if pack_of(path) != CORE}
    elsewhere |= {library: name for name, pack in PACKS.items() for library in pack.libraries}
    packs = {}
    for name, modules in contents.items():
        compiled = {path: code[path] for path in modules}
        packed = _start_up_zip(compiled, elsewhere) if name == CORE else _marshalled(compiled)
        packs[name] = cached_bytes("gzip", packed, lambda data: gzip.compress(data, mtime=0))
    return packs


def _modules(name: str, ours: Mapping[str, bytes]) -> dict[str, Module]:
    pack = PACKS[name]
    libraries = {path: source for library in pack.libraries for path, source in _sources_of(library).items()}
    imports = set(pack.unseen)
    for path, source in (libraries | dict(ours)).items():
        try:
            imports.update(cached_bytes("imports-1", source, _imports_in).decode().split())
        except SyntaxError as error:
            raise BuildError(f"{path}, line {error.lineno}: {error.msg}") from error
    standard = compiler.standard_sources(imports - NOT_PACKED, libraries)
    return {path: Module(source) for path, source in (standard | dict(ours)).items()} | {
        path: Module(source, keeps_asserts=True) for path, source in libraries.items()
    }


def _our_sources() -> dict[str, bytes]:
    sources = {"site_src/__init__.py": b"", "site_src/builder/__init__.py": b""}
    sources["site_src/builder/citations.py"] = (_HERE.parent / "citations.py").read_bytes()
    return sources | _sources_of("calc") | _sources_of("site_src.browser")


def _sources_of(package: str) -> dict[str, bytes]:
    spec = find_spec(package)
    if not (spec and spec.origin):
        raise BuildError(f"{package} goes into the site, but is not installed. Install it with pip.")
    return {
        f"{package.replace('.', '/')}/{path}": source
        for path, source in files_under(Path(spec.origin).parent, "*.py").items()
        if Path(path).name not in NOT_IN_BROWSER
    }


def _imports_in(source: bytes) -> bytes:
    names = set()
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            names |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
            names |= {node.module, *(f"{node.module}.{alias.name}" for alias in node.names)}
    return " ".join(sorted(names)).encode()


def _marshalled(code: Mapping[str, bytes]) -> bytes:
    """In the form that pack_importer.py reads."""
    modules = {module_name(path): (path.endswith("/__init__.py"), code[path]) for path in sorted(code)}
    return marshal.dumps(modules, _PLAIN_MARSHAL)


def _start_up_zip(code: Mapping[str, bytes], elsewhere: Mapping[str, str]) -> bytes:
    """Python starts from a zip. It holds the codecs, which load first of all, our importer, and the core pack."""
    first = sorted(path for path in code if path.startswith("encodings/") or path == _IMPORTER)
    entries = {f"{path}c": compiler.magic_number() + _UNCHECKED_HASH + code[path] for path in first}
    entries["core"] = _marshalled({path: code[path] for path in code.keys() - first})
    entries["elsewhere"] = marshal.dumps(dict(sorted(elsewhere.items())), _PLAIN_MARSHAL)
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for path, content in entries.items():
            entry = zipfile.ZipInfo(path)
            entry.create_system = 0  # It would otherwise say which system built it.
            archive.writestr(entry, content)
    return buffer.getvalue()
