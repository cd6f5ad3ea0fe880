"""Writes the zip, with nothing in it that depends on when or where it was built."""

import hashlib
import io
import sys
import zipfile
from collections.abc import Mapping
from pathlib import Path

from site_src.builder.cache import cached, fingerprint
from site_src.builder.errors import BuildError

TOP_FOLDER = "crownshare/"
CHECKSUMS = "SHA256SUMS.txt"
MOST_BYTES = 20_000_000
_ALREADY_COMPRESSED = (".pack", ".png", ".xlsx")
_LEVEL = 5  # Quicker than the usual 6, and hardly larger.
_UNIX = 3
_PLAIN_READABLE_FILE = 0o100644


def begun(files: Mapping[str, bytes]) -> bytes:
    """A zip of most of the files, for `finished` to complete."""
    # The engine is most of the bytes and seldom changes, so it is compressed once and the rest is appended.
    engine = {path: content for path, content in files.items() if path.startswith("runtime/")}
    rest = {path: content for path, content in files.items() if path not in engine}

    def compress_engine(folder: Path) -> None:
        (folder / "engine.zip").write_bytes(_appended(b"", engine))

    start = cached(f"zip-{fingerprint(engine | {'recipe': Path(__file__).read_bytes()})}", compress_engine)
    return _appended((start / "engine.zip").read_bytes(), rest)


def packed_sizes(archive: bytes) -> dict[str, int]:
    with zipfile.ZipFile(io.BytesIO(archive)) as opened:
        return {each.filename.removeprefix(TOP_FOLDER): each.compress_size for each in opened.infolist()}


def finished(start: bytes, files: Mapping[str, bytes]) -> bytes:
    """From all the files: adds those that the zip lacks, and the checksums."""
    sums = "".join(f"{hashlib.sha256(files[path]).hexdigest()}  {path}\n" for path in sorted(files))
    rest = {path: files[path] for path in files.keys() - packed_sizes(start).keys()}
    return _appended(start, rest | {CHECKSUMS: sums.encode()})


def check_size(bundle: bytes, *, has_added_texts: bool) -> None:
    """Our own site must fit. What a publisher adds to it is theirs to weigh."""
    if len(bundle) <= MOST_BYTES:
        return
    if not has_added_texts:
        raise BuildError(f"The offline copy is {len(bundle):,} bytes, and may be at most {MOST_BYTES:,}.")
    print(
        f"Warning: with the added texts the offline copy is {len(bundle):,} bytes. That is over "
        f"{MOST_BYTES / 1e6:g} MB, and may be too large to send by email.",
        file=sys.stderr,
    )


def _appended(start: bytes, files: Mapping[str, bytes]) -> bytes:
    buffer = io.BytesIO(start)
    with zipfile.ZipFile(buffer, "a") as archive:
        for path, content in sorted(files.items()):
            entry = zipfile.ZipInfo(TOP_FOLDER + path, date_time=(2000, 1, 1, 12, 0, 0))
            entry.create_system = _UNIX
            entry.external_attr = _PLAIN_READABLE_FILE << 16
            is_compressed = path.endswith(_ALREADY_COMPRESSED)
            method = zipfile.ZIP_STORED if is_compressed else zipfile.ZIP_DEFLATED
            archive.writestr(entry, content, method, _LEVEL)
    return buffer.getvalue()
