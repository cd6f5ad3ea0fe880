"""Writes a finished build: whole or not at all, and never at the cost of a file that it did not write."""

import json
import os
import shutil
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from uuid import uuid4

from site_src.builder.errors import BuildError

RECORD = ".crownshare-files.json"


def write_output(out: Path, files: Mapping[str, bytes]) -> None:
    """`files` are named from `out`. Each top-level file or folder is staged, then swapped in by renaming."""
    try:
        out.mkdir(parents=True, exist_ok=True)
        written_before = _read_record(out)
        _refuse_to_overwrite(out, files.keys() - written_before, written_before)
        # On Windows, what is made inside a folder from mkdtemp stays readable by its owner alone.
        staging = out / f".building-{uuid4().hex[:8]}"
        staging.mkdir()
        try:
            for name, content in files.items():
                path = staging / "new" / name
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(content)
            # Until the swap is over, a file of either build is ours.
            _write_record(out, written_before | files.keys())
            for top in sorted({name.partition("/")[0] for name in files}):
                _swap(staging / "new" / top, out / top, staging / top, written_before)
            _write_record(out, set(files))
        finally:
            shutil.rmtree(staging / "new", ignore_errors=True)
            with suppress(OSError):
                staging.rmdir()
    except OSError as error:
        raise BuildError(
            f"Cannot write to {out}: {error}. Free some space, close what is using it, or choose another --out."
        ) from error


def _read_record(out: Path) -> set[str]:
    try:
        return set(json.loads((out / RECORD).read_text(encoding="utf-8"))["files"])
    except (FileNotFoundError, ValueError, KeyError, TypeError):
        return set()


def _write_record(out: Path, names: set[str]) -> None:
    draft = out / f"{RECORD}.part"
    draft.write_text(json.dumps({"version": 1, "files": sorted(names)}, indent=0), encoding="utf-8")
    draft.replace(out / RECORD)


def _refuse_to_overwrite(out: Path, new_names: set[str], ours: set[str]) -> None:
    folders = {folder.as_posix() for name in new_names for folder in Path(name).parents[:-1]} - ours
    taken = [name for name in sorted(new_names) if os.path.lexists(out / name)]
    taken += [name for name in sorted(folders) if (out / name).is_symlink() or (out / name).is_file()]
    if taken:
        raise BuildError(
            f"{out / taken[0]} was not written by this build, and is in its way. Move it, or choose another --out."
        )


def _swap(new: Path, current: Path, retired: Path, ours: set[str]) -> None:
    if not current.is_dir():
        new.replace(current)
        return
    current.rename(retired)
    try:
        new.rename(current)
    except OSError:
        retired.rename(current)
        raise
    for path in list(_entries_deepest_first(retired)):
        name = path.relative_to(retired.parent).as_posix()
        if path.is_dir() and not path.is_symlink():
            if not any(each.startswith(f"{name}/") for each in ours):
                (current.parent / name).mkdir(parents=True, exist_ok=True)
            path.rmdir()
        elif name in ours:
            path.unlink()
        else:
            (current.parent / name).parent.mkdir(parents=True, exist_ok=True)
            path.rename(current.parent / name)
    retired.rmdir()


def _entries_deepest_first(top: Path) -> Iterator[Path]:
    for folder, subfolders, names in os.walk(top, topdown=False):
        yield from (Path(folder, name) for name in (*names, *subfolders))
