"""What a long helibase log costs, against the demo's short one. All the flying is invented."""

import json
import shutil
import time
from collections.abc import Callable, Iterator
from datetime import UTC, datetime, timedelta
from itertools import islice
from statistics import median
from typing import Any

from flask import Flask
from playwright.sync_api import Page, sync_playwright

from bench import large
from bench.figures import milliseconds, report
from bench.remote import server
from bench.tablet import until
from webapp.ics.addresses import HELIBASE
from webapp.store.team import accounts
from webapp.store.writing.edits import RawEdit, new_edit

EVENTS_A_DAY, AIRCRAFT, AT_ONCE, BATCH = 1500, 30, 6, 5000
POLLS_AN_EVENT = 12
"""A device polls every 2.5 seconds, and a flying day has an event every 30."""
FLIGHT: tuple[dict[str, str], ...] = (
    {"kind": "off", "from": "Cedar Helibase", "to": "H-1", "aboard": "3", "fuel": "1:45"},
    *({"kind": "check_in", "place": "Pine Lake, northbound"},) * 3,
    {"kind": "landed", "place": "H-1", "passengers": "2", "water_gal": "300"},
)
LINE = '[data-aircraft="N13"]'
OPENED_AT = f"""new MutationObserver((_, observer) => {{
  if (!document.querySelector('{LINE}')) return;
  observer.disconnect();
  requestAnimationFrame(() => setTimeout(() => {{ window.openedAt = performance.now(); }}));
}}).observe(document, {{ childList: true, subtree: true }})"""
TIME_TAPS = """() => {
  window.taps = [];
  addEventListener("click", ({ timeStamp }) => requestAnimationFrame(() =>
    setTimeout(() => taps.push(performance.now() - timeStamp))), true);
}"""


def _event(incident_id: str, at: datetime, values: dict[str, str]) -> RawEdit:
    stamped = values | {"at": at.isoformat(timespec="seconds")}
    return new_edit("event", f"{incident_id}/{HELIBASE}", values=stamped)


def _flying(incident_id: str, days: int) -> Iterator[RawEdit]:
    """Round the clock until now, with every aircraft on the ground at the end."""
    total, now = days * EVENTS_A_DAY, datetime.now(UTC)
    for n in range(total):
        wave, place = divmod(n, AT_ONCE * len(FLIGHT))
        ship = (wave * AT_ONCE + place % AT_ONCE) % AIRCRAFT
        values = FLIGHT[place // AT_ONCE] | {"aircraft": f"N1{ship}"}
        pilot = {"pilot": f"Pat Sample{ship}"} if values["kind"] == "off" else {}
        yield _event(incident_id, now - timedelta(days=(total - n) / EVENTS_A_DAY), values | pilot)


def fill(app: Flask, times: int = 1) -> None:
    with app.app_context():
        edits = _flying(large.the_incident()[0].id, large.PERIODS * times)
        while batch := list(islice(edits, BATCH)):
            large.send(batch)


class Watcher:
    """A device that has the board open."""

    def __init__(self, app: Flask, username: str) -> None:
        self.client = app.test_client()
        self.client.post("/login", data={"username": username, "password": "demo"})
        with app.app_context():
            user = accounts.find_user(username)
            assert user
            self.incident, self.headers = large.the_incident()[0].id, {"X-Airboss-User": user.id}
        self.known = self.marks = self.mark = self.summary = ""
        self.poll()

    def poll(self) -> int:
        """Gives the bytes of the events that it fetched."""
        answer = self.client.get(f"/sync/manifest?known={self.known}", headers=self.headers)
        self.known = answer.get_json()["version"] if answer.data else self.known
        if self.marks == (marks := answer.headers["X-Airboss-Events"]):
            return 0
        url = f"/sync/events/{self.incident}?after={self.mark}&have={self.summary}"
        fetched = self.client.get(url, headers=self.headers)
        self.marks, self.mark = marks, fetched.get_json()["mark"]
        self.summary = fetched.get_json().get("summary", {}).get("version", self.summary)
        return len(fetched.data)

    def log(self) -> int:
        """Gives the bytes there and back."""
        values = {"kind": "status", "aircraft": "N11", "status": "available"}
        body = json.dumps({"edits": [_event(self.incident, datetime.now(UTC), values)]})
        answer = self.client.post("/sync/edits", data=body, headers=self.headers)
        assert "refusal" not in answer.text, answer.text
        return len(body) + len(answer.data)


def _compare(work: str, short: float, long: float) -> None:
    figure = f"{long:.1f} ms against {short:.1f} ms, {long / short:.2f} times"
    report(work, figure, "1.2 times", long / short <= 1.2)


def on_the_server(short: Flask, long: Flask) -> None:
    start = time.perf_counter()
    operator = Watcher(long, "crew0")
    print(f"        The first device after a restart waits {time.perf_counter() - start:.1f} s.")
    pair = Watcher(short, "crew0"), operator
    rounds = [[milliseconds(one.log, 15) for one in pair] for _ in range(5)]
    _compare("Logging an event", *map(min, zip(*rounds, strict=True)))
    reader = Watcher(long, "crew100")
    sent, fetched = operator.log(), reader.poll()
    figure = f"{sent} bytes there and back, and {fetched} to another device"
    report("One event", figure, "1 KB each way", max(sent, fetched) <= 1000)

    def half_a_minute(has_event: bool) -> float:
        start = time.process_time()
        if has_event:
            operator.log()
        had = dict(vars(reader))
        for _ in range(large.DEVICES):
            vars(reader).update(had)
            for _ in range(POLLS_AN_EVENT):
                reader.poll()
        return time.process_time() - start

    idle, watching = half_a_minute(False), half_a_minute(True)
    figure = f"{watching:.1f} s of processor against {idle:.1f} s, {watching / idle:.2f} times"
    report("200 devices watching for 30 s", figure, "2 times idle polling", watching <= 2 * idle)


def on_a_tablet(short: Flask, long: Flask) -> None:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        (quick, _), (slow, taps) = (_tablet(browser.new_context, app) for app in (short, long))
    _compare("Opening the board offline", quick, slow)
    figure = f"median {median(taps):.0f} ms, at most {max(taps):.0f} ms"
    report("Processor slowed 4 times, a tap painted", figure, "100 ms", median(taps) <= 100)


def _tablet(new_context: Callable[..., Any], app: Flask) -> tuple[float, list[float]]:
    with server(app.config["SETTINGS"]) as (port, _):
        size = {"width": 1180, "height": 820}
        context = new_context(base_url=f"http://127.0.0.1:{port}", viewport=size)
        account = {"username": "crew0", "password": "demo"}
        context.request.post("/login", form=account, max_redirects=0)
        page: Page = context.new_page()
        page.goto("/now/helibase")
        page.locator(LINE).wait_for(timeout=600_000)
        until(page, "data-offline-ready", "true")
    context.set_offline(True)
    page.add_init_script(OPENED_AT)
    openings = []
    for _ in range(7):
        page.goto("/now/helibase")
        page.wait_for_timeout(2000)
        openings.append(page.evaluate("openedAt"))
    context.new_cdp_session(page).send("Emulation.setCPUThrottlingRate", {"rate": 4})
    page.evaluate(TIME_TAPS)
    for ship in range(3, 10):
        page.locator(f'[data-aircraft="N1{ship}"]').get_by_role("button", name="Off").first.click()
        page.wait_for_timeout(1500)
    taps = page.evaluate("taps")
    context.close()
    return median(openings), taps
