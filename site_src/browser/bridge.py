"""The one door from the worker's JavaScript into Python.

The worker leaves a request in the mailbox, a folder in memory, and collects the answer there.
"""

import json
import os
from collections.abc import Callable, Sequence
from importlib import import_module

MAILBOX = "/mailbox"


def answer() -> None:
    request = json.loads(_take("request"))
    for pack in request["packs"]:
        add_pack(_take(pack))
    files = [_take(f"file{place}") for place in range(request["files"])]
    result = call(request["name"], request["args"], files, _report if request["reports"] else None)
    name, content = ("answer.bin", result) if isinstance(result, bytes) else ("answer.json", result.encode())
    with open(f"{MAILBOX}/{name}", "wb") as file:
        file.write(content)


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


def _take(name: str) -> bytes:
    with open(f"{MAILBOX}/{name}", "rb") as file:
        content = file.read()
    os.remove(file.name)
    return content


def _report(progress: str) -> None:
    """The worker passes each line of standard output to the page."""
    print(progress, flush=True)
