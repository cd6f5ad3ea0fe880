"""Downloads and slow steps, kept between builds and named by what they were made from."""

import hashlib
import os
import shutil
import tempfile
from collections.abc import Callable, Mapping
from pathlib import Path

from site_src.builder.errors import BuildError


def cache_folder() -> Path:
    if chosen := os.environ.get("CROWNSHARE_CACHE"):
        return Path(chosen).resolve()
    home = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or Path.home() / ".cache"
    return Path(home, "crownshare")


def fingerprint(files: Mapping[str, bytes]) -> str:
    digest = hashlib.sha256()
    for name, content in sorted(files.items()):
        digest.update(f"{name}\0{len(content)}\0".encode())
        digest.update(content)
    return digest.hexdigest()[:12]


def cached(name: str, make: Callable[[Path], None]) -> Path:
    """The folder that `make` fills. It appears only once it is complete, so builds can run side by side."""
    folder = cache_folder() / name
    if folder.is_dir():
        return folder
    try:
        folder.parent.mkdir(parents=True, exist_ok=True)
        draft = Path(tempfile.mkdtemp(prefix=".making-", dir=folder.parent))
    except OSError as error:
        raise BuildError(
            f"Cannot write to {folder.parent}: {error}. Set CROWNSHARE_CACHE to another folder."
        ) from error
    try:
        make(draft)
        draft.rename(folder)
    except OSError as error:
        if not folder.is_dir():
            raise BuildError(
                f"Cannot prepare {folder}: {error}. Check the free space, and try again."
            ) from error
    finally:
        shutil.rmtree(draft, ignore_errors=True)
    return folder


def files_under(folder: Path, pattern: str = "*") -> dict[str, bytes]:
    paths = (
        path for path in sorted(folder.rglob(pattern)) if path.is_file() and "__pycache__" not in path.parts
    )
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}
