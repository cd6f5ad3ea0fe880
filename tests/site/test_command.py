"""The `crownshare` command, in the checkout and installed from a wheel."""

import os
import re
import subprocess
import sys
import zipfile
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import hatchling.build
import pytest

from site_src.builder.cache import files_under
from site_src.builder.cli import main

PROJECT = Path(__file__).parents[2]


def test_a_wheel_builds_the_same_site_byte_for_byte_from_any_folder(site_without_texts, tmp_path):
    with zipfile.ZipFile(tmp_path / hatchling.build.build_wheel(str(tmp_path))) as wheel:
        wheel.extractall(tmp_path / "installed")
    script = "import site_src.builder.cli as cli; assert 'installed' in cli.__file__; cli.main(['build', '--no-texts'])"
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "installed")}
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, env=environment, check=True)
    ours, theirs = files_under(site_without_texts.parent), files_under(tmp_path / "dist")
    assert ours.keys() == theirs.keys()
    assert not [name for name in ours if ours[name] != theirs[name]]


def test_serve_builds_with_a_base_url_and_answers_on_loopback(tmp_path):
    arguments = [
        "serve",
        "--no-texts",
        "--out",
        tmp_path,
        "--port",
        "0",
        "--base-url",
        "https://example.org/law",
    ]
    with subprocess.Popen(
        [sys.executable, "-m", "site_src.builder", *arguments], stdout=subprocess.PIPE, text=True
    ) as server:
        try:
            address = next(filter(None, (re.search(r"http://127\S+", line) for line in server.stdout)))[0]
            fetch = build_opener(ProxyHandler({})).open
            page, sitemap = (
                fetch(address + name).read().decode() for name in ("sk-crown/14.html", "sitemap.xml")
            )
        finally:
            server.terminate()
    assert '<link rel="canonical" href="https://example.org/law/sk-crown/14.html">' in page
    assert "<loc>https://example.org/law/sk-crown/14.html</loc>" in sitemap


def test_an_unknown_text_stops_the_build_by_name_and_writes_nothing(tmp_path, capsys):
    (tmp_path / "texts").mkdir()
    (tmp_path / "texts/minutes.txt").write_text("Minutes of the March meeting")
    assert main(["build", "--texts", str(tmp_path / "texts"), "--out", str(tmp_path / "out")]) == 1
    assert "minutes.txt" in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


def test_a_folder_with_no_texts_directly_in_it_is_named(tmp_path, capsys):
    (tmp_path / "texts/unzipped").mkdir(parents=True)
    assert main(["build", "--texts", str(tmp_path / "texts"), "--out", str(tmp_path / "out")]) == 0
    assert f"put the files directly in {tmp_path / 'texts'}" in capsys.readouterr().out


@pytest.mark.parametrize("address", ["example.org", "https://", "https:///law"])
def test_a_base_url_must_be_an_address(address, tmp_path, capsys):
    with pytest.raises(SystemExit):
        main(["build", "--base-url", address, "--out", str(tmp_path)])
    assert "https://" in capsys.readouterr().err
