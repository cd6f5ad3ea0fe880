import os

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def texts_folder():
    from site_src.builder.law import find_texts

    folder = find_texts(None)
    if folder is None:
        pytest.skip("the official texts are not here: put them in site_src/texts/ (see the README)")
    return folder


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """In CI a skip is a failure, so that a missing browser or text cannot pass unseen."""
    report = yield
    if report.skipped and os.environ.get("CROWNSHARE_NO_SKIPS"):
        report.outcome = "failed"
        report.longrepr = f"skipped, which CROWNSHARE_NO_SKIPS forbids: {report.longrepr}"
    return report
