"""Drives an installed Firefox over WebDriver BiDi. Playwright's BiDi channel needs a newer one than the ESR."""

import base64
import itertools
import json
import subprocess
import time
from contextlib import contextmanager, suppress

from websockets.sync.client import connect

PATIENCE = 60  # seconds
PREFERENCES = {
    # No host can be found, and Firefox itself has nothing to call home about.
    "network.dns.disabled": True,
    "network.trr.mode": 5,
    "network.proxy.type": 0,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "app.normandy.enabled": False,
    "app.update.disabledForTesting": True,
    "browser.newtabpage.enabled": False,
    "browser.region.network.url": "",
    "browser.safebrowsing.downloads.enabled": False,
    "browser.safebrowsing.malware.enabled": False,
    "browser.safebrowsing.phishing.enabled": False,
    "datareporting.healthreport.uploadEnabled": False,
    "datareporting.policy.dataSubmissionEnabled": False,
    "datareporting.usage.uploadEnabled": False,
    "dom.push.connection.enabled": False,
    "extensions.update.enabled": False,
    "media.gmp-manager.updateEnabled": False,
    "services.settings.server": "data:,#remote-settings-dummy/v1",
    "toolkit.telemetry.enabled": False,
    # Automation would relax this, and pages in a folder could then do what a user's cannot.
    "security.fileuri.strict_origin_policy": True,
    "browser.download.folderList": 2,
    "browser.download.alwaysOpenPanel": False,
}


def eventually(get, what):
    """The first true value that `get` returns."""
    deadline = time.monotonic() + PATIENCE
    while not (value := get()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.05)
    return value


class FirefoxTab:
    def __init__(self, socket, downloads):
        self._socket = socket
        self._downloads = downloads
        self._ids = itertools.count()
        self.complaints = []  # errors, and requests to any host
        self._send("session.new", capabilities={})
        self._context = self._send("browsingContext.create", type="tab")["context"]
        events = ["log.entryAdded", "network.beforeRequestSent"]
        self._send("session.subscribe", events=events, contexts=[self._context])

    def goto(self, url):
        self._send("browsingContext.navigate", context=self._context, url=url, wait="complete")

        # That can return early, while the last page is still there and writing to its history entry.
        def has_arrived():
            with suppress(AssertionError):
                return self.evaluate("[location.href, document.readyState]") == [url, "complete"]

        eventually(has_arrived, url)

    def evaluate(self, expression):
        return json.loads(self._run(f"(async () => JSON.stringify(await ({expression}) ?? null))()")["value"])

    def click(self, selector):
        found = f"document.querySelector({json.dumps(selector)})"
        self._run(f"{found}.scrollIntoView({{block: 'center'}})")
        origin = {"type": "element", "element": {"sharedId": self._run(found)["sharedId"]}}
        press = [{"type": kind, "button": 0} for kind in ("pointerDown", "pointerUp")]
        self._act("pointer", [{"type": "pointerMove", "x": 0, "y": 0, "origin": origin}, *press])

    def fill(self, selector, text):
        self.click(selector)
        self._run("document.activeElement.select()")
        self._act("key", [{"type": kind, "value": key} for key in text for kind in ("keyDown", "keyUp")])

    def download(self, selector):
        before = set(self._downloads.iterdir())
        self.click(selector)

        def finished():
            new = set(self._downloads.iterdir()) - before
            return not any(file.suffix == ".part" for file in new) and b"".join(map(_read_if_there, new))

        return eventually(finished, "a download")

    def pdf(self):
        return base64.b64decode(self._send("browsingContext.print", context=self._context)["data"])

    def _act(self, device, actions):
        source = {"type": device, "id": device, "actions": actions}
        self._send("input.performActions", context=self._context, actions=[source])

    def _run(self, expression):
        target = {"context": self._context}
        outcome = self._send("script.evaluate", expression=expression, target=target, awaitPromise=True)
        assert outcome["type"] == "success", outcome["exceptionDetails"]["text"]
        return outcome["result"]

    def _send(self, method, **params):
        asked = next(self._ids)
        self._socket.send(json.dumps({"id": asked, "method": method, "params": params}))
        while (message := json.loads(self._socket.recv(PATIENCE))).get("id") != asked:
            event = message["params"]
            if event.get("level") == "error":
                self.complaints.append(event["text"])
            elif event.get("request", {}).get("url", "").startswith("http"):
                self.complaints.append(f"request to {event['request']['url']}")
        assert message["type"] == "success", f"{method}: {message['message']}"
        return message["result"]


def _read_if_there(file):
    return file.read_bytes() if file.exists() else b""


@contextmanager
def firefox_tab(executable, folder, preferences=None):
    """`folder` takes the profile and the downloads."""
    profile, downloads = folder / "profile", folder / "downloads"
    profile.mkdir()
    downloads.mkdir()
    preferences = PREFERENCES | (preferences or {}) | {"browser.download.dir": str(downloads)}
    lines = (f"user_pref({json.dumps(name)}, {json.dumps(value)});\n" for name, value in preferences.items())
    (profile / "user.js").write_text("".join(lines), encoding="utf-8")
    command = [executable, "--headless", "--no-remote", "--profile", profile, "--remote-debugging-port=0"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        try:
            listening = profile / "WebDriverBiDiServer.json"
            port = json.loads(eventually(lambda: _read_if_there(listening), "Firefox to start"))["ws_port"]
            with connect(f"ws://127.0.0.1:{port}/session", proxy=None, max_size=None) as socket:
                yield FirefoxTab(socket, downloads)
        finally:
            process.terminate()
