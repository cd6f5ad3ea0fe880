"""The texts as they were last read and linked, for a rebuild in which neither they nor the readers have changed."""

import pickle
import sys
from contextlib import suppress
from datetime import date
from pathlib import Path
from uuid import uuid4

from site_src.builder.cache import cached, files_under, fingerprint
from site_src.builder.law import Library, load_library

_BUILDER = Path(__file__).parent
_MOST_BYTES = 200_000_000  # A larger folder is left to the readers, which have their own limits.


def kept_library(folder: Path | None) -> Library:
    if not (key := _key(folder)):
        return load_library(folder)
    # One file for each folder, so that the cache does not grow with every edit.
    path = cached("libraries", lambda made: None) / fingerprint(
        {"": str(folder and folder.resolve()).encode()}
    )
    with suppress(Exception), path.open("rb") as kept:  # Whatever is wrong with it, the texts are read again.
        if kept.read(len(key)) == key:
            library: Library = pickle.load(kept)
            return library
    library = load_library(folder)
    draft = path.with_suffix(f".{uuid4().hex}")
    with suppress(OSError, RecursionError):
        draft.write_bytes(key + pickle.dumps(library))
        draft.replace(path)
    return library


def _key(folder: Path | None) -> bytes | None:
    """Whether an edition is still in force depends on the day."""
    try:
        paths = [path for path in folder.iterdir() if path.is_file()] if folder else []
        if sum(path.stat().st_size for path in paths) > _MOST_BYTES:
            return None
        texts = {f"texts/{path.name}": path.read_bytes() for path in paths}
    except OSError:
        return None
    code = files_under(_BUILDER, "*.py") | files_under(_BUILDER.parent / "outline")
    return fingerprint(texts | code | {"when": f"{date.today()} {sys.version}".encode()}, length=32).encode()
