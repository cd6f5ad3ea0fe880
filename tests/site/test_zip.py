"""What is in the offline zip."""

import hashlib
import io
import json
import posixpath
import re
import time
import zipfile
import zlib
from importlib.metadata import distribution

import pytest

from site_src.builder.errors import BuildError
from site_src.builder.npm import PACKAGES
from site_src.builder.offline import archive
from site_src.builder.offline.archive import check_size
from site_src.builder.runtime.packs import STAND_INS


@pytest.fixture(scope="module")
def unzipped(site):
    with zipfile.ZipFile(site.parent / "crownshare-offline.zip") as bundle:
        assert {name.partition("/")[0] for name in bundle.namelist()} == {"crownshare"}
        return {name.partition("/")[2]: bundle.read(name) for name in bundle.namelist()}


@pytest.fixture
def empty_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("CROWNSHARE_CACHE", str(tmp_path))


def test_it_is_the_site_and_four_notes_in_at_most_20_mb(unzipped, site):
    hosted = {
        path.relative_to(site).as_posix(): path.read_bytes() for path in site.rglob("*") if path.is_file()
    }
    hosted = {name: content for name, content in hosted.items() if not name.endswith((".br", ".bin"))}
    assert len(hosted.pop("crownshare-offline.zip")) <= 20_000_000
    assert unzipped.keys() - hosted.keys() == {"README.txt", "EDITION.txt", "LICENCES.txt", "SHA256SUMS.txt"}
    assert {name for name in hosted if hosted[name] != unzipped[name]} == {
        "offline.html",
        "service-worker.js",
    }


def test_the_offline_page_gives_the_true_sizes(site):
    stated = re.findall(r"about (\d+) MB", (site / "offline.html").read_text(encoding="utf-8"))
    listed = json.loads((site / "service-worker.js").read_bytes().splitlines()[0].partition(b"=")[2][:-1])
    kept = [(site / name).read_bytes() for name in listed]
    download = sum(len(zlib.compress(content)) for content in kept)
    sizes = [download, sum(map(len, kept)), (site / "crownshare-offline.zip").stat().st_size]
    assert list(map(int, stated)) == pytest.approx([size / 1e6 for size in sizes], abs=0.9)


def test_the_checksum_list_covers_every_other_file(unzipped):
    listed = [line.split("  ") for line in unzipped["SHA256SUMS.txt"].decode().splitlines()]
    assert {name: digest for digest, name in listed} == {
        name: hashlib.sha256(content).hexdigest()
        for name, content in unzipped.items()
        if name != "SHA256SUMS.txt"
    }


def test_the_edition_is_that_of_the_pages(unzipped):
    edition = unzipped["EDITION.txt"].decode()
    build = re.search(r"build ([0-9a-f]{12})\n", edition)[1]
    assert f"Build {build}" in unzipped["index.html"].decode()
    assert "SR 94/2015" in edition and "AR 221/2008" in edition


@pytest.mark.parametrize("name", ["LICENCES.txt", "licences.html"])
def test_the_licences_name_what_ships_and_what_we_changed(unzipped, name):
    text = unzipped[name].decode()
    versions = [PACKAGES["pyodide"][0], PACKAGES["minisearch"][0], distribution("xlrd").version]
    notices = [
        "Mozilla Public License",
        "PYTHON SOFTWARE FOUNDATION LICENSE",
        "Luca Ongaro",
        "Stephen John Machin",
    ]
    assert not [each for each in (*versions, *notices, "mpdecimal", *STAND_INS) if each not in text]


def test_no_link_leads_to_a_file_that_was_left_out(unzipped):
    targets = {
        posixpath.normpath(posixpath.join(posixpath.dirname(name), address))
        for name, content in unzipped.items()
        if name.endswith(".html")
        for address in set(re.findall(r' (?:href|src)="([^"#?:]+)["#?]', content.decode()))
    }
    assert "offline.html" in targets
    assert targets <= unzipped.keys()


def test_every_name_can_be_extracted_on_windows_and_a_usb_stick(unzipped):
    assert len({name.lower() for name in unzipped}) == len(unzipped)
    assert not [name for name in unzipped if not re.fullmatch(r"[A-Za-z0-9_./-]{1,100}", name)]


def test_the_bytes_depend_on_neither_the_clock_nor_the_order_nor_the_cache(empty_cache, monkeypatch):
    files = {
        "index.html": b"<p>" * 50,
        "runtime/a.wasm": b"\0asm" * 50,
        "b.pack": b"pack",
        "runtime/a.mjs": b";",
    }

    def zipped(files):
        return archive.finished(archive.begun(files), files)

    first = zipped(files)
    monkeypatch.setattr(time, "time", lambda: 2_000_000_000)
    assert zipped(dict(reversed(files.items()))) == first
    entries = zipfile.ZipFile(io.BytesIO(first)).infolist()
    assert {(entry.date_time, entry.external_attr >> 16) for entry in entries} == {
        ((2000, 1, 1, 12, 0, 0), 0o100644)
    }

    changed = zipped(files | {"runtime/a.wasm": b"new"})
    assert zipfile.ZipFile(io.BytesIO(changed)).read("crownshare/runtime/a.wasm") == b"new"


def test_a_zip_over_the_limit_stops_the_build_unless_texts_were_added(capsys):
    check_size(bytes(20_000_000), has_added_texts=False)
    assert not capsys.readouterr().err
    with pytest.raises(BuildError, match="at most 20,000,000"):
        check_size(bytes(20_000_001), has_added_texts=False)
    check_size(bytes(20_000_001), has_added_texts=True)
    assert "Warning: with the added texts the offline copy is 20,000,001 bytes" in capsys.readouterr().err
