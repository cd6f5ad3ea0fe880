"""The one door from the worker's JavaScript into Python."""

import json
from collections.abc import Callable, Sequence
from importlib import import_module
from typing import Any


def add_pack(pack: Any) -> None:
    import_module("sitecustomize").add_pack(pack.to_bytes())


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
