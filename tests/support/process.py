"""Real `airboss serve` processes, and devices that reach them over a socket."""

import json
import os
import re
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from urllib.parse import urlencode

from tests.serving.console import SERVE, fetch, started
from webapp.store.writing.edits import new_edit


def environment(database_url=None, **settings):
    """This process's, without whatever Airboss settings its owner has."""
    inherited = {k: v for k, v in os.environ.items() if not k.startswith("AIRBOSS_")}
    return inherited | settings | ({"AIRBOSS_DATABASE_URL": database_url} if database_url else {})


def at_once(function, arguments):
    with ThreadPoolExecutor(len(arguments)) as pool:
        return list(pool.map(function, arguments))


def until(condition):
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline, "It did not happen in time"
        time.sleep(0.01)


class Servers(ExitStack):
    """Starts servers on one data folder and database. Leaving it kills them."""

    def __init__(self, data, database_url=None):
        super().__init__()
        self.data, self.database_url = data, database_url

    def start(self, demo=True, inside=(), **settings):
        """`inside` is a command that runs the server's."""
        command = [*inside, *SERVE, "--port=0", f"--data={self.data}", *["--demo"] * demo]
        return self.enter_context(started(command, env=environment(self.database_url, **settings)))


class Remote:
    """Someone of the demo, signed in, with the current ICS 220 at hand."""

    def __init__(self, server, username):
        self.server = server
        self.headers = {"Content-Type": "application/x-www-form-urlencoded"}
        signed_in = self.ask("/login", urlencode({"username": username, "password": "demo"}))
        cookies = signed_in.getheader("Set-Cookie")
        self.headers = {"Cookie": re.search(r"airboss_session=[^;]+", cookies)[0]}
        self.id = re.search(r'data-user="(\w+)"', self.ask("/incidents").body.decode())[1]
        target = self.ask("/now/ics220").getheader("Location")
        self.form = "/".join(target.split("/")[2:5])
        self.approval = self.snapshot()["approval"]

    def ask(self, path, body=None, **headers):
        method, url = "GET" if body is None else "POST", self.server.origin + path
        return fetch(url, method=method, body=body, headers=self.headers | headers)

    def snapshot(self):
        response = self.ask(f"/sync/forms/{self.form}")
        assert response.status == 200, response.body
        return json.loads(response.body)

    def edit(self, op, **keys):
        return new_edit(op, self.form, author=self.id, approval=self.approval, **keys)

    def upload(self, edits):
        """The status, and the JSON that came with it."""
        body = json.dumps({"edits": edits})
        response = self.ask("/sync/edits", body, **{"X-Airboss-User": self.id})
        return response.status, json.loads(response.body)

    def send(self, edits):
        """Asserts that each was applied, and gives the receipts."""
        status, answer = self.upload(edits)
        assert status == 200, answer
        assert [r["id"] for r in answer["receipts"] if "refusal" not in r] == [
            e["id"] for e in edits
        ]
        return answer["receipts"]
