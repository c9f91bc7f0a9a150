"""Headless Chromium, driven through ChromeDriver with nothing but the standard library."""

import json
import os
import re
import shutil
import subprocess
import sys
import urllib.error
import urllib.request

FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-dev-shm-usage",
]
KEYS = {"tab": "\ue004", "escape": "\ue00c", "left": "\ue012", "right": "\ue014", "down": "\ue015"}


def find(*names):
    return next(filter(None, map(shutil.which, names)), None) or sys.exit(
        f"{names[0]} is not on PATH; on Debian, install chromium and chromium-driver"
    )


class Browser:
    """One tab, for the length of a with block. The profile is a new, empty folder."""

    def __init__(self, profile):
        flags = FLAGS + [f"--user-data-dir={profile}"]
        if hasattr(os, "geteuid") and os.geteuid() == 0:
            flags.append("--no-sandbox")  # Chromium does not start as root without it
        self.capabilities = {
            "goog:chromeOptions": {"binary": find("chromium", "chromium-browser"), "args": flags},
            "goog:loggingPrefs": {"browser": "ALL", "performance": "ALL"},
        }
        self.opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))  # the driver is on loopback

    def __enter__(self):
        self.driver = subprocess.Popen([find("chromedriver"), "--port=0"], stdout=subprocess.PIPE, text=True)
        try:
            started = (re.search(r"successfully on port (\d+)", line) for line in self.driver.stdout)
            self.address = f"http://127.0.0.1:{next(filter(None, started))[1]}/session"
            self.address += "/" + self.send("", capabilities={"alwaysMatch": self.capabilities})["sessionId"]
            self.send("/url", url="about:blank")
        except BaseException:
            self.driver.terminate()
            raise
        return self

    def __exit__(self, *_):
        try:
            self.opener.open(urllib.request.Request(self.address, method="DELETE")).close()
        finally:
            self.driver.terminate()
            self.driver.wait()

    def send(self, path, **body):
        request = urllib.request.Request(
            self.address + path, json.dumps(body).encode(), {"Content-Type": "application/json"}
        )
        try:
            with self.opener.open(request, timeout=300) as response:
                return json.load(response)["value"]
        except urllib.error.HTTPError as error:
            raise RuntimeError(json.load(error)["value"]["message"]) from None

    def command(self, name, **parameters):
        """A command of the DevTools protocol."""
        return self.send("/goog/cdp/execute", cmd=name, params=parameters)

    def open(self, page, width=1100, height=1400, media="screen"):
        """Loads a file, and forgets the errors and requests of earlier ones."""
        self.errors()
        self.requests()
        self.command(
            "Emulation.setDeviceMetricsOverride", width=width, height=height, deviceScaleFactor=1, mobile=False
        )
        self.command("Emulation.setEmulatedMedia", media=media)
        self.send("/url", url=page.as_uri())

    def evaluate(self, expression, *arguments):
        return self.send("/execute/sync", script="return " + expression, args=arguments)

    def texts(self, selector):
        """The visible text of each match."""
        return self.evaluate(
            "[...document.querySelectorAll(arguments[0])].filter(e => e.checkVisibility()).map(e => e.innerText)",
            selector,
        )

    def element(self, selector):
        return self.send("/element", using="css selector", value=selector)

    def choose(self, select, position):
        """Clicks an option, counted from 1."""
        (identifier,) = self.element(f"{select} option:nth-child({position})").values()
        self.send(f"/element/{identifier}/click")

    def hover(self, selector):
        move = {"type": "pointerMove", "origin": self.element(selector), "x": 0, "y": 0}
        self.send("/actions", actions=[{"type": "pointer", "id": "mouse", "actions": [move]}])

    def press(self, *keys):
        strokes = [{"type": kind, "value": KEYS[key]} for key in keys for kind in ("keyDown", "keyUp")]
        self.send("/actions", actions=[{"type": "key", "id": "keyboard", "actions": strokes}])

    def errors(self):
        """The console's messages since the last call, blocked requests among them."""
        return [entry["message"] for entry in self.send("/se/log", type="browser")]

    def requests(self):
        """The addresses that the tab asked for since the last call."""
        events = [json.loads(entry["message"])["message"] for entry in self.send("/se/log", type="performance")]
        addresses = [e["params"]["request"]["url"] for e in events if e["method"] == "Network.requestWillBeSent"]
        return [address for address in addresses if not address.startswith("data:")]
