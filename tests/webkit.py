"""Drives WebKitGTK, the engine of Safari, through Selenium on a virtual screen."""

import base64
import json
import os
import shutil
import subprocess
from contextlib import contextmanager

from selenium.webdriver import WebKitGTK, WebKitGTKOptions, WebKitGTKService
from selenium.webdriver.common.by import By

from tests.firefox import PATIENCE, eventually

EVALUATE = """const done = arguments[0];
(async () => JSON.stringify(await (%s) ?? null))()
    .then((value) => done({value}), (error) => done({error: `${error}`}));"""

# The driver saves no downloads, so the file is read from the blob that the page offers.
CATCH_DOWNLOAD = """void (URL.createObjectURL = new Proxy(URL.createObjectURL, { apply(create, _, [blob]) {
    const reader = new FileReader();
    reader.onload = () => { window.offered = reader.result.split(",").pop() };
    reader.readAsDataURL(blob);
    return create(blob);
} }), HTMLAnchorElement.prototype.click = () => {})"""


class WebKitTab:
    """Used in the same way as a FirefoxTab."""

    def __init__(self, driver):
        self._driver = driver
        driver.set_script_timeout(PATIENCE)
        self.goto = driver.get

    def evaluate(self, expression):
        outcome = self._driver.execute_async_script(EVALUATE % expression)
        assert "error" not in outcome, outcome["error"]
        return json.loads(outcome["value"])

    def click(self, selector):
        self._find(selector).click()

    def fill(self, selector, text):
        control = self._find(selector)
        self._driver.execute_script("arguments[0].focus(); arguments[0].select()", control)
        self._driver.switch_to.active_element.send_keys(text)

    def download(self, selector):
        self.evaluate("window.offered = null")
        self.evaluate(CATCH_DOWNLOAD)
        self.click(selector)
        return base64.b64decode(eventually(lambda: self.evaluate("window.offered"), "a download"))

    def _find(self, selector):
        element = self._driver.find_element(By.CSS_SELECTOR, selector)
        self._driver.execute_script(
            "arguments[0].scrollIntoView({block: 'center', behavior: 'instant'})", element
        )
        return element


@contextmanager
def _virtual_screen():
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1280x1024x24", "-nolisten", "tcp"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            yield f":{server.stdout.readline().strip()}"
        finally:
            server.terminate()


@contextmanager
def webkit_tab(folder):
    """`folder` takes whatever the browser stores."""
    with _virtual_screen() as display:
        environment = os.environ | {f"XDG_{kind}_HOME": str(folder) for kind in ("CACHE", "CONFIG", "DATA")}
        environment |= {"DISPLAY": display, "WEBKIT_DISABLE_COMPOSITING_MODE": "1", "NO_AT_BRIDGE": "1"}
        service = WebKitGTKService(shutil.which("WebKitWebDriver"), env=environment)
        with WebKitGTK(options=WebKitGTKOptions(), service=service) as driver:
            yield WebKitTab(driver)
