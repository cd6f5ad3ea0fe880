"""Downloads and slow steps, kept between builds and named by what they were made from."""

import hashlib
import os
import shutil
import tempfile
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from uuid import uuid4

from site_src.builder.errors import BuildError


def cache_folder() -> Path:
    if chosen := os.environ.get("CROWNSHARE_CACHE"):
        return Path(chosen).resolve()
    home = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or Path.home() / ".cache"
    return Path(home, "crownshare")


def fingerprint(files: Mapping[str, bytes], length: int = 12) -> str:
    digest = hashlib.sha256()
    for name, content in sorted(files.items()):
        digest.update(f"{name}\0{len(content)}\0".encode())
        digest.update(content)
    return digest.hexdigest()[:length]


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


def cached_bytes(step: str, given: bytes, make: Callable[[bytes], bytes]) -> bytes:
    """What `make` gives for these bytes. A step whose result changes needs a new name."""
    path = cached(step, lambda folder: None) / fingerprint({step: given}, length=24)
    with suppress(FileNotFoundError):
        return path.read_bytes()
    made = make(given)
    draft = path.with_suffix(f".{uuid4().hex}")
    with suppress(OSError):
        draft.write_bytes(made)
        draft.replace(path)
    return made


@contextmanager
def scratch_folder(files: Mapping[str, bytes]) -> Iterator[Path]:
    """Holds these files for a while, on the cache's disk."""
    folder = cached("scratch", lambda folder: None) / uuid4().hex
    try:
        for name, content in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content)
        yield folder
    except OSError as error:
        raise BuildError(f"Cannot work in {folder}: {error}. Check the free space, and try again.") from error
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def files_under(folder: Path, pattern: str = "*") -> dict[str, bytes]:
    paths = (
        path for path in sorted(folder.rglob(pattern)) if path.is_file() and "__pycache__" not in path.parts
    )
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}
