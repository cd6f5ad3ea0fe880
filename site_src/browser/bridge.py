"""The one door from the worker's JavaScript into Python. Only bytes go through it."""

import json
import sys
from collections.abc import Callable, Sequence
from importlib import import_module


def answer(request: bytes, arguments: bytes, *attachments: bytes) -> bytes:
    """The attachments are new packs, then the user's files.

    The answer's first byte says what follows: 0 for bytes, 1 for JSON, 2 for the name of a pack to send first.
    """
    asked = json.loads(request)
    importer = import_module("sitecustomize")
    for pack in attachments[: asked["packs"]]:
        importer.add_pack(pack)
    files, progress = attachments[asked["packs"] :], _report if asked["reports"] else None
    try:
        result = call(asked["name"], arguments.decode(), files, progress)
    except importer.PackNeeded as needed:
        forget_orphans()
        return b"\2" + str(needed).encode()
    return b"\0" + result if isinstance(result, bytes) else b"\1" + result.encode()


def forget_orphans() -> None:
    """A package whose import was cut short would not get back the submodules that it had loaded."""
    for name, module in sorted(sys.modules.items()):
        parent = name.rpartition(".")[0]
        if parent and parent not in sys.modules and getattr(module, "__name__", "") == name:
            del sys.modules[name]


def call(
    name: str, arguments: str, files: Sequence[bytes], progress: Callable[[str], None] | None
) -> str | bytes:
    """Calls `module.function` of this package with JSON keyword arguments, and returns JSON or bytes.

    The function also gets `files` (a list of bytes) and `progress` (takes any JSON value) if the page gave them.
    """
    module, _, function = name.rpartition(".")
    keywords = json.loads(arguments)
    if files:
        keywords["files"] = list(files)
    if progress:
        keywords["progress"] = lambda report: progress(json.dumps(report))
    result = getattr(import_module(f"{__package__}.{module}"), function)(**keywords)
    return result if isinstance(result, bytes) else json.dumps(result)


def _report(progress: str) -> None:
    """The worker passes each line of standard output to the page."""
    print(progress, flush=True)
