"""The one door from the worker's JavaScript into Python. Only bytes go through it."""

import json
from collections.abc import Callable, Sequence
from importlib import import_module


def answer(request: bytes, arguments: bytes, *attachments: bytes) -> bytes:
    """The attachments are new packs, then the user's files. The answer's first byte is 1 if JSON follows."""
    asked = json.loads(request)
    for pack in attachments[: asked["packs"]]:
        add_pack(pack)
    files, progress = attachments[asked["packs"] :], _report if asked["reports"] else None
    result = call(asked["name"], arguments.decode(), files, progress)
    return b"\0" + result if isinstance(result, bytes) else b"\1" + result.encode()


def add_pack(pack: bytes) -> None:
    import_module("sitecustomize").add_pack(pack)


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
