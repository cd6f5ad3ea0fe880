"""Makes `crownshare.X` the module `calc.X`, even where the name `calc` belongs to someone else."""

import builtins
import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import find_spec, spec_from_file_location
from pathlib import Path
from types import ModuleType
from typing import Any

_CALC = Path(__file__).resolve().parents[1] / "calc" / "__init__.py"
_PRIVATE_NAME = "_crownshare_calc"
_OWN_MODULES = ("crownshare.__main__", __name__)


def is_calc_hidden() -> bool:
    try:
        spec = find_spec("calc")
    except ValueError:  # A module of that name was made by hand.
        return True
    return not (spec and spec.origin and Path(spec.origin).resolve() == _CALC)


def offer_calc() -> ModuleType:
    name = _PRIVATE_NAME if is_calc_hidden() else "calc"
    sys.meta_path.insert(0, _Finder(name))
    return import_module(name)


class _Finder(MetaPathFinder):
    def __init__(self, calc_name: str) -> None:
        self._calc_name = calc_name

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        top, dot, rest = name.partition(".")
        if top == "crownshare" and rest and name not in _OWN_MODULES:
            real = f"{self._calc_name}.{rest}"
            return ModuleSpec(name, _Alias(real)) if find_spec(real) else None
        if top != _PRIVATE_NAME:
            return None
        spec = PathFinder.find_spec(name, path) if dot else spec_from_file_location(name, _CALC)
        if spec and spec.origin:
            spec.loader = _PrivateLoader(name, spec.origin)
        return spec


class _Alias(Loader):
    def __init__(self, real: str) -> None:
        self._real = real

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(self._real)


class _PrivateLoader(SourceFileLoader):
    """Loads a module of ours so that its own `import calc` finds the private package."""

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__builtins__"] = vars(builtins) | {"__import__": _import_privately}
        super().exec_module(module)


def _import_privately(name: str, *arguments: Any, **options: Any) -> ModuleType:
    top, dot, rest = name.partition(".")
    return __import__(_PRIVATE_NAME + dot + rest if top == "calc" else name, *arguments, **options)
