"""WebKitGTK, the nearest thing to Safari that runs on Linux, driven by the W3C's WebDriver.

Playwright drives only its own build of WebKit, which no package manager carries.
"""

import json
import os
import signal
import socket
import subprocess
import time
from contextlib import contextmanager
from http.client import HTTPConnection

from tests.support.browser.tablet import TABLET
from tests.support.process import until
from tests.support.tools import program

ELEMENT = "element-6066-11e4-a52e-4f735466cecf"
TAB = "\ue004"


class Refused(Exception):
    """The driver could not do as it was asked."""


class WebKit:
    """One window. Selectors are CSS, or XPath if they start with a slash."""

    def __init__(self, port):
        self.port, self.session = port, "/session"
        self.session += "/" + self.ask("", capabilities={})["sessionId"]
        self.ask("/window/rect", **TABLET)

    def ask(self, command, method="POST", **body):
        connection = HTTPConnection("127.0.0.1", self.port, timeout=60)
        connection.request(
            method, self.session + command, json.dumps(body) if method == "POST" else None
        )
        with connection.getresponse() as response:
            value = json.load(response)["value"]
        if response.status != 200:
            raise Refused(f"{command} {body}: {value}")
        return value

    def open(self, url):
        self.ask("/url", url=url)

    def reopen(self, url):
        """Closes the app, and opens it again."""
        fresh = self.ask("/window/new", type="window")["handle"]
        self.ask("/window", "DELETE")
        self.ask("/window", handle=fresh)
        self.ask("/window/rect", **TABLET)
        self.open(url)

    def evaluate(self, expression):
        return self.ask("/execute/sync", script=f"return {expression}", args=[])

    def find(self, selector):
        """Waits for it. The driver's own waiting ends when one page gives way to the next."""
        using = "xpath" if selector.startswith("/") else "css selector"
        deadline = time.monotonic() + 30
        while True:
            try:
                return self.ask("/element", using=using, value=selector)[ELEMENT]
            except Refused:
                if time.monotonic() > deadline:
                    raise
                time.sleep(0.1)

    def read(self, selector, name="textContent"):
        return self.ask(f"/element/{self.find(selector)}/property/{name}", "GET")

    def _reach(self, selector):
        # The driver would scroll it only as far as the edge, under the bar.
        element = self.find(selector)
        centre = "arguments[0].scrollIntoView({block: 'center'})"
        self.ask("/execute/sync", script=centre, args=[{ELEMENT: element}])
        return f"/element/{element}"

    def press(self, label):
        button = f"//*[self::button or self::a][normalize-space()='{label}']"
        self.ask(f"{self._reach(button)}/click")

    def type(self, path, text):
        field = self._reach(f'[name="{path}"]')
        self.ask(f"{field}/click")
        self.evaluate("document.activeElement.select()")
        self.ask(f"{field}/value", text=text + TAB)


@contextmanager
def webkit(home):
    """On a screen of its own. It keeps its storage in memory, as a private window does."""
    with socket.create_server(("127.0.0.1", 0)) as spare:
        port = spare.getsockname()[1]
    screen = [program("xvfb-run"), "--auto-servernum", "--server-args=-screen 0 1280x1024x24"]
    command = [*screen, program("WebKitWebDriver"), f"--port={port}"]
    variables = {"PATH": os.environ["PATH"], "HOME": str(home), "TMPDIR": str(home)}
    # With no graphics card, compositing is most of what it would spend its time on.
    variables["WEBKIT_DISABLE_COMPOSITING_MODE"] = "1"
    with subprocess.Popen(command, env=variables, start_new_session=True) as driver:
        try:
            until(lambda: _listens(port))
            yield WebKit(port)
        finally:
            os.killpg(driver.pid, signal.SIGTERM)


def _listens(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0
