"""`python3 build.py test [pytest's arguments]`: gets the browsers, then runs the tests."""

import os
import subprocess
import sys
import tempfile

from tests.browsers import install_chromium, install_firefox, install_webkit


def install_browsers():
    if not install_chromium():
        sys.exit("No browser could be installed. Put Chromium, Chrome or Edge on PATH, and run this again.")
    if not install_firefox():
        print("Firefox could not be installed, so its tests will be skipped. Put it on PATH to run them.")
    if not install_webkit():
        print(
            "WebKit could not be installed, so its tests will be skipped. They need WebKitWebDriver and Xvfb."
        )


if __name__ == "__main__":
    # A first build's slow steps are done once, while the browsers download, and not by every worker.
    with tempfile.TemporaryDirectory() as out:
        build = [sys.executable, "-m", "site_src.builder", "build", "--no-texts", "--out", out]
        with subprocess.Popen(build, stdout=subprocess.DEVNULL):
            install_browsers()
    # One more than there are cores, as a browser's tests spend much of their time waiting.
    parallel = [f"--numprocesses={min((os.cpu_count() or 1) + 1, 4)}", "--dist=loadfile", "-rfER"]
    sys.exit(subprocess.run([sys.executable, "-m", "pytest", *parallel, *sys.argv[1:]]).returncode)
