"""What goes into each pack. The core starts Python; any other is fetched when one of its modules is imported."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Pack:
    # How the paths of its modules of ours start. The longest match wins, and the core has the rest.
    ours: tuple[str, ...] = ()
    # Installed pure-Python packages, each with what it is for, which the licences page shows.
    libraries: Mapping[str, str] = field(default_factory=dict)
    # Standard modules that load with no import statement, such as codecs.
    unseen: tuple[str, ...] = ()
    # Packs listed above it that are fetched with it, and whose standard modules it need not repeat.
    needs: tuple[str, ...] = ()


def codecs(names: str) -> tuple[str, ...]:
    return tuple(f"encodings.{name}" for name in names.split())


CORE = "core"
PACKS = {
    CORE: Pack(),
    "files": Pack(
        ours=(
            "calc/tables/",
            "calc/statement/",
            "calc/batch",
            "calc/factor_history/",
            "site_src/browser/files/",
        ),
        unseen=codecs("ascii cp437 cp1252 latin_1 utf_8_sig utf_16 utf_16_be utf_16_le")
        + codecs("utf_32 utf_32_be utf_32_le"),
    ),
    "wells": Pack(ours=("site_src/browser/wells/",), needs=("files",)),
    "owe": Pack(ours=("site_src/browser/owe/",)),
    "prices": Pack(ours=("site_src/browser/price_page",)),
    "pdf": Pack(
        libraries={"pypdf": "Reads the ministry’s price sheets"},
        unseen=codecs("charmap cp1250 cp1251 mac_roman"),
        needs=("files",),
    ),
    "xlsx": Pack(
        ours=tuple(f"calc/tables/formats/{name}" for name in ("xlsx", "xml_", "html_", "number_formats")),
        needs=("files",),
    ),
    "report": Pack(
        ours=("calc/tables/printed", "calc/statement/audit_report"),
        libraries={"xlsxwriter": "Writes the statement’s report"},
        needs=("files",),
    ),
    "xls": Pack(
        ours=("calc/tables/formats/xls.py",),
        libraries={"xlrd": "Reads .xls workbooks"},
        unseen=codecs("cp850 cp1250 cp1251 mac_roman"),
        needs=("files", "xlsx"),
    ),
}

# Only the command line uses these.
NOT_IN_BROWSER = {"__main__.py", "cli.py", "plain_text.py"}
# Imported only to list the calculators, which pages get from the build.
NOT_PACKED = {"pkgutil"}

# `dataclasses` imports `inspect`, which is slow to load, only to write docstrings. A library that uses the
# real one brings it.
STAND_INS = {
    "inspect.py": (
        "def signature(of, **options):\n"
        "    if hasattr(of, '__dataclass_fields__'): raise ValueError('no docstring is wanted')\n"
        "    return __getattr__('signature')(of, **options)\n"
        "def __getattr__(name):\n    if name.startswith('__'): raise AttributeError(name)\n"
        "    import _real_inspect\n    return getattr(_real_inspect, name)\n"
    ),
}


def pack_of(path: str) -> str:
    """The pack that holds a module of ours."""
    starts = {start: name for name, pack in PACKS.items() for start in pack.ours if path.startswith(start)}
    return starts[max(starts, key=len)] if starts else CORE


def with_needs(name: str) -> list[str]:
    """A pack, after all that is fetched with it."""
    return list(dict.fromkeys([*(each for need in PACKS[name].needs for each in with_needs(need)), name]))
