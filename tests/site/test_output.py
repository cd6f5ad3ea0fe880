"""Writing a build never costs a file that the build did not write, or the last good site."""

from pathlib import Path

import pytest

from site_src.builder import npm
from site_src.builder.cache import files_under
from site_src.builder.errors import BuildError
from site_src.builder.node import find_node
from site_src.builder.output import RECORD, write_output

OLD = {"site/index.html": b"old", "site/assets/1/site.js": b"old", "copy.zip": b"old"}
NEW = {"site/index.html": b"new", "site/assets/2/site.js": b"new", "copy.zip": b"new"}


def contents(out):
    return {name: content for name, content in files_under(out).items() if name != RECORD}


def put(out, files):
    for name, content in files.items():
        (out / name).parent.mkdir(parents=True, exist_ok=True)
        (out / name).write_bytes(content)


def test_a_rebuild_removes_its_own_old_files_and_keeps_all_others(tmp_path):
    theirs = {"notes.txt": b"a", "site/CNAME": b"b", "site/.git/HEAD": b"c", "site/assets/1/mine.css": b"d"}
    put(tmp_path, theirs)
    write_output(tmp_path, OLD)
    (tmp_path / "site/empty").mkdir()
    write_output(tmp_path, NEW)
    assert contents(tmp_path) == NEW | theirs
    assert (tmp_path / "site/empty").is_dir()
    assert not list(tmp_path.glob(".building*"))


@pytest.mark.parametrize("name", ["site/index.html", "copy.zip", "site", "site/assets"])
def test_someone_elses_file_is_never_overwritten(tmp_path, name):
    put(tmp_path, {name: b"theirs"})
    with pytest.raises(BuildError, match="was not written by this build"):
        write_output(tmp_path, NEW)
    assert contents(tmp_path) == {name: b"theirs"}


def test_a_full_disk_leaves_the_last_site_whole(tmp_path, monkeypatch):
    write_output(tmp_path, OLD)
    write_bytes = Path.write_bytes

    def fill_up(path, content):
        if path.suffix == ".zip":
            raise OSError("No space left on device")
        return write_bytes(path, content)

    monkeypatch.setattr(Path, "write_bytes", fill_up)
    with pytest.raises(BuildError, match="No space left"):
        write_output(tmp_path, NEW)
    assert contents(tmp_path) == OLD


def test_a_failed_download_says_what_to_do_and_caches_nothing(tmp_path, monkeypatch):
    find_node()
    monkeypatch.setenv("CROWNSHARE_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("npm_config_cache", str(tmp_path / "npm"))
    monkeypatch.setenv("npm_config_offline", "true")
    with pytest.raises(BuildError, match=r"Cannot download minisearch .* Check the network"):
        npm.package_folder("minisearch")
    assert not list((tmp_path / "cache").iterdir())


def test_a_download_that_is_not_the_pinned_one_is_refused(tmp_path, monkeypatch):
    def pack_something_else(arguments, purpose, folder):
        (folder / "minisearch.tgz").write_bytes(b"not the package")

    monkeypatch.setenv("CROWNSHARE_CACHE", str(tmp_path))
    monkeypatch.setattr(npm, "run_npm", pack_something_else)
    with pytest.raises(BuildError, match="not the pinned one"):
        npm.package_folder("minisearch")
