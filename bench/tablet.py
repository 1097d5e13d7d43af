"""What a tablet downloads, and how it feels with a slow processor, in real Chromium."""

import re
import shutil
import time
from collections.abc import Callable
from statistics import median
from typing import Any

from playwright.sync_api import BrowserContext, Page, expect, sync_playwright

from bench.figures import report
from bench.remote import server
from webapp.settings import Settings

FIELD = '[name="helicopters.x3.assignment"]'
OPENED_AT = f"""new MutationObserver((_, observer) => {{
  if (!document.querySelector('{FIELD}')?.value) return;
  observer.disconnect();
  requestAnimationFrame(() => setTimeout(() => {{ window.openedAt = performance.now(); }}));
}}).observe(document, {{ childList: true, subtree: true }})"""
TIME_KEYS = """() => {
  window.keys = [];
  const status = document.querySelector("#sync-status");
  addEventListener("keydown", ({ timeStamp }) => {
    const key = {};
    keys.push(key);
    requestAnimationFrame(() => setTimeout(() => { key.painted = performance.now() - timeStamp; }));
    new MutationObserver((_, observer) => {
      if ("storing" in status.dataset) return;
      key.stored = performance.now() - timeStamp;
      observer.disconnect();
    }).observe(status, { attributes: true });
  }, true);
}"""
QUEUE = """async ([count, form]) => {
  const icon = document.querySelector("[rel=icon]").href;
  const held = await import(new URL("../js/page/device-state.js", icon));
  const { approval } = held.held.documents.get(`forms/${form}`);
  const rows = Array.from({ length: count }, (_, n) => `missions.q${count}-${n % 10}.to`);
  await held.submit(rows.map((path, n) => (
    { op: "set", form, approval, path, value: `${n}`, base: n < 10 ? "" : `${n - 10}` })));
}"""


def measure(settings: Settings, form: str) -> None:
    with server(settings) as (port, _), sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))

        def signed_in(**options: Any) -> BrowserContext:
            context = browser.new_context(base_url=f"http://127.0.0.1:{port}", **options)
            account: dict[str, Any] = {"username": "crew0", "password": "demo"}
            context.request.post("/login", form=account, max_redirects=0)
            return context

        _first_visit(signed_in(service_workers="block").new_page(), form)
        context = signed_in(viewport={"width": 1180, "height": 820})
        page = context.new_page()
        page.goto("/now/ics220")
        until(page, "data-offline-ready", "true")
        _traffic(page)
        _slow_processor(context, page)
        _draining(context, page, form)


def until(page: Page, attribute: str, value: str) -> None:
    expect(page.locator("#sync-status")).to_have_attribute(attribute, value, timeout=120_000)


def _requests(page: Page, work: Callable[[], object]) -> list[tuple[str, int, int]]:
    """Each path, with the bytes of body sent and received."""
    done: list[Any] = []
    page.on("requestfinished", note := lambda request: done.append(request))
    work()
    page.remove_listener("requestfinished", note)
    return [
        (
            re.sub(r"^http://[^/]+|\?.*", "", request.url),
            len(request.post_data_buffer or b""),
            int(request.response().headers.get("content-length", 0)),
        )
        for request in done
    ]


def _first_visit(page: Page, form: str) -> None:
    def visit() -> None:
        page.goto(f"/incidents/{form}/edit")
        page.wait_for_load_state("networkidle")
        if not page.evaluate("Boolean(window.htmx)"):
            raise SystemExit("The editor had not loaded in full, so its size is unknown.")

    seen = _requests(page, visit)
    size = sum(got for path, _, got in seen if not path.startswith("/sync/")) / 1000
    report("First visit to the large ICS 220's editor", f"{size:.0f} KB", "150 KB", size <= 150)
    page.context.close()


def _traffic(page: Page) -> None:
    def edit() -> None:
        page.fill(FIELD, "Water drops, Division B")
        page.wait_for_timeout(6000)

    idle = sum(
        s + g for p, s, g in _requests(page, lambda: page.wait_for_timeout(6000)) if "/sync/" in p
    )
    report("Polls with no news", f"{idle} bytes of body", "none", not idle)
    seen = _requests(page, edit)
    size = sum(sent + got for path, sent, got in seen if path == "/sync/edits")
    report("One edit", f"{size} bytes of body, there and back", "1 KB", size <= 1000)
    fetched = {path.rsplit("/", 1)[1] for path, *_ in seen if path.startswith("/sync/forms/")}
    rest = sum(got for path, _, got in seen if path != "/sync/edits") / 1000
    figure = f"{', '.join(fetched)}, with its manifest and advice {rest:.1f} KB"
    report("Fetched after it", figure, "that form alone", fetched == {"ics220"})


def _slow_processor(context: BrowserContext, page: Page) -> None:
    context.set_offline(True)
    page.add_init_script(OPENED_AT)
    tools = context.new_cdp_session(page)
    tools.send("Emulation.setCPUThrottlingRate", {"rate": 4})
    openings = []
    for _ in range(9):
        page.goto("/now/ics220")
        # Looking for the field meanwhile would take the page's own processor time.
        page.wait_for_timeout(3500)
        openings.append(page.evaluate("openedAt"))
    page.locator(FIELD).click()
    page.wait_for_timeout(1500)
    page.evaluate(TIME_KEYS)
    page.locator(FIELD).press_sequentially("and the ridge above it", delay=250)
    page.wait_for_timeout(500)
    keys = page.evaluate("keys")
    tools.send("Emulation.setCPUThrottlingRate", {"rate": 1})
    for work, times, target in (
        ("opening offline", openings, 1000),
        ("a keystroke painted", [key["painted"] for key in keys], 50),
        ("a keystroke stored", [key["stored"] for key in keys], 200),
    ):
        figure = f"median {median(times):.0f} ms, at most {max(times):.0f} ms"
        report(f"Processor slowed 4 times, {work}", figure, f"{target} ms", median(times) <= target)
    context.set_offline(False)
    until(page, "data-pending", "0")


def _draining(context: BrowserContext, page: Page, form: str) -> None:
    def drain(count: int) -> float:
        context.set_offline(True)
        until(page, "data-tone", "offline")
        page.evaluate(QUEUE, [count, form])
        page.wait_for_timeout(1000)
        start = time.perf_counter()
        context.set_offline(False)
        page.locator('#sync-status[data-pending="0"]').wait_for()
        return time.perf_counter() - start

    one, many = drain(1), drain(1000)
    figure = f"{many:.2f} s against {one:.2f} s for one"
    report("1,000 queued edits", figure, "20 times, or 2 s", many < max(20 * one, 2))
