"""The one door from the worker's JavaScript into Python."""

import json
import sys
from collections.abc import Callable, Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec
from typing import Any
from zipimport import zipimporter


class _PackFinder:
    """Finds a module in a later pack even when its parent package came from an earlier one."""

    def __init__(self, archive: str) -> None:
        self._archive = archive

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        parents = name.split(".")[:-1]
        return zipimporter("/".join([self._archive, *parents])).find_spec(name)


def add_pack(archive: str) -> None:
    sys.meta_path.append(_PackFinder(archive))


def call(
    name: str, arguments: str, files: Sequence[Any], progress: Callable[[str], None] | None
) -> str | bytes:
    """Calls `module.function` of this package with JSON keyword arguments, and returns JSON or bytes.

    The function also gets `files` (a list of bytes) and `progress` (takes any JSON value) if the page gave them.
    """
    module, _, function = name.rpartition(".")
    keywords = json.loads(arguments)
    if files:
        keywords["files"] = [file.to_bytes() for file in files]
    if progress:
        keywords["progress"] = lambda report: progress(json.dumps(report))
    result = getattr(import_module(f"{__package__}.{module}"), function)(**keywords)
    return result if isinstance(result, bytes) else json.dumps(result)
