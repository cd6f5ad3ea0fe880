import os
import shutil
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from site_src.builder.law import find_texts, load_library
from site_src.builder.output import write_output
from site_src.builder.pipeline import build_files

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def texts_folder():
    folder = find_texts(None)
    if folder is None:
        pytest.skip("the official texts are not here: put them in site_src/texts/ (see the README)")
    return folder


def built(tmp_path_factory, texts):
    out = tmp_path_factory.mktemp("built") / "a folder with spaces, é"
    write_output(out, build_files(load_library(texts)))
    return out / "site"


@pytest.fixture(scope="session")
def site_with_texts(tmp_path_factory, texts_folder):
    return built(tmp_path_factory, texts_folder)


@pytest.fixture(scope="session")
def site_without_texts(tmp_path_factory):
    return built(tmp_path_factory, None)


@pytest.fixture(scope="session")
def site_with_editions(tmp_path_factory):
    """The made-up texts, one of which also stands in for a later edition of Saskatchewan's regulations."""
    texts = shutil.copytree(Path(__file__).parent / "made_up", tmp_path_factory.mktemp("texts") / "made up")
    shutil.copy(texts / "honey-2023.md", texts / "later.md")
    with (texts / "texts.toml").open("a", encoding="utf-8") as listing:
        listing.write('\n[[text]]\nfile = "later.md"\nid = "sk-crown"\n')
    return built(tmp_path_factory, texts)


@pytest.fixture(scope="session")
def site(request):
    """The folder of the fullest site that this machine can build."""
    return request.getfixturevalue("site_with_texts" if find_texts(None) else "site_without_texts")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """In CI a skip is a failure, so that a missing browser or text cannot pass unseen."""
    report = yield
    if report.skipped and os.environ.get("CROWNSHARE_NO_SKIPS"):
        report.outcome = "failed"
        report.longrepr = f"skipped, which CROWNSHARE_NO_SKIPS forbids: {report.longrepr}"
    return report
