"""`python3 build.py test [pytest's arguments]`: gets the browsers, then runs the tests."""

import subprocess
import sys

from tests.browsers import install_chromium, install_firefox, install_webkit

if __name__ == "__main__":
    if not install_chromium():
        sys.exit("No browser could be installed. Put Chromium, Chrome or Edge on PATH, and run this again.")
    if not install_firefox():
        print("Firefox could not be installed, so its tests will be skipped. Put it on PATH to run them.")
    if not install_webkit():
        print(
            "WebKit could not be installed, so its tests will be skipped. They need WebKitWebDriver and Xvfb."
        )
    parallel = ["--numprocesses=auto", "--maxprocesses=4", "--dist=loadfile"]
    sys.exit(subprocess.run([sys.executable, "-m", "pytest", *parallel, *sys.argv[1:]]).returncode)
