"""Finds the browsers that the tests and the benchmark drive, and installs one where there is none."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

CHROMIUM_NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge")
DISABLED_FEATURES = (
    # Playwright turns these off, but a second --disable-features replaces its list.
    *(
        "AvoidUnnecessaryBeforeUnloadCheckSync",
        "DestroyProfileOnBrowserClose",
        "PaintHolding",
        "HttpsUpgrades",
    ),
    *(
        "HttpsFirstBalancedModeAutoEnable",
        "ThirdPartyStoragePartitioning",
        "AvoidCorsURLLoaderRestartOnRedirect",
    ),
    *(
        "LensOverlay",
        "MediaRouter",
        "OptimizationHints",
        "NetworkTimeServiceQuerying",
        "AimEnabled",
        "PreconnectToSearch",
    ),
    # The window's own interface and spare processes, which cost each new context a second of CPU.
    *(
        "WebUIOmniboxPopup",
        "WebUIOmniboxAimPopup",
        "InitialWebUI",
        "WebUIReloadButton",
        "PreloadTopChromeWebUI",
    ),
    "SpareRendererForSitePerProcess",
)
CHROMIUM_FLAGS = [
    f"--disable-features={','.join(DISABLED_FEATURES)}",
    "--disable-gpu",
    # These keep the browser itself from calling home.
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
]


def on_path(*names):
    """The first that really starts: Ubuntu's chromium-browser may be only a pointer to a snap."""
    for path in filter(None, map(shutil.which, names)):
        if subprocess.run([path, "--version"], capture_output=True).returncode == 0:
            return path
    return None


def find_chromium(playwright):
    own = playwright.chromium.executable_path
    return on_path(*CHROMIUM_NAMES) or (own if Path(own).exists() else None)


def launch_chromium(playwright):
    return playwright.chromium.launch(executable_path=find_chromium(playwright), args=CHROMIUM_FLAGS)


def apt_install(*packages, recommended=False):
    if not shutil.which("apt-get"):
        return
    sudo = [] if os.geteuid() == 0 else ["sudo", *([] if sys.stdin.isatty() else ["-n"])]
    if sudo and not shutil.which("sudo"):
        return
    print(f"Installing {packages[0]} with apt (first run only)...", flush=True)
    apt = [*sudo, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", "-o", "DPkg::Lock::Timeout=60"]
    install = [
        "install",
        "-y",
        "-o",
        f"APT::Install-Recommends={recommended}",
        *packages,
        "fonts-dejavu-core",
    ]
    for arguments in (["update"], install):
        subprocess.run([*apt, *arguments], stdout=subprocess.DEVNULL)


def install_chromium():
    """One on PATH, else Debian's, else Playwright's. Returns whether there now is one."""
    with sync_playwright() as playwright:
        if not find_chromium(playwright):
            apt_install("chromium")
        if not find_chromium(playwright):
            subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"])
        return bool(find_chromium(playwright))


def find_firefox():
    return on_path("firefox-esr", "firefox")


def install_firefox():
    """One on PATH, else Debian's. Returns whether there now is one."""
    if not find_firefox():
        apt_install("firefox-esr")
    return bool(find_firefox())


def has_webkit():
    return bool(shutil.which("WebKitWebDriver") and shutil.which("Xvfb"))


def install_webkit():
    """Debian's WebKitGTK, with a virtual screen for it. Returns whether there now is one."""
    if not has_webkit():
        # WebKit draws with graphics libraries that it only recommends.
        apt_install("webkit2gtk-driver", "xvfb", recommended=True)
    return has_webkit()
