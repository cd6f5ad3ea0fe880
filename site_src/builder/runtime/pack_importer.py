"""Imports modules from packs of bytecode. In the browser this is `sitecustomize`, so it loads before the rest.

It replaces zipimport, which reads its whole directory at start-up and each module twice.
"""

import gc
import marshal
import sys

TYPE_CHECKING = False  # Nothing can be imported yet, not even `typing`.
if TYPE_CHECKING:
    from importlib.machinery import ModuleSpec
    from types import ModuleType
else:
    ModuleSpec = type(sys.__spec__)

_modules: dict[str, tuple[bool, bytes]] = {}  # name: whether it is a package, and its code
_elsewhere: dict[str, str] = {}  # name: the pack that has it


class PackNeeded(BaseException):
    """Names a pack that the page must fetch before it calls again. No `except Exception` may take it for a fault."""


class PackImporter:
    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if name not in _modules:
            if name in _elsewhere:
                raise PackNeeded(_elsewhere[name])
            return None
        return ModuleSpec(name, self, is_package=_modules[name][0])  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: "ModuleType") -> None:
        exec(marshal.loads(_modules[module.__name__][1]), module.__dict__)


def packed_modules() -> list[str]:
    return sorted(_modules)


def drop_imported() -> None:
    for name in _modules.keys() & sys.modules.keys():
        del _modules[name]


def add_pack(pack: bytes) -> None:
    _modules.update(marshal.loads(pack))


if __name__ == "sitecustomize":
    gc.set_threshold(50_000)  # Start-up makes many objects and little garbage.
    add_pack(globals()["__loader__"].get_data("core"))
    _elsewhere.update(marshal.loads(globals()["__loader__"].get_data("elsewhere")))
    # After the built-in and frozen modules, and before the search of folders.
    sys.meta_path.insert(2, PackImporter())
