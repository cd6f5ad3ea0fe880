"""`python3 build.py test [pytest's arguments]`: gets a browser, then runs the tests."""

import subprocess
import sys

from tests.browsers import install_chromium

if __name__ == "__main__":
    if not install_chromium():
        sys.exit("No browser could be installed. Put Chromium, Chrome or Edge on PATH, and run this again.")
    parallel = ["--numprocesses=auto", "--maxprocesses=4", "--dist=loadfile"]
    sys.exit(subprocess.run([sys.executable, "-m", "pytest", *parallel, *sys.argv[1:]]).returncode)
