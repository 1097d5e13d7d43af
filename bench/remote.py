"""A real server process, and devices that talk to it as the app's pages do."""

import gzip
import json
import os
import re
import subprocess
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from http.client import HTTPConnection
from subprocess import PIPE
from threading import Thread
from typing import Any
from urllib.parse import urlencode

from webapp.settings import Settings
from webapp.store.writing.edits import new_edit


@contextmanager
def server(settings: Settings, module: str = "webapp") -> Iterator[tuple[int, int]]:
    """Its port and its process id."""
    command = [sys.executable, "-m", module, "serve", "--demo", "--port=0"]
    environment = os.environ | {"AIRBOSS_DATABASE_URL": settings.database_url}
    command.append(f"--data={settings.data}")
    with subprocess.Popen(command, env=environment, stdout=PIPE, stderr=PIPE, text=True) as process:
        log = Thread(target=_show_trouble, args=[process.stderr])
        log.start()
        try:
            assert process.stdout
            ports = (re.search(r"127\.0\.0\.1:(\d+)", line) for line in process.stdout)
            yield int(next(filter(None, ports))[1]), process.pid
        finally:
            process.terminate()
            log.join()


def _show_trouble(log: Iterable[str]) -> None:
    """A line for each of 200 sign-ins would bury the figures."""
    sys.stderr.writelines(line for line in log if " INFO " not in line)


class Device:
    def __init__(self, port: int, username: str, form: str) -> None:
        self.connection = HTTPConnection("127.0.0.1", port, timeout=120)
        self.headers = {"Content-Type": "application/x-www-form-urlencoded"}
        self.ask("/login", urlencode({"username": username, "password": "demo"}), expect=302)
        self.headers = {"Cookie": re.findall("airboss_session=[^;]+", self.cookie)[0]}
        self.headers["Accept-Encoding"] = "gzip"
        found = re.search(rb'data-user="(\w+)"', self.ask("/device"))
        assert found
        self.headers["X-Airboss-User"] = found[1].decode()
        self.form, self.after = form, ""
        self.manifest: dict[str, Any] = {}
        self.values: dict[str, str] = {}
        self.digests: dict[str, list[str]] = {}
        self.approval = json.loads(self.ask(f"/sync/forms/{form}"))["approval"]

    def ask(self, path: str, body: str | None = None, expect: int = 200) -> bytes:
        self.connection.request("GET" if body is None else "POST", path, body, self.headers)
        response = self.connection.getresponse()
        data = response.read()
        assert response.status in (expect, 204), (path, response.status, data[:200])
        self.cookie = response.getheader("Set-Cookie", "")
        return gzip.decompress(data) if response.getheader("Content-Encoding") else data

    def poll(self, watch: bool = False) -> None:
        """It fetches the forms and advice that have changed since its first poll."""
        query = {"after": self.after, "known": self.manifest.get("version", "")}
        body = self.ask(
            f"/sync/manifest?{urlencode(query | {'watch': self.form} if watch else query)}"
        )
        if body:
            held, self.manifest = self.manifest.get("documents"), json.loads(body)
            for key, version in self.manifest["documents"].items():
                if held and held.get(key) != version:
                    have = urlencode({"have": self.digests.get(key, [])}, doseq=True)
                    fetched = json.loads(self.ask(f"/sync/{key}?patient&{have}"))
                    self.manifest["documents"][key] = fetched["version"]
                    revisions = filter(None, map(fetched.get, ("signed", "released")))
                    self.digests[key] = [revision["digest"] for revision in revisions]

    def type(self, path: str, value: str) -> None:
        known = {"base": self.values.get(path, ""), "approval": self.approval}
        edit = new_edit("set", self.form, path=path, value=value, **known)
        answer = self.ask("/sync/edits", json.dumps({"after": self.after, "edits": [edit]}))
        assert json.loads(answer) == {"receipts": [{"id": edit["id"]}]}, answer
        self.after, self.values[path] = edit["id"], value
