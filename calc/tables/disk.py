"""Files for the command line: the only module here that touches the file system."""

import os
import sys
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import BinaryIO

from calc.tables.export import FORMATS
from calc.tables.source import COMMAND_LINE, FileError, Source, check_size


def read_source(name: str) -> Source:
    if name == "-":
        return Source("standard input", sys.stdin.buffer.read(COMMAND_LINE.size + 1))
    try:
        path = Path(name)
        check_size(name, path.stat().st_size, COMMAND_LINE)
        if path.is_file():
            return Source(name, path.read_bytes())
        with path.open("rb") as stream:
            return Source(name, stream.read(COMMAND_LINE.size + 1))
    except OSError as error:
        raise FileError(name, f"cannot be read: {error.strerror}") from error


def format_of(name: str) -> str:
    return Path(name).suffix.lower().lstrip(".")


def _is_same_file(one: str, other: str) -> bool:
    try:
        return Path(one).samefile(other)
    except OSError:
        return os.path.realpath(one) == os.path.realpath(other)


def check_outputs(outputs: Sequence[str], inputs: Sequence[str]) -> None:
    """Before any work, so that a slip costs no waiting."""
    for place, name in enumerate(outputs):
        if any(_is_same_file(name, other) for other in inputs):
            raise FileError(name, "is one of the input files, which are never written over")
        if any(_is_same_file(name, other) for other in outputs[:place]):
            raise FileError(name, "is named for two outputs")
        if format_of(name) not in FORMATS:
            raise FileError(name, "must end in .csv or .xlsx")
        if Path(name).is_dir() or not Path(name).parent.is_dir():
            raise FileError(name, "cannot be written: it is a folder, or its folder does not exist")


def write_all(files: Mapping[str, bytes | Callable[[BinaryIO], object]]) -> None:
    """Each is written beside its place and then moved there, so none is ever left half written."""
    drafts: dict[str, Path] = {}
    name = ""
    try:
        for name, data in files.items():
            draft = Path(os.path.realpath(name)).with_name(f".crownshare-{os.urandom(6).hex()}.part")
            with draft.open("x+b") as stream:
                drafts[name] = draft
                if Path(name).exists():
                    draft.chmod(Path(name).stat().st_mode)
                if callable(data):  # a large file need not be held in memory
                    data(stream)
                else:
                    stream.write(data)
                stream.flush()
                os.fsync(stream.fileno())
        for name, draft in drafts.items():
            draft.replace(os.path.realpath(name))
    except OSError as error:
        raise FileError(name, f"cannot be written: {error.strerror}") from error
    finally:
        for draft in drafts.values():
            draft.unlink(missing_ok=True)
